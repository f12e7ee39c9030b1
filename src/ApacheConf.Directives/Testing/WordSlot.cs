using ApacheConf.Syntax;

namespace ApacheConf.Directives.Testing;

/// <summary>A line whose second and third words are the answer: a one-line test, or <c>Expect</c>.</summary>
internal sealed class WordSlot(int lineStart) : AnswerSlot
{
    /// <summary>The changes that make a line say <paramref name="wanted"/>. A word that is right keeps its spelling.</summary>
    public static List<Splice> Reword(Field[] words, string[] wanted)
    {
        List<Splice> splices = [];
        int shared = Math.Min(words.Length, wanted.Length);
        for (int i = 0; i < shared; i++)
        {
            if (words[i].Text != wanted[i])
            {
                splices.Add(new Splice(words[i].Extent, Spell(wanted[i], words[i].Quote)));
            }
        }

        Extent rest = new(words[shared - 1].Extent.End, words[^1].Extent.End);
        splices.Add(new Splice(rest, string.Concat(wanted[shared..].Select(word => " " + Spell(word)))));
        return splices;
    }

    public static string Spell(string word, char quote = '\0') =>
        Quoting.Spell(word, WordGrammar.Standard, inHeader: false, quote)!;

    public override List<Splice> Write(SourceText file, Outcome outcome)
    {
        Field[] words = TestLines.WordsAt(file, lineStart);
        string[] wanted = [words[0].Text, outcome.StatusText];
        return Reword(words, outcome.Target is null ? wanted : [.. wanted, outcome.Target]);
    }
}
