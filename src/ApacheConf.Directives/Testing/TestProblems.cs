using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using static ApacheConf.Problem;

namespace ApacheConf.Directives.Testing;

/// <summary>Every diagnostic of a test file. docs/diagnostics.md lists the codes.</summary>
internal static class TestProblems
{
    /// <param name="cause">Null where the path is a folder.</param>
    public static Problem Unreadable(Exception? cause) => cause switch
    {
        null => Error(DiagnosticCodes.UnreadableFile, "This is a folder. Name the test files in it."),
        FileNotFoundException or DirectoryNotFoundException => Error(DiagnosticCodes.MissingFile, "The test file does not exist."),
        _ => Error(DiagnosticCodes.UnreadableFile, $"The test file cannot be read: {cause.Message}"),
    };

    public static Problem TooLarge(long most) => Error(
        DiagnosticCodes.StoppedAtLimit,
        $"The test file has more than {Numbers.Text(most)} bytes. Split it, or raise LoadLimits.MaxFileBytes.");

    public static Problem Binary(ReadOnlySpan<byte> content) => Error(DiagnosticCodes.BinaryFile, content switch
    {
        _ when Compressions.ProgramFor(content) is { } program =>
            $"This file is compressed with {program}. Unpack it first, as with: {program} -dc FILE",
        [0xD0, 0xCF, 0x11, 0xE0, ..] =>
            "This is an .xls workbook, or one with a password. Save it as .xlsx with no password, or as CSV.",
        _ => "This file is neither text nor an .xlsx workbook.",
    });

    public static Problem UnreadableWorkbook(string reason) => Error(
        DiagnosticCodes.BinaryFile,
        $"This file cannot be read as an .xlsx workbook: {reason.TrimEnd('.')}. Unpack it, or save its sheet as CSV.");

    public static Problem WorkbookNotUpdated() =>
        Error(DiagnosticCodes.UnwritableFile, "A workbook is never written, so nothing was updated. Save its sheet as CSV, and update that.");

    public static Problem NoTests() =>
        Error(DiagnosticCodes.NoTests, "The file has no tests. Add a line such as: /old.html 301 /new.html");

    public static Problem NotAUrl(string text) => Error(
        DiagnosticCodes.BadTestLine,
        $"{(text == "" ? "The URL is missing" : $"{Quoted(text)} is not a URL")}. "
        + "Give a path that starts with /, or a URL that starts with http:// or https://.");

    public static Problem NotAStatus(string text) =>
        Error(DiagnosticCodes.BadTestLine, $"{Quoted(text)} is not a status. Give a number from 100 to 599, such as 301.");

    public static Problem NotA(string text, string kind) => Error(DiagnosticCodes.BadTestLine, $"{Quoted(text)} is not {kind}.");

    public static Problem Remark() => Error(DiagnosticCodes.BadTestLine, "A comment needs a line of its own. Move it above this one.");

    public static Problem WrongWords(string form) =>
        Error(DiagnosticCodes.BadTestLine, $"Write this line as: {form}. Put quotes around a value that has spaces.");

    public static Problem UnclosedQuote() => Error(DiagnosticCodes.BadTestLine, "This quote is never closed.");

    public static Problem UnknownInBlock(string name, IEnumerable<string> known) => Error(
        DiagnosticCodes.BadTestLine,
        $"{Quoted(name)} cannot stand in a <Request> block, which takes {string.Join(", ", known)}.");

    public static Problem OutsideBlock(string name) =>
        Error(DiagnosticCodes.BadTestLine, $"{name} belongs between <Request METHOD URL> and </Request>.");

    public static Problem UnknownSection(string name) =>
        Error(DiagnosticCodes.BadTestLine, $"A test file has no <{Brief(name)}> section, only <Request METHOD URL>.");

    public static Problem Repeated(string name) =>
        Error(DiagnosticCodes.BadTestLine, $"This block has {name} already. Remove one, or start another <Request>.");

    public static Problem ExtraCell(string text) => Error(
        DiagnosticCodes.BadTestLine,
        $"The cell {Quoted(text)} is not the URL, the status or the target. "
        + "Give its column a name in a header row, or put quotes around a value that holds the delimiter.");

    public static Problem TitleRow() =>
        Warning(DiagnosticCodes.UnreadTablePart, "This row has no URL, so it is taken for a title or a header and is not tested.");

    public static Problem UnreadColumn(string name) =>
        Warning(DiagnosticCodes.UnreadTablePart, $"The column {Quoted(name)} is not read. Only the URL, the status and the target are.");

    public static Problem UnreadSheet(Sheet sheet) =>
        Warning(DiagnosticCodes.UnreadTablePart, $"The sheet {Quoted(sheet.Name)} is not read, since it {(sheet.IsHidden ? "is hidden" : "has no URLs to test")}.");

    public static Problem Heading() => Warning(DiagnosticCodes.SkippedRow, "This row has no URL, so it is taken for a heading and is skipped.");

    public static Problem PatternRow(string text) => Warning(
        DiagnosticCodes.SkippedRow,
        $"{Quoted(text)} is a regular expression, so this row is skipped. To test it, add a row with a URL that it matches.");

    private static string Quoted(string text) => $"'{Brief(Secrets.WithoutUrlPassword(text))}'";
}
