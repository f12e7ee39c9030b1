namespace ApacheConf.Patterns.Pcre;

/// <summary>A set of bytes, as one bit for each.</summary>
internal readonly record struct ByteSet(UInt128 Ascii, UInt128 High)
{
    private const int Half = 128;
    private const int CaseDistance = 'a' - 'A';

    public static readonly ByteSet All = new(UInt128.MaxValue, UInt128.MaxValue);
    public static readonly ByteSet Upper = Range('A', 'Z');
    public static readonly ByteSet Lower = Range('a', 'z');
    public static readonly ByteSet Digit = Range('0', '9');
    public static readonly ByteSet Word = Upper | Lower | Digit | Of('_');
    public static readonly ByteSet Space = Range('\t', '\r') | Of(' ');
    public static readonly ByteSet HorizontalSpace = Of('\t') | Of(' ') | Of(0xA0);
    public static readonly ByteSet VerticalSpace = Range('\n', '\r') | Of(0x85);

    /// <summary>The lowest member, of a set that is not empty.</summary>
    public char First => (char)(Ascii != 0 ? LowestBit(Ascii) : Half + LowestBit(High));

    public static ByteSet operator |(ByteSet left, ByteSet right) =>
        new(left.Ascii | right.Ascii, left.High | right.High);

    public static ByteSet operator ~(ByteSet set) => new(~set.Ascii, ~set.High);

    public static ByteSet Of(int value) =>
        value < Half ? new(UInt128.One << value, 0) : new(0, UInt128.One << (value - Half));

    public static ByteSet Range(int low, int high) => Where(c => c >= low && c <= high);

    public static ByteSet Where(Func<char, bool> isMember)
    {
        ByteSet set = default;
        for (char c = '\0'; c <= byte.MaxValue; c++)
        {
            set |= isMember(c) ? Of(c) : default;
        }

        return set;
    }

    public bool Contains(int value) => ((value < Half ? Ascii >> value : High >> (value - Half)) & 1) != 0;

    /// <summary>With the other case of each ASCII letter.</summary>
    public ByteSet InBothCases()
    {
        UInt128 lowered = (Ascii & Upper.Ascii) << CaseDistance;
        UInt128 raised = (Ascii & Lower.Ascii) >> CaseDistance;
        return new(Ascii | lowered | raised, High);
    }

    private static int LowestBit(UInt128 bits) => (int)UInt128.TrailingZeroCount(bits);
}
