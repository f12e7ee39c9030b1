namespace ApacheConf.Directives.Testing;

/// <summary>Reads tests from CSV or TSV, as a spreadsheet saves it.</summary>
internal sealed class TableReader(TestSource source, TableDialect dialect)
{
    private Field[] _header = [];
    private TableColumns? _named;

    /// <summary>Whether rows look like tests. A sheet of notes may well mention a URL.</summary>
    public static bool AreTests(List<Field[]> rows)
    {
        bool hasNames = rows.Exists(row => KnownNamesIn(row) > 0);
        return rows.Exists(row => IsAddress(Filled(row)[0]) || row.Count(IsAddress) > (hasNames ? 0 : 1));

        static bool IsAddress(Field cell) => TableCells.IsMeantAsUrl(cell.Text) || TableCells.IsFormulaError(cell.Text);
    }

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

    private static Field[] Filled(Field[] row) => Array.FindAll(row, cell => !cell.IsEmpty);

    private static int KnownNamesIn(Field[] row) => row.Count(cell => ColumnNames.IsKnown(cell.Text));

    // A row between a header and the first URL is a test with a mistake in it, or a heading.
    private static List<Field[]> RowsAboveTests(List<Field[]> all)
    {
        List<Field[]> aboveUrls =
            [.. all.TakeWhile(row => TableCells.IsComment(row) || !row.Any(cell => TableCells.IsPathOrWholeUrl(cell.Text)))];
        int header = aboveUrls.FindLastIndex(IsPlainHeader);
        if (header >= 0)
        {
            return aboveUrls[..(header + 1)];
        }

        bool isWide = all.Exists(row => Filled(row).Length > 1);
        return [.. all.TakeWhile(row => TableCells.IsComment(row) || !TableCells.HasData(row) || IsTitle(row))];

        // The site's name or the file's may stand alone above a table.
        bool IsTitle(Field[] row) => isWide && Filled(row) is [{ IsUnclosed: false, Text: not ['#', ..] and var only }] && !only.Contains('/');
    }

    private static bool IsPlainHeader(Field[] row) =>
        !TableCells.IsComment(row) && KnownNamesIn(row) > 1 && !TableCells.HasData(row);

    private static bool IsPattern(Field[] row, TableColumns columns)
    {
        string url = CellAt(row, columns.Url).Text;
        return TableCells.IsPattern(url)
            || CellAt(row, columns.RegexMark).Text.ToLowerInvariant() is "1" or "true" or "yes"
            || (url.Contains('(') && TableCells.HasBackreference(CellAt(row, columns.Target).Text));
    }

    // The header of a long list may be repeated, and each part may have a title.
    private bool IsHeading(Field[] row)
    {
        bool repeatsHeader = _header.Length > 0 && Filled(row).Select(cell => cell.Text).SequenceEqual(Filled(_header).Select(cell => cell.Text));
        return repeatsHeader
            || (Filled(row) is [{ Text: var only }] && !TableCells.HasData(row) && !TableCells.IsSlug(only));
    }

    private void ReadHeader(List<Field[]> above, List<Field[]> rows)
    {
        // A header may start with a column of numbers called "#".
        List<Field[]> candidates = above.FindAll(row => !TableCells.IsComment(row) || (row[0].Text == "#" && row.Length > 1));
        Field[]? header = candidates.AsEnumerable().Reverse().MaxBy(row => (Filled(row).Length > 1, KnownNamesIn(row)));
        foreach (Field[] row in candidates.Where(row => row != header || KnownNamesIn(row) == 0))
        {
            source.Report(Filled(row)[0], TestProblems.TitleRow());
        }

        if (header is null || (KnownNamesIn(header) == 0 && Filled(header).Length == 1))
        {
            return;
        }

        _header = header[..(Array.FindLastIndex(header, cell => !cell.IsEmpty) + 1)];
        _named = new HeaderReader(_header, rows.FindAll(row => !IsHeading(row))).Read();
        source.Note(_named.Describe(_header));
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
            return Skip(row[^1], TestProblems.UnclosedQuote());
        }

        if (IsHeading(row))
        {
            return Skip(Filled(row)[0], TestProblems.Heading());
        }

        TableColumns columns = ColumnsOf(row);
        Field url = CellAt(row, columns.Url);
        if (IsPattern(row, columns))
        {
            return Skip(url, TestProblems.PatternRow(url.Text));
        }

        if (TestUrl.Parse(url.Text) is not { } request)
        {
            return Skip(url, TestProblems.NotAUrl(url.Text));
        }

        Field statusCell = CellAt(row, columns.Status);
        int? status = TableCells.StatusIn(statusCell.Text);
        if (status is null && !statusCell.IsEmpty)
        {
            return Skip(statusCell, TestProblems.NotAStatus(statusCell.Text));
        }

        for (int column = _header.Length; column < row.Length; column++)
        {
            if (!row[column].IsEmpty && !columns.Has(column))
            {
                return Skip(row[column], TestProblems.ExtraCell(row[column].Text));
            }
        }

        Field target = CellAt(row, columns.Target);
        Expectation expected = new(status, target.IsEmpty ? null : target.Text, []);
        return new RequestTest(source.Locate(url.Extent.Start), request, expected, new CellSlot(row, columns, dialect.Delimiter));
    }

    private RequestTest? Skip(Field cell, Problem problem)
    {
        source.Skip(cell, problem);
        return null;
    }
}
