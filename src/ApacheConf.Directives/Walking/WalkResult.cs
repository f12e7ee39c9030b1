using ApacheConf.Directives.Sections;

namespace ApacheConf.Directives;

/// <summary>What a walk found, and the state that its handlers kept.</summary>
public sealed class WalkResult
{
    private readonly OrderedDictionary<(Directive Section, Type Type), object> _states = [];

    internal WalkResult(int maxDiagnostics) => List = new DiagnosticList(maxDiagnostics);

    /// <summary>The problems, in the order of the walk.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => List.Items;

    internal DiagnosticList List { get; }

    /// <summary>Whether some line asked for state that is not its own host's alone.</summary>
    internal bool HasStateOfMainServer { get; private set; }

    /// <summary>What the .htaccess file that is being walked may do; null elsewhere.</summary>
    internal OverrideRules? HtaccessRules { get; set; }

    /// <summary>The state of one section, or of the root for the main server; null where no handler asked for one.</summary>
    public T? StateOf<T>(Directive section)
        where T : class => _states.GetValueOrDefault((section, typeof(T))) as T;

    /// <summary>Every section's state, in the order in which they were made. After <see cref="Scope.Walk"/>, that is merge order.</summary>
    public IEnumerable<T> States<T>()
        where T : class => _states.Where(pair => pair.Key.Type == typeof(T)).Select(pair => (T)pair.Value);

    internal void Report(Directive directive, Problem problem, int argument = -1, Range? part = null)
    {
        // AllowOverride's Nonfatal= forgives these.
        bool isForgiven = problem.Code switch
        {
            DiagnosticCodes.NotOverridable => HtaccessRules?.ForgivesOverride == true,
            DiagnosticCodes.UnknownDirective or DiagnosticCodes.ModuleNotLoaded => HtaccessRules?.ForgivesUnknown == true,
            _ => false,
        };
        problem = isForgiven ? problem with { Severity = DiagnosticSeverity.Warning } : problem;
        if (!List.Drops(problem.Severity))
        {
            List.Add(directive.Diagnose(problem, argument, part));
        }
    }

    internal T StateFor<T>(Directive section)
        where T : class, new()
    {
        if (StateOf<T>(section) is not { } state)
        {
            state = new T();
            _states[(section, typeof(T))] = state;
            HasStateOfMainServer |= section.Parent is null;
        }

        return state;
    }
}
