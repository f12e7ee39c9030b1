namespace ApacheConf.Catalog;

/// <summary>Keeps passwords out of diagnostics.</summary>
internal static class Secrets
{
    // Parts of names, so that a misspelt directive is covered too.
    private static readonly string[] InNames =
        ["passw", "passphrase", "secr", "Post200S", "TranslationProvider", "DBDParams", "AuthBasicFake", "MDExternalAccountBinding"];

    private static readonly string[] InValues = ["password=", "pwd=", "dbi:", "Authorization"];

    /// <summary>Whether a directive, section or variable of this name takes a secret.</summary>
    public static bool AreTakenBy(string name) => InNames.Any(mark => name.Contains(mark, StringComparison.OrdinalIgnoreCase));

    /// <summary>The second word counts where more follows, as in <c>SetEnv DB_PASSWORD x</c>.</summary>
    public static bool MayBeIn(string line) => InValues.Any(mark => line.Contains(mark, StringComparison.OrdinalIgnoreCase))
        || (line.Split([' ', '\t'], 3, StringSplitOptions.RemoveEmptyEntries) is [var name, ..] words
            && (AreTakenBy(name) || (words is [_, var second, _] && !second.Contains('/') && AreTakenBy(second))));
}
