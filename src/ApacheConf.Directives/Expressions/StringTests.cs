using System.Globalization;
using System.Net;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Expressions;

/// <summary>The operators of ap_expr that depend on their operands alone.</summary>
internal static class StringTests
{
    private static readonly HashSet<string> Falsehoods =
        new(["", "0", "off", "no", "false"], StringComparer.OrdinalIgnoreCase);

    public static bool IsTruthy(string text) => !Falsehoods.Contains(text);

    public static bool Compare(string left, Relation relation, bool ofIntegers, string right)
    {
        int order = ofIntegers ? ToInteger(left).CompareTo(ToInteger(right)) : string.CompareOrdinal(left, right);
        return relation switch
        {
            Relation.Equal => order == 0,
            Relation.NotEqual => order != 0,
            Relation.Less => order < 0,
            Relation.LessOrEqual => order <= 0,
            Relation.Greater => order > 0,
            _ => order >= 0,
        };
    }

    public static bool Binary(string left, string test, string right) => test switch
    {
        "strmatch" => Wildcard.OfBytes(right).IsMatchBytes(left),
        "strcmatch" => Wildcard.OfBytes(right, ignoreCase: true).IsMatchBytes(left),
        "fnmatch" => MatchesPath(left, right),
        _ => AddressOf(left) is { } address && Subnet.Parse(right)!.Contains(address),
    };

    /// <summary>As <c>strtoll</c>: the number at the start, or 0, held within 64 bits.</summary>
    private static long ToInteger(string text)
    {
        ReadOnlySpan<char> rest = text.AsSpan().TrimStart(" \t\n\v\f\r");
        int sign = rest is ['+' or '-', ..] ? 1 : 0;
        int end = rest[sign..].IndexOfAnyExceptInRange('0', '9');
        ReadOnlySpan<char> number = end < 0 ? rest : rest[..(sign + end)];
        if (long.TryParse(number, CultureInfo.InvariantCulture, out long value) || number.Length == sign)
        {
            return value;
        }

        return number[0] == '-' ? long.MinValue : long.MaxValue;
    }

    private static bool MatchesPath(string path, string pattern)
    {
        string[] names = path.Split('/');
        string[] patterns = pattern.Split('/');
        for (int i = 0; i < patterns.Length - 1; i++)
        {
            // An escaped slash is a slash.
            int backslashes = patterns[i].Length - patterns[i].TrimEnd('\\').Length;
            patterns[i] = patterns[i][..^(backslashes % 2)];
        }

        return names.Length == patterns.Length
            && patterns.Zip(names, (part, name) => Wildcard.OfBytes(part).IsMatchBytes(name)).All(matches => matches);
    }

    // httpd hands the text to the resolver, which also reads forms such as 127.1, and looks names up.
    private static IPAddress? AddressOf(string text)
    {
        if (text.Contains(':'))
        {
            return AddressSyntax.ParseV6(text.Split('%')[0]);
        }

        if (!text.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_'))
        {
            return null;
        }

        if (IPAddress.TryParse(text, out IPAddress? address) || !text.Any(char.IsAsciiLetter))
        {
            return address;
        }

        throw new UndecidedException(UndecidedCodes.Dns, $"For -ipmatch, httpd looks up the name {text}.");
    }
}
