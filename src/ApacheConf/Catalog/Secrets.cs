using System.Text.RegularExpressions;

namespace ApacheConf.Catalog;

/// <summary>Keeps passwords out of diagnostics.</summary>
internal static partial class Secrets
{
    // Parts of names, so that a misspelt directive is covered too.
    private static readonly string[] InNames =
    [
        "passw", "passphrase", "secr", "Post200S", "TranslationProvider", "DBDParams", "AuthBasicFake",
        "MDExternalAccountBinding", "SessionKey", "HashKey", "HttpBlKey", "SharedKeys", "BearerToken", "TokenVerify",
        "RemoteRules", "UnionStationKey",
    ];

    private static readonly string[] InValues = ["password=", "pwd=", "secret=", "dbi:", "Authorization"];

    /// <summary>Whether a directive, section or variable of this name takes a secret.</summary>
    public static bool AreTakenBy(string name) =>
        InNames.Any(mark => name.Contains(mark, StringComparison.OrdinalIgnoreCase));

    /// <summary>The same for a parameter of a section that takes secrets. A data source may hold a password.</summary>
    public static bool AreInParameter(string name) =>
        AreTakenBy(name) || SecretVariable().IsMatch(name) || name.ToLowerInvariant() is "database" or "dsn";

    /// <summary>The second word counts where more follows, as in <c>SetEnv DB_PASSWORD x</c>.</summary>
    public static bool MayBeIn(string line) =>
        InValues.Any(mark => line.Contains(mark, StringComparison.OrdinalIgnoreCase)) || UrlPassword().IsMatch(line)
        || (line.Split([' ', '\t'], 3, StringSplitOptions.RemoveEmptyEntries) is [var name, ..] words
            && (AreTakenBy(name) || (words is [_, var second, _] && !second.Contains('/') && (AreTakenBy(second) || SecretVariable().IsMatch(second)))));

    /// <summary>The text less the password of any URL in it.</summary>
    public static string WithoutUrlPassword(string text) => UrlPassword().Replace(text, "$1***@");

    [GeneratedRegex(@"(://[^/:\s]*:)[^/\s]*@")]
    private static partial Regex UrlPassword();

    [GeneratedRegex(@"(pass|pwd|token|_key)\z", RegexOptions.IgnoreCase)]
    private static partial Regex SecretVariable();
}
