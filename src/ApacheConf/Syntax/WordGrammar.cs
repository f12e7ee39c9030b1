using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using Pidgin;
using static Pidgin.Parser;

namespace ApacheConf.Syntax;

/// <summary>
/// A line to words, by httpd's rules or by mod_rewrite's. Every text is valid: a quote that is not closed runs to the
/// end.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Both grammars live as long as the process.")]
internal sealed class WordGrammar
{
    private const int MaxKeptWords = 1 << 10;

    private static readonly Parser<byte, Extent> Space = Scan.While(Scan.Whitespace);
    private static readonly Parser<byte, byte> Backslash = Scan.Byte('\\');

    private readonly Parser<byte, Word> _first;

    // Each thread splits into a list of its own, since a new list for each line would keep the collector busy.
    private readonly ThreadLocal<Parser<byte, List<Word>>> _all;

    private WordGrammar(Parser<byte, Word> word)
    {
        _first = Space.Then(word);
        _all = new(() => word.ToEnd(Space, []));
    }

    /// <summary>
    /// As <c>ap_getword_conf</c>: a quote counts only at a word's start, and its partner ends the word.
    /// </summary>
    public static WordGrammar Standard { get; } = new(Bare().Unless('"', Quoted('"')).Unless('\'', Quoted('\'')));

    /// <summary>As mod_rewrite: a backslash protects white space, and nothing is unescaped.</summary>
    public static WordGrammar Rewrite { get; } =
        new(RewriteBare().Unless('"', RewriteQuoted('"')).Unless('\'', RewriteQuoted('\'')));

    /// <summary>The grammar that splits the arguments of the directive <paramref name="name"/>.</summary>
    public static WordGrammar For(string name) =>
        name.Equals("RewriteRule", StringComparison.OrdinalIgnoreCase)
        || name.Equals("RewriteCond", StringComparison.OrdinalIgnoreCase)
            ? Rewrite
            : Standard;

    /// <summary>The first word, which is empty where the line is blank.</summary>
    public Word First(ReadOnlySpan<byte> line) => _first.ParseOrThrow(line);

    /// <summary>The words, which stay valid only until this thread splits another line.</summary>
    public ReadOnlySpan<Word> Borrow(ReadOnlySpan<byte> line)
    {
        List<Word> list = _all.Value!.ParseOrThrow(line);
        ReadOnlySpan<Word> words = CollectionsMarshal.AsSpan(list);
        if (list.Count > MaxKeptWords)
        {
            list.Clear();
            list.Capacity = 0;
        }

        return words;
    }

    public Word[] Split(ReadOnlySpan<byte> line) => [.. Borrow(line)];

    public string[] Texts(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<Word> words = Borrow(line);
        string[] texts = new string[words.Length];
        for (int i = 0; i < words.Length; i++)
        {
            texts[i] = words[i].Text(line);
        }

        return texts;
    }

    private static Parser<byte, Word> Bare() => Scan.Until(Scan.Whitespace).Select(run => Unquoted(run, true));

    private static Parser<byte, Word> Quoted(char quote)
    {
        Parser<byte, Extent> plain = Scan.Until([(byte)quote, (byte)'\\']);
        Parser<byte, Extent> escaped = Backslash.Then(Parser<byte>.Any.Optional()).Then(plain);
        return InQuotes(quote, Covering(plain, escaped), hasEscapes: true);
    }

    private static Parser<byte, Word> RewriteBare()
    {
        Parser<byte, Extent> plain = Scan.Until([.. Scan.Whitespace, (byte)'\\']);
        Parser<byte, byte> space = Parser<byte>.Token(next => Scan.Whitespace.Contains(next));
        Parser<byte, Extent> escaped = Backslash.Then(space.Optional()).Then(plain);
        return Covering(plain, escaped).Select(run => Unquoted(run, false));
    }

    private static Parser<byte, Word> RewriteQuoted(char quote) =>
        InQuotes(quote, Scan.Until([(byte)quote]), hasEscapes: false);

    private static Parser<byte, Word> InQuotes(char quote, Parser<byte, Extent> content, bool hasEscapes) =>
        Map(
            (open, inner, isClosed) =>
            {
                Extent whole = new(inner.Start - 1, isClosed ? inner.End + 1 : inner.End);
                return new Word(whole, inner, open, hasEscapes);
            },
            Scan.Byte(quote),
            content,
            Parser<byte>.Return(false).Unless(quote, Parser<byte>.Any.ThenReturn(true)));

    // Plain text, then each backslash with the plain text after it.
    private static Parser<byte, Extent> Covering(Parser<byte, Extent> plain, Parser<byte, Extent> escaped) =>
        Map(
            (first, _, end) => new Extent(first.Start, end),
            plain,
            Parser<byte>.Return(Unit.Value).Unless('\\', escaped.SkipMany()),
            Parser<byte>.CurrentOffset);

    private static Word Unquoted(Extent run, bool hasEscapes) => new(run, run, 0, hasEscapes);
}
