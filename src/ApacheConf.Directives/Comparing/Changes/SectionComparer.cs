using ApacheConf.Catalog;

namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>Compares what two sections hold, apart from virtual hosts.</summary>
internal sealed class SectionComparer(Roots roots, CancellationToken cancellation)
{
    /// <summary>A change for a directive, and one for each line inside it.</summary>
    public static IEnumerable<DirectiveChange> Whole(DirectiveChangeKind kind, Directive top) =>
        top.Descendants().Prepend(top).Distinct().Where(line => line.Parent is not null).Select(line =>
            kind == DirectiveChangeKind.Added
                ? new DirectiveChange(kind, null, line)
                : new DirectiveChange(kind, line, null));

    /// <summary>The changes among the sections' own lines, and then those of each section inside.</summary>
    public List<DirectiveChange> Compare(Directive old, Directive @new)
    {
        cancellation.ThrowIfCancellationRequested();
        if (old.Parent is not null && SameText.Holds(old, @new, roots))
        {
            return [];
        }

        ILookup<string, Statement> before = StatementsOf(old).ToLookup(line => line.Group);
        ILookup<string, Statement> after = StatementsOf(@new).ToLookup(line => line.Group);
        List<Found> found = [];
        foreach (string group in before.Concat(after).Select(lines => lines.Key).Distinct())
        {
            CompareGroup(LinesInForce.Of(before[group]), LinesInForce.Of(after[group]), found);
        }

        IEnumerable<Found> inOrder = found.OrderBy(entry => (entry.Line.Source.IsSection, entry.Line.Position));
        return [.. inOrder.SelectMany(entry => entry.Changes)];
    }

    /// <summary>Equal for sections that hold the same lines in the same order.</summary>
    public string ContentOf(Directive section, string? without = null) => string.Join(
        '\0', section.Descendants().Where(line => line != section && (without is null || !line.Is(without)))
            .Select(line => new Statement(line, 0, roots).Text));

    // Many rules have the same condition, such as "!-f". To pair the right ones, each condition's context gets its
    // rule's text, and each rule's those of its conditions.
    private static void JoinConditionsToRules(List<Statement> lines)
    {
        int start = 0;
        for (int end = 0; end < lines.Count; end++)
        {
            if (lines[end].Value is RewriteRule)
            {
                List<Statement> conditions = lines[start..end];
                Statement rule = lines[end];
                conditions.ForEach(condition => condition.Context += "\0" + rule.Text);
                rule.Context += string.Concat(conditions.Select(condition => "\0" + condition.Text));
                start = end + 1;
            }
        }
    }

    private static string? SubjectKey(Statement line) =>
        line.Use.Key != "" || line.Use.Kind == DirectiveKind.Replaces ? $"{line.Name}\0{line.Use.Key}" : null;

    private static string? WordKey(Statement line, int index) =>
        line.Use.Key == "" && line.Words.Length > 1 ? $"{line.Name}\0{line.Words[index]}" : null;

    // The last resort for pairing: two Options lines are shown as one changed line, but SetEnv A and SetEnv B as one
    // removed and one added.
    private static string? NameKey(Statement line) =>
        line.Use.Key == "" || line.Use.Row.Key is KeyRule.Switches or KeyRule.Levels ? line.Name : null;

    private static Found Single(DirectiveChangeKind kind, (Statement Old, Statement New) pair) =>
        new(pair.New, [new DirectiveChange(kind, pair.Old.Source, pair.New.Source)]);

    // LoadModule lines are not in the effective tree, but must be compared: a module may act even where none of its
    // directives is used.
    private IEnumerable<Statement> StatementsOf(Directive section)
    {
        IEnumerable<Directive> modules = section.Parent is null && !section.View.Owner.IsHtaccess
            ? section.Source.FindDown("LoadModule").Where(line => line.IsActive)
            : [];
        return modules.Concat(section.Children.Where(line => !(line.IsSection && line.Is("VirtualHost"))))
            .Select((line, position) => new Statement(line, position, roots));
    }

    private void CompareGroup(List<Statement> old, List<Statement> @new, List<Found> found)
    {
        if (LinesInForce.AreOneList(old, @new))
        {
            return;
        }

        Pairing<Statement> pairing = new(old, @new);
        List<(Statement Old, Statement New)> kept = (old.FirstOrDefault() ?? @new[0]).Source.IsSection
            ? PairSections(pairing, found)
            : PairLines(pairing, found);
        found.AddRange(Moves.Among(kept).Select(pair => Single(DirectiveChangeKind.Moved, pair)));
        found.AddRange(pairing.Old.Select(line => new Found(line, Whole(DirectiveChangeKind.Removed, line.Source))));
        found.AddRange(pairing.New.Select(line => new Found(line, Whole(DirectiveChangeKind.Added, line.Source))));
    }

    // Gives the pairs that say the same.
    private static List<(Statement Old, Statement New)> PairLines(Pairing<Statement> pairing, List<Found> found)
    {
        JoinConditionsToRules(pairing.Old);
        JoinConditionsToRules(pairing.New);
        List<(Statement Old, Statement New)> kept =
        [
            .. pairing.TakeEnds((old, @new) => old.Context == @new.Context),
            .. pairing.Take(line => line.Context),
            .. pairing.Take(line => line.Text),
        ];
        List<(Statement Old, Statement New)> changed =
        [
            .. pairing.Take(SubjectKey),
            .. pairing.TakeEvenly(line => WordKey(line, 0)),
            .. pairing.TakeEvenly(line => WordKey(line, 1)),
            .. pairing.TakeEvenly(NameKey),
        ];
        found.AddRange(changed.Select(pair => Single(DirectiveChangeKind.Changed, pair)));
        return kept;
    }

    // Gives the pairs that have the same header.
    private List<(Statement Old, Statement New)> PairSections(Pairing<Statement> pairing, List<Found> found)
    {
        List<(Statement Old, Statement New)> untouched =
            pairing.TakeEnds((old, @new) => SameText.Holds(old.Source, @new.Source, roots));
        List<(Statement Old, Statement New)> kept =
        [
            .. pairing.Take(line => $"{line.Text}\0{ContentOf(line.Source)}"),
            .. pairing.Take(line => line.Text),
        ];
        List<(Statement Old, Statement New)> renamed = pairing.TakeEvenly(line => ContentOf(line.Source));
        found.AddRange(renamed.Select(pair => Single(DirectiveChangeKind.Changed, pair)));
        found.AddRange(kept.Select(pair => new Found(pair.New, Compare(pair.Old.Source, pair.New.Source))));
        return [.. untouched, .. kept];
    }

    /// <summary>The changes at or inside one line.</summary>
    private sealed record Found(Statement Line, IEnumerable<DirectiveChange> Changes);
}
