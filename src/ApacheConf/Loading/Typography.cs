using System.Text;
using ApacheConf.Syntax;

namespace ApacheConf.Loading;

/// <summary>Spots characters that were pasted from a web page or a word processor, where they stand for plain ones.</summary>
internal static class Typography
{
    private static readonly string[] Spaces = ["\u00A0", "\u2002", "\u2003", "\u2007", "\u2009", "\u202F", "\u3000"];

    /// <summary>The first such character outside real quotes, and its offset in the line.</summary>
    public static (Problem Problem, int Offset)? FindMistake(ReadOnlySpan<byte> line)
    {
        foreach (Word word in Ascii.IsValid(line) ? [] : WordGrammar.Standard.Split(line))
        {
            string text = word.Quote == 0 ? Encoding.UTF8.GetString(word.Whole.In(line)) : "";
            bool closedByCurly = word.IsUnclosed && word.Text(line).TrimEnd('>') is [.., '\u201D' or '\u2019'];
            Problem? problem = text switch
            {
                _ when closedByCurly || text is ['\u2018' or '\u2019' or '\u201C' or '\u201D' or '\u201E', ..] =>
                    Problems.PastedCharacter("curly quote", "Type a straight quote."),
                ['\u2013' or '\u2014' or '\u2212', var next, ..] when char.IsAsciiLetter(next) => Problems.PastedCharacter("dash", "Type a hyphen."),
                _ when Spaces.Any(space => text.Contains(space, StringComparison.Ordinal)) =>
                    Problems.PastedCharacter("no-break or wide space", "Type a plain space, or put the argument in quotes."),
                _ when text.AsSpan().ContainsAny('\uFEFF', '\u200B') => Problems.PastedCharacter("invisible character", "Delete it."),
                _ => null,
            };
            if (problem is not null)
            {
                return (problem.Value, word.Whole.Start);
            }
        }

        return null;
    }
}
