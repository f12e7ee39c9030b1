using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Walking;

/// <summary>
/// Takes directives in order, as httpd's second pass does: checks each use, and hands it to its handler.
/// </summary>
internal sealed class Walker
{
    private const int MaxSuppliedDepth = 16;

    private readonly LoadedConfig _config;
    private readonly Dictionary<string, CustomDirective> _directives = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, CustomDirective> _sections = new(StringComparer.OrdinalIgnoreCase);

    // Where to go on, on each level that the walk is inside.
    private readonly Stack<(Directive Next, Place Place)> _pending = [];

    public Walker(LoadedConfig config, IEnumerable<CustomDirective> directives)
    {
        _config = config;
        Result = new WalkResult(config.Options.Limits.MaxDiagnostics);
        foreach (CustomDirective custom in directives)
        {
            (custom.Definition.IsSection ? _sections : _directives)[custom.Definition.Name] = custom;
        }
    }

    public WalkResult Result { get; }

    public IEnumerable<DirectiveDefinition> Definitions =>
        _directives.Values.Concat(_sections.Values).Select(custom => custom.Definition);

    /// <summary>
    /// Sees each directive first, with its custom definition if it has one, and says what to do with it; null passes
    /// over it.
    /// </summary>
    public Func<Directive, CustomDirective?, Place, Step?>? Judge { get; set; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Sections whose content needs no walk.</summary>
    public HashSet<Directive> Settled { get; set; } = [];

    /// <summary>What the lines are judged against. The default is the facts of their own configuration.</summary>
    public ServerFacts Server { get => field ??= ServerFacts.Of(_config); init; }

    /// <summary>Walks all that the place's section holds.</summary>
    public WalkResult WalkAll(Place top)
    {
        Result.HtaccessRules = top.Rules;
        Push(FirstIn(top.Section), top);
        WalkPending();
        return Result;
    }

    public WalkResult WalkScope(Scope scope)
    {
        string[] names = [.. _directives.Keys, .. _sections.Keys, .. SectionKinds.RequireGroups];
        foreach (Directive directive in scope.Layers.SelectMany(layer => layer.AllOf(names)))
        {
            if (Result.List.Drops(DiagnosticSeverity.Error))
            {
                break;
            }

            Result.HtaccessRules = directive.View.Owner.IsHtaccess
                ? scope.Layers.FirstOrDefault(layer => layer.Section.View == directive.View)?.Rules
                : null;
            Visit(directive, Place.Of(directive, Result.HtaccessRules));
            WalkPending();
        }

        return Result;
    }

    private static Directive? FirstIn(Directive section) =>
        section.View.Passing(section.View.FirstChildOf(section.Index));

    private static Directive? After(Directive line) => line.View.Passing(line.View.NextOf(line.Index));

    private void Push(Directive? next, Place place)
    {
        if (next is not null)
        {
            _pending.Push((next, place));
        }
    }

    private void WalkPending()
    {
        while (!Result.List.Drops(DiagnosticSeverity.Error) && _pending.TryPop(out (Directive Next, Place Place) at))
        {
            Cancellation.ThrowIfCancellationRequested();
            Push(After(at.Next), at.Place);
            Visit(at.Next, at.Place);
        }
    }

    private void Visit(Directive directive, Place place)
    {
        CustomDirective? custom = (directive.IsSection ? _sections : _directives).GetValueOrDefault(directive.Name);
        if (directive.IsSection || custom is not null)
        {
            // Sections are compared, and a handler may keep its directive, so these must be the tree's own.
            directive = directive.View[directive.Index];
        }

        Step? step = StepFor(directive, custom, place);
        DirectiveCall? call = step is { } known ? Call(directive, known, place) : null;
        bool isEntered = directive.IsSection && call?.SkipsChildren != true && step?.EntersSection != false;
        if (isEntered && !Settled.Contains(directive))
        {
            // The content of a program's own section is judged as if it stood in the section's place.
            Place inside = place.Inside(directive);
            bool isOwn = custom is not null && call is not null;
            Push(FirstIn(directive), isOwn ? inside with { IsOpaque = place.IsOpaque } : inside);
        }

        if (directive.IsSection)
        {
            // Kept, the arguments of a large configuration's sections would burden every garbage collection.
            directive.Forget();
        }

        if (call?.Supplied is { } lines)
        {
            Directive? first = ReadSupplied(directive, string.Join('\n', lines), place);
            Push(first, place with { SuppliedDepth = place.SuppliedDepth + 1 });
        }
    }

    private Step? StepFor(Directive directive, CustomDirective? custom, Place place)
    {
        if (Judge is not null)
        {
            return Judge(directive, custom, place);
        }

        return custom is null ? null : new Step(custom.Definition, custom.Handler, custom.Data);
    }

    private DirectiveCall? Call(Directive directive, Step step, Place place)
    {
        if (step.Definition is null)
        {
            return null;
        }

        if (UseRules.Check(directive, step.Definition, place) is { } problem)
        {
            // A variable that only the real server knows may hold any number of words, or none. The load has warned of it.
            if (problem.Code != DiagnosticCodes.WrongArgumentCount || !directive.Arguments.Any(UnknownVariables.AreIn))
            {
                Result.Report(directive, problem);
            }

            return null;
        }

        step.Parse?.Invoke(new Line(directive, step.Definition, place, Server, Result));
        if (step.Handler is null)
        {
            return null;
        }

        DirectiveCall call = new(Result, directive, step.Definition, step.Data, place);
        step.Handler(call);
        return call;
    }

    private Directive? ReadSupplied(Directive directive, string text, Place place)
    {
        if (place.SuppliedDepth >= MaxSuppliedDepth)
        {
            Result.Report(directive, Findings.SuppliedTooDeep(directive.Name));
            return null;
        }

        LoadedConfig supplied = Loader.FromSupplied(directive, text);
        foreach (Diagnostic diagnostic in supplied.Diagnostics.Items)
        {
            Result.List.Add(diagnostic);
        }

        return supplied.Effective[0].FirstChild;
    }

    /// <summary>What to do with one directive: check it against a definition, call a handler, and go into it or not.</summary>
    internal readonly record struct Step(
        DirectiveDefinition? Definition,
        Action<DirectiveCall>? Handler = null,
        object? Data = null,
        bool EntersSection = true)
    {
        /// <summary>The reading of one of httpd's own directives.</summary>
        public Action<Line>? Parse { get; init; }
    }
}
