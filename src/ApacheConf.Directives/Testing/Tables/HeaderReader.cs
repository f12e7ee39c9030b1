namespace ApacheConf.Directives.Testing;

/// <summary>Decides which columns of a table hold the parts of a test, by their names and by what they hold.</summary>
/// <remarks>
/// Taking the target for the request would test the wrong URL, and an update would then write over the right one.
/// So the request is the leftmost column of URLs, unless the names plainly say otherwise.
/// </remarks>
internal sealed class HeaderReader(Field[] header, List<Field[]> rows)
{
    private readonly ColumnRole[] _roles = Array.ConvertAll(header, cell => ColumnNames.RoleOf(cell.Text));

    private int[] All => field ??= [.. Enumerable.Range(0, header.Length)];

    private int[] OfUrls => field ??= Array.FindAll(All, column => _roles[column] != ColumnRole.Referrer && HoldsUrls(column));

    public TableColumns Read()
    {
        int url = FindRequest();
        int? target = FindTarget(url);
        return new TableColumns(url, FindStatus(url), target)
        {
            RegexMark = First(All, ColumnRole.RegexMark),
            MayBeSwapped = target < url && _roles[url] != ColumnRole.Request && _roles[target.Value] != ColumnRole.Target,
        };
    }

    private static int? First(IEnumerable<int> columns, Func<int, bool> isWanted) =>
        columns.Where(isWanted).Cast<int?>().FirstOrDefault();

    private static bool IsUsualStatus(string text) =>
        TableCells.StatusIn(text) is 200 or 301 or 302 or 303 or 307 or 308 or 401 or 403 or 404 or 410;

    private int? First(IEnumerable<int> columns, params ColumnRole[] roles) =>
        First(columns, column => roles.Contains(_roles[column]));

    private int FindRequest()
    {
        bool namesTarget = First(OfUrls, ColumnRole.Target, ColumnRole.LikelyTarget) is not null;
        int[] others = Array.FindAll(OfUrls, column => _roles[column] != ColumnRole.Target);

        // "Short URL" ties with "Original URL". A name that only has the word URL does not beat an unknown one.
        bool namesRequest = First(OfUrls, ColumnRole.Request) is not null
            || (namesTarget && First(OfUrls, ColumnRole.AnyUrl) is not null);
        int? named = namesRequest ? First(OfUrls, MayBeRequest) : null;

        // Where only the targets are URLs, each row's error should name the cell that is none.
        int? namedWithoutUrls = namesTarget && OfUrls.Length == 1 ? First(All, ColumnRole.Request, ColumnRole.AnyUrl) : null;
        int? halfNamed = others.Length > 1 && others.Length < OfUrls.Length ? First(others, HasUrlWord) : null;
        int? leftmost = First(others, _ => true) ?? (OfUrls.Length > 1 ? OfUrls[0] : null);
        return named ?? namedWithoutUrls ?? halfNamed ?? leftmost ?? First(All, ColumnRole.Request, ColumnRole.AnyUrl) ?? 0;
    }

    // A named column may be empty so far, or hold back ends such as fcgi://localhost/.
    private int? FindTarget(int url)
    {
        int[] ofUrls = [.. OfUrls.Except([url])];
        return First(ofUrls, ColumnRole.Target)
            ?? First(ofUrls, ColumnRole.LikelyTarget)
            ?? First(All.Except([url]), ColumnRole.Target, ColumnRole.LikelyTarget)
            ?? First(ofUrls, _ => true);
    }

    // A column named Status may say "Done" or "active". One that is empty so far waits for an update.
    private int? FindStatus(int url)
    {
        int[] named = Array.FindAll(All, column => _roles[column] == ColumnRole.Status);
        return First(named, column => Holds(column, TableCells.IsStatus))
            ?? First(named, column => Holds(column, TableCells.IsMeantAsStatus))
            ?? First(named, column => !CellsOf(column).Any())
            ?? First(All, column => column != url && Holds(column, IsUsualStatus));
    }

    private bool MayBeRequest(int column) =>
        _roles[column] is ColumnRole.Request or ColumnRole.AnyUrl || (_roles[column] == ColumnRole.Unknown && HasUrlWord(column));

    private bool HasUrlWord(int column) => ColumnNames.HasUrlWord(header[column].Text);

    // Names alone, with no path, are URLs only under a known name. Else they are a column such as "Domain".
    private bool HoldsUrls(int column)
    {
        bool isNamed = ColumnNames.IsKnown(header[column].Text);
        return Holds(column, text => TableCells.IsPattern(text) || (TableCells.IsUrl(text) && (isNamed || text.Contains('/'))));
    }

    // More than a third of the cells must fit.
    private bool Holds(int column, Func<string, bool> fits) => CellsOf(column).Sum(text => fits(text) ? 2 : -1) > 0;

    private IEnumerable<string> CellsOf(int column) =>
        rows.Where(row => column < row.Length && !row[column].IsEmpty).Select(row => row[column].Text);
}
