using System.Text.RegularExpressions;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Testing;

/// <summary>What a cell of a table looks like.</summary>
internal static partial class TableCells
{
    public static bool IsUrl(string text) => IsPathOrWholeUrl(text) || TestUrl.StartsWithHost(text);

    public static bool IsPathOrWholeUrl(string text) =>
        text.StartsWith('/') || text.BeginsInAnyCase("http://") || text.BeginsInAnyCase("https://");

    /// <summary>Whether a cell is a page's name with no slash, such as <c>about-us</c>.</summary>
    public static bool IsSlug(string text) => Slug().IsMatch(text);

    public static bool IsStatus(string text) => StatusIn(text) is not null;

    /// <summary>Takes 301, and also 301.00, "301 Moved Permanently" and mod_alias's words, such as "permanent".</summary>
    public static int? StatusIn(string text)
    {
        if (text is [>= '0' and <= '9', ..])
        {
            return StatusCell().IsMatch(text) ? Numbers.Leading(text) : null;
        }

        return text.Is("gone") ? Status.Gone : Status.OfRedirectWord(text);
    }

    /// <summary>Whether a cell was meant as a URL, though it may be none, as <c>old.html</c> and <c>^/a/(.*)</c> are.</summary>
    public static bool IsMeantAsUrl(string text) => IsUrl(text) || IsPattern(text) || RelativePath().IsMatch(text);

    /// <summary>Whether a cell was meant as a status, though it may be none, as <c>30l</c> is. <c>Done</c> was not.</summary>
    public static bool IsMeantAsStatus(string text) =>
        IsStatus(text) || IsFormulaError(text) || Number().IsMatch(text);

    /// <summary>Whether a cell can only be a regular expression.</summary>
    public static bool IsPattern(string text) => text is ['^', _, ..] or ['(', '?' or '.' or '/' or '[', ..];

    /// <summary>Whether a target takes a part of what a pattern has matched, as <c>/new/$1</c> does.</summary>
    public static bool HasBackreference(string text) => Backreference().IsMatch(text);

    public static bool IsFormulaError(string text) => FormulaError().IsMatch(text);

    /// <summary>Whether a row has a part of a test, which a title or a header does not.</summary>
    /// <remarks>"404 URL" has the form of a status, and is a name where another name stands beside it.</remarks>
    public static bool HasData(Field[] row) =>
        Array.Exists(row, cell => (IsUrl(cell.Text) && cell.Text.Contains('/')) || cell.IsUnclosed)
        || row.Where(cell => !cell.IsEmpty).Take(1).Any(cell => IsMeantAsUrl(cell.Text) || IsFormulaError(cell.Text))
        || (Array.Exists(row, cell => IsStatus(cell.Text)) && row.Count(cell => ColumnNames.IsKnown(cell.Text)) < 2);

    /// <summary>A spreadsheet's own errors, such as #N/A and #REF!, are no comments.</summary>
    public static bool IsComment(Field[] row) => row[0].Text.StartsWith('#') && !IsFormulaError(row[0].Text);

    [GeneratedRegex(@"^[\w.~%/-]*\.[a-z]{2,5}(\?\S*)?\z|^[a-z\d][a-z\d_-]*/[a-z\d_/-]*\z")]
    private static partial Regex RelativePath();

    [GeneratedRegex(@"^[a-z\d]+([-_][a-z\d]+)+\z")]
    private static partial Regex Slug();

    // A date is none.
    [GeneratedRegex(@"^\d(\d\w{0,2}|\w\d)([.,]\d+)?\z|^\d[.,]\d+[eE]\+?\d+\z")]
    private static partial Regex Number();

    [GeneratedRegex(@"\$\{?[1-9]")]
    private static partial Regex Backreference();

    // Text that is pasted from a web page has no-break spaces.
    [GeneratedRegex(@"^[1-5][0-9]{2}([.,]0+|\p{Zs}+[-(]?\p{Zs}*[A-Za-z][A-Za-z\p{Zs}]*\)?)?\z")]
    private static partial Regex StatusCell();

    [GeneratedRegex(@"^#[\p{Lu}/0]+[!?]?\z")]
    private static partial Regex FormulaError();
}
