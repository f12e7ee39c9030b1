using ApacheConf.Syntax;
using ApacheConf.Text;

namespace ApacheConf.Loading;

/// <summary>
/// The logical lines of one file. Where a line ends never depends on what earlier lines mean,
/// so for a large file another core parses the next batch while this one builds the tree.
/// </summary>
internal sealed class FileLines(SourceText source, int reading)
{
    private const int LargeFile = 1 << 19;
    private const int BatchLines = 1 << 12;

    private readonly bool _inBatches = source.Text.Length > LargeFile && Environment.ProcessorCount > 1;
    private Task<ArraySegment<SourceLine>>? _ahead;
    private ArraySegment<SourceLine> _batch;
    private int _next;
    private int _offset;

    public bool TryRead(out SourceLine line)
    {
        if (_offset == source.Text.Length)
        {
            line = default;
            return false;
        }

        if (_inBatches && _next == _batch.Count)
        {
            SourceLine[] spare = _batch.Array ?? new SourceLine[BatchLines];
            (_batch, _next) = (_ahead?.GetAwaiter().GetResult() ?? Parse(0, new SourceLine[BatchLines]), 0);
            int start = _batch[^1].End;
            _ahead = Task.Run(() => Parse(start, spare));
        }

        line = _inBatches ? _batch[_next++] : Parse(_offset);
        _offset = line.End;
        return true;
    }

    private ArraySegment<SourceLine> Parse(int start, SourceLine[] lines)
    {
        int count = 0;
        for (; count < lines.Length && start < source.Text.Length; start = lines[count++].End)
        {
            lines[count] = Parse(start);
        }

        return new ArraySegment<SourceLine>(lines, 0, count);
    }

    private SourceLine Parse(int start)
    {
        ReadOnlyMemory<byte> rest = source.Text[start..];
        LogicalLine parsed = source.Grammar.First(rest.Span);
        ReadOnlyMemory<byte> text = LineGrammar.Trim(source.Grammar.TextOf(rest, parsed));
        return new SourceLine
        {
            Text = text,
            LeadEnd = parsed.IsJoined ? 0 : parsed.Lead.Length,
            Reading = reading,
            Start = start,
            End = start + parsed.End,
            IsComment = parsed.IsJoined ? text.Span is [(byte)'#', ..] : parsed.IsComment,
            LacksLineEnd = !parsed.HasLineEnd && parsed.End > parsed.LastStart,
        };
    }
}
