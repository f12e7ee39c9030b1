using System.Globalization;
using System.Text;

namespace ApacheConf.Patterns;

/// <summary>Ends a translation: PCRE refuses the pattern or, with no reason given, the rest cannot be judged.</summary>
internal sealed class PcreStopException(string? reason) : Exception
{
    public string? Reason { get; } = reason;
}

/// <summary>A position in a PCRE pattern, and the escapes that mean the same inside and outside a class.</summary>
internal sealed class PcreCursor(byte[] pattern)
{
    public int Position { get; set; }

    /// <summary>False once something was met that is valid and that .NET would not match in the same way.</summary>
    public bool IsFaithful { get; set; } = true;

    public ReadOnlySpan<byte> Rest => pattern.AsSpan(Position);

    public bool AtEnd => Position >= pattern.Length;

    public static string Literal(int value) =>
        char.IsAsciiLetterOrDigit((char)value) ? ((char)value).ToString() : $"\\u{(int)PcrePattern.Widen(value):X4}";

    public char Next(string ifAtEnd) => AtEnd ? throw new PcreStopException(ifAtEnd) : (char)pattern[Position++];

    public bool Take(ReadOnlySpan<byte> text)
    {
        bool found = Rest.StartsWith(text);
        Position += found ? text.Length : 0;
        return found;
    }

    public string TakeWhile(Func<char, bool> accepts, int most = int.MaxValue)
    {
        int start = Position;
        while (!AtEnd && Position - start < most && accepts((char)pattern[Position]))
        {
            Position++;
        }

        return Encoding.Latin1.GetString(pattern, start, Position - start);
    }

    /// <summary>After <c>\Q</c>: the bytes up to <c>\E</c> or the end.</summary>
    public byte[] TakeQuoted()
    {
        byte[] text = (Rest.IndexOf(@"\E"u8) is int end and >= 0 ? Rest[..end] : Rest).ToArray();
        Position += text.Length;
        Take(@"\E"u8);
        return text;
    }

    /// <summary>The members, for a .NET class, of the escape for a set whose letter was just read; else null.</summary>
    public string? SetOf(char letter)
    {
        switch (letter)
        {
            case 'd' or 'D' or 's' or 'S' or 'w' or 'W':
                return "\\" + letter;
            case 'h':
                return @"\t \uE0A0";
            case 'H':
                return @"\u0000-\u0008\u000A-\u001F\u0021-\uE09F\uE0A1-\uE0FF";
            case 'v':
                return @"\n-\r\uE085";
            case 'V':
                return @"\u0000-\u0009\u000E-\uE084\uE086-\uE0FF";
            case 'p' or 'P':
                IsFaithful = false;
                if (Next(@"\p lacks its property") == '{')
                {
                    TakeWhile(c => c != '}');
                    Next(@"\p{ lacks its }");
                }

                return @"\w";
            default:
                return null;
        }
    }

    /// <summary>The byte that an escape stands for, where its first character was just read.</summary>
    public int ByteOf(char first) => first switch
    {
        'a' => 7,
        'e' => 27,
        'f' => 12,
        'n' => 10,
        'r' => 13,
        't' => 9,
        'c' => Next(@"\c lacks its letter") is >= ' ' and <= '~' and var c ? char.ToUpperInvariant(c) ^ 64 : throw new PcreStopException(@"\c needs an ASCII character"),
        'x' when Take("{"u8) => Braced(16),
        'x' => Number(TakeWhile(char.IsAsciiHexDigit, 2), 16),
        'o' when Take("{"u8) => Braced(8),
        >= '0' and <= '7' => Number(first + TakeWhile(IsOctal, 2), 8),
        _ when char.IsAsciiLetter(first) => throw new PcreStopException($"\\{first} is no escape here"),
        _ => first,
    };

    /// <summary>A decimal number, held below the point of overflow.</summary>
    public static int Count(string digits) => int.TryParse(digits, CultureInfo.InvariantCulture, out int value) ? value : int.MaxValue;

    private static bool IsOctal(char c) => c is >= '0' and <= '7';

    private static int Number(string digits, int radix) =>
        digits.TrimStart('0') is { Length: <= 3 } significant && Convert.ToInt32("0" + significant, radix) is <= 255 and var value
            ? value
            : throw new PcreStopException("a character code is above 255");

    // Later versions of PCRE allow spaces in the braces, so a malformed code is not a sure error.
    private int Braced(int radix) =>
        TakeWhile(radix == 16 ? char.IsAsciiHexDigit : IsOctal) is { Length: > 0 } digits && Take("}"u8)
            ? Number(digits, radix)
            : throw new PcreStopException(null);
}
