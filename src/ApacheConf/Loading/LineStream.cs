using System.Runtime.CompilerServices;
using ApacheConf.Syntax;
using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>
/// The lines of one file. As in httpd, a macro's lines are pushed in front of them, and the reader cannot tell the two
/// apart.
/// </summary>
internal sealed class LineStream(SourceText source, int reading, Budget budget, Reporter reporter)
{
    private readonly FileLines _file = new(source, reading);

    public MacroStack Uses { get; } = new();

    /// <summary>The latest line, for an error that does not know its place.</summary>
    public LinePlace Latest { get; private set; } = new(reading, 0);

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
            ReadAgain(ref line);
        }

        budget.CheckLine(line.Text.Length);
        return true;
    }

    // httpd reads a macro's lines a second time, after the arguments are put in.
    private void ReadAgain(ref SourceLine line)
    {
        if (line.Text.Span.EndsWith((byte)'\\'))
        {
            line.Text = JoinContinued(line.Text.Span);
            line.IsSubstituted = true;
        }

        line.Text = LineGrammar.Trim(line.Text);
        line.IsComment = line.Text.Span.StartsWith((byte)'#');
        int space = line.Text.Span.IndexOfAny(Scan.Whitespace);
        line.LeadEnd = space < 0 ? line.Text.Length : space;
    }

    // Such a line continues even past the macro's end.
    private byte[] JoinContinued(ReadOnlySpan<byte> first)
    {
        List<byte> joined = [.. first];
        bool isInMacro = true;
        while (isInMacro && joined is [.., (byte)'\\'])
        {
            joined.RemoveAt(joined.Count - 1);
            if (!TryReadNext(out SourceLine next))
            {
                break;
            }

            isInMacro = next.IsFromMacro;
            joined.AddRange(isInMacro ? next.Text.Span : UntrimmedLineAt(next.Start));
            budget.CheckLine(joined.Count);
        }

        return [.. joined];
    }

    private ReadOnlySpan<byte> UntrimmedLineAt(int start)
    {
        ReadOnlyMemory<byte> rest = source.Text[start..];
        return source.Grammar.TextOf(rest, source.Grammar.First(rest.Span)).Span;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadNext(out SourceLine line)
    {
        if (!Uses.IsEmpty)
        {
            return TryReadAfterUse(out line);
        }

        if (!_file.TryRead(out line))
        {
            return false;
        }

        Latest = line.Place;
        return true;
    }

    private bool TryReadAfterUse(out SourceLine line)
    {
        if (Uses.TryRead(out line))
        {
            Latest = line.Place;
            return true;
        }

        if (!_file.TryRead(out line))
        {
            return false;
        }

        Latest = line.Place;
        if (line is { LacksLineEnd: true, IsComment: false, Text.IsEmpty: false })
        {
            reporter.Report(Problems.LostAfterUse(), line);
        }

        return true;
    }
}
