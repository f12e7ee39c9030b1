using System.Text;

namespace ApacheConf.Directives.Values;

/// <summary>Comparing and splitting words as httpd does.</summary>
internal static class Words
{
    public static bool Is(this string? word, string other) => other.Equals(word, StringComparison.OrdinalIgnoreCase);

    public static bool Begins(this string text, string start) => text.StartsWith(start, StringComparison.Ordinal);

    public static bool BeginsInAnyCase(this string text, string start) =>
        text.StartsWith(start, StringComparison.OrdinalIgnoreCase);

    /// <summary>Lower case by ASCII's rules, which leave other letters alone.</summary>
    public static string Lower(this string text) =>
        !Ascii.IsValid(text) ? ByteString.Of(text).Lower().ToString()
        : text.AsSpan().ContainsAnyInRange('A', 'Z') ? text.ToLowerInvariant()
        : text;

    public static string Upper(this string text) =>
        Ascii.IsValid(text) ? text.ToUpperInvariant() : ByteString.Of(text).Upper().ToString();

    /// <summary>Splits bytes into words, with the quoting of a configuration file.</summary>
    public static ByteString[] Split(ByteString bytes)
    {
        byte[] text = bytes.ToArray();
        return Array.ConvertAll(Syntax.WordGrammar.Standard.Split(text), word => ByteString.Of(word.Bytes(text)));
    }

    /// <summary>The text before the first <paramref name="separator"/>, and the text after it or null.</summary>
    public static (string Before, string? After) Cut(this string text, char separator)
    {
        int at = text.IndexOf(separator);
        return at < 0 ? (text, null) : (text[..at], text[(at + 1)..]);
    }
}
