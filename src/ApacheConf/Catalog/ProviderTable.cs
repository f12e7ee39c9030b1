namespace ApacheConf.Catalog;

/// <summary>What the modules of the catalog register with httpd, and what they need of each other.</summary>
internal static class ProviderTable
{
    private static readonly ILookup<ProviderKind, (string Name, string Module)> Providers = CatalogTables.Rows("providers.tsv")
        .ToLookup(row => Enum.Parse<ProviderKind>(row[0]), row => (row[1], row[2]));

    private static readonly Dictionary<ProviderKind, Dictionary<string, string[]>> ModulesByName =
        Enum.GetValues<ProviderKind>().ToDictionary(kind => kind, IndexOf);

    private static readonly Dictionary<string, string[]> Needs =
        CatalogTables.Rows("needs.tsv").ToDictionary(row => row[0], row => row[1].Split(','));

    /// <summary>The modules that register a name.</summary>
    public static string[] ModulesWith(ProviderKind kind, string name) => ModulesByName[kind].GetValueOrDefault(name) ?? [];

    public static IEnumerable<string> Names(ProviderKind kind) => Providers[kind].Select(provider => provider.Name).Distinct();

    /// <summary>The modules whose symbols this one uses, so that they must be loaded before it.</summary>
    public static IReadOnlyList<string> NeededBy(string module) => Needs.GetValueOrDefault(module) ?? [];

    // httpd finds filters and handlers in any case, and nothing else.
    private static Dictionary<string, string[]> IndexOf(ProviderKind kind)
    {
        bool ignoresCase = kind is ProviderKind.OutputFilter or ProviderKind.InputFilter or ProviderKind.Handler;
        StringComparer names = ignoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        return Providers[kind]
            .GroupBy(provider => provider.Name, provider => provider.Module, names)
            .ToDictionary(modules => modules.Key, modules => modules.ToArray(), names);
    }
}
