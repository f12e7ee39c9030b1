using System.Runtime.CompilerServices;
using Pidgin;
using static Pidgin.Parser;

namespace ApacheConf.Directives.Expressions;

/// <summary>The tokens of ap_expr. As in httpd's scanner, a name is always the longest that can be read.</summary>
internal static class ExpressionTokens
{
    /// <summary>The size of httpd's buffer for a piece of text or a pattern.</summary>
    public const int BufferSize = 8192;

    public static readonly Parser<char, Unit> Blanks = Parser<char>.Token(c => c is ' ' or '\t' or '\n').SkipMany();

    public static readonly Parser<char, char> NameCharacter =
        Parser<char>.Token(c => char.IsAsciiLetterOrDigit(c) || c == '_');

    public static readonly Parser<char, string> Name = NameFrom(Parser<char>.Token(char.IsAsciiLetter));

    /// <summary>The name of an operator such as <c>-f</c> or <c>-ipmatch</c>, without the dash.</summary>
    public static readonly Parser<char, string> DashedName =
        Char('-').Then(NameFrom(Parser<char>.Token(c => char.IsAsciiLetter(c) || c == '_')));

    public static Parser<char, T> Lexeme<T>(Parser<char, T> token) => token.Before(Blanks);

    public static Parser<char, Unit> Sign(string text) => Lexeme(Try(String(text))).IgnoreResult();

    public static Parser<char, Unit> Keyword(string text) =>
        Lexeme(Try(String(text).Before(Not(NameCharacter)))).IgnoreResult();

    /// <summary>Labels a rule for where it does not start. Once it has started, its own labels say more.</summary>
    public static Parser<char, T> Expecting<T>(this Parser<char, T> rule, string label) =>
        rule.Or(Parser<char>.Fail<T>("").Labelled(label));

    /// <summary>Gives the node the offset at which it starts.</summary>
    public static Parser<char, T> Located<T>(Parser<char, T> rule)
        where T : ExpressionNode =>
        Map(
            (offset, node) =>
            {
                node.Offset = offset;
                return node;
            },
            Parser<char>.CurrentOffset,
            rule);

    /// <summary>A recursive use of a rule, which throws before the stack runs out.</summary>
    public static Parser<char, T> Nested<T>(Func<Parser<char, T>> rule) =>
        Parser<char>.Return(Unit.Value).Select(EnsureStack).Then(Rec(rule));

    private static Unit EnsureStack(Unit unit)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return unit;
    }

    private static Parser<char, string> NameFrom(Parser<char, char> first) =>
        first.Then(NameCharacter.SkipMany()).Slice((text, _) => text.ToString());
}
