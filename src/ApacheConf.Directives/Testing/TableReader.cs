namespace ApacheConf.Directives.Testing;

/// <summary>Reads tests from CSV or TSV, as a spreadsheet saves it.</summary>
internal sealed class TableReader(TestSource source, TableDialect dialect)
{
    private Field[] _header = [];
    private TableColumns? _named;

    public List<RequestTest> Read()
    {
        List<Field[]> all = [.. dialect.Rows(source.Text.Text)];
        List<Field[]> above = RowsAboveTests(all);
        List<Field[]> rows = [.. all.Skip(above.Count).Where(row => !TableCells.IsComment(row))];
        ReadHeader(above, rows);
        return [.. rows.Select(ReadRow).OfType<RequestTest>()];
    }

    private static Field CellAt(Field[] row, int? column) =>
        column < row.Length ? row[column.Value] : new Field("", row[^1].Extent with { Start = row[^1].Extent.End }, '\0');

    private static int KnownNamesIn(Field[] row) => row.Count(cell => TableColumns.IsKnownName(cell.Text));

    // A row between a header and the first URL is a test with a slip in it.
    private static List<Field[]> RowsAboveTests(List<Field[]> all)
    {
        List<Field[]> above = [.. all.TakeWhile(row => TableCells.IsComment(row) || !TableCells.HasData(row))];
        int header = above.FindLastIndex(row => !TableCells.IsComment(row) && KnownNamesIn(row) > 1);
        return header < 0 ? above : above[..(header + 1)];
    }

    private void ReadHeader(List<Field[]> above, List<Field[]> rows)
    {
        // A header may start with a column of numbers called "#".
        List<Field[]> candidates = above.FindAll(row => !TableCells.IsComment(row) || (row[0].Text == "#" && row.Length > 1));
        Field[]? header = candidates.AsEnumerable().Reverse().MaxBy(KnownNamesIn);
        foreach (Field[] row in candidates.Where(row => row != header || KnownNamesIn(row) == 0))
        {
            source.Report(Array.Find(row, cell => !cell.IsEmpty), TestProblems.TitleRow());
        }

        if (header is null || (KnownNamesIn(header) == 0 && header.Count(cell => !cell.IsEmpty) == 1))
        {
            return;
        }

        _header = header[..(Array.FindLastIndex(header, cell => !cell.IsEmpty) + 1)];
        _named = TableColumns.OfHeader(_header, rows);
        foreach ((int column, Field name) in _header.Index())
        {
            if (!name.IsEmpty && !_named.Has(column))
            {
                source.Report(name, TestProblems.UnreadColumn(name.Text));
            }
        }
    }

    private TableColumns ColumnsOf(Field[] row)
    {
        if (_named is null)
        {
            int first = Array.FindIndex(row, cell => !cell.IsEmpty);
            return TableColumns.OfRow(row, first, first + 1);
        }

        // A list of URLs alone gets its answers to the right of the named columns.
        return _named is { Status: null, Target: null } ? TableColumns.OfRow(row, _named.Url, _header.Length) : _named;
    }

    private RequestTest? ReadRow(Field[] row)
    {
        if (row[^1].IsUnclosed)
        {
            source.Report(row[^1], TestProblems.UnclosedQuote());
            return null;
        }

        TableColumns columns = ColumnsOf(row);
        Field url = CellAt(row, columns.Url);
        if (source.RequestFor(url) is not { } request)
        {
            return null;
        }

        Field statusCell = CellAt(row, columns.Status);
        int? status = TableCells.StatusIn(statusCell.Text);
        if (status is null && !statusCell.IsEmpty)
        {
            source.Report(statusCell, TestProblems.NotAStatus(statusCell.Text));
            return null;
        }

        for (int column = _header.Length; column < row.Length; column++)
        {
            if (!row[column].IsEmpty && !columns.Has(column))
            {
                source.Report(row[column], TestProblems.ExtraCell(row[column].Text));
                return null;
            }
        }

        Field target = CellAt(row, columns.Target);
        Expectation expected = new(status, target.IsEmpty ? null : target.Text, []);
        return new RequestTest(source.Locate(url.Extent.Start), request, expected, new CellSlot(row, columns, dialect.Delimiter));
    }
}
