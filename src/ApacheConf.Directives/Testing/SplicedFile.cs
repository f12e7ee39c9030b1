using System.Buffers;

namespace ApacheConf.Directives.Testing;

/// <summary>A test file with changes to its text, which are made to its stored bytes in its own encoding.</summary>
internal sealed class SplicedFile(TestSource source)
{
    private readonly SourceText _text = source.Text;
    private readonly int[] _storedLineStarts = StoredLineStarts(source.Text);
    private readonly List<StoredSplice> _splices = [];

    /// <summary>Takes all of the changes, or none where the file's encoding cannot hold one.</summary>
    public bool TryAdd(List<Splice> splices)
    {
        List<StoredSplice> stored = [];
        foreach (Splice splice in splices)
        {
            ReadOnlySpan<byte> line = StoredLine(_text.LineOf(splice.Old.Start) - 1);
            if (_text.Form.Encode(splice.Text, _text.Form.EncodingOf(line)) is not { } bytes)
            {
                return false;
            }

            stored.Add(new StoredSplice(StoredOffset(splice.Old.Start), StoredOffset(splice.Old.End), bytes));
        }

        _splices.AddRange(stored);
        return true;
    }

    /// <summary>Null where nothing changes.</summary>
    public FileChange? ToChange()
    {
        if (_splices.Count == 0)
        {
            return null;
        }

        ReadOnlySpan<byte> old = _text.Stored.Span;
        ArrayBufferWriter<byte> content = new();
        int copied = 0;
        foreach (StoredSplice splice in _splices.OrderBy(splice => splice.Start))
        {
            content.Write(old[copied..splice.Start]);
            content.Write(splice.Bytes);
            copied = splice.End;
        }

        content.Write(old[copied..]);
        return new FileChange(source.Path, _text, _text.Stored, content.WrittenMemory);
    }

    // With one more for the end of the last line.
    private static int[] StoredLineStarts(SourceText text)
    {
        int[] starts = new int[text.LineStarts.Length + 1];
        starts[0] = text.Form.MarkLength;
        for (int line = 1; line < starts.Length; line++)
        {
            starts[line] = starts[line - 1] + text.Form.FirstLineLength(text.Stored.Span[starts[line - 1]..]);
        }

        return starts;
    }

    private ReadOnlySpan<byte> StoredLine(int index) =>
        _text.Stored.Span[_storedLineStarts[index].._storedLineStarts[index + 1]];

    private int StoredOffset(int offset)
    {
        int index = _text.LineOf(offset) - 1;
        return _storedLineStarts[index] + _text.Form.StoredOffset(StoredLine(index), offset - _text.LineStarts[index]);
    }

    private readonly record struct StoredSplice(int Start, int End, byte[] Bytes);
}
