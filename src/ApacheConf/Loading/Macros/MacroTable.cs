namespace ApacheConf.Loading;

/// <summary>The macros defined so far, on top of those of <paramref name="outer"/>, which is never changed.</summary>
internal sealed class MacroTable(MacroTable? outer)
{
    private readonly Dictionary<string, Entry> _entries = new(StringComparer.OrdinalIgnoreCase);

    public int Changes { get; private set; }

    public bool IgnoresEmptyArguments { get; set; } = outer?.IgnoresEmptyArguments ?? false;

    public bool IgnoresBadNesting { get; set; } = outer?.IgnoresBadNesting ?? false;

    public Macro? Find(string name) => _entries.TryGetValue(name, out Entry? entry) ? entry.Macro : outer?.Find(name);

    public SourceLocation? RemovedAt(string name) => _entries.GetValueOrDefault(name)?.RemovedAt?.Value;

    public void Define(Macro macro)
    {
        if (Find(macro.Name) is null)
        {
            Changes++;
        }

        _entries[macro.Name] = new Entry(macro, RemovedAt: null);
    }

    public void Remove(string name, Lazy<SourceLocation> place)
    {
        Changes++;
        _entries[name] = new Entry(Macro: null, place);
    }

    private sealed record Entry(Macro? Macro, Lazy<SourceLocation>? RemovedAt);
}
