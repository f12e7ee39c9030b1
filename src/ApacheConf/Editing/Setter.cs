using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Carries out <see cref="Directive.Set"/>.</summary>
internal sealed class Setter(LineMap map, EditRules rules)
{
    public Directive Set(Directive section, string name, string[] arguments, string[] expanded)
    {
        SetTarget target = new(section, name, arguments, expanded);
        SetPlan plan = target.Plan();
        if (plan.Before is null)
        {
            return plan.Replaced?.SetArguments(arguments) ?? section.Add(name, arguments);
        }

        Directive anchor = Outside(plan.Before, section);
        if (target.NarrowerAbove(plan.Before).Any(line => ComesFrom(line, anchor)))
        {
            rules.Refuse(anchor.Index, "brings lines that must come before the new one, and others that would hide it");
        }

        // The line with this subject is hidden where it stands, so it moves.
        if (plan.Replaced is { } hidden)
        {
            rules.RequireWhole(hidden.Index);
        }

        Directive added = anchor.InsertBefore(name, arguments);
        if (plan.Replaced is { } old && !IsShared(old, section))
        {
            old.Remove();
        }

        return added;
    }

    private static bool ComesFrom(Directive line, Directive origin)
    {
        Directive? current = line.Origin;
        while (current is not null && current != origin)
        {
            current = current.Origin;
        }

        return current is not null;
    }

    // A new line cannot go into a macro, and must not go into a file that other sections include too.
    private Directive Outside(Directive line, Directive section)
    {
        while (line.Origin is { } origin && origin != section.Origin && IsShared(line, section))
        {
            line = origin;
        }

        return line;
    }

    private bool IsShared(Directive line, Directive section) =>
        line.IsMadeByMacro || Readings(line) > Readings(section);

    private int Readings(Directive line) =>
        line.Index == Node.Root || line.IsMadeByMacro ? 1 : map.TwinsOf(line.Index).Count;
}
