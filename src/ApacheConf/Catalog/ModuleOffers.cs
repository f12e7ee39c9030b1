namespace ApacheConf.Catalog;

/// <summary>What the modules of the catalog register with httpd, and what they need of each other.</summary>
internal static class ModuleOffers
{
    private static readonly ILookup<OfferKind, (string Name, string Module)> Offers = CatalogTables.Rows("offers.tsv")
        .ToLookup(row => Enum.Parse<OfferKind>(row[0]), row => (row[1], row[2]));

    private static readonly Dictionary<OfferKind, Dictionary<string, string[]>> ModulesByName =
        Enum.GetValues<OfferKind>().ToDictionary(kind => kind, IndexOf);

    private static readonly Dictionary<string, string[]> Needs =
        CatalogTables.Rows("needs.tsv").ToDictionary(row => row[0], row => row[1].Split(','));

    /// <summary>The modules that offer a name.</summary>
    public static string[] ModulesWith(OfferKind kind, string name) => ModulesByName[kind].GetValueOrDefault(name) ?? [];

    public static IEnumerable<string> Names(OfferKind kind) => Offers[kind].Select(offer => offer.Name).Distinct();

    /// <summary>The modules whose symbols this one uses, so that they must be loaded before it.</summary>
    public static IReadOnlyList<string> NeededBy(string module) => Needs.GetValueOrDefault(module) ?? [];

    // httpd finds filters and handlers in any case, and nothing else.
    private static Dictionary<string, string[]> IndexOf(OfferKind kind)
    {
        bool ignoresCase = kind is OfferKind.OutputFilter or OfferKind.InputFilter or OfferKind.Handler;
        StringComparer names = ignoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        return Offers[kind]
            .GroupBy(offer => offer.Name, offer => offer.Module, names)
            .ToDictionary(modules => modules.Key, modules => modules.ToArray(), names);
    }
}
