using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Testing;

/// <summary>How a table is written.</summary>
/// <param name="Delimiter">What parts the cells.</param>
/// <param name="Start">Where its rows start in the text.</param>
internal sealed record TableDialect(char Delimiter, int Start = 0)
{
    private const int RowsLookedAt = 50;

    /// <summary>Null where the file is in Apache's syntax.</summary>
    public static TableDialect? Of(TestSource source)
    {
        ReadOnlyMemory<byte> text = source.Text.Text;

        // Excel's way to name the delimiter.
        if (text.Span.StartsWith("sep="u8) && text.Span[4..] is [< 0x80 and var named, (byte)'\r' or (byte)'\n', ..])
        {
            return new TableDialect((char)named, Start: 5);
        }

        string ending = Path.GetExtension(source.Path).Lower();
        bool isNamedSo = ending is ".csv" or ".tsv" or ".tab";
        TableDialect[] usual = [.. (ending is ".tsv" or ".tab" ? "\t,;|" : ",;\t|").Select(mark => new TableDialect(mark))];
        return isNamedSo
            ? usual.MaxBy(dialect => dialect.Rows(text).Take(RowsLookedAt).Sum(PartsIn))
            : Array.Find(usual, dialect => dialect.IsPlainlyUsedIn(text));
    }

    public IEnumerable<Field[]> Rows(ReadOnlyMemory<byte> text) => new TableGrammar(Delimiter).Rows(text, Start);

    // How many parts of a test, or names of columns, the delimiter sets apart.
    private static int PartsIn(Field[] row) => row.Length == 1
        ? 0
        : row.Count(cell => IsPart(cell) || ColumnNames.IsKnown(cell.Text)) - 1;

    private static bool IsPart(Field cell) => TableCells.IsUrl(cell.Text) || TableCells.IsStatus(cell.Text);

    private static bool IsPlainRow(Field[] row) =>
        row.Length is 2 or 3
        && row[..2].All(cell => IsPart(cell) && (cell.Quote != '\0' || !cell.Text.AsSpan().ContainsAny(" \t")));

    // Excel saves a tab-separated table as .txt, and standard input has no name.
    private bool IsPlainlyUsedIn(ReadOnlyMemory<byte> text)
    {
        if (Rows(text).FirstOrDefault() is not [{ Text: not ['#' or '<', ..] }, ..] first)
        {
            return false;
        }

        bool isHeader = first.Length > 1 && !TableCells.HasData(first) && first.Any(cell => ColumnNames.IsKnown(cell.Text));
        return isHeader || Rows(text).All(IsPlainRow);
    }
}
