namespace ApacheConf.Patterns.Pcre;

/// <summary>A quantifier as it is written.</summary>
internal sealed record PcreQuantifier(string Text, int Min, int? Max)
{
    private const int MaxRepeat = 65535;

    public static bool IsNext(PcreCursor cursor)
    {
        int start = cursor.Position;
        bool found = Read(cursor) is not null;
        cursor.Position = start;
        return found;
    }

    /// <summary>Null, with nothing read, where no quantifier is next.</summary>
    public static PcreQuantifier? Read(PcreCursor cursor)
    {
        if (cursor.Take("*"))
        {
            return new("*", 0, null);
        }

        if (cursor.Take("+"))
        {
            return new("+", 1, null);
        }

        if (cursor.Take("?"))
        {
            return new("?", 0, 1);
        }

        return cursor.Sees("{") ? ReadCount(cursor) : null;
    }

    /// <summary>Reads the ? or + that may follow, and repeats the item.</summary>
    public PcreNode Apply(PcreNode item, PcreCursor cursor)
    {
        cursor.SkipIgnored();
        if (cursor.Take("+"))
        {
            return new AtomicNode(new RepeatNode(item, Min, Max, IsLazy: false));
        }

        return new RepeatNode(item, Min, Max, IsLazy: cursor.Take("?") != cursor.Has(PcreMode.Ungreedy));
    }

    private static PcreQuantifier? ReadCount(PcreCursor cursor)
    {
        int start = cursor.Position++;
        string inside = cursor.TakeWhile(c => char.IsAsciiDigit(c) || c is ',' or ' ' or '\t');
        string[] bounds = inside.Split(',');
        bool isCount = bounds.Length <= 2 && inside.Any(char.IsAsciiDigit) && cursor.Take("}");

        // PCRE2 10.43 began to read {,3} and { 3 } as counts.
        bool dependsOnVersion = isCount && (bounds[0] == "" || inside.AsSpan().ContainsAny(' ', '\t'));
        if (!isCount || dependsOnVersion)
        {
            cursor.IsFaithful &= !dependsOnVersion;
            cursor.Position = start;
            return null;
        }

        int least = PcreCursor.Count(bounds[0]);
        int? most = bounds[^1] == "" ? null : PcreCursor.Count(bounds[^1]);
        if (least > MaxRepeat || most > MaxRepeat || least > most)
        {
            throw new PcreStopException("the numbers in { } are out of order or above 65535");
        }

        return new($"{{{inside}}}", least, most);
    }
}
