using System.Text;
using ApacheConf.Syntax;
using Pidgin;
using static Pidgin.Parser;

namespace ApacheConf.Directives.Testing;

/// <summary>
/// Text to rows of cells, as RFC 4180 has it, with the place of each cell, which an update needs. Every text is valid.
/// </summary>
internal sealed class TableGrammar
{
    private static readonly Parser<byte, byte> Quote = Scan.Byte('"');
    private static readonly Parser<byte, Extent> Padding = Scan.While(" "u8);
    private static readonly Parser<byte, Extent> UpToQuote = Scan.Until("\""u8);

    // Gives whether the quote is closed.
    private static readonly Parser<byte, bool> InQuotes = Quote
        .Then(UpToQuote)
        .Then(Try(Quote.Then(Quote)).Then(UpToQuote).SkipMany())
        .Then(Quote.Optional())
        .Select(close => close.HasValue);

    private readonly Parser<byte, (Field[] Cells, int End)> _row;

    public TableGrammar(char delimiter)
    {
        Parser<byte, Extent> bare = Scan.Until([(byte)delimiter, (byte)'\n', (byte)'\r']);
        Parser<byte, Field> cell = Map(
                (start, closed, rest) => (Extent: new Extent(start, rest.End), Closed: closed),
                Padding.Then(Parser<byte>.CurrentOffset),
                InQuotes.Optional(),
                bare)
            .Slice((text, found) => CellOf(text[^found.Extent.Length..], found.Extent, found.Closed));
        _row = Map(
            (cells, lineEnd) => (cells.ToArray(), lineEnd.End),
            cell.SeparatedAtLeastOnce(Scan.Byte(delimiter)),
            Scan.While("\r\n"u8));
    }

    /// <summary>The rows from <paramref name="start"/> on that have something in them.</summary>
    public IEnumerable<Field[]> Rows(ReadOnlyMemory<byte> text, int start)
    {
        while (start < text.Length)
        {
            (Field[] cells, int length) = _row.ParseOrThrow(text.Span[start..]);
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = cells[i] with { Extent = cells[i].Extent.Shift(start) };
            }

            start += length;
            if (Array.Exists(cells, cell => !cell.IsEmpty || cell.IsUnclosed))
            {
                yield return cells;
            }
        }
    }

    private static Field CellOf(ReadOnlySpan<byte> stored, Extent extent, Maybe<bool> closed)
    {
        stored = stored.TrimEnd((byte)' ');
        extent = extent with { End = extent.Start + stored.Length };
        string text = Encoding.UTF8.GetString(stored);
        bool isQuoted = closed.HasValue && text is ['"', .., '"'];
        text = isQuoted ? text[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : text;
        return new Field(text.Trim(), extent, isQuoted ? '"' : '\0') { IsUnclosed = closed is { HasValue: true, Value: false } };
    }
}
