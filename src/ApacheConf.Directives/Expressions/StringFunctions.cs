using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;

namespace ApacheConf.Directives.Expressions;

/// <summary>The functions of ap_expr that depend on their argument alone.</summary>
[SuppressMessage("Security", "CA5350", Justification = "The configuration asks for this hash.")]
[SuppressMessage("Security", "CA5351", Justification = "The configuration asks for this hash.")]
internal static class StringFunctions
{
    private static readonly Dictionary<string, Func<ByteString, ByteString>> Table = new()
    {
        ["tolower"] = text => text.Lower(),
        ["toupper"] = text => text.Upper(),
        ["escape"] = text =>
            HexEscape(text, '%', c => char.IsAsciiLetterOrDigit(c) || "$-_.+!*'(),:;@&=/~".Contains(c)),
        ["ldap"] = text => HexEscape(text, '\\', c => c is >= ' ' and <= '~' && !"\"+,;<>\\*()".Contains(c)),
        ["unescape"] = Unescape,
        ["base64"] = text => Convert.ToBase64String(text.ToArray()),
        ["unbase64"] = FromBase64,
        ["md5"] = text => Convert.ToHexStringLower(MD5.HashData(text.ToArray())),
        ["sha1"] = text => Convert.ToHexStringLower(SHA1.HashData(text.ToArray())),
    };

    public static IEnumerable<string> Names => Table.Keys;

    public static ByteString Apply(string function, ByteString argument) => Table[function](argument);

    /// <summary>What C sees of a string.</summary>
    public static ByteString UpToNul(ByteString text)
    {
        int end = text.IndexOf('\0');
        return end < 0 ? text : text[..end];
    }

    private static ByteString HexEscape(ByteString text, char mark, Func<char, bool> isSafe)
    {
        ByteStringBuilder escaped = new();
        foreach (char c in text)
        {
            if (isSafe(c))
            {
                escaped.Append(c);
            }
            else
            {
                escaped.AppendEscape(c, mark);
            }
        }

        return escaped.ToByteString();
    }

    // An escaped slash stays escaped. A malformed escape, or %00, empties the whole value.
    private static ByteString Unescape(ByteString text)
    {
        ByteStringBuilder plain = new();
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] != '%')
            {
                plain.Append(text[i]);
                continue;
            }

            if (i + 2 >= text.Length || !Uri.IsHexEncoding(text.Latin1, i) || text[i..(i + 3)] == "%00")
            {
                return "";
            }

            char value = (char)Convert.ToByte(text.Latin1.Substring(i + 1, 2), 16);
            plain.Append(value == '/' ? text[i..(i + 3)] : ByteString.Of(value));
            i += 2;
        }

        return plain.ToByteString();
    }

    // httpd reads up to the first character that is not of the alphabet, and needs no padding.
    private static ByteString FromBase64(ByteString text)
    {
        int length = text.Latin1.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c is '+' or '/').Count();
        string padded = text.Latin1[..length].PadRight((length + 3) / 4 * 4, 'A');
        byte[] bytes = Convert.FromBase64String(padded);
        return UpToNul(ByteString.Of(bytes.AsSpan(0, length * 3 / 4)));
    }
}
