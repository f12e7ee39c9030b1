namespace ApacheConf.Patterns.Pcre;

/// <summary>The escapes that mean the same inside and outside a class. Each is read from after its letter.</summary>
internal static class PcreEscapes
{
    /// <summary>The set that an escape such as <c>\d</c> stands for; null for any other escape.</summary>
    public static ByteSet? SetOf(char letter, PcreCursor cursor) => letter switch
    {
        'd' => ByteSet.Digit,
        's' => ByteSet.Space,
        'w' => ByteSet.Word,
        'h' => ByteSet.HorizontalSpace,
        'v' => ByteSet.VerticalSpace,
        'p' => Property(cursor),
        'D' or 'S' or 'W' or 'H' or 'V' or 'P' => ~SetOf(char.ToLowerInvariant(letter), cursor),
        _ => null,
    };

    public static int ByteOf(char letter, PcreCursor cursor) => letter switch
    {
        'a' => '\a',
        'e' => '\e',
        'f' => '\f',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'c' => Control(cursor.Next(@"\c lacks its letter")),
        'x' when cursor.Take("{") => Braced(cursor, 16),
        'x' => Number(cursor.TakeWhile(char.IsAsciiHexDigit, 2), 16),
        'o' when cursor.Take("{") => Braced(cursor, 8),
        >= '0' and <= '7' => Number(letter + cursor.TakeWhile(IsOctal, 2), 8),
        _ when char.IsAsciiLetter(letter) => throw new PcreStopException($"\\{letter} is no escape here"),
        _ => letter,
    };

    private static bool IsOctal(char c) => c is >= '0' and <= '7';

    private static int Control(char letter) => letter is >= ' ' and <= '~'
        ? char.ToUpperInvariant(letter) ^ 64
        : throw new PcreStopException(@"\c needs an ASCII character");

    private static int Number(string digits, int radix)
    {
        string significant = digits.TrimStart('0');
        int value = significant.Length <= 3 ? Convert.ToInt32("0" + significant, radix) : int.MaxValue;
        return value <= byte.MaxValue ? value : throw new PcreStopException("a character code is above 255");
    }

    // Later versions of PCRE allow spaces in the braces, so a malformed code is not a sure error.
    private static int Braced(PcreCursor cursor, int radix)
    {
        string digits = cursor.TakeWhile(radix == 16 ? char.IsAsciiHexDigit : IsOctal);
        return digits.Length > 0 && cursor.Take("}") ? Number(digits, radix) : throw new PcreStopException(null);
    }

    private static ByteSet Property(PcreCursor cursor)
    {
        string name = cursor.Next(@"\p lacks its property").ToString();
        bool negated = false;
        if (name == "{")
        {
            negated = cursor.Take("^");
            name = cursor.TakeWhile(c => c != '}');
            cursor.Expect("}", @"\p{ lacks its }");
        }

        // From PCRE2 10.45 on, ignoring case widens these.
        bool dependsOnVersion = cursor.Has(PcreMode.IgnoreCase) && name is ("Lu" or "Ll" or "Lt");
        ByteSet? set = NamedSets.Property(name);
        cursor.IsFaithful &= set is not null && !dependsOnVersion;
        return negated ? ~set.GetValueOrDefault() : set.GetValueOrDefault();
    }
}
