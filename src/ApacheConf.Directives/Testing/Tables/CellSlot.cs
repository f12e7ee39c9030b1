namespace ApacheConf.Directives.Testing;

/// <summary>The cells of a row that hold the answer. They may lie past the row's end.</summary>
internal sealed class CellSlot(Field[] row, TableColumns columns, char delimiter) : AnswerSlot
{
    public override List<Splice>? Write(SourceText file, Outcome outcome)
    {
        // With no status, a target stands for a redirect.
        bool isRedirect = Outcome.IsRedirect(outcome.Status) && outcome.Target is not null;
        if (columns.MayBeSwapped || (columns.Status is null && !isRedirect))
        {
            return null;
        }

        SortedList<int, string> cells = [];
        bool staysAnyRedirect = isRedirect && TextAt(columns.Status) == "" && TextAt(columns.Target) != "";
        if (columns.Status is { } status && TableCells.StatusIn(TextAt(status)) != outcome.Status && !staysAnyRedirect)
        {
            cells[status] = outcome.StatusText;
        }

        if (columns.Target is { } target && (outcome.Target ?? "") != TextAt(target))
        {
            cells[target] = outcome.Target ?? "";
        }

        List<Splice> splices = [];
        int last = row.Length - 1;
        foreach ((int column, string text) in cells)
        {
            if (column < row.Length)
            {
                splices.Add(new Splice(row[column].Extent, Spell(text, row[column].Quote)));
                continue;
            }

            splices.Add(Splice.At(row[^1].Extent.End, new string(delimiter, column - last) + Spell(text, '\0')));
            last = column;
        }

        return splices;
    }

    private string TextAt(int? column) => column < row.Length ? row[column.Value].Text : "";

    // Every delimiter, and a space too, is quoted, so that the file's own is still plain to see.
    private static string Spell(string text, char quote) => quote != '\0' || text.AsSpan().ContainsAny("\",;| \t")
        ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : text;
}
