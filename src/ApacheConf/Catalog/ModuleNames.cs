namespace ApacheConf.Catalog;

/// <summary>A module's three names: short (<c>ldap</c>), identifier (<c>ldap_module</c>) and source file (<c>util_ldap.c</c>).</summary>
internal static class ModuleNames
{
    private const string Suffix = "_module";

    private static readonly Dictionary<string, string> Sources = CatalogTables.Rows("modules.tsv").ToDictionary(row => row[0], row => row[1]);

    // Modules from outside httpd whose source file does not follow from the identifier.
    private static readonly Dictionary<string, string> OtherSources = new()
    {
        ["mpm_itk"] = "mpm_itk.c",
        ["evasive20"] = "mod_evasive20.c",
        ["pagespeed"] = "mod_instaweb.cc",
        ["mod_shib"] = "mod_shib.cpp",
        ["dav_svn"] = "mod_dav_svn.c",
    };

    /// <summary>Whether the catalog has all of this module's directives.</summary>
    public static bool IsKnown(string shortName) => Sources.ContainsKey(shortName);

    public static string Identifier(string shortName) => shortName + Suffix;

    public static string SourceFile(string shortName) =>
        Sources.GetValueOrDefault(shortName) ?? OtherSources.GetValueOrDefault(shortName) ?? $"mod_{shortName}.c";

    /// <summary>The short name, from any spelling.</summary>
    public static string Shorten(string name)
    {
        if (name.EndsWith(Suffix, StringComparison.Ordinal))
        {
            return name[..^Suffix.Length];
        }

        if (Sources.Concat(OtherSources).FirstOrDefault(pair => pair.Value == name || pair.Key == name).Key is { } listed)
        {
            return listed;
        }

        name = name.StartsWith("mod_", StringComparison.Ordinal) ? name[4..] : name;
        return name.EndsWith(".c", StringComparison.Ordinal) ? name[..^2] : name.EndsWith(".so", StringComparison.Ordinal) ? name[..^3] : name;
    }
}
