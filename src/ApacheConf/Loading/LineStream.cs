using ApacheConf.Syntax;
using ApacheConf.Text;

namespace ApacheConf.Loading;

/// <summary>The lines of one file. As in httpd, a macro's lines are pushed in front of them, and the reader cannot tell the two apart.</summary>
internal sealed class LineStream(SourceText source, int reading, Budget budget)
{
    private readonly Stack<MacroUse> _uses = new();
    private readonly HashSet<string> _macrosInUse = [];
    private int _offset;

    /// <summary>The reading and the start of the latest line, for an error that does not know its place.</summary>
    public (int Reading, int Start) Latest { get; private set; } = (reading, 0);

    public bool IsUsing(Macro macro) => _macrosInUse.Contains(macro.Key);

    public void Push(MacroUse use)
    {
        _uses.Push(use);
        _macrosInUse.Add(use.Macro.Key);
    }

    /// <summary>The next line, be it blank or a comment.</summary>
    public bool TryRead(out SourceLine line)
    {
        if (!TryReadUntrimmed(out line))
        {
            return false;
        }

        if (line.End == 0)
        {
            JoinContinued(ref line);
        }

        line.Text = LineGrammar.Trim(line.Text);
        line.IsComment |= line.LeadEnd == 0 && line.Text.Span is [(byte)'#', ..];
        budget.CheckLine(line.Text.Length);
        return true;
    }

    // httpd reads a macro's lines a second time, so one that now ends in a backslash continues, even past the macro's end.
    private void JoinContinued(ref SourceLine line)
    {
        List<byte>? joined = null;
        while (joined is null ? line.Text.Span is [.., (byte)'\\'] : joined is [.., (byte)'\\'])
        {
            joined ??= [.. line.Text.Span];
            joined.RemoveAt(joined.Count - 1);
            if (!TryReadUntrimmed(out SourceLine next))
            {
                break;
            }

            joined.AddRange(next.Text.Span);
            budget.CheckLine(joined.Count);
        }

        if (joined is not null)
        {
            (line.Text, line.IsSubstituted) = (joined.ToArray(), true);
        }
    }

    private bool TryReadUntrimmed(out SourceLine line)
    {
        // A use stays on the stack until the line after its last is asked for, so recursion in a last line is seen too.
        while (_uses.TryPeek(out MacroUse? use))
        {
            if (use.TryRead(out line))
            {
                Latest = (line.Reading, line.Start);
                return true;
            }

            _macrosInUse.Remove(_uses.Pop().Macro.Key);
        }

        line = default;
        ReadOnlyMemory<byte> rest = source.Text[_offset..];
        if (rest.IsEmpty)
        {
            return false;
        }

        LogicalLine parsed = source.Grammar.First(rest.Span);
        Latest = (reading, _offset);
        line.Text = source.Grammar.TextOf(rest, parsed);
        (line.LeadEnd, line.IsComment) = parsed.IsJoined ? (0, false) : (parsed.Lead.Length, parsed.IsComment);
        (line.Reading, line.Start, line.End) = (reading, _offset, _offset + parsed.End);
        _offset = line.End;
        return true;
    }
}
