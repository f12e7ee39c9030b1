using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace ApacheConf.Directives.Expressions;

/// <summary>The functions of ap_expr that depend on their argument alone. They take and give byte strings.</summary>
[SuppressMessage("Security", "CA5350", Justification = "The configuration asks for this hash.")]
[SuppressMessage("Security", "CA5351", Justification = "The configuration asks for this hash.")]
internal static class StringFunctions
{
    private static readonly Dictionary<string, Func<string, string>> Table = new()
    {
        ["tolower"] = ToLower,
        ["toupper"] = ToUpper,
        ["escape"] = text =>
            HexEscape(text, '%', c => char.IsAsciiLetterOrDigit(c) || "$-_.+!*'(),:;@&=/~".Contains(c)),
        ["ldap"] = text => HexEscape(text, '\\', c => c is >= ' ' and <= '~' && !"\"+,;<>\\*()".Contains(c)),
        ["unescape"] = Unescape,
        ["base64"] = text => Convert.ToBase64String(Encoding.Latin1.GetBytes(text)),
        ["unbase64"] = FromBase64,
        ["md5"] = text => Convert.ToHexStringLower(MD5.HashData(Encoding.Latin1.GetBytes(text))),
        ["sha1"] = text => Convert.ToHexStringLower(SHA1.HashData(Encoding.Latin1.GetBytes(text))),
    };

    public static IEnumerable<string> Names => Table.Keys;

    public static string Apply(string function, string argument) => Table[function](argument);

    /// <summary>What C sees of a string.</summary>
    public static string UpToNul(string text)
    {
        int end = text.IndexOf('\0');
        return end < 0 ? text : text[..end];
    }

    private static string ToLower(string text) =>
        new(Array.ConvertAll(text.ToCharArray(), c => char.IsAscii(c) ? char.ToLowerInvariant(c) : c));

    private static string ToUpper(string text) =>
        new(Array.ConvertAll(text.ToCharArray(), c => char.IsAscii(c) ? char.ToUpperInvariant(c) : c));

    private static string HexEscape(string text, char mark, Func<char, bool> isSafe)
    {
        StringBuilder escaped = new();
        foreach (char c in text)
        {
            if (isSafe(c))
            {
                escaped.Append(c);
            }
            else
            {
                escaped.Append(CultureInfo.InvariantCulture, $"{mark}{(int)c:x2}");
            }
        }

        return escaped.ToString();
    }

    // An escaped slash stays escaped. A malformed escape, or %00, empties the whole value.
    private static string Unescape(string text)
    {
        StringBuilder plain = new();
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] != '%')
            {
                plain.Append(text[i]);
                continue;
            }

            if (i + 2 >= text.Length || !Uri.IsHexEncoding(text, i) || text.AsSpan(i, 3) is "%00")
            {
                return "";
            }

            char value = (char)Convert.ToByte(text.Substring(i + 1, 2), 16);
            plain.Append(value == '/' ? text.AsSpan(i, 3) : [value]);
            i += 2;
        }

        return plain.ToString();
    }

    // httpd reads up to the first character that is not of the alphabet, and needs no padding.
    private static string FromBase64(string text)
    {
        int length = text.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c is '+' or '/').Count();
        string padded = text[..length].PadRight((length + 3) / 4 * 4, 'A');
        byte[] bytes = Convert.FromBase64String(padded);
        return UpToNul(Encoding.Latin1.GetString(bytes, 0, length * 3 / 4));
    }
}
