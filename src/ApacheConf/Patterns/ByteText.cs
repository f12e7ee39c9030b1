using System.Text;

namespace ApacheConf.Patterns;

/// <summary>Byte strings: strings whose every character is one byte, which is how httpd sees text.</summary>
internal static class ByteText
{
    /// <summary>The UTF-8 bytes of <paramref name="unicode"/>.</summary>
    public static string Of(string unicode) =>
        Ascii.IsValid(unicode) ? unicode : Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(unicode));

    /// <summary>Reads the bytes as UTF-8 or, where they are not that, as ISO-8859-1, so that none is lost.</summary>
    public static string ToReadable(string bytes) =>
        Ascii.IsValid(bytes) || !System.Text.Unicode.Utf8.IsValid(Encoding.Latin1.GetBytes(bytes)) ? bytes : ToUnicode(bytes);

    /// <summary>Reads the bytes as UTF-8. One that is not valid there becomes U+FFFD.</summary>
    public static string ToUnicode(string bytes) =>
        Ascii.IsValid(bytes) ? bytes : Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(bytes));
}
