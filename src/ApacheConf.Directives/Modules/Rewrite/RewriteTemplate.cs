using Pidgin;
using static Pidgin.Parser;
using static Pidgin.Parser<char>;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>A piece of a <see cref="RewriteTemplate"/>.</summary>
internal abstract record TemplatePart
{
    /// <param name="Text">The text.</param>
    /// <param name="IsEscaped">Whether a backslash stood before it.</param>
    internal sealed record Literal(ByteString Text, bool IsEscaped = false) : TemplatePart;

    /// <summary><c>$N</c> of the rule, or <c>%N</c> of a condition.</summary>
    internal sealed record Group(int Number, bool OfCondition) : TemplatePart;

    /// <summary><c>%{NAME}</c>.</summary>
    internal sealed record Variable(string Name) : TemplatePart;

    /// <summary><c>${map:key|fallback}</c>.</summary>
    internal sealed record Lookup(string MapName, RewriteTemplate Key, RewriteTemplate Fallback) : TemplatePart;
}

/// <summary>Text that mod_rewrite expands. Every text is valid: what is no reference stays as it is.</summary>
internal sealed class RewriteTemplate(ByteString text)
{
    // The braces are counted in a loop, so no input is deep. Nested look-ups are parsed when they are first expanded.
    private static readonly Parser<char, string> InNestedBraces = Char('{')
        .Then(Lookahead(Any.ManyString()).Select(rest => IndexOutsideBraces(rest, '}')))
        .Assert(length => length >= 0)
        .Then(length => Any.RepeatString(length))
        .Before(Char('}'));

    private static readonly Parser<char, string> InBraces =
        Try(Token(c => c is not ('{' or '}')).ManyString().Between(Char('{'), Char('}'))).Or(InNestedBraces);

    private static readonly Parser<char, TemplatePart> Escape =
        Char('\\').Then(Any.Or(Return('\\'))).Select<TemplatePart>(c => new TemplatePart.Literal(ByteString.Of(c), IsEscaped: true));

    private static readonly Parser<char, TemplatePart> Backreference =
        Map(TemplatePart (sign, digit) => new TemplatePart.Group(digit - '0', sign == '%'), OneOf("$%"), Token(char.IsAsciiDigit));

    private static readonly Parser<char, TemplatePart> VariableReference =
        Char('%').Then(InBraces).Select<TemplatePart>(name => new TemplatePart.Variable(ByteString.FromLatin1(name).ToString()));

    private static readonly Parser<char, TemplatePart> MapLookup =
        Char('$').Then(InBraces).Assert(inner => IndexOutsideBraces(inner, ':') >= 0).Select(LookupOf);

    private static readonly Parser<char, TemplatePart> PlainText =
        Any.Then(Token(c => c is not ('\\' or '$' or '%')).SkipMany()).Slice<TemplatePart>((run, _) => new TemplatePart.Literal(ByteString.FromLatin1(run.ToString())));

    private static readonly Parser<char, IEnumerable<TemplatePart>> Whole =
        OneOf(Escape, Try(Backreference), Try(VariableReference), Try(MapLookup), PlainText).Many();

    public ByteString Text => text;

    public TemplatePart[] Parts => field ??= [.. Whole.ParseOrThrow(text.Latin1)];

    private static TemplatePart LookupOf(string inner)
    {
        int colon = IndexOutsideBraces(inner, ':');
        string rest = inner[(colon + 1)..];
        int bar = IndexOutsideBraces(rest, '|');
        (string key, string fallback) = bar < 0 ? (rest, "") : (rest[..bar], rest[(bar + 1)..]);
        return new TemplatePart.Lookup(
            ByteString.FromLatin1(inner[..colon]).ToString(),
            new RewriteTemplate(ByteString.FromLatin1(key)),
            new RewriteTemplate(ByteString.FromLatin1(fallback)));
    }

    private static int IndexOutsideBraces(string text, char wanted)
    {
        for (int i = 0, depth = 0; i < text.Length; i++)
        {
            if (text[i] == wanted && depth == 0)
            {
                return i;
            }

            depth += text[i] switch { '{' => 1, '}' => -1, _ => 0 };
        }

        return -1;
    }
}
