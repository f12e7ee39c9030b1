using System.Text.RegularExpressions;
using ApacheConf.Files;

namespace ApacheConf.Directives.Values;

/// <summary>A <c>${NAME}</c> that the load could not expand, and the real server perhaps can.</summary>
internal static partial class UnknownVariables
{
    public static bool Start(ByteString text) => text.Begins("${") && AreIn(text[..(text.IndexOf('}') + 1)]);

    /// <summary>Whether a path is absolute, or starts with a variable that stands for a folder.</summary>
    public static bool IsRooted(ByteString path) => ConfigPath.IsAbsolute(path) || Start(path);

    /// <summary>The first of them with a plain name, such as <c>${WWW}</c>; null where there is none.</summary>
    public static string? FirstIn(string text) => Plain().Match(text) is { Success: true } match ? match.Value : null;

    public static string Replace(string text, string replacement) => Plain().Replace(text, replacement);

    /// <summary>Takes the escapes of a URL off their braces.</summary>
    public static string Unescape(string url) => Escaped().Replace(url, "$${$1}");

    public static bool AreIn(ByteString bytes) => AreIn(bytes.Latin1);

    public static bool AreIn(string text)
    {
        int start = text.IndexOf("${", StringComparison.Ordinal);
        while (start >= 0)
        {
            int end = text.IndexOf('}', start);
            if (end < 0)
            {
                return false;
            }

            // A name with a colon is one of mod_rewrite's map look-ups.
            if (!text.AsSpan(start, end - start).Contains(':'))
            {
                return true;
            }

            start = text.IndexOf("${", end, StringComparison.Ordinal);
        }

        return false;
    }

    [GeneratedRegex(@"\$\{[\w.-]+\}")]
    private static partial Regex Plain();

    [GeneratedRegex(@"\$%7[bB]([\w.-]+)%7[dD]")]
    private static partial Regex Escaped();
}
