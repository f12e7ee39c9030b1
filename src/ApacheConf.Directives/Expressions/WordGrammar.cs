using Pidgin;
using Pidgin.Expression;
using static ApacheConf.Directives.Expressions.ExpressionTokens;
using static Pidgin.Parser;

namespace ApacheConf.Directives.Expressions;

/// <summary>The part of ap_expr whose values are strings.</summary>
internal static class WordGrammar
{
    /// <summary>The empty text with which httpd ends a string expression.</summary>
    public static readonly LiteralNode LastPiece = new("");

    private static readonly HashSet<string> Keywords =
        ["true", "false", "not", "and", "or", "in", "eq", "ne", "lt", "le", "gt", "ge"];

    private static readonly LiteralNode Empty = new("");

    private static readonly Parser<char, char> AsciiDigit = Parser<char>.Token(char.IsAsciiDigit);

    private static readonly Parser<char, char> OctalEscape = AsciiDigit.AtLeastOnceString()
        .Assert(IsOctalByte, @"a \ before digits must be an octal code from \0 to \377")
        .Select(digits => (char)Convert.ToInt32(digits, 8));

    private static readonly Parser<char, char> Escape =
        Char('\\')
            .Then(OneOf(
                Parser<char>.End.Then(Parser<char>.Fail<char>(@"a character must follow \")),
                OctalEscape,
                Parser<char>.Any.Select(Unescape)));

    private static readonly Parser<char, WordNode> Backreference =
        Try(Char('$').Then(AsciiDigit)).Select<WordNode>(digit => new BackreferenceNode(digit - '0'));

    // httpd's scanner has no rule for a quote here.
    private static readonly Parser<char, WordNode> Argument = Nested(() => Text(endsAt: "}\"'"));

    private static readonly Parser<char, WordNode> Substitution = Located(
        Map(VariableOrFunction, Name.Labelled("a name"), Char(':').Then(Argument).Optional())
            .Between(Try(String("%{")), Char('}').Labelled("}")));

    private static readonly Parser<char, WordNode> Number =
        Try(Char('-').Optional().Then(AsciiDigit.SkipAtLeastOnce()))
            .Slice<WordNode>((text, _) => new LiteralNode(text.ToString(), isNumber: true));

    /// <summary><c>name(word)</c>.</summary>
    public static readonly Parser<char, FunctionNode> Call = Located(
        Map(
            (name, argument) => new FunctionNode(name.ToLowerInvariant(), argument),
            Lexeme(Try(Name.Assert(name => !Keywords.Contains(name), ""))),
            Sign("(").Labelled("( after a function's name, or quotes around text")
                .Then(Nested(() => Word!))
                .Before(Sign(")").Labelled(")"))));

    private static readonly Parser<char, WordNode> Term =
        Lexeme(OneOf(Quoted('\''), Quoted('"'), Substitution, Backreference, Number, Call.Cast<WordNode>()))
            .Expecting("a value");

    public static readonly Parser<char, WordNode> Word = ExpressionParser.Build(
        Term,
        [Operator.InfixR(Sign(".").ThenReturn<Func<WordNode, WordNode, WordNode>>(Join))]);

    /// <summary>A whole string expression: text without quotes around it.</summary>
    public static readonly Parser<char, WordNode> Whole =
        Text(endsAt: "").Or(Parser<char>.Return<WordNode>(Empty))
        .Before(Parser<char>.End.Expecting(@"\n in place of a line end"))
            .Select(WithLastPiece);

    private static Parser<char, WordNode> Quoted(char quote) => Text(endsAt: quote.ToString())
        .Or(Parser<char>.Return<WordNode>(Empty))
        .Between(Char(quote), Char(quote).Labelled($"a closing {quote}"));

    private static Parser<char, WordNode> Text(string endsAt)
    {
        Parser<char, char> character = OneOf(
            AnyCharExcept(endsAt + "\\\n%$"),
            Escape,
            Try(Char('%').Before(Not(Char('{')))),
            Try(Char('$').Before(Not(AsciiDigit))));

        // A \0 ends the piece that it is in.
        Parser<char, WordNode> piece = character.AtLeastOnceString()
            .Assert(text => text.Length < BufferSize, $"a piece of text must be under {BufferSize} bytes")
            .Select<WordNode>(text => new LiteralNode(StringFunctions.UpToNul(ByteString.FromLatin1(text))));

        return OneOf(piece, Substitution, Backreference).Expecting("text").AtLeastOnce()
            .Select(parts => parts.Aggregate(Join));
    }

    private static WordNode Join(WordNode left, WordNode right) => new ConcatenationNode(left, right);

    // httpd always ends the string with a piece of text, which counts towards its limit on depth.
    private static WordNode WithLastPiece(WordNode text) =>
        text is LiteralNode or ConcatenationNode { Right: LiteralNode } ? text : Join(text, LastPiece);

    private static WordNode VariableOrFunction(string name, Maybe<WordNode> argument) => argument.HasValue
        ? new FunctionNode(name.ToLowerInvariant(), argument.Value)
        : new VariableNode(name.ToUpperInvariant());

    private static bool IsOctalByte(string digits) =>
        digits.Length <= 3 && digits.All(digit => digit < '8') && Convert.ToInt32(digits, 8) <= byte.MaxValue;

    private static char Unescape(char letter) => letter switch
    {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'b' => '\b',
        'f' => '\f',
        _ => letter,
    };
}
