using ApacheConf.Text;

namespace ApacheConf.Editing;

/// <summary>The logical lines of a text, each with the bytes that stand for it in a file. They count from 0.</summary>
internal sealed class StoredLines
{
    private readonly ReadOnlyMemory<byte> _text;
    private readonly ReadOnlyMemory<byte> _stored;
    private readonly int[] _starts;
    private readonly int[] _storedStarts;

    /// <param name="source">The text.</param>
    /// <param name="stored">Its bytes in <paramref name="form"/>, without a byte-order mark.</param>
    /// <param name="form">The file's form.</param>
    public StoredLines(SourceText source, ReadOnlyMemory<byte> stored, SavedForm form)
    {
        _text = source.Text;
        _stored = stored;
        _starts = source.LogicalStarts;
        _storedStarts = stored.Equals(source.Text) ? _starts : FindStoredStarts(form);
    }

    public int Count => _starts.Length;

    public LineContent this[int number] => new(TextOf(number), StoredBetween(number, number + 1));

    /// <summary>The number of the line that starts at <paramref name="start"/> in the text.</summary>
    public int NumberAt(int start) => Array.BinarySearch(_starts, start);

    public ReadOnlyMemory<byte> StoredBetween(int first, int end) => _stored[StoredStart(first)..StoredStart(end)];

    private int StoredStart(int number) => number < Count ? _storedStarts[number] : _stored.Length;

    private ReadOnlyMemory<byte> TextOf(int number) =>
        _text[_starts[number]..(number + 1 < Count ? _starts[number + 1] : _text.Length)];

    private int[] FindStoredStarts(SavedForm form)
    {
        int[] starts = new int[Count];
        int position = 0;
        for (int number = 0; number < Count; number++)
        {
            starts[number] = position;
            for (int physical = TextOf(number).Span.Count((byte)'\n'); physical > 0; physical--)
            {
                position += form.FirstLineLength(_stored.Span[position..]);
            }
        }

        return starts;
    }
}
