namespace ApacheConf.Directives.Testing;

/// <summary>Which columns hold the parts of a test. They count from 0; null is a part that the table cannot hold.</summary>
internal sealed record TableColumns(int Url, int? Status, int? Target)
{
    /// <summary>The column that says whether a row's URL is a regular expression.</summary>
    public int? RegexMark { get; init; }

    /// <summary>Whether the target is on the left for names that could also mean the reverse, as in "Redirect,URL".</summary>
    public bool MayBeSwapped { get; init; }

    /// <summary>
    /// For a row that no header explains: from column <paramref name="next"/> on come the status and the target, in
    /// either order.
    /// </summary>
    public static TableColumns OfRow(Field[] row, int url, int next)
    {
        bool endsWithStatus = next + 1 < row.Length && row[next].IsEmpty && TableCells.IsStatus(row[next + 1].Text);
        bool startsWithTarget = endsWithStatus || (next < row.Length && TableCells.IsUrl(row[next].Text));
        return startsWithTarget ? new(url, next + 1, next) : new(url, next, next + 1);
    }

    public bool Has(int column) => column == Url || column == Status || column == Target || column == RegexMark;

    /// <summary>Such as "the request is 'Old URL', the target 'New URL'".</summary>
    public string Describe(Field[] header)
    {
        string?[] parts = [Part("the request is", Url), Part("the status", Status), Part("the target", Target)];
        string doubt = MayBeSwapped ? ". Since the names could mean the reverse, no row is updated: name them From and To" : "";
        return string.Join(", ", parts.OfType<string>()) + doubt;

        string? Part(string role, int? column) => column switch
        {
            null => null,
            { } at when header[at].IsEmpty => $"{role} column {at + 1}",
            { } at => $"{role} '{Problem.Brief(header[at].Text)}'",
        };
    }
}
