using ApacheConf.Text;

namespace ApacheConf.Loading;

/// <summary>Says where we read a file as it was meant and httpd would not.</summary>
internal static class FormWarnings
{
    public static Problem? Of(SourceText source, bool isWindows) => source.Form switch
    {
        { IsWide: true } => Problems.UnreadableForm($"it is saved as {source.Form.EncodingName.ToUpperInvariant()}", "Save it as UTF-8 without a byte-order mark."),

        // httpd for Windows skips the mark.
        { MarkLength: > 0 } when !isWindows => Problems.UnreadableForm("it starts with a byte-order mark", "Save it as UTF-8 without one."),
        { EndsLinesWithCr: true } when source.Text.Span.Trim(Syntax.Scan.Whitespace).Contains((byte)'\n') =>
            Problems.UnreadableForm("its lines end in CR alone", "Save it with LF or CRLF."),
        _ when !source.IsAscii && FinalBackslashes(source.Stored.Span) > FinalBackslashes(source.Text.Span) =>
            Problems.UnreadableForm($"a line ends in a {source.Form.EncodingName} character whose last byte is a backslash", "Save it as UTF-8."),
        _ => null,
    };

    private static int FinalBackslashes(ReadOnlySpan<byte> text) => text.Count("\\\n"u8) + text.Count("\\\r\n"u8);
}
