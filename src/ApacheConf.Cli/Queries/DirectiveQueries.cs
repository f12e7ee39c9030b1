namespace ApacheConf.Cli.Queries;

/// <summary>The questions about a directive that several verbs ask.</summary>
internal static class DirectiveQueries
{
    private static readonly HashSet<string> Conditions = new(StringComparer.OrdinalIgnoreCase)
    {
        "IfDefine", "IfModule", "IfVersion", "IfFile", "IfDirective", "IfSection",
    };

    public static bool HasName(this Directive directive, string name) =>
        string.Equals(directive.Name, name, StringComparison.OrdinalIgnoreCase);

    /// <summary>The <c>Use</c> whose macro made the line, or null.</summary>
    public static Directive? MacroUse(this Directive directive) =>
        directive.Origin is { } origin && origin.HasName("Use") ? origin : null;

    /// <summary>Whether this is the false condition itself, and not something inside one.</summary>
    public static bool IsFalseCondition(this Directive directive) =>
        !directive.IsActive && directive.Parent is { IsActive: true };

    /// <summary>Whether this is a condition whose lines count as those of the section around it.</summary>
    public static bool IsTransparent(this Directive directive) =>
        directive.IsSection && Conditions.Contains(directive.Name) && !directive.IsFalseCondition();

    /// <summary>The section's children, and those of the transparent conditions among them, in order.</summary>
    public static IEnumerable<Directive> Members(this Directive section)
    {
        Stack<Directive?> pending = new([section.FirstChild]);
        while (pending.TryPop(out Directive? member))
        {
            if (member is null)
            {
                continue;
            }

            yield return member;
            pending.Push(member.Next);
            pending.Push(member.IsTransparent() ? member.FirstChild : null);
        }
    }

    /// <summary>Whether the line is one of the section's <see cref="Members"/>.</summary>
    public static bool IsMemberOf(this Directive line, Directive section)
    {
        Directive? outer = line.Parent;
        while (outer is not null && outer != section && outer.IsTransparent())
        {
            outer = outer.Parent;
        }

        return outer == section;
    }

    /// <summary>
    /// Meets the directive and each below it twice, on the way in and on the way out, without recursion.
    /// </summary>
    public static IEnumerable<Step> Steps(this Directive top)
    {
        Step step = new(top, IsEntering: true);
        Step last = new(top, IsEntering: false);
        while (step != last)
        {
            yield return step;
            step = step.Following();
        }

        yield return last;
    }

    /// <summary>
    /// Whether the arguments, as resolved or as typed, start with these. A path's final slash does not count.
    /// </summary>
    public static bool StartsWith(this Directive directive, IReadOnlyList<string> leading)
    {
        return Leads(directive.Arguments) || Leads(directive.OriginalArguments);

        bool Leads(IReadOnlyList<string> all) =>
            all.Count >= leading.Count && Enumerable.Range(0, leading.Count).All(i => IsSame(i, all[i]));

        bool IsSame(int index, string argument) =>
            leading[index] == argument
                || (directive.IsPath(index) && leading[index].TrimEnd('/') == argument.TrimEnd('/'));
    }

    public readonly record struct Step(Directive Directive, bool IsEntering)
    {
        public Step Following()
        {
            if (IsEntering)
            {
                return Directive.FirstChild is { } child
                    ? new Step(child, IsEntering: true)
                    : this with { IsEntering = false };
            }

            return Directive.Next is { } next
                ? new Step(next, IsEntering: true)
                : new Step(Directive.Parent!, IsEntering: false);
        }
    }
}
