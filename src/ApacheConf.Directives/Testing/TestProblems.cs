using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using static ApacheConf.Problem;

namespace ApacheConf.Directives.Testing;

/// <summary>Every diagnostic of a test file. docs/diagnostics.md lists the codes.</summary>
internal static class TestProblems
{
    private const string UnreadableLine = "AC7201";
    private const string NotRead = "AC7203";
    private const string NoTest = "AC7204";
    private const string NotText = "AC1008";

    /// <param name="cause">Null where the path is a folder.</param>
    public static Problem Unreadable(Exception? cause) => cause switch
    {
        null => Error(Problems.UnreadableCode, "This is a folder. Name the test files in it."),
        FileNotFoundException or DirectoryNotFoundException => Error("AC2001", "The test file does not exist."),
        _ => Error(Problems.UnreadableCode, $"The test file cannot be read: {cause.Message}"),
    };

    public static Problem TooLarge(long most) => Error(
        Problems.LimitCode,
        $"The test file has more than {Numbers.Text(most)} bytes. Split it, or raise LoadLimits.MaxFileBytes.");

    public static Problem Binary(ReadOnlySpan<byte> content) => Error(NotText, content switch
    {
        _ when Compressions.ProgramFor(content) is { } program =>
            $"This file is compressed with {program}. Unpack it first, as with: {program} -dc FILE",
        [0xD0, 0xCF, 0x11, 0xE0, ..] =>
            "This is an .xls workbook, or one with a password. Save it as .xlsx with no password, or as CSV.",
        _ => "This file is neither text nor an .xlsx workbook.",
    });

    public static Problem UnreadableWorkbook(string reason) => Error(
        NotText,
        $"This file cannot be read as an .xlsx workbook: {reason.TrimEnd('.')}. Unpack it, or save its sheet as CSV.");

    public static Problem WorkbookNotUpdated() =>
        Error("AC5004", "A workbook is never written, so nothing was updated. Save its sheet as CSV, and update that.");

    public static Problem NoTests() =>
        Error("AC7202", "The file has no tests. Add a line such as: /old.html 301 /new.html");

    public static Problem NotAUrl(string text) => Error(
        UnreadableLine,
        $"{(text == "" ? "The URL is missing" : $"{Quoted(text)} is not a URL")}. "
        + "Give a path that starts with /, or a URL that starts with http:// or https://.");

    public static Problem NotAStatus(string text) =>
        Error(UnreadableLine, $"{Quoted(text)} is not a status. Give a number from 100 to 599, such as 301.");

    public static Problem NotA(string text, string kind) => Error(UnreadableLine, $"{Quoted(text)} is not {kind}.");

    public static Problem Remark() => Error(UnreadableLine, "A comment needs a line of its own. Move it above this one.");

    public static Problem WrongWords(string form) =>
        Error(UnreadableLine, $"Write this line as: {form}. Put quotes around a value that has spaces.");

    public static Problem UnclosedQuote() => Error(UnreadableLine, "This quote is never closed.");

    public static Problem UnknownInBlock(string name, IEnumerable<string> known) => Error(
        UnreadableLine,
        $"{Quoted(name)} cannot stand in a <Request> block, which takes {string.Join(", ", known)}.");

    public static Problem OutsideBlock(string name) =>
        Error(UnreadableLine, $"{name} belongs between <Request METHOD URL> and </Request>.");

    public static Problem UnknownSection(string name) =>
        Error(UnreadableLine, $"A test file has no <{Brief(name)}> section, only <Request METHOD URL>.");

    public static Problem Repeated(string name) =>
        Error(UnreadableLine, $"This block has {name} already. Remove one, or start another <Request>.");

    public static Problem ExtraCell(string text) => Error(
        UnreadableLine,
        $"The cell {Quoted(text)} is not the URL, the status or the target. "
        + "Give its column a name in a header row, or put quotes around a value that holds the delimiter.");

    public static Problem TitleRow() =>
        Warning(NotRead, "This row has no URL, so it is taken for a title or a header and is not tested.");

    public static Problem UnreadColumn(string name) =>
        Warning(NotRead, $"The column {Quoted(name)} is not read. Only the URL, the status and the target are.");

    public static Problem UnreadSheet(Sheet sheet) =>
        Warning(NotRead, $"The sheet {Quoted(sheet.Name)} is not read, since it {(sheet.IsHidden ? "is hidden" : "has no URLs to test")}.");

    public static Problem Heading() => Warning(NoTest, "This row has no URL, so it is taken for a heading and is skipped.");

    public static Problem PatternRow(string text) => Warning(
        NoTest,
        $"{Quoted(text)} is a regular expression, so this row is skipped. To test it, add a row with a URL that it matches.");

    private static string Quoted(string text) => $"'{Brief(Secrets.WithoutUrlPassword(text))}'";
}
