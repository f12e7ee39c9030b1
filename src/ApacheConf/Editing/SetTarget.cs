using ApacheConf.Catalog;

namespace ApacheConf.Editing;

/// <summary>
/// Where <see cref="Directive.Set"/> puts its line. With neither member, it adds one at the section's end.
/// </summary>
/// <param name="Replaced">The line that gives way to it.</param>
/// <param name="Before">The line that it must precede.</param>
internal sealed record SetPlan(Directive? Replaced = null, Directive? Before = null);

/// <summary>Chooses the line that a <see cref="Directive.Set"/> means, from the directive's kind.</summary>
internal sealed class SetTarget
{
    private readonly string[][] _spellings;
    private readonly DirectiveUse[] _uses;
    private readonly List<Line> _lines;
    private readonly TimeSpan _regexTimeout;

    /// <param name="section">The section in which to set.</param>
    /// <param name="name">The directive.</param>
    /// <param name="given">The new arguments.</param>
    /// <param name="expanded">The same with their variables expanded.</param>
    public SetTarget(Directive section, string name, string[] given, string[] expanded)
    {
        LoadOptions options = section.View.Owner.Options;
        Arity? arity = options.Catalog.Find(name)?.Arity;
        _regexTimeout = options.Limits.RegexTimeout;
        _spellings = [expanded, given];
        _uses = Array.ConvertAll(_spellings, arguments => DirectiveUse.Of(name, arguments, arity));
        _lines =
        [
            .. section.ThroughConditions(KindTable.NamesInGroupOf(name))
                .Where(found => !found.IsSection)
                .Select(found => new Line(found, DirectiveUse.Of(found))),
        ];
    }

    private DirectiveUse Use => _uses[0];

    /// <exception cref="ApacheConfException">Several lines could be meant.</exception>
    public SetPlan Plan() => Use.Kind switch
    {
        DirectiveKind.Replaces => PlanLast(),
        DirectiveKind.FirstWins => PlanFirst(),
        _ => PlanAmongMany(),
    };

    /// <summary>The lines above <paramref name="end"/> that the new one would hide, if it came before them.</summary>
    public IEnumerable<Directive> NarrowerAbove(Directive end) => _lines
        .TakeWhile(line => line.Directive != end)
        .Where(line => Hides(Use, line.Use) && !Hides(line.Use, Use))
        .Select(line => line.Directive);

    private SetPlan PlanLast()
    {
        Line? rival = _lines.FindLast(line => IsSameSubject(line) || line.Use.Disturbs(Use));
        if (rival is not null)
        {
            bool givesWay = IsSameSubject(rival) || (rival.Directive.Is(Use.Row.Name) && Use.Supersedes(rival.Use));
            return givesWay || IsLoneAndRestated(rival) ? new SetPlan(rival.Directive) : new SetPlan();
        }

        if (!Use.Resets || _lines.Count == 0)
        {
            return new SetPlan();
        }

        // A plain LogLevel would drop the modules' levels above it.
        if (Use.Row.Key == KeyRule.Levels)
        {
            return new SetPlan(Before: _lines[0].Directive);
        }

        // Options without + or - are the whole list, so they take the place of a lone line that has such signs.
        return _lines is [var only] ? new SetPlan(only.Directive) : new SetPlan();
    }

    // Options with signs build on a plain line, unless that names no option of its own that they leave out.
    private bool IsLoneAndRestated(Line line) =>
        Use.Row.Key == KeyRule.Switches && _lines.Count == 1 && !line.Use.Parts.Except([.. Use.Parts, "all"]).Any();

    private SetPlan PlanFirst()
    {
        Line? same = _lines.Find(IsSameSubject);
        Line? hider = _lines.TakeWhile(line => line != same).FirstOrDefault(line => Hides(line.Use, Use));
        return new SetPlan(same?.Directive, hider?.Directive);
    }

    private SetPlan PlanAmongMany()
    {
        List<Line> candidates = _lines.FindAll(IsSameSubject);
        Line? chosen = candidates.FindLast(IsIdentical) ?? Closest(candidates);
        if (chosen is null && candidates.Count > 1 && Use.Kind != DirectiveKind.Accumulates)
        {
            throw Ambiguity(candidates);
        }

        // A change that a later line would undo goes to the end instead.
        bool isUndone = _lines.SkipWhile(line => line != chosen).Skip(1).Any(line => line.Use.Disturbs(Use));
        return isUndone ? new SetPlan() : new SetPlan(chosen?.Directive);
    }

    // The only line, or the one that shares more leading arguments than any other.
    private Line? Closest(List<Line> candidates)
    {
        // A file that is included twice shows one line twice.
        List<Line> distinct = [.. candidates.DistinctBy(line => line.Text)];
        if (distinct.Count <= 1)
        {
            return distinct.FirstOrDefault();
        }

        int most = distinct.Max(SharedArguments);
        return distinct.FindAll(line => SharedArguments(line) == most) is [var closest] ? closest : null;
    }

    private static ApacheConfException Ambiguity(List<Line> candidates)
    {
        Directive first = candidates[0].Directive;
        Problem problem = Problems.AmbiguousSet(first.Name, [.. candidates.Select(line => line.Directive)]);
        return new ApacheConfException([first.Diagnose(problem)]);
    }

    private bool Hides(DirectiveUse earlier, DirectiveUse later) =>
        earlier.Pattern is not null && later.Pattern is not null && earlier.Pattern.Hides(later.Pattern, _regexTimeout);

    private bool IsSameSubject(Line line) =>
        _uses.Any(use => use.HasSameSubject(line.Use) || use.HasSameSubject(line.TypedUse));

    private bool IsIdentical(Line line) =>
        _spellings.Any(wanted => line.Spellings.Any(present => present.SequenceEqual(wanted)));

    private int SharedArguments(Line line) => _spellings.Max(wanted => line.Spellings.Max(
        present => present.Zip(wanted).TakeWhile(pair => pair.First == pair.Second).Count()));

    private sealed class Line(Directive directive, DirectiveUse use)
    {
        public Directive Directive => directive;

        public DirectiveUse Use => use;

        public DirectiveUse TypedUse => field ??= DirectiveUse.Of(directive.Name, directive.OriginalArguments);

        public IReadOnlyList<string>[] Spellings => field ??= [directive.Arguments, directive.OriginalArguments];

        /// <summary>Equal for the nodes that were read from one line of one file.</summary>
        public (object Source, int Start) Text
        {
            get
            {
                Tree.Reading reading = directive.View.Nodes.ReadingOf(directive.Index);
                return (reading.IsMacro ? directive : reading.Source, directive.Row.Start);
            }
        }
    }
}
