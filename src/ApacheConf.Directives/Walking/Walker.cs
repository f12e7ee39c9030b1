using ApacheConf.Loading;

namespace ApacheConf.Directives.Walking;

/// <summary>Takes directives in order, as httpd's second pass does: checks each use, and hands it to its handler.</summary>
internal sealed class Walker
{
    private const int MaxSuppliedDepth = 16;

    private readonly Dictionary<string, CustomDirective> _directives = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, CustomDirective> _sections = new(StringComparer.OrdinalIgnoreCase);
    private Scopes.OverrideRules? _htaccessRules;

    public Walker(LoadedConfig config, IEnumerable<CustomDirective> directives)
    {
        Result = new WalkResult(config.Options.Limits.MaxDiagnostics);
        foreach (CustomDirective custom in directives)
        {
            (custom.Definition.IsSection ? _sections : _directives)[custom.Definition.Name] = custom;
        }
    }

    public WalkResult Result { get; }

    public IEnumerable<DirectiveDefinition> Definitions => _directives.Values.Concat(_sections.Values).Select(custom => custom.Definition);

    /// <summary>Sees each directive first, with its custom definition if it has one, and says what to do with it; null passes over it.</summary>
    public Func<Directive, CustomDirective?, Place, Step?>? Judge { get; set; }

    public WalkResult WalkAll(Place top)
    {
        _htaccessRules = top.Rules;
        Walk(top.Section.FirstChild, top, alone: false);
        return Result;
    }

    public WalkResult WalkScope(Scope scope)
    {
        string[] names = [.. _directives.Keys, .. _sections.Keys, .. SectionKinds.RequireGroups];
        foreach (Directive directive in scope.Layers.SelectMany(layer => layer.AllOf(names)))
        {
            _htaccessRules = directive.View.Owner.IsHtaccess ? scope.Layers.FirstOrDefault(layer => layer.Section.View == directive.View)?.Rules : null;
            Walk(directive, Place.Of(directive, _htaccessRules), alone: true);
        }

        return Result;
    }

    public void Report(Directive directive, Problem problem, int argument = -1)
    {
        // AllowOverride's Nonfatal= forgives these.
        bool forgiven = problem.Code switch
        {
            Findings.OverrideCode => _htaccessRules?.ForgivesOverride == true,
            Findings.UnknownCode or Findings.NotLoadedCode => _htaccessRules?.ForgivesUnknown == true,
            _ => false,
        };
        problem = forgiven ? problem with { Severity = DiagnosticSeverity.Warning } : problem;
        if (!Result.List.Drops(problem.Severity))
        {
            Result.List.Add(directive.Diagnose(problem, argument));
        }
    }

    private void Walk(Directive? first, Place start, bool alone)
    {
        Stack<(Directive? Next, Place Place)> pending = new([(first, start)]);
        while (!Result.List.Drops(DiagnosticSeverity.Error) && pending.TryPop(out (Directive? Next, Place Place) at))
        {
            if (at.Next is not { } directive)
            {
                continue;
            }

            pending.Push((alone && directive == first ? null : directive.Next, at.Place));
            CustomDirective? custom = (directive.IsSection ? _sections : _directives).GetValueOrDefault(directive.Name);
            Step? step = Judge is not null ? Judge(directive, custom, at.Place) : custom is null ? null : new Step(custom.Definition, custom.Handler, custom.Data);
            DirectiveCall? call = step is { } known ? Call(directive, known, at.Place) : null;
            if (directive.IsSection && call?.SkipsChildren != true && step?.EntersSection != false)
            {
                // The content of a program's own section is judged as if it stood in the section's place.
                Place inside = at.Place.Inside(directive);
                pending.Push((directive.FirstChild, custom is not null && call is not null ? inside with { IsOpaque = at.Place.IsOpaque } : inside));
            }

            if (call?.Supplied is { } lines)
            {
                pending.Push((ReadSupplied(directive, string.Join('\n', lines), at.Place), at.Place with { SuppliedDepth = at.Place.SuppliedDepth + 1 }));
            }
        }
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
            if (problem.Code != Findings.CountCode || !directive.Arguments.Any(Checking.ValueRules.HasVariable))
            {
                Report(directive, problem);
            }

            return null;
        }

        DirectiveCall call = new(this, directive, step.Definition, step.Data, place);
        step.Handler?.Invoke(call);
        return call;
    }

    private Directive? ReadSupplied(Directive directive, string text, Place place)
    {
        if (place.SuppliedDepth >= MaxSuppliedDepth)
        {
            Report(directive, Findings.SuppliedTooDeep(directive.Name));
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
    internal readonly record struct Step(DirectiveDefinition? Definition, Action<DirectiveCall>? Handler = null, object? Data = null, bool EntersSection = true);
}
