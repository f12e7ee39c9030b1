using System.Text;
using ApacheConf.Syntax;

namespace ApacheConf.Loading;

/// <summary>
/// Spots characters that were pasted from a web page or a word processor, where they stand for plain ones.
/// </summary>
internal static class Typography
{
    private const string Spaces = "\u00A0\u2002\u2003\u2007\u2009\u202F\u3000";

    /// <summary>The first such character outside real quotes, and its offset in the line.</summary>
    public static (Problem Problem, int Offset)? FindMistake(ReadOnlySpan<byte> line)
    {
        foreach (Word word in Ascii.IsValid(line) ? [] : WordGrammar.Standard.Split(line))
        {
            if (MistakeIn(word, line) is { } problem)
            {
                return (problem, word.Whole.Start);
            }
        }

        return null;
    }

    private static Problem? MistakeIn(Word word, ReadOnlySpan<byte> line)
    {
        string text = word.Quote == 0 ? Encoding.UTF8.GetString(word.Whole.In(line)) : "";
        bool closedByCurly = word.IsUnclosed && word.Text(line).TrimEnd('>') is [.., '\u201D' or '\u2019'];
        if (closedByCurly || text is ['\u2018' or '\u2019' or '\u201C' or '\u201D' or '\u201E', ..])
        {
            return Problems.PastedCharacter("curly quote", "Type a straight quote.");
        }

        if (text is ['\u2013' or '\u2014' or '\u2212', _, ..] && char.IsAsciiLetter(text[1]))
        {
            return Problems.PastedCharacter("dash", "Type a hyphen.");
        }

        if (text.AsSpan().ContainsAny(Spaces))
        {
            const string Remedy = "Type a plain space, or put the argument in quotes.";
            return Problems.PastedCharacter("no-break or wide space", Remedy);
        }

        bool hasInvisible = text.AsSpan().ContainsAny('\uFEFF', '\u200B');
        return hasInvisible ? Problems.PastedCharacter("invisible character", "Delete it.") : null;
    }
}
