namespace ApacheConf.Patterns.Pcre;

/// <summary>The sets of bytes that a pattern can ask for by name.</summary>
internal static class NamedSets
{
    // In the order of UnicodeCategory.
    private static readonly string[] Categories =
    [
        "Lu", "Ll", "Lt", "Lm", "Lo", "Mn", "Mc", "Me", "Nd", "Nl", "No", "Zs", "Zl", "Zp", "Cc",
        "Cf", "Cs", "Co", "Pc", "Pd", "Ps", "Pe", "Pi", "Pf", "Po", "Sm", "Sc", "Sk", "So", "Cn",
    ];

    /// <summary>The name in <c>[:name:]</c>.</summary>
    public static ByteSet Posix(string name, bool ignoreCase) => name switch
    {
        "lower" when !ignoreCase => ByteSet.Lower,
        "upper" when !ignoreCase => ByteSet.Upper,
        "alpha" or "lower" or "upper" => ByteSet.Lower | ByteSet.Upper,
        "alnum" => ByteSet.Where(char.IsAsciiLetterOrDigit),
        "ascii" => ByteSet.Where(char.IsAscii),
        "blank" => ByteSet.Of(' ') | ByteSet.Of('\t'),
        "cntrl" => ByteSet.Where(c => c is < ' ' or '\x7F'),
        "digit" => ByteSet.Digit,
        "graph" => ByteSet.Range('!', '~'),
        "print" => ByteSet.Range(' ', '~'),
        "punct" => ByteSet.Where(c => c is >= '!' and <= '~' && !char.IsAsciiLetterOrDigit(c)),
        "space" => ByteSet.Space,
        "word" => ByteSet.Word,
        "xdigit" => ByteSet.Where(char.IsAsciiHexDigit),
        _ => throw new PcreStopException("it names an unknown POSIX class"),
    };

    /// <summary>
    /// The name in <c>\p{name}</c>, for which PCRE takes each byte for Latin-1. Null where not known.
    /// </summary>
    public static ByteSet? Property(string name) => name switch
    {
        "Any" => ByteSet.All,
        "L&" => Category("Lu") | Category("Ll"),
        "Xan" => Category("L") | Category("N"),
        "Xwd" => Category("L") | Category("N") | ByteSet.Of('_'),
        "Xsp" or "Xps" => ByteSet.HorizontalSpace | ByteSet.VerticalSpace,
        "Latin" => ByteSet.Where(c => char.IsLetter(c) && c != '\u00B5'),
        [_, ..] when Categories.Any(category => IsWithin(category, name)) => Category(name),
        _ => null,
    };

    private static bool IsWithin(string category, string name) => category.StartsWith(name, StringComparison.Ordinal);

    private static ByteSet Category(string name) =>
        ByteSet.Where(c => IsWithin(Categories[(int)char.GetUnicodeCategory(c)], name));
}
