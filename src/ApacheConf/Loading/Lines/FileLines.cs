using System.Runtime.CompilerServices;
using ApacheConf.Files;
using ApacheConf.Syntax;
using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>
/// The logical lines of one file, parsed a batch at a time. Where a line ends never depends on what earlier lines mean,
/// so for a large file another core parses the next batch while this one builds the tree.
/// </summary>
internal sealed class FileLines(SourceText source, int reading)
{
    private const int LargeFile = 1 << 19;
    private const int LinesOfLargeBatch = 1 << 12;
    private const int LinesOfSmallBatch = 1 << 7;

    private Lazy<LineBatch>? _ahead;
    private LineBatch? _batch;
    private int _count;
    private int _next;
    private int _offset;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(out SourceLine line)
    {
        line = default;
        if (_next == _count && !TryReadBatch())
        {
            return false;
        }

        ref readonly LogicalLine parsed = ref _batch!.Lines[_next++];
        line.Reading = reading;
        line.Start = _offset;
        line.End = _batch.Start + parsed.End;
        line.LacksLineEnd = !parsed.HasLineEnd && parsed.End > parsed.LastStart;
        if (parsed.IsJoined)
        {
            line.Text = _batch.Joined.Dequeue();
            line.IsComment = line.Text.Span is [(byte)'#', ..];
        }
        else
        {
            int start = _batch.Start + parsed.Lead.Start;
            int length = parsed.TrimmedEnd - parsed.Lead.Start;
            line.Text = source.Text.Slice(start, length);
            line.Shape = LineShape.Of(start - _offset, length);
            line.LeadEnd = parsed.Lead.Length;
            line.IsComment = parsed.IsComment;
        }

        _offset = line.End;
        return true;
    }

    // Static, since a core that read this object's fields would fight for their cache line at every line.
    private static Lazy<LineBatch> ParseAhead(SourceText source, int start) =>
        Ahead.Start(() => new LineBatch(source, start, LinesOfLargeBatch));

    private bool TryReadBatch()
    {
        _batch?.Release();
        _batch = null;
        _next = 0;
        _count = 0;
        if (_offset == source.Text.Length)
        {
            return false;
        }

        _batch = _ahead?.Value ?? new LineBatch(source, _offset, LinesOfSmallBatch);
        _count = _batch.Count;
        bool isWorthACore = source.Text.Length > LargeFile && Environment.ProcessorCount > 1;
        _ahead = isWorthACore && _batch.End < source.Text.Length ? ParseAhead(source, _batch.End) : null;
        return true;
    }
}
