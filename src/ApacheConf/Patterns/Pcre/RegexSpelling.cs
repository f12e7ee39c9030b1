using System.Text;

namespace ApacheConf.Patterns.Pcre;

/// <summary>How .NET spells the leaves of a tree.</summary>
internal static class RegexSpelling
{
    private const string Word = "[0-9A-Z_a-z]";

    public static string Of(ByteSet set)
    {
        if (set == default)
        {
            return @"[^\s\S]";
        }

        if (set == ByteSet.Of(set.First))
        {
            return Of(set.First);
        }

        StringBuilder text = new("[");
        for (int low = set.First; low <= byte.MaxValue; low++)
        {
            if (set.Contains(low))
            {
                text.Append(Of(low)).Append('-');
                while (low < byte.MaxValue && set.Contains(low + 1))
                {
                    low++;
                }

                text.Append(Of(low));
            }
        }

        return text.Append(']').ToString();
    }

    public static string Of(Anchor anchor, int keepGroup) => anchor switch
    {
        Anchor.Start => @"\A",
        Anchor.End => @"\z",
        Anchor.EndOrFinalNewline => @"\Z",
        Anchor.LineStart => @"(?:\A|(?<=\n)(?!\z))",
        Anchor.LineEnd => @"(?=\n|\z)",
        Anchor.WordBoundary => $"(?:(?<={Word})(?!{Word})|(?<!{Word})(?={Word}))",
        Anchor.NoWordBoundary => $"(?:(?<={Word})(?={Word})|(?<!{Word})(?!{Word}))",
        Anchor.Keep => $"(?<{keepGroup}>)",
        _ => "(?!)",
    };

    private static string Of(int value) =>
        char.IsAsciiLetterOrDigit((char)value) ? $"{(char)value}" : $@"\x{value:X2}";
}
