namespace ApacheConf;

/// <summary>Collects diagnostics up to a cap, so that the first error is never lost among warnings.</summary>
internal sealed class DiagnosticList(int most)
{
    private readonly List<Diagnostic> _items = [];
    private bool _noticeGiven;

    public IReadOnlyList<Diagnostic> Items => _items.AsReadOnly();

    public bool HasErrors { get; private set; }

    /// <summary>Whether anything more of that severity would be left out, so that it need not be worked out.</summary>
    public bool Drops(DiagnosticSeverity severity) =>
        _noticeGiven && (HasErrors || severity == DiagnosticSeverity.Warning);

    public void Add(Diagnostic diagnostic)
    {
        bool full = _items.Count >= most;
        if (!full || (diagnostic.IsError && !HasErrors))
        {
            AddAlways(diagnostic);
        }

        if (full && !_noticeGiven)
        {
            _noticeGiven = true;
            _items.Add(new Diagnostic(Problems.TooManyDiagnostics(most), diagnostic.Location));
        }
    }

    public void RemoveAll(Predicate<Diagnostic> isUnwanted)
    {
        _items.RemoveAll(isUnwanted);
        HasErrors = _items.Exists(diagnostic => diagnostic.IsError);
    }

    public void AddAlways(Diagnostic diagnostic)
    {
        _items.Add(diagnostic);
        HasErrors |= diagnostic.IsError;
    }
}
