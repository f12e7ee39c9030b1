using Pidgin;
using static Pidgin.Parser;

namespace ApacheConf.Syntax;

/// <summary>Bytes to logical lines: continuations, comments and blank lines.</summary>
internal sealed class LineGrammar
{
    private static readonly Parser<byte, Extent> Indent = Scan.While(" \t\v\f\r"u8);
    private static readonly Parser<byte, Extent> Lead = Scan.Until(Scan.Whitespace);
    private static readonly Parser<byte, Extent> RestOfLine = Scan.Through('\n');

    private readonly Parser<byte, LogicalLine> _physicalLine;
    private readonly Parser<byte, LogicalLine> _logicalLine;

    private LineGrammar(bool doubledBackslashEnds)
    {
        _physicalLine = Map((indent, lead, _) => (indent.Start, Lead: lead), Indent, Lead, RestOfLine)
            .Slice((text, found) => LogicalLine.Of(text, found.Start, found.Lead, doubledBackslashEnds));
        _logicalLine = _physicalLine.FoldWhile(
            line => line.Continues,
            (line, next) => line.Join(next, doubledBackslashEnds));
    }

    /// <summary>httpd 2.4: a backslash before the line end always continues the line.</summary>
    public static LineGrammar Current { get; } = new(doubledBackslashEnds: false);

    /// <summary>httpd 1.3 to 2.2: two backslashes end the line and stand for one.</summary>
    public static LineGrammar Before24 { get; } = new(doubledBackslashEnds: true);

    /// <summary>The logical line that <paramref name="text"/> starts with.</summary>
    public LogicalLine First(ReadOnlySpan<byte> text) => _logicalLine.ParseOrThrow(text);

    /// <summary>
    /// Parses the first logical lines of <paramref name="text"/> into <paramref name="lines"/>, and gives their number.
    /// </summary>
    public int Fill(ReadOnlySpan<byte> text, LogicalLine[] lines) => _logicalLine.Into(lines).ParseOrThrow(text);

    /// <summary>The parts of one logical line that remain when its continuations are taken out.</summary>
    public List<Extent> Pieces(ReadOnlySpan<byte> line)
    {
        List<Extent> pieces = [];
        for (int start = 0; start < line.Length;)
        {
            LogicalLine physical = _physicalLine.ParseOrThrow(line[start..]);
            if (physical.TextEnd > 0)
            {
                pieces.Add(new Extent(start, start + physical.TextEnd));
            }

            bool eatsEarlier = this == Current && physical is { TextEnd: 0, HasLineEnd: true } && pieces.Count > 0;
            if ((physical.Backslashes > 0 && physical.HasLineEnd) || (eatsEarlier && line[pieces[^1].End - 1] == '\\'))
            {
                pieces[^1] = pieces[^1] with { End = pieces[^1].End - 1 };
                if (pieces[^1].IsEmpty)
                {
                    pieces.RemoveAt(pieces.Count - 1);
                }
            }

            start += physical.End;
        }

        return pieces;
    }

    /// <summary>
    /// The text of <paramref name="line"/>, which <paramref name="text"/> starts with, joined and not trimmed.
    /// </summary>
    public ReadOnlyMemory<byte> TextOf(ReadOnlyMemory<byte> text, in LogicalLine line) =>
        line.IsJoined ? Join(text.Span[..line.End]) : text[..line.TextEnd];

    /// <summary>The <see cref="Pieces"/> of one logical line, put together.</summary>
    public ReadOnlyMemory<byte> Join(ReadOnlySpan<byte> line)
    {
        byte[] joined = new byte[line.Length];
        int length = 0;
        foreach (Extent piece in Pieces(line))
        {
            piece.In(line).CopyTo(joined.AsSpan(length));
            length += piece.Length;
        }

        return joined.AsMemory(0, length);
    }

    /// <summary>The joined and trimmed text of the logical line that <paramref name="text"/> starts with.</summary>
    public ReadOnlyMemory<byte> FirstText(ReadOnlyMemory<byte> text) => Trim(TextOf(text, First(text.Span)));

    /// <summary>Takes httpd's white space off both ends.</summary>
    public static ReadOnlyMemory<byte> Trim(ReadOnlyMemory<byte> text) => text[System.Text.Ascii.Trim(text.Span)];
}
