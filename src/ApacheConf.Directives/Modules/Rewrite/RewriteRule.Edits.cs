using ApacheConf.Editing;

namespace ApacheConf.Directives;

// These are Directive's edits for the rule and its conditions as one unit. They act on the lines in Root as those now
// stand, also for a rule from Effective. This value stays as it was read.
public sealed partial class RewriteRule
{
    // The conditions, and then the rule.
    private Directive[] Unit => UnitOf(Source.PresentSource);

    /// <summary>The stored text of the conditions and the rule, as <see cref="Directive.GetText"/> gives it.</summary>
    public string GetText() => Directive.TextOf(Unit);

    /// <summary>Deletes the rule and its conditions. Comments stay.</summary>
    /// <exception cref="ApacheConfException">A macro made one of the lines, or a condition is in another file.</exception>
    public void Remove() => Array.ForEach(RemovableUnit(), line => line.Remove());

    /// <summary>Puts <c>#</c> before the rule and its conditions.</summary>
    /// <inheritdoc cref="Remove" path="/exception"/>
    public void CommentOut() => Array.ForEach(RemovableUnit(), line => line.CommentOut());

    /// <summary>Adds a directive before the rule's conditions and their comments.</summary>
    /// <returns>The new directive.</returns>
    public Directive InsertBefore(string name, params string[] arguments) => Unit[0].InsertBefore(name, arguments);

    /// <summary>Adds configuration text before the rule's conditions and their comments.</summary>
    /// <returns>The new directives of the text's top level.</returns>
    public IReadOnlyList<Directive> InsertTextBefore(string text) => Unit[0].InsertTextBefore(text);

    /// <summary>Puts a copy of the rule and its conditions before a directive.</summary>
    /// <param name="anchor">A directive. Another rule and its conditions count as one, so nothing comes between them.</param>
    /// <returns>The <c>RewriteRule</c> line at the new place.</returns>
    /// <exception cref="ApacheConfException">The lines are not in one section of one file, or the place cannot take them.</exception>
    public Directive CopyBefore(Directive anchor) => Directive.Copy(Unit, UnitAround(anchor)[0], Placement.Before);

    /// <summary>Puts a copy of the rule and its conditions after a directive.</summary>
    /// <inheritdoc cref="CopyBefore"/>
    public Directive CopyAfter(Directive anchor) => Directive.Copy(Unit, UnitAround(anchor)[^1], Placement.After);

    /// <summary>Puts a copy of the rule and its conditions at the end of a section.</summary>
    /// <returns>The <c>RewriteRule</c> line at the new place.</returns>
    public Directive CopyInto(Directive section) => Directive.Copy(Unit, section, Placement.Inside);

    /// <summary>Moves the rule, its conditions and their comments before a directive.</summary>
    /// <inheritdoc cref="CopyBefore"/>
    public Directive MoveBefore(Directive anchor) => Directive.Move(Unit, UnitAround(anchor)[0], Placement.Before);

    /// <summary>Moves the rule, its conditions and their comments after a directive.</summary>
    /// <inheritdoc cref="CopyBefore"/>
    public Directive MoveAfter(Directive anchor) => Directive.Move(Unit, UnitAround(anchor)[^1], Placement.After);

    /// <summary>Moves the rule, its conditions and their comments to the end of a section.</summary>
    /// <returns>The <c>RewriteRule</c> line at the new place.</returns>
    public Directive MoveInto(Directive section) => Directive.Move(Unit, section, Placement.Inside);

    // By position and not by their values, since a malformed condition belongs to the rule too.
    private static Directive[] UnitOf(Directive rule)
    {
        List<Directive> conditions = RewriteTies.ConditionsOf(rule);
        if (conditions.Find(line => line.Origin != rule.Origin || line.Location.File != rule.Location.File) is { } apart)
        {
            new EditRules(rule.View.Nodes).Refuse(apart.Index, "stands in another file or macro than its rule, where other rules may use it");
        }

        return [.. conditions, rule];
    }

    private static Directive[] UnitAround(Directive anchor)
    {
        ArgumentNullException.ThrowIfNull(anchor);
        anchor.RequireEditable();
        return RewriteTies.RuleOf(anchor) is { } rule ? UnitOf(rule) : [anchor];
    }

    private Directive[] RemovableUnit()
    {
        Directive[] unit = Unit;
        Array.ForEach(unit, line => line.Editor.Removal.RequirePossible(line.Index));
        return unit;
    }
}
