using Pidgin;
using static Pidgin.Parser;
using static Pidgin.Parser<char>;

namespace ApacheConf.Syntax;

/// <summary>
/// One piece of a shell word. With neither text nor variable, only running a command could give its value.
/// </summary>
/// <param name="Text">Literal text, or the operand of <paramref name="Operator"/>.</param>
/// <param name="Variable">The variable that is expanded.</param>
/// <param name="Operator">What follows the name in <c>${NAME:-text}</c> and its kin.</param>
internal sealed record ShellPart(string? Text = null, string? Variable = null, string Operator = "");

/// <summary>A simple command, and the <c>;</c>, line end, <c>&amp;&amp;</c> or the like after it.</summary>
internal sealed record ShellCommand(int Offset, ShellPart[][] Words, string Terminator);

/// <summary>
/// As much of the shell's syntax as an <c>envvars</c> file uses. Nothing in it nests, so no input is deep.
/// </summary>
internal static class ShellGrammar
{
    private static readonly Parser<char, string> Name =
        Token(c => char.IsAsciiLetterOrDigit(c) || c == '_').AtLeastOnceString();

    // Pidgin's EndOfLine would have all its ready-made parsers built, which slows a program's first load.
    private static readonly Parser<char, string> Continuation = Try(String("\\\n")).Or(Try(String("\\\r\n")));
    private static readonly Parser<char, Unit> Blanks =
        OneOf(" \t\r").IgnoreResult().Or(Continuation.IgnoreResult()).SkipMany();

    private static readonly Parser<char, Unit> Comment = Char('#').Then(AnyCharExcept('\n').SkipMany());

    private static readonly Parser<char, string> Operator = OneOf(
        Try(String(":-")),
        Try(String(":=")),
        Try(String("##")),
        Try(String("%%")),
        OneOf("-=#%").Select(c => c.ToString()),
        Return(""));

    private static readonly Parser<char, ShellPart> Braced = Map(
        (name, op, operand) =>
            name.HasValue && !operand.Contains('{') ? new ShellPart(operand, name.Value, op) : new ShellPart(),
        Char('{').Then(Name.Optional()),
        Operator,
        AnyCharExcept('}').ManyString().Before(Char('}').AtLeastOnce()));

    private static readonly Parser<char, ShellPart> Expansion = OneOf(
        Char('$').Then(OneOf(
            Name.Select(name => new ShellPart("", name)),
            Braced,
            Char('(').Then(AnyCharExcept(')').SkipMany()).Then(Char(')').AtLeastOnce()).ThenReturn(new ShellPart()),
            OneOf("$?!#@*-").ThenReturn(new ShellPart()),
            Return(new ShellPart("$")))),
        AnyCharExcept('`').SkipMany().Between(Char('`')).ThenReturn(new ShellPart()));

    private static readonly Parser<char, ShellPart> InDoubleQuotes = OneOf(
        Expansion,
        Literal(Continuation.ThenReturn("")),
        Literal(Char('\\').Then(Any).Select(c => c is '$' or '`' or '"' or '\\' ? $"{c}" : $"\\{c}")),
        Literal(AnyCharExcept("\"$`\\").AtLeastOnceString()));

    private static readonly Parser<char, IEnumerable<ShellPart>> WordPiece = OneOf(
        InDoubleQuotes.Many().Between(Char('"')),
        OneOf(
            Literal(AnyCharExcept('\'').ManyString().Between(Char('\''))),
            Expansion,
            Literal(Continuation.ThenReturn("")),
            Literal(Char('\\').Then(Any).Select(c => $"{c}")),
            Literal(AnyCharExcept(" \t\r\n;&|\"'$`\\").AtLeastOnceString()))
        .Select(part => (IEnumerable<ShellPart>)[part]));

    private static readonly Parser<char, ShellPart[]> Word =
        Lookahead(AnyCharExcept('#'))
            .Then(WordPiece.AtLeastOnce())
            .Select(pieces => pieces.SelectMany(piece => piece).ToArray());

    private static readonly Parser<char, ShellCommand> Command = Map(
        (offset, words, terminator) => new ShellCommand(offset, [.. words], terminator),
        Blanks.Then(CurrentOffset),
        Word.Before(Blanks).Many().Before(Comment.Optional()),
        OneOf(OneOf("&|").AtLeastOnceString(), OneOf(";\n").ThenReturn(";"), End.ThenReturn("")));

    /// <summary>
    /// The command that <paramref name="text"/> starts with, and its length; null where a quote is never closed.
    /// </summary>
    public static (ShellCommand Command, int Length)? First(ReadOnlySpan<char> text)
    {
        var result = Command.Then(CurrentOffset, (command, end) => (command, end)).Parse(text);
        return result.Success ? result.Value : null;
    }

    private static Parser<char, ShellPart> Literal(Parser<char, string> text) =>
        text.Select(value => new ShellPart(value));
}
