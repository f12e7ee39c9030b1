using System.Globalization;
using System.Net;

namespace ApacheConf.Directives.Expressions;

/// <summary>IP addresses as APR reads them. .NET would read 010 as octal, and 10.1 as 10.0.0.1.</summary>
internal static class AddressSyntax
{
    private const int V6Length = 16;

    /// <summary>Decimal numbers up to 255, with dots between them; null for anything else.</summary>
    public static byte[]? ParseOctets(string text)
    {
        string[] parts = text.Split('.');
        byte[] octets = new byte[parts.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            if (!byte.TryParse(parts[i], NumberStyles.None, CultureInfo.InvariantCulture, out octets[i]))
            {
                return null;
            }
        }

        return octets;
    }

    public static byte[]? ParseV4(string text) => ParseOctets(text) is { Length: 4 } octets ? octets : null;

    public static IPAddress? ParseV6(string text)
    {
        // APR overlooks one colon at the end.
        string[] halves = (text is [.., not ':', ':'] && !text.Contains('.') ? text[..^1] : text).Split("::");
        List<byte>? head = ParseGroups(halves[0], isLast: halves.Length == 1);
        List<byte>? tail = halves.Length == 2 ? ParseGroups(halves[1], isLast: true) : [];
        if (halves.Length > 2 || head is null || tail is null)
        {
            return null;
        }

        int gap = V6Length - head.Count - tail.Count;
        bool fits = halves.Length == 1 ? gap == 0 : gap >= 0;
        if (!fits)
        {
            return null;
        }

        // Where :: stands for nothing, APR loses what follows it.
        return new IPAddress(gap == 0 ? [.. head, .. new byte[tail.Count]] : [.. head, .. new byte[gap], .. tail]);
    }

    private static List<byte>? ParseGroups(string text, bool isLast)
    {
        List<byte> bytes = [];
        string[] groups = text.Length == 0 ? [] : text.Split(':');
        for (int i = 0; i < groups.Length; i++)
        {
            if (ushort.TryParse(groups[i], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort value))
            {
                bytes.AddRange((byte)(value >> 8), (byte)value);
            }
            else if (isLast && i == groups.Length - 1 && ParseV4(groups[i]) is { } octets)
            {
                bytes.AddRange(octets);
            }
            else
            {
                return null;
            }
        }

        return bytes;
    }
}
