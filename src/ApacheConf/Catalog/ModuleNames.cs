namespace ApacheConf.Catalog;

/// <summary>
/// A module's names: short (<c>ldap</c>), identifier (<c>ldap_module</c>), source file (<c>util_ldap.c</c>) and
/// library (<c>mod_ldap.so</c>).
/// </summary>
internal static class ModuleNames
{
    private const string Prefix = "mod_";
    private const string Suffix = "_module";

    private static readonly Dictionary<string, string> Sources =
        CatalogTables.Rows("modules.tsv").ToDictionary(row => row[0], row => row[1]);

    private static readonly Dictionary<string, OutsideModule> Outside = CatalogTables.Rows("outside-modules.tsv")
        .Concat(CatalogTables.Rows("hosting-modules.tsv"))
        .Select(OutsideModule.Parse)
        .ToDictionary(module => module.Name);

    // Not in the catalog, but their source file does not follow from the identifier.
    private static readonly Dictionary<string, string> OtherSources = new() { ["pagespeed"] = "mod_instaweb.cc" };

    // The catalog has the usual directives of these, but builds and forks add others whose names start so.
    private static readonly Dictionary<string, string> VaryingPrefixes = new()
    {
        ["evasive"] = "DOS",
        ["evasive24"] = "DOS",
        ["hostinglimits"] = "LVE",
        ["lsapi"] = "lsapi_",
        ["rpaf"] = "RPAF",
        ["security3"] = "modsecurity_",
    };

    private static readonly Dictionary<string, string> BySpelling = IndexSpellings();

    /// <summary>Whether the module is part of httpd, or is mod_perl.</summary>
    public static bool IsKnown(string shortName) => Sources.ContainsKey(shortName);

    /// <summary>Whether the catalog has the module's directives and providers, wherever it comes from.</summary>
    public static bool IsInCatalog(string shortName) => IsKnown(shortName) || Outside.ContainsKey(shortName);

    public static string Identifier(string shortName) =>
        Outside.GetValueOrDefault(shortName)?.Identifier ?? shortName + Suffix;

    public static string SourceFile(string shortName) => Sources.GetValueOrDefault(shortName)
        ?? Outside.GetValueOrDefault(shortName)?.SourceFile
        ?? OtherSources.GetValueOrDefault(shortName)
        ?? $"{Prefix}{shortName}.c";

    /// <summary>The modules that are shipped in a file of this name; none where the name tells nothing.</summary>
    public static string[] InLibrary(string path)
    {
        string stem = Path.GetFileNameWithoutExtension(path.Replace('\\', '/'));
        if (stem.StartsWith(Prefix, StringComparison.Ordinal) && IsKnown(stem[Prefix.Length..]))
        {
            return [stem[Prefix.Length..]];
        }

        return [.. Outside.Values.Where(module => module.IsShippedAs(stem)).Select(module => module.Name)];
    }

    /// <summary>The modules of which a later release than the catalog's could have a directive of this name.</summary>
    public static IEnumerable<string> ThatMayHaveGained(string directive)
    {
        IEnumerable<string> varying = VaryingPrefixes
            .Where(module => directive.StartsWith(module.Value, StringComparison.OrdinalIgnoreCase))
            .Select(module => module.Key);
        return Outside.Values.Where(module => module.MayHaveGained(directive))
            .Select(module => module.Name)
            .Concat(varying);
    }

    /// <summary>The short name, from any spelling.</summary>
    public static string Shorten(string name)
    {
        if (name.EndsWith(Suffix, StringComparison.Ordinal))
        {
            return name[..^Suffix.Length];
        }

        if (BySpelling.TryGetValue(name, out string? listed))
        {
            return listed;
        }

        name = name.StartsWith(Prefix, StringComparison.Ordinal) ? name[Prefix.Length..] : name;
        return Path.GetExtension(name) is ".c" or ".so" ? name[..name.LastIndexOf('.')] : name;
    }

    private static Dictionary<string, string> IndexSpellings()
    {
        Dictionary<string, string> index = [];
        foreach (string name in Sources.Keys.Concat(Outside.Keys).Concat(OtherSources.Keys))
        {
            index.TryAdd(SourceFile(name), name);
        }

        return index;
    }
}
