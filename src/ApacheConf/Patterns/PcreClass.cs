using System.Text;

namespace ApacheConf.Patterns;

/// <summary>Translates one <c>[...]</c> class of a PCRE pattern.</summary>
internal static class PcreClass
{
    private const string Unclosed = "a [ is never closed";

    /// <summary>Reads from just after the <c>[</c>.</summary>
    public static string Translate(PcreCursor cursor)
    {
        if (cursor.Take("[:<:]]"u8) || cursor.Take("[:>:]]"u8))
        {
            cursor.IsFaithful = false;
            return @"\b";
        }

        if (PosixLength(cursor.Rest) > 0)
        {
            throw new PcreStopException("a POSIX class such as [:alpha:] must stand inside [ ]");
        }

        StringBuilder text = new(cursor.Take("^"u8) ? "[^" : "[");
        for (bool first = true; first || !cursor.Take("]"u8); first = false)
        {
            (int low, string? set) = Member(cursor);
            if (cursor.Rest is not [(byte)'-', not (byte)']', ..])
            {
                text.Append(set ?? PcreCursor.Literal(low));
                continue;
            }

            // PCRE2 refuses [\w-.], which PCRE 8 took for three members.
            cursor.Position++;
            if (set is not null || Member(cursor) is not (int high, null) || high < low)
            {
                throw new PcreStopException("a range in [ ] is out of order or starts or ends at a set; put the - last, or write \\-");
            }

            text.Append(PcreCursor.Literal(low)).Append('-').Append(PcreCursor.Literal(high));
        }

        return text.Append(']').ToString();
    }

    private static (int Value, string? Set) Member(PcreCursor cursor)
    {
        char c = cursor.Next(Unclosed);
        if (c == '[' && PosixLength(cursor.Rest) is > 0 and int length)
        {
            string name = cursor.Rest[0] == ':' ? Encoding.Latin1.GetString(cursor.Rest[1..(length - 2)]) : "";
            cursor.Position += length;
            cursor.IsFaithful &= !name.StartsWith('^');
            return (0, Posix(name.StartsWith('^') ? name[1..] : name));
        }

        if (c != '\\')
        {
            return (c, null);
        }

        return cursor.Next(Unclosed) switch
        {
            'b' => (8, null),
            'Q' or 'E' or 'g' or 'k' => throw new PcreStopException(null),
            var letter => cursor.SetOf(letter) is { } set ? (0, set) : (cursor.ByteOf(letter), null),
        };
    }

    // The length of ":name:]", ".x.]" or "=x=]" where the text starts with one; else 0.
    private static int PosixLength(ReadOnlySpan<byte> text)
    {
        for (int i = 1; text is [(byte)':' or (byte)'.' or (byte)'=', ..] && i + 1 < text.Length; i++)
        {
            if (text[i] == '\\' && text[i + 1] is (byte)']' or (byte)'\\')
            {
                i++;
            }
            else if (text[i] == ']' || (text[i] == '[' && text[i + 1] == text[0]))
            {
                break;
            }
            else if (text[i] == text[0] && text[i + 1] == ']')
            {
                return i + 2;
            }
        }

        return 0;
    }

    private static string Posix(string name) => name switch
    {
        "alnum" => "a-zA-Z0-9",
        "alpha" => "a-zA-Z",
        "ascii" => @"\u0000-\u007F",
        "blank" => @"\t ",
        "cntrl" => @"\u0000-\u001F\u007F",
        "digit" => "0-9",
        "graph" => "!-~",
        "lower" => "a-z",
        "print" => " -~",
        "punct" => @"!-/:-@\u005B-`{-~",
        "space" => @"\s",
        "upper" => "A-Z",
        "word" => @"\w",
        "xdigit" => "0-9a-fA-F",
        _ => throw new PcreStopException("it names an unknown POSIX class"),
    };
}
