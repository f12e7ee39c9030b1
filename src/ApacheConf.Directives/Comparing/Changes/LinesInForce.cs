using ApacheConf.Catalog;

namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>What the lines of one group in one section come to.</summary>
internal static class LinesInForce
{
    /// <summary>The lines that no later one replaces.</summary>
    public static List<Statement> Of(IEnumerable<Statement> group)
    {
        List<Statement> lines = [.. group];
        if (lines.Count < 2 || lines[0].Source.IsSection || lines.Exists(SeesEarlierValues))
        {
            return lines;
        }

        // httpd passes over a module that is already loaded.
        if (lines[0].Name == "loadmodule")
        {
            return [.. lines.DistinctBy(line => line.Use.Key)];
        }

        HashSet<string> overwritten = [];
        bool isReset = false;
        List<Statement> kept = [];
        foreach (Statement line in Enumerable.Reverse(lines))
        {
            DirectiveUse use = line.Use;
            bool replaces = use.Kind == DirectiveKind.Replaces;
            if (!replaces || !(isReset || (!use.Resets && overwritten.IsSupersetOf(use.Parts))))
            {
                kept.Add(line);
            }

            isReset |= replaces && use.Resets;
            overwritten.UnionWith(replaces ? use.Parts : []);
        }

        kept.Reverse();
        return kept;
    }

    /// <summary>Whether two sets of lines are one list, cut into lines in different ways.</summary>
    public static bool AreOneList(List<Statement> old, List<Statement> @new) =>
        ItemsOf(old) is { } before && ItemsOf(@new) is { } after && before.SequenceEqual(after);

    private static bool SeesEarlierValues(Statement line) =>
        line.Use.Row.Key == KeyRule.Header && OrderRules.ReadsOtherHeaders(line);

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
            "allow" or "deny" => AsSet(lines.SelectMany(line => line.Words.Skip(1))),
            "directoryindex" when !lines.Exists(Disables) => lines.SelectMany(line => line.Words),
            "require" when lines.TrueForAll(IsAlternative) =>
                AsSet(lines.SelectMany(line => line.Words.Skip(1).Select(value => $"{line.Words[0]} {value}"))),
            _ => null,
        };
    }

    private static bool Disables(Statement line) => line.Words.Contains("disabled", StringComparer.OrdinalIgnoreCase);

    // Inside <RequireAll>, two lines must both hold, while the values of one line are alternatives.
    private static bool IsAlternative(Statement line) =>
        line.Words is ["ip" or "host" or "user" or "group" or "env" or "method", _, ..]
        && !line.Source.Ancestors().Any(section => section.Is("RequireAll"));

    private static IEnumerable<string> AsSet(IEnumerable<string> items) =>
        items.Distinct().Order(StringComparer.Ordinal);
}
