namespace ApacheConf.Extensions.Configuration;

/// <summary>The values of one directive, or of one key of a keyed directive.</summary>
/// <param name="source">The first line that gave them.</param>
/// <param name="values">That line's values.</param>
/// <param name="text">The same values as one string.</param>
internal sealed class Entry(Directive source, List<string> values, string text)
{
    private readonly List<string> _texts = [text];
    private string? _joined = text;

    public Directive Source => source;

    public IReadOnlyList<string> Values => values;

    /// <summary>All the values as one string.</summary>
    public string Text => _joined ??= string.Join(' ', _texts);

    public void Append(Entry later)
    {
        values.AddRange(later.Values);
        _texts.Add(later.Text);
        _joined = null;
    }
}
