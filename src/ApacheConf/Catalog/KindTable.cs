namespace ApacheConf.Catalog;

/// <summary>One row of kinds.tsv.</summary>
/// <param name="Name">The directive.</param>
/// <param name="Kind">Its kind. Some forms of a directive have another, which <see cref="DirectiveUse"/> gives.</param>
/// <param name="Key">How to find a use's key.</param>
/// <param name="Group">Equal for directives that share a list or a setting, as the Alias family does.</param>
/// <param name="IsOrdered">Whether the order of uses counts even where their keys differ.</param>
internal sealed record KindRow(string Name, DirectiveKind Kind, KeyRule Key, string Group, bool IsOrdered)
{
    /// <summary>Whether uses join within a section, and those of a later section replace them all.</summary>
    public bool StartsAnewInSection { get; init; }
}

/// <summary>How the uses of each directive combine within one section.</summary>
internal static class KindTable
{
    private static readonly Dictionary<string, KindRow> Rows =
        CatalogTables.Rows("kinds.tsv").Select(Parse).ToDictionary(row => row.Name, StringComparer.OrdinalIgnoreCase);

    private static readonly ILookup<string, string> Groups = Rows.Values.ToLookup(row => row.Group, row => row.Name);

    /// <summary>The directive's row. Of one that is not in the table, only a flag has a known kind.</summary>
    public static KindRow Find(string name, Arity? arity = null)
    {
        if (Rows.TryGetValue(name, out KindRow? row))
        {
            return row;
        }

        DirectiveKind kind = arity == Arity.Flag ? DirectiveKind.Replaces : DirectiveKind.Unknown;
        return new KindRow(name, kind, KeyRule.None, OwnGroup(name), IsOrdered: kind == DirectiveKind.Unknown);
    }

    /// <summary>The directive and the others of its group.</summary>
    public static string[] NamesInGroupOf(string name) =>
        Rows.TryGetValue(name, out KindRow? row) ? [.. Groups[row.Group]] : [name];

    private static string OwnGroup(string name) => $"={name.ToLowerInvariant()}";

    private static KindRow Parse(string[] cells)
    {
        string Cell(int index) => cells.ElementAtOrDefault(index) ?? "";

        DirectiveKind kind = Enum.Parse<DirectiveKind>(cells[1]);
        KeyRule key = Cell(2) == "" ? KeyRule.None : Enum.Parse<KeyRule>(cells[2]);
        string group = Cell(3) == "" ? OwnGroup(cells[0]) : cells[3];
        bool isOrdered = Cell(4) != "" || kind is DirectiveKind.FirstWins or DirectiveKind.Joins;
        return new KindRow(cells[0], kind, key, group, isOrdered) { StartsAnewInSection = Cell(5) != "" };
    }
}
