using ApacheConf.Directives.Values;
using Pidgin;
using static Pidgin.Parser;

namespace ApacheConf.Directives.Modules.Log;

/// <summary>Cuts a log's format into its fields. Every text can be cut: an item that is cut short has an empty code.</summary>
internal static class LogFormatGrammar
{
    private const string OfOriginalRequest = "DLrRsTU";

    private static readonly Parser<char, char> Escape = Char('\\').Then(OneOf(
        Char('\\'), Char('r').ThenReturn('\r'), Char('n').ThenReturn('\n'), Char('t').ThenReturn('\t'), Parser<char>.Return('\\')));

    private static readonly Parser<char, LogField> PlainText =
        OneOf(Escape, Try(String("%%")).ThenReturn('%'), AnyCharExcept('%')).AtLeastOnceString()
            .Slice((written, text) => new LogField(written.ToString()) { Text = text });

    // httpd takes a whole run of closing braces as the end of a {name}.
    private static readonly Parser<char, string> Argument =
        Char('{').Then(AnyCharExcept('}').ManyString()).Before(Char('}').SkipMany()).Select(name => "{" + name);

    private static readonly Parser<char, string> Modifier =
        OneOf(Argument, Parser<char>.Token(char.IsAsciiDigit).AtLeastOnceString(), OneOf("!<>,").Select(sign => $"{sign}"));

    private static readonly Parser<char, string> Code =
        Try(Lookahead(Char('^')).Then(Parser<char>.Any.RepeatString(3)))
            .Or(Parser<char>.Any.Select(letter => $"{letter}"))
            .Or(Parser<char>.Return(""));

    private static readonly Parser<char, LogField> Item =
        Map((modifiers, code) => (Modifiers: modifiers.ToArray(), Code: code), Char('%').Then(Modifier.Many()), Code)
            .Slice((written, item) => ItemOf(written.ToString(), item.Modifiers, item.Code));

    private static readonly Parser<char, IEnumerable<LogField>> Whole = PlainText.Or(Item).Many();

    public static IReadOnlyList<LogField> Parse(string format) => [.. Whole.ParseOrThrow(format)];

    private static LogField ItemOf(string written, string[] modifiers, string code) => new(written)
    {
        Code = code,
        Argument = modifiers.LastOrDefault(modifier => modifier[0] == '{')?[1..],
        IsNegated = modifiers.Count(modifier => modifier == "!") % 2 == 1,
        Statuses = [.. modifiers.Where(modifier => char.IsAsciiDigit(modifier[0])).Select(digits => Numbers.Leading(digits))],
        IsOfFinalRequest = modifiers.LastOrDefault(modifier => modifier is "<" or ">") is { } choice
            ? choice == ">"
            : code is not [var letter] || !OfOriginalRequest.Contains(letter),
    };
}
