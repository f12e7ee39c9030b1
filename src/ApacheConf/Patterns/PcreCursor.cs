using System.Globalization;
using ApacheConf.Patterns.Pcre;

namespace ApacheConf.Patterns;

[Flags]
internal enum PcreMode
{
    None = 0,
    IgnoreCase = 1,
    Multiline = 2,
    DotAll = 4,
    Extended = 8,
    ExtendedClasses = 16,
    NoAutoCapture = 32,
    Ungreedy = 64,
    DollarEndOnly = 128,
}

/// <summary>A position in a pattern, which has one character for each byte, and the options that hold there.</summary>
internal sealed class PcreCursor(string pattern, PcreMode mode)
{
    public int Position { get; set; }

    public PcreMode Mode { get; set; } = mode;

    /// <summary>Between <c>\Q</c> and <c>\E</c>.</summary>
    public bool IsQuoting { get; private set; }

    /// <summary>False once something was met that is valid, and whose meaning the tree does not hold.</summary>
    public bool IsFaithful { get; set; } = true;

    public ReadOnlySpan<char> Rest => pattern.AsSpan(Position);

    public bool AtEnd => Position >= pattern.Length;

    /// <summary>A decimal number, held below the point of overflow.</summary>
    public static int Count(string digits) =>
        int.TryParse(digits, CultureInfo.InvariantCulture, out int value) ? value : int.MaxValue;

    public bool Has(PcreMode option) => (Mode & option) != 0;

    public char Next(string ifAtEnd) => AtEnd ? throw new PcreStopException(ifAtEnd) : pattern[Position++];

    /// <summary>Whether the text is next, as syntax and not as quoted text.</summary>
    public bool Sees(string text) => !IsQuoting && Rest.StartsWith(text);

    public bool Take(string text)
    {
        bool found = Sees(text);
        Position += found ? text.Length : 0;
        return found;
    }

    public void Expect(string text, string otherwise)
    {
        if (!Take(text))
        {
            throw new PcreStopException(otherwise);
        }
    }

    public string TakeWhile(Func<char, bool> accepts, int most = int.MaxValue)
    {
        int start = Position;
        while (!AtEnd && Position - start < most && accepts(pattern[Position]))
        {
            Position++;
        }

        return pattern[start..Position];
    }

    /// <summary>Passes what means nothing outside a class: <c>\Q</c>, <c>\E</c>, comments and free spaces.</summary>
    public void SkipIgnored()
    {
        while (SkipQuoteMark() || SkipComment() || (Has(PcreMode.Extended) && SkipOneOf(" \t\n\v\f\r\u0085")))
        {
        }
    }

    public void SkipIgnoredInClass()
    {
        while (SkipQuoteMark() || (Has(PcreMode.ExtendedClasses) && SkipOneOf(" \t")))
        {
        }
    }

    /// <summary>The set, in both cases where case is ignored.</summary>
    public ByteSet Folded(ByteSet set) => Has(PcreMode.IgnoreCase) ? set.InBothCases() : set;

    private bool SkipQuoteMark()
    {
        if (!Rest.StartsWith(@"\E") && !Sees(@"\Q"))
        {
            return false;
        }

        IsQuoting = Rest[1] == 'Q';
        Position += 2;
        return true;
    }

    private bool SkipComment()
    {
        if (Take("(?#"))
        {
            TakeWhile(c => c != ')');
            Expect(")", "a comment is never closed");
            return true;
        }

        if (Has(PcreMode.Extended) && Take("#"))
        {
            TakeWhile(c => c != '\n');
            return true;
        }

        return false;
    }

    private bool SkipOneOf(string characters)
    {
        bool found = !IsQuoting && !AtEnd && characters.Contains(Rest[0]);
        Position += found ? 1 : 0;
        return found;
    }
}
