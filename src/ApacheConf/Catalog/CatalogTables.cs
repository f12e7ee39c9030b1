using System.Globalization;

namespace ApacheConf.Catalog;

/// <summary>Reads the tables that lie beside this file. Each starts with a comment that names its columns.</summary>
internal static class CatalogTables
{
    private static readonly string[] DirectiveTables =
        ["directives.tsv", "outside-directives.tsv", "hosting-directives.tsv"];

    public static IEnumerable<DirectiveDefinition> Directives()
    {
        Dictionary<string, string[]> paths =
            Rows("paths.tsv").ToDictionary(row => row[0], StringComparer.OrdinalIgnoreCase);
        string[][] standIns = [.. Rows("stand-ins.tsv")];
        foreach (string[] row in DirectiveTables.SelectMany(Rows))
        {
            string name = row[0].TrimStart('<');
            string[]? path = paths.GetValueOrDefault(row[0]);
            yield return new DirectiveDefinition(name, Enum.Parse<Arity>(row[2].TrimEnd('!')))
            {
                IsSection = row[0][0] == '<',
                Modules = ModulesOf(row, standIns),
                NeedsArguments = row[2][^1] == '!',
                Contexts = Flags<DirectiveContexts>(row[3]),
                ForbiddenWithin = Flags<DirectiveContexts>(row[4]),
                Overrides = Flags<OverrideClasses>(row[5]),
                Page = row[6] != "" ? $"httpd.apache.org/docs/2.4/mod/{row[6]}.html#{name.ToLowerInvariant()}"
                    : row[1] == "perl" ? "perl.apache.org/docs/2.0/user/config/config.html"
                    : null,
                PathArguments = PathRange(path),
                PathBase = path is null ? default : Enum.Parse<PathBase>(path[2]),
                PathOnlyWhenAlone = path?[1] == "only",
                NonPaths = NonPathsOf(path),
            };
        }

        foreach (string[] row in Rows("retired.tsv"))
        {
            yield return new DirectiveDefinition(row[0], Arity.Raw)
            {
                RemovedIn = Version.Parse(row[1]),
                Advice = row[2],
                PathArguments = PathRange(paths.GetValueOrDefault(row[0])),
                NonPaths = NonPathsOf(paths.GetValueOrDefault(row[0])),
            };
        }
    }

    public static IEnumerable<string[]> Rows(string table) => RowsOf(typeof(CatalogTables).Assembly, table);

    public static IEnumerable<string[]> RowsOf(System.Reflection.Assembly library, string table)
    {
        using StreamReader reader = new(library.GetManifestResourceStream(table)!);
        while (reader.ReadLine() is { } line)
        {
            if (!line.StartsWith('#'))
            {
                yield return line.Split('\t');
            }
        }
    }

    // A directive's own modules come first, since a message names the first as the one to load.
    private static string[] ModulesOf(string[] directive, string[][] standIns)
    {
        string[]? standIn = Array.Find(standIns, row => directive[0].StartsWith(row[0], StringComparison.Ordinal));
        return (standIn is null ? directive[1] : $"{directive[1]},{standIn[1]}").Split(',');
    }

    private static T Flags<T>(string names)
        where T : struct, Enum => names == "" ? default : Enum.Parse<T>(names);

    private static NonPaths NonPathsOf(string[]? row) => Flags<NonPaths>(row?.ElementAtOrDefault(3) ?? "");

    private static Range? PathRange(string[]? row) => row?[1] switch
    {
        null => null,
        "all" => ..,
        "last" or "only" => ^1..,
        var text => int.Parse(text, CultureInfo.InvariantCulture) is var index ? index..(index + 1) : null,
    };
}
