using ApacheConf.Syntax;
using ApacheConf.Text;

namespace ApacheConf.Loading;

/// <summary>Says where we read a file as it was meant and httpd would not.</summary>
internal static class FormWarnings
{
    public static Problem? Of(SourceText source, bool isWindows)
    {
        SavedForm form = source.Form;
        if (form.IsWide)
        {
            string name = form.EncodingName.ToUpperInvariant();
            return Problems.UnreadableForm($"it is saved as {name}", "Save it as UTF-8 without a byte-order mark.");
        }

        // httpd for Windows skips the mark.
        if (form.MarkLength > 0 && !isWindows)
        {
            return Problems.UnreadableForm("it starts with a byte-order mark", "Save it as UTF-8 without one.");
        }

        if (form.EndsLinesWithCr && source.Text.Span.Trim(Scan.Whitespace).Contains((byte)'\n'))
        {
            return Problems.UnreadableForm("its lines end in CR alone", "Save it with LF or CRLF.");
        }

        if (!source.IsAscii && FinalBackslashes(source.Stored.Span) > FinalBackslashes(source.Text.Span))
        {
            string reason = $"a line ends in a {form.EncodingName} character whose last byte is a backslash";
            return Problems.UnreadableForm(reason, "Save it as UTF-8.");
        }

        return null;
    }

    private static int FinalBackslashes(ReadOnlySpan<byte> text) => text.Count("\\\n"u8) + text.Count("\\\r\n"u8);
}
