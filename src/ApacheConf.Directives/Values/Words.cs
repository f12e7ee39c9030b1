using System.Text;

namespace ApacheConf.Directives.Values;

/// <summary>Comparing and splitting words as httpd does.</summary>
internal static class Words
{
    public static bool Is(this string? word, string other) => other.Equals(word, StringComparison.OrdinalIgnoreCase);

    public static bool Begins(this string text, string start) => text.StartsWith(start, StringComparison.Ordinal);

    public static bool BeginsInAnyCase(this string text, string start) =>
        text.StartsWith(start, StringComparison.OrdinalIgnoreCase);

    /// <summary>Lower case by ASCII's rules, which leave the bytes of other letters alone.</summary>
    public static string Lower(this string bytes) => Recase(bytes, 'A', 'Z', 'a' - 'A');

    public static string Upper(this string bytes) => Recase(bytes, 'a', 'z', 'A' - 'a');

    /// <summary>Splits a byte string into words, with the quoting of a configuration file.</summary>
    public static string[] Split(string bytes)
    {
        byte[] text = Encoding.Latin1.GetBytes(bytes);
        return Array.ConvertAll(Syntax.WordGrammar.Standard.Split(text), word => Encoding.Latin1.GetString(word.Bytes(text)));
    }

    /// <summary>The text before the first <paramref name="separator"/>, and the text after it or null.</summary>
    public static (string Before, string? After) Cut(this string text, char separator)
    {
        int at = text.IndexOf(separator);
        return at < 0 ? (text, null) : (text[..at], text[(at + 1)..]);
    }

    private static string Recase(string bytes, char first, char last, int shift)
    {
        if (!bytes.AsSpan().ContainsAnyInRange(first, last))
        {
            return bytes;
        }

        char[] changed = bytes.ToCharArray();
        for (int i = 0; i < changed.Length; i++)
        {
            if (char.IsBetween(changed[i], first, last))
            {
                changed[i] = (char)(changed[i] + shift);
            }
        }

        return new string(changed);
    }
}
