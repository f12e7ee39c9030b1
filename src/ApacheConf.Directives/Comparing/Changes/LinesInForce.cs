using ApacheConf.Catalog;
using ApacheConf.Directives.Modules;

namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>
/// Reduces the lines of one directive, or of a group such as the <c>Alias</c> family, to what they come to in their
/// section.
/// </summary>
internal static class LinesInForce
{
    /// <summary>The lines that no later one replaces.</summary>
    public static List<Statement> Of(IEnumerable<Statement> group)
    {
        List<Statement> lines = [.. group];
        if (lines.Count < 2 || lines[0].Source.IsSection || lines.Exists(line => line.Value is HeaderRule { MayReadOtherHeaders: true }))
        {
            return lines;
        }

        // httpd passes over a module that is already loaded.
        if (lines[0].Name == "loadmodule")
        {
            return [.. lines.DistinctBy(line => line.Use.Key)];
        }

        Replacements<Statement> replacements = new();
        return [.. Enumerable.Reverse(lines).Where(line => replacements.Add(line, line.Use) is null).Reverse()];
    }

    /// <summary>
    /// Whether both sides have the same list, cut into lines differently: <c>ServerAlias a b</c> is <c>ServerAlias
    /// a</c> and <c>ServerAlias b</c>.
    /// </summary>
    public static bool AreOneList(List<Statement> old, List<Statement> @new) =>
        ItemsOf(old) is { } before && ItemsOf(@new) is { } after && before.SequenceEqual(after);

    // Null where the lines are no list.
    private static IEnumerable<string>? ItemsOf(List<Statement> lines)
    {
        if (lines.Count == 0 || lines[0].Source.IsSection || lines.Exists(line => line.Words.Length == 0))
        {
            return null;
        }

        if (lines[0].Use.Row.Key == KeyRule.Extensions)
        {
            IEnumerable<(string Extension, string Value)> entries =
                lines.SelectMany(line => line.Use.Parts.Select(extension => (extension, line.Use.Key)));
            return AsSet(entries.Reverse().DistinctBy(entry => entry.Extension).Select(entry => entry.ToString()));
        }

        return lines[0].Name switch
        {
            "serveralias" or "indexignore" or "removetype" or "removehandler" =>
                AsSet(lines.SelectMany(line => line.Words)),
            _ when lines[0].Value is ClientRule => AsSet(lines.SelectMany(line => line.Words.Skip(1))),
            "directoryindex" when !lines.Exists(Disables) => lines.SelectMany(line => line.Words),
            _ when lines.TrueForAll(IsAlternative) =>
                AsSet(lines.SelectMany(line => line.Words.Skip(1).Select(value => $"{line.Words[0]} {value}"))),
            _ => null,
        };
    }

    private static bool Disables(Statement line) => line.Words.Contains("disabled", StringComparer.OrdinalIgnoreCase);

    // Inside <RequireAll>, two lines must both hold, while the values of one line are alternatives.
    private static bool IsAlternative(Statement line) =>
        line.Value is RequireRule { ListsAlternatives: true }
        && !line.Source.Ancestors().Any(section => section.Parsed<RequirementGroup>()?.Kind == RequirementGroupKind.All);

    private static IEnumerable<string> AsSet(IEnumerable<string> items) =>
        items.Distinct().Order(StringComparer.Ordinal);
}
