using Pidgin;
using static Pidgin.Parser;
using static Pidgin.Parser<byte>;

namespace ApacheConf.Syntax;

/// <summary>A line to words, by httpd's rules or by mod_rewrite's. Every text is valid: a quote that is not closed runs to the end.</summary>
internal sealed class WordGrammar
{
    private static readonly Parser<byte, Extent> Space = Scan.While(Scan.Whitespace);
    private static readonly Parser<byte, byte> Backslash = Scan.Byte('\\');

    private readonly Parser<byte, Word> _first;
    private readonly Parser<byte, List<Word>> _all;

    private WordGrammar(Parser<byte, Word> word)
    {
        _first = Space.Then(word);
        _all = Space.Then(word.Before(Space).ToEnd());
    }

    /// <summary>As <c>ap_getword_conf</c>: a quote counts only at a word's start, and its partner ends the word.</summary>
    public static WordGrammar Standard { get; } = new(Bare().Unless('"', Quoted('"')).Unless('\'', Quoted('\'')));

    /// <summary>As mod_rewrite: a backslash protects white space, and nothing is unescaped.</summary>
    public static WordGrammar Rewrite { get; } = new(RewriteBare().Unless('"', RewriteQuoted('"')).Unless('\'', RewriteQuoted('\'')));

    /// <summary>The grammar that splits the arguments of the directive <paramref name="name"/>.</summary>
    public static WordGrammar For(string name) =>
        name.Equals("RewriteRule", StringComparison.OrdinalIgnoreCase) || name.Equals("RewriteCond", StringComparison.OrdinalIgnoreCase)
            ? Rewrite
            : Standard;

    /// <summary>The first word, which is empty where the line is blank.</summary>
    public Word First(ReadOnlySpan<byte> line) => _first.ParseOrThrow(line);

    public Word[] Split(ReadOnlySpan<byte> line) => [.. _all.ParseOrThrow(line)];

    public string[] Texts(ReadOnlySpan<byte> line)
    {
        List<Word> words = _all.ParseOrThrow(line);
        string[] texts = new string[words.Count];
        for (int i = 0; i < words.Count; i++)
        {
            texts[i] = words[i].Text(line);
        }

        return texts;
    }

    private static Parser<byte, Word> Bare() => Scan.Until(Scan.Whitespace).Select(run => Unquoted(run, true));

    private static Parser<byte, Word> Quoted(char quote)
    {
        Parser<byte, Extent> plain = Scan.Until([(byte)quote, (byte)'\\']);
        Parser<byte, Extent> escaped = Backslash.Then(Any.Optional()).Then(plain);
        return InQuotes(quote, Covering(plain.Then(escaped.SkipMany())), hasEscapes: true);
    }

    private static Parser<byte, Word> RewriteBare()
    {
        Parser<byte, Extent> plain = Scan.Until([.. Scan.Whitespace, (byte)'\\']);
        Parser<byte, Extent> escaped = Backslash.Then(Token(next => Scan.Whitespace.Contains(next)).Optional()).Then(plain);
        return Covering(plain.Then(escaped.SkipMany())).Select(run => Unquoted(run, false));
    }

    private static Parser<byte, Word> RewriteQuoted(char quote) => InQuotes(quote, Scan.Until([(byte)quote]), hasEscapes: false);

    private static Parser<byte, Word> InQuotes(char quote, Parser<byte, Extent> content, bool hasEscapes) =>
        Map(
            (open, inner, close) => new Word(new Extent(inner.Start - 1, inner.End + (close.HasValue ? 1 : 0)), inner, open, hasEscapes),
            Scan.Byte(quote),
            content,
            Scan.Byte(quote).Optional());

    private static Parser<byte, Extent> Covering(Parser<byte, Unit> rule) =>
        Map((start, _, end) => new Extent(start, end), CurrentOffset, rule, CurrentOffset);

    private static Word Unquoted(Extent run, bool hasEscapes) => new(run, run, 0, hasEscapes);
}
