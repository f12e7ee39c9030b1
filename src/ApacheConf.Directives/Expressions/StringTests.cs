using System.Globalization;
using System.Net;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Expressions;

/// <summary>The operators of ap_expr that depend on their operands alone.</summary>
internal static class StringTests
{
    private static readonly HashSet<ByteString> Falsehoods =
        new(["", "0", "off", "no", "false"], ByteString.AnyCase);

    public static bool IsTruthy(ByteString text) => !Falsehoods.Contains(text);

    public static bool Compare(ByteString left, ComparisonOperator relation, bool ofIntegers, ByteString right) =>
        relation.Accepts(ofIntegers ? ToInteger(left).CompareTo(ToInteger(right)) : left.CompareTo(right));

    public static bool Binary(ByteString left, string test, ByteString right) => test switch
    {
        "strmatch" => new Wildcard(right).IsMatch(left),
        "strcmatch" => new Wildcard(right, ignoreCase: true).IsMatch(left),
        "fnmatch" => MatchesPath(left, right),
        _ => AddressOf(left) is { } address && Subnet.Parse(right.ToString())!.Contains(address),
    };

    /// <summary>As <c>strtoll</c>: the number at the start, or 0, held within 64 bits.</summary>
    private static long ToInteger(ByteString text)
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

    private static bool MatchesPath(ByteString path, ByteString pattern)
    {
        ByteString[] names = path.Split('/');
        ByteString[] patterns = pattern.Split('/');
        for (int i = 0; i < patterns.Length - 1; i++)
        {
            // An escaped slash is a slash.
            int backslashes = patterns[i].Length - patterns[i].TrimEnd('\\').Length;
            patterns[i] = patterns[i][..^(backslashes % 2)];
        }

        return names.Length == patterns.Length
            && patterns.Zip(names, (part, name) => new Wildcard(part).IsMatch(name)).All(matches => matches);
    }

    // httpd hands the text to the resolver, which also reads forms such as 127.1, and looks names up.
    private static IPAddress? AddressOf(ByteString text)
    {
        if (text.Contains(':'))
        {
            return AddressSyntax.ParseV6(text.Split('%')[0].ToString());
        }

        if (!text.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_'))
        {
            return null;
        }

        if (IPAddress.TryParse(text.ToString(), out IPAddress? address) || !text.Any(char.IsAsciiLetter))
        {
            return address;
        }

        throw new UndecidedException(UndecidedCodes.Dns, $"For -ipmatch, httpd looks up the name {text}.");
    }
}
