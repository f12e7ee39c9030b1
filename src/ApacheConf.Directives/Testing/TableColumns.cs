using System.Text.RegularExpressions;

namespace ApacheConf.Directives.Testing;

/// <summary>Which columns hold the parts of a test. They count from 0; null is a part that the table cannot hold.</summary>
internal sealed partial record TableColumns(int Url, int? Status, int? Target)
{
    private enum Role
    {
        None,
        Url,
        Status,
        Target,
    }

    public static bool IsKnownName(string name) => RoleOf(name) != Role.None;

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

    /// <summary>By the names in a header, and for a name that is not known, by what the column holds.</summary>
    public static TableColumns OfHeader(Field[] header, List<Field[]> rows)
    {
        Role[] roles = Array.ConvertAll(header, cell => RoleOf(cell.Text));
        int? namedTarget = Named(Role.Target, TableCells.IsUrl);
        int url = Named(Role.Url, TableCells.IsUrl) ?? Holding(TableCells.IsUrl, namedTarget) ?? 0;
        int? target = namedTarget ?? Holding(TableCells.IsUrl, url);
        int? status = Named(Role.Status, TableCells.IsStatus) ?? Holding(IsUsualStatus, url);
        return new TableColumns(url, status, target == url ? null : target);

        // Of "Old title" and "Old URL", the one that holds URLs.
        int? Named(Role role, Func<string, bool> fits) =>
            First(column => roles[column] == role && Holds(column, fits)) ?? First(column => roles[column] == role);

        int? Holding(Func<string, bool> fits, int? taken) => First(column => column != taken && Holds(column, fits));

        int? First(Func<int, bool> isWanted) => Enumerable.Range(0, header.Length).Where(isWanted).Cast<int?>().FirstOrDefault();

        bool Holds(int column, Func<string, bool> fits) =>
            rows.Where(row => column < row.Length && !row[column].IsEmpty).Sum(row => fits(row[column].Text) ? 2 : -1) > 0;
    }

    public bool Has(int column) => column == Url || column == Status || column == Target;

    private static bool IsUsualStatus(string text) =>
        TableCells.StatusIn(text) is 200 or 301 or 302 or 303 or 307 or 308 or 401 or 403 or 404 or 410;

    // In this order, "Redirect from" is the URL, and "Redirect URL" the target.
    private static Role RoleOf(string name)
    {
        if (name.AsSpan().ContainsAny('/', '=') || FileName().IsMatch(name))
        {
            return Role.None;
        }

        string[] words = [.. NameWord().Matches(name).Select(word => word.Value.ToLowerInvariant())];
        return words switch
        {
            _ when HasAny("status", "code", "statuscode") => Role.Status,
            _ when HasAny("from", "old", "source", "original") => Role.Url,
            _ when HasAny("to", "new", "target", "destination", "location", "redirect", "expected", "final") => Role.Target,
            _ when HasAny("url", "urls", "uri", "path", "address", "request") => Role.Url,
            _ => Role.None,
        };

        bool HasAny(params ReadOnlySpan<string> known) => words.AsSpan().ContainsAny(known);
    }

    [GeneratedRegex(@"\w\.\w")]
    private static partial Regex FileName();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex NameWord();
}
