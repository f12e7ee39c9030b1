namespace ApacheConf.Catalog;

/// <summary>Keeps passwords out of diagnostics.</summary>
internal static class Secrets
{
    // Parts of names, so that a misspelt directive is covered too.
    private static readonly string[] Marks =
        ["passw", "passphrase", "pwd", "secr", "Post200", "TranslationProvider", "dbi:", "DBDParams", "AuthBasicFake", "Authorization", "MDExternalAccountBinding"];

    public static bool MayBeIn(string line) => Marks.Any(mark => line.Contains(mark, StringComparison.OrdinalIgnoreCase));
}
