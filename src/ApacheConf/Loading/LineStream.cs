using System.Runtime.CompilerServices;
using ApacheConf.Syntax;
using ApacheConf.Text;

namespace ApacheConf.Loading;

/// <summary>The lines of one file. As in httpd, a macro's lines are pushed in front of them, and the reader cannot tell the two apart.</summary>
internal sealed class LineStream(SourceText source, int reading, LoadSession session)
{
    private readonly FileLines _file = new(source, reading);
    private readonly Stack<MacroUse> _uses = new();
    private HashSet<string>? _macrosInUse;

    /// <summary>The reading and the start of the latest line, for an error that does not know its place.</summary>
    public (int Reading, int Start) Latest { get; private set; } = (reading, 0);

    public bool IsUsing(Macro macro) => _macrosInUse?.Contains(macro.Key) == true;

    public void Push(MacroUse use)
    {
        _uses.Push(use);
        (_macrosInUse ??= []).Add(use.Macro.Key);
    }

    /// <summary>The next line, be it blank or a comment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(out SourceLine line)
    {
        if (!TryReadNext(out line))
        {
            return false;
        }

        if (line.IsFromMacro)
        {
            JoinContinued(ref line);
            line.Text = LineGrammar.Trim(line.Text);
            line.IsComment = line.Text.Span is [(byte)'#', ..];
            line.LeadEnd = line.Text.Span.IndexOfAny(Scan.Whitespace) is >= 0 and int space ? space : line.Text.Length;
        }

        session.Budget.CheckLine(line.Text.Length);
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
            if (!TryReadNext(out SourceLine next))
            {
                break;
            }

            ReadOnlyMemory<byte> rest = source.Text[(next.IsFromMacro ? 0 : next.Start)..];
            joined.AddRange((next.IsFromMacro ? next.Text : source.Grammar.TextOf(rest, source.Grammar.First(rest.Span))).Span);
            session.Budget.CheckLine(joined.Count);
            if (!next.IsFromMacro)
            {
                break;
            }
        }

        if (joined is not null)
        {
            (line.Text, line.IsSubstituted) = (joined.ToArray(), true);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadNext(out SourceLine line)
    {
        bool followsUse = _uses.Count > 0;

        // A use stays on the stack until the line after its last is asked for, so recursion in a last line is seen too.
        while (_uses.TryPeek(out MacroUse? use))
        {
            if (use.TryRead(out line))
            {
                Latest = (line.Reading, line.Start);
                return true;
            }

            _macrosInUse!.Remove(_uses.Pop().Macro.Key);
        }

        if (!_file.TryRead(out line))
        {
            return false;
        }

        Latest = (line.Reading, line.Start);
        if (followsUse && line is { LacksLineEnd: true, IsComment: false, Text.IsEmpty: false })
        {
            session.Report(Problems.LostAfterUse(), line);
        }

        return true;
    }
}
