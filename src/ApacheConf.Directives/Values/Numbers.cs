using System.Globalization;

namespace ApacheConf.Directives.Values;

/// <summary>Numbers as httpd reads them.</summary>
internal static class Numbers
{
    /// <summary>As C's <c>atoi</c>: the leading digits or 0, cut to 32 bits.</summary>
    public static int Leading(string text) => Leading(text.AsSpan());

    public static int Leading(ReadOnlySpan<char> text) => unchecked((int)LeadingLong(text));

    public static int Leading(ByteString bytes) => Leading(bytes.AsSpan());

    /// <summary>As C's <c>atol</c>.</summary>
    public static long LeadingLong(ReadOnlySpan<char> text)
    {
        text = text.TrimStart(" \t\n\v\f\r");
        bool negative = text is ['-', ..];
        int start = text is ['-' or '+', ..] ? 1 : 0;
        int end = start;
        while (end < text.Length && char.IsAsciiDigit(text[end]))
        {
            end++;
        }

        if (end == start)
        {
            return 0;
        }

        if (long.TryParse(text[..end], CultureInfo.InvariantCulture, out long value))
        {
            return value;
        }

        return negative ? long.MinValue : long.MaxValue;
    }

    public static string Text(long value) => value.ToString(CultureInfo.InvariantCulture);
}
