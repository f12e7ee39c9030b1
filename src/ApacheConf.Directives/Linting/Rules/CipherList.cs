namespace ApacheConf.Directives.Linting.Rules;

/// <summary>OpenSSL's list of ciphers, as far as the names in it go.</summary>
internal static class CipherList
{
    private static readonly string[] Broken = ["RC4", "RC2", "DES", "3DES", "MD5", "eNULL", "aNULL", "EXP", "LOW"];

    /// <summary>The entries that add a broken cipher, which no other entry takes away.</summary>
    public static IEnumerable<string> BrokenIn(string[] entries)
    {
        // ! bans for good, - removes what is there so far, and + only moves.
        return entries.Index()
            .Where(entry => char.IsAsciiLetterOrDigit(entry.Item[0]) && WordsOf(entry.Item).Intersect(Broken).Any())
            .Where(entry => !entries.Where((other, at) => other[0] == '!' || (other[0] == '-' && at > entry.Index))
                .Any(removal => Removes(removal[1..], entry.Item)))
            .Select(entry => entry.Item)
            .Distinct();
    }

    private static bool Removes(string removal, string entry)
    {
        if (removal is "ALL" || removal == entry)
        {
            return true;
        }

        // A whole cipher's name removes only that cipher.
        HashSet<string> traits = [.. WordsOf(entry).SelectMany(WithWiderNames)];
        if (entry.Split('-')[0] is "RC4" or "DES" or "NULL" && entry.Contains('-'))
        {
            traits.UnionWith(["RSA", "kRSA"]);
        }

        return !removal.Contains('-') && WordsOf(removal).All(traits.Contains);
    }

    private static IEnumerable<string> WordsOf(string entry) =>
        entry.Replace("DES-CBC3", "3DES", StringComparison.Ordinal).Split('-', '+').Select(word => word switch
        {
            "NULL" or "COMPLEMENTOFALL" => "eNULL",
            "ADH" or "AECDH" => "aNULL",
            "EXPORT" or "EXPORT40" or "EXPORT56" or "EXP1024" => "EXP",
            "SHA1" => "SHA",
            _ => word,
        });

    private static string[] WithWiderNames(string word) => word switch
    {
        "DES" => [word, "LOW"],
        "RC4" or "3DES" => [word, "MEDIUM"],
        _ => [word],
    };
}
