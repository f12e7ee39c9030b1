namespace ApacheConf.Loading;

/// <summary>A <c>&lt;Macro&gt;</c> as mod_macro holds it.</summary>
/// <param name="Name">The name as it is spelt.</param>
/// <param name="Parameters">The parameters, with their <c>$</c>, <c>%</c> or <c>@</c>.</param>
/// <param name="Lines">The body, without its comments.</param>
/// <param name="Reading">The text that the lines' offsets point into.</param>
/// <param name="Location">Where it is defined.</param>
internal sealed record Macro(string Name, byte[][] Parameters, List<SourceLine> Lines, Tree.Reading Reading, Lazy<SourceLocation> Location)
{
    /// <summary>mod_macro's buffer holds 8,192 bytes: the line, its LF and a NUL.</summary>
    public const int MaxLineBytes = 8190;

    public string Key { get; } = Name.ToLowerInvariant();

    public System.Buffers.SearchValues<byte> FirstBytes { get; } = System.Buffers.SearchValues.Create([.. Parameters.Select(parameter => parameter[0])]);
}

/// <summary>The macros defined so far, on top of those of <paramref name="outer"/>, which is never changed.</summary>
internal sealed class MacroTable(MacroTable? outer)
{
    private readonly Dictionary<string, (Macro? Macro, Lazy<SourceLocation>? RemovedAt)> _entries = new(StringComparer.OrdinalIgnoreCase);

    public int Changes { get; private set; }

    public bool IgnoresEmptyArguments { get; set; } = outer?.IgnoresEmptyArguments ?? false;

    public bool IgnoresBadNesting { get; set; } = outer?.IgnoresBadNesting ?? false;

    public Macro? Find(string name) => _entries.TryGetValue(name, out var entry) ? entry.Macro : outer?.Find(name);

    public SourceLocation? RemovedAt(string name) => _entries.GetValueOrDefault(name).RemovedAt?.Value;

    public void Define(Macro macro)
    {
        Changes += Find(macro.Name) is null ? 1 : 0;
        _entries[macro.Name] = (macro, null);
    }

    public void Remove(string name, Lazy<SourceLocation> place)
    {
        Changes++;
        _entries[name] = (null, place);
    }
}
