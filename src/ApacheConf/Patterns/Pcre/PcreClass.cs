namespace ApacheConf.Patterns.Pcre;

/// <summary>Reads one <c>[...]</c> class of a pattern.</summary>
internal static class PcreClass
{
    private const string Unclosed = "a [ is never closed";
    private const string BadRange =
        @"a range in [ ] is out of order or starts or ends at a set; put the - last, or write \-";

    /// <summary>Reads from just after the <c>[</c>.</summary>
    public static ByteSet Read(PcreCursor cursor)
    {
        if (PosixLength(cursor.Rest) > 0)
        {
            throw new PcreStopException("a POSIX class such as [:alpha:] must stand inside [ ]");
        }

        cursor.SkipIgnoredInClass();
        bool negated = cursor.Take("^");
        cursor.SkipIgnoredInClass();
        ByteSet set = default;
        do
        {
            set |= MemberOrRange(cursor);
            cursor.SkipIgnoredInClass();
        }
        while (!cursor.Take("]"));

        return negated ? ~set : set;
    }

    private static ByteSet MemberOrRange(PcreCursor cursor)
    {
        if (TakeSet(cursor) is { } set)
        {
            // PCRE2 refuses [\w-.], which PCRE 8 took for three members.
            return cursor.Rest is ['-', not ']', ..] ? throw new PcreStopException(BadRange) : set;
        }

        int low = TakeByte(cursor);
        cursor.SkipIgnoredInClass();
        if (!cursor.Take("-"))
        {
            return cursor.Folded(ByteSet.Of(low));
        }

        cursor.SkipIgnoredInClass();
        if (cursor.Sees("]"))
        {
            return cursor.Folded(ByteSet.Of(low) | ByteSet.Of('-'));
        }

        int high = TakeSet(cursor) is null ? TakeByte(cursor) : -1;
        return high >= low ? cursor.Folded(ByteSet.Range(low, high)) : throw new PcreStopException(BadRange);
    }

    private static ByteSet? TakeSet(PcreCursor cursor)
    {
        int start = cursor.Position;
        ByteSet? set = null;
        if (cursor.Take("["))
        {
            set = TakePosix(cursor);
        }
        else if (cursor.Take(@"\"))
        {
            set = PcreEscapes.SetOf(cursor.Next(Unclosed), cursor);
        }

        cursor.Position = set is null ? start : cursor.Position;
        return set;
    }

    private static ByteSet? TakePosix(PcreCursor cursor)
    {
        int length = PosixLength(cursor.Rest);
        if (length == 0)
        {
            return null;
        }

        string name = cursor.Rest[0] == ':' ? cursor.Rest[1..(length - 2)].ToString() : "";
        cursor.Position += length;
        bool ignoreCase = cursor.Has(PcreMode.IgnoreCase);
        return name.StartsWith('^') ? ~NamedSets.Posix(name[1..], ignoreCase) : NamedSets.Posix(name, ignoreCase);
    }

    private static int TakeByte(PcreCursor cursor)
    {
        if (!cursor.Take(@"\"))
        {
            return cursor.Next(Unclosed);
        }

        char letter = cursor.Next(Unclosed);
        return letter switch
        {
            'b' => '\b',
            'g' or 'k' => throw new PcreStopException(null), // Versions differ.
            _ => PcreEscapes.ByteOf(letter, cursor),
        };
    }

    // The length of ":name:]", ".x.]" or "=x=]" where the text starts with one; else 0.
    private static int PosixLength(ReadOnlySpan<char> text)
    {
        for (int i = 1; text is [':' or '.' or '=', ..] && i + 1 < text.Length; i++)
        {
            if (text[i] == '\\' && text[i + 1] is ']' or '\\')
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
}
