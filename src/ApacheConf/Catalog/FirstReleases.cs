using System.Globalization;

namespace ApacheConf.Catalog;

/// <summary>The release of httpd 2.4 that brought each of its newer directives.</summary>
internal static class FirstReleases
{
    /// <summary>The last number of the newest release that the catalog knows.</summary>
    public const int Newest = 72;

    private static readonly Lazy<Dictionary<string, int>> ByName = new(() => CatalogTables.Rows("since.tsv")
        .ToDictionary(row => row[0], row => int.Parse(row[1], CultureInfo.InvariantCulture), StringComparer.OrdinalIgnoreCase));

    /// <summary>The last number of a version of 2.4. One without it, or of another series, counts as newer than all.</summary>
    public static int NumberOf(Version version) => version is { Major: 2, Minor: 4, Build: >= 0 } ? version.Build : int.MaxValue;

    /// <summary>The release that brought a directive, where a version is older than that; else null.</summary>
    public static int? Missing(DirectiveDefinition definition, Version version) =>
        NumberOf(version) < Newest && ByName.Value.GetValueOrDefault((definition.IsSection ? "<" : "") + definition.Name) is var first
            && first > NumberOf(version)
            ? first
            : null;
}
