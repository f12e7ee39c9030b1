namespace ApacheConf.Directives.Authoring;

/// <summary>How a directive is written, and what it is for.</summary>
internal sealed record Usage(string Arguments, string Purpose);

/// <summary>The usage of the common directives, from usages.tsv.</summary>
internal static class Usages
{
    public static Dictionary<string, Usage> ByName { get; } = Catalog.CatalogTables.RowsOf(typeof(Usages).Assembly, "usages.tsv")
        .ToDictionary(row => row[0], row => new Usage(row[1], row[2]), StringComparer.OrdinalIgnoreCase);

    public static Usage? Of(DirectiveDefinition definition) => ByName.GetValueOrDefault(definition.ToString());
}
