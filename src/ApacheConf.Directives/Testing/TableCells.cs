using System.Text.RegularExpressions;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Testing;

/// <summary>What a cell of a table looks like.</summary>
internal static partial class TableCells
{
    public static bool IsUrl(string text) =>
        text.StartsWith('/') || text.BeginsInAnyCase("http://") || text.BeginsInAnyCase("https://");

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

    /// <summary>Whether a row has a part of a test, which a title or a header does not.</summary>
    public static bool HasData(Field[] row) =>
        Array.Exists(row, cell => IsUrl(cell.Text) || IsStatus(cell.Text) || cell.IsUnclosed);

    /// <summary>A spreadsheet's own errors, such as #N/A and #REF!, are no comments.</summary>
    public static bool IsComment(Field[] row) => row[0].Text.StartsWith('#') && !FormulaError().IsMatch(row[0].Text);

    [GeneratedRegex(@"^[1-5][0-9]{2}([.,]0+| +[-(]? *[A-Za-z][A-Za-z ]*\)?)?\z")]
    private static partial Regex StatusCell();

    [GeneratedRegex(@"^#[\p{Lu}/0]+[!?]?\z")]
    private static partial Regex FormulaError();
}
