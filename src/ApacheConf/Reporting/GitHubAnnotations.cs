using System.Globalization;
using System.Text;

namespace ApacheConf.Reporting;

/// <summary>Writes workflow commands. No text of a configuration can end its command or start another.</summary>
internal static class GitHubAnnotations
{
    public static string Write(IEnumerable<Diagnostic> diagnostics, IEnumerable<string> notes, ReportPaths paths)
    {
        IEnumerable<string> notices = notes.Select(note => $"::notice::{Message(note)}\n");
        return string.Concat(notices.Concat(diagnostics.Select(diagnostic => CommandFor(diagnostic, paths))));
    }

    private static string CommandFor(Diagnostic diagnostic, ReportPaths paths)
    {
        SourceLocation at = diagnostic.Location;
        string level = diagnostic.IsError ? "error" : "warning";
        string title = diagnostic.Rule is null ? diagnostic.Code : $"{diagnostic.Code} {diagnostic.Rule}";
        string columns = $"col={at.Column},endColumn={diagnostic.EndColumn}";
        string place = $"file={Property(paths.Of(at.File))},line={at.Line},{columns}";
        return $"::{level} {place},title={Property(title)}::{Message(diagnostic.Message)}\n";
    }

    private static string Property(string text) => Message(text)
        .Replace(":", "%3A", StringComparison.Ordinal)
        .Replace(",", "%2C", StringComparison.Ordinal);

    // GitHub has no escape for other control characters, and its log would obey them.
    private static string Message(string text)
    {
        StringBuilder escaped = new();
        foreach (char letter in text)
        {
            escaped.Append(letter switch
            {
                '%' => "%25",
                '\r' => "%0D",
                '\n' => "%0A",
                _ when IsHidden(letter) => $"\\u{(int)letter:x4}",
                _ => letter.ToString(),
            });
        }

        return escaped.ToString();
    }

    private static bool IsHidden(char letter) => letter != '\t' && char.GetUnicodeCategory(letter)
        is UnicodeCategory.Control or UnicodeCategory.Format
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
