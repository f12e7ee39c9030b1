using System.Buffers;
using ApacheConf.Syntax;
using ApacheConf.Text;

namespace ApacheConf.Loading;

/// <summary>Some logical lines that follow each other. Their offsets count from <see cref="Start"/>.</summary>
internal sealed class LineBatch
{
    public LineBatch(SourceText source, int start, int most)
    {
        ReadOnlySpan<byte> text = source.Text.Span[start..];
        Start = start;
        Lines = ArrayPool<LogicalLine>.Shared.Rent(most);
        Count = source.Grammar.Fill(text, Lines);
        int next = 0;
        foreach (ref readonly LogicalLine line in Lines.AsSpan(0, Count))
        {
            if (line.IsJoined)
            {
                Joined.Enqueue(LineGrammar.Trim(source.Grammar.Join(text[next..line.End])));
            }

            next = line.End;
        }

        End = start + next;
    }

    public int Start { get; }

    public int End { get; }

    /// <summary>Borrowed until <see cref="Release"/>, and longer than <see cref="Count"/>.</summary>
    public LogicalLine[] Lines { get; }

    public int Count { get; }

    /// <summary>The text of each line that is continued, in order.</summary>
    public Queue<ReadOnlyMemory<byte>> Joined { get; } = [];

    public void Release() => ArrayPool<LogicalLine>.Shared.Return(Lines);
}
