namespace ApacheConf.Directives;

/// <summary>What a walk found, and the state that its handlers kept.</summary>
public sealed class WalkResult
{
    private readonly OrderedDictionary<(Directive Section, Type Type), object> _states = [];

    internal WalkResult(int maxDiagnostics) => List = new DiagnosticList(maxDiagnostics);

    /// <summary>The problems, in the order of the walk.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => List.Items;

    internal DiagnosticList List { get; }

    /// <summary>The state of one section, or of the root for the main server; null where no handler asked for one.</summary>
    public T? StateOf<T>(Directive section)
        where T : class => _states.GetValueOrDefault((section, typeof(T))) as T;

    /// <summary>Every section's state, in the order in which they were made. After <see cref="Scope.Walk"/>, that is merge order.</summary>
    public IEnumerable<T> States<T>()
        where T : class => _states.Where(pair => pair.Key.Type == typeof(T)).Select(pair => (T)pair.Value);

    internal T StateFor<T>(Directive section)
        where T : class, new() => StateOf<T>(section) ?? (T)(_states[(section, typeof(T))] = new T());
}
