using System.Buffers;
using System.Runtime.CompilerServices;
using ApacheConf.Files;
using ApacheConf.Syntax;
using ApacheConf.Text;

namespace ApacheConf.Loading;

/// <summary>
/// The logical lines of one file, parsed a batch at a time. Where a line ends never depends on what earlier lines mean,
/// so for a large file another core parses the next batch while this one builds the tree.
/// </summary>
internal sealed class FileLines(SourceText source, int reading)
{
    private const int LargeFile = 1 << 19;

    private Lazy<ArraySegment<LogicalLine>>? _ahead;
    private ArraySegment<LogicalLine> _batch;
    private int _batchStart;
    private int _next;
    private int _offset;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(out SourceLine line)
    {
        line = default;
        if (_next == _batch.Count && !TryReadBatch())
        {
            return false;
        }

        ref readonly LogicalLine parsed = ref _batch.Array![_next++];
        (line.Reading, line.Start, line.End) = (reading, _offset, _batchStart + parsed.End);
        line.LacksLineEnd = !parsed.HasLineEnd && parsed.End > parsed.LastStart;
        if (parsed.IsJoined)
        {
            line.Text = LineGrammar.Trim(source.Grammar.Join(source.Text.Span[line.Start..line.End]));
            line.IsComment = line.Text.Span is [(byte)'#', ..];
        }
        else
        {
            line.Text = source.Text.Slice(_batchStart + parsed.Lead.Start, parsed.TrimmedEnd - parsed.Lead.Start);
            (line.LeadEnd, line.IsComment) = (parsed.Lead.Length, parsed.IsComment);
        }

        _offset = line.End;
        return true;
    }

    private static ArraySegment<LogicalLine> Parse(SourceText source, int start)
    {
        LogicalLine[] lines = ArrayPool<LogicalLine>.Shared.Rent(source.Text.Length > LargeFile ? 1 << 13 : 1 << 7);
        return new ArraySegment<LogicalLine>(lines, 0, source.Grammar.Fill(source.Text.Span[start..], lines));
    }

    private bool TryReadBatch()
    {
        if (_batch.Array is { } used)
        {
            ArrayPool<LogicalLine>.Shared.Return(used);
        }

        (_batch, _next, _batchStart) = (default, 0, _offset);
        if (_offset == source.Text.Length)
        {
            return false;
        }

        _batch = _ahead?.Value ?? Parse(source, _offset);
        int end = _offset + _batch[^1].End;
        _ahead = source.Text.Length > LargeFile && end < source.Text.Length && Environment.ProcessorCount > 1 ? ParseAhead(source, end) : null;
        return true;
    }

    // Static, since a core that read this object's fields would fight for their cache line at every line.
    private static Lazy<ArraySegment<LogicalLine>> ParseAhead(SourceText source, int start) => Ahead.Start(() => Parse(source, start));
}
