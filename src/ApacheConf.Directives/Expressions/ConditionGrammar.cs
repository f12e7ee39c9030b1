using Pidgin;
using Pidgin.Expression;
using static ApacheConf.Directives.Expressions.ExpressionTokens;
using static ApacheConf.Directives.Expressions.WordGrammar;
using static Pidgin.Parser;

namespace ApacheConf.Directives.Expressions;

/// <summary>The part of ap_expr whose values are true or false.</summary>
internal static class ConditionGrammar
{
    // m_a_ is a name to httpd's scanner, but m_^a_ is a pattern.
    private static readonly Parser<char, char> RegexOpening = OneOf(
        Char('/'),
        Try(Char('m').Then(OneOf("/#$%^,;:?|-!.'\"").Or(Char('_').Before(Not(NameCharacter))))));

    // A backslash does not protect the delimiter.
    private static readonly Parser<char, string> RegexBody = RegexOpening.Labelled("a pattern such as /a/ or m#a#")
        .Then(delimiter => PatternUpTo(delimiter).Before(Char(delimiter).Labelled($"a closing {delimiter}")));

    private static readonly Parser<char, Predicate> Matches = Map(
        MatchOf,
        Sign("=~").ThenReturn(false).Or(Sign("!~").ThenReturn(true)),
        Parser<char>.CurrentOffset,
        RegexBody,
        Lexeme(Char('i').Optional()));

    private static readonly Parser<char, Predicate> Compares = OneOf(
        Comparison(Sign("==").Or(Sign("=")), "eq", ComparisonOperator.Equal),
        Comparison(Sign("!="), "ne", ComparisonOperator.NotEqual),
        Comparison(Sign("<="), "le", ComparisonOperator.LessOrEqual),
        Comparison(Sign("<"), "lt", ComparisonOperator.Less),
        Comparison(Sign(">="), "ge", ComparisonOperator.GreaterOrEqual),
        Comparison(Sign(">"), "gt", ComparisonOperator.Greater));

    private static readonly Parser<char, Predicate> List = Word.SeparatedAtLeastOnce(Sign(","))
        .Between(Sign("{"), Sign("}").Labelled(", or }"))
        .Select<Predicate>(items => subject => new InListNode(subject, [.. items]));

    private static readonly Parser<char, Predicate> ListFunction = Call.Select<Predicate>(
        call => subject => new InFunctionNode(subject, call) { Offset = call.Offset });

    private static readonly Parser<char, Predicate> IsIn =
        NamedOperator("in").Then(List.Or(ListFunction).Expecting("a list such as { 'a', 'b' }"));

    private static readonly Parser<char, Predicate> BinaryTest = Map<char, int, string, WordNode, Predicate>(
        (offset, name, right) => left => new BinaryTestNode(left, name.ToLowerInvariant(), right) { Offset = offset },
        Parser<char>.CurrentOffset,
        Lexeme(Try(DashedName.Assert(name => name.Length > 1, ""))),
        Word);

    private static readonly Parser<char, ConditionNode> UnaryTest = Located(
        Map<char, string, WordNode, ConditionNode>(
            (name, operand) => new UnaryTestNode(name[0], operand),
            Lexeme(Try(DashedName.Assert(name => name.Length == 1, ""))),
            Word));

    private static readonly Parser<char, ConditionNode> Statement = Map(
        (subject, predicate) => predicate(subject),
        Word,
        OneOf(Matches, Compares, IsIn, BinaryTest).Expecting("an operator such as == or =~"));

    private static readonly Parser<char, ConditionNode> Term = OneOf(
        Keyword("true").ThenReturn<ConditionNode>(new ConstantNode(true)),
        Keyword("false").ThenReturn<ConditionNode>(new ConstantNode(false)),
        Sign("(").Then(Nested(() => Condition!)).Before(Sign(")").Labelled("&&, || or )")),
        UnaryTest,
        Statement).Expecting("a condition");

    private static readonly Parser<char, Func<ConditionNode, ConditionNode>> Negation = Sign("!").Or(Keyword("not"))
        .ThenReturn<Func<ConditionNode, ConditionNode>>(operand => new NotNode(operand));

    private static readonly Parser<char, ConditionNode> Condition = ExpressionParser.Build(
        Term,
        [
            Operator.PrefixChainable(Negation),
            JunctionOf(Sign("&&").Or(Keyword("and")), ExpressionKind.And),
            JunctionOf(Sign("||").Or(Keyword("or")), ExpressionKind.Or),
        ]);

    // httpd's scanner takes a pattern that is never closed for the end of the input.
    private static readonly Parser<char, Unit> Ending =
        Parser<char>.End.Or(Try(RegexOpening.Then(PatternUpTo).Then(Parser<char>.End))).Labelled("&&, || or the end");

    public static readonly Parser<char, ConditionNode> Whole = Blanks.Then(Condition).Before(Ending);

    /// <summary>What follows a word to make a condition of it.</summary>
    private delegate ConditionNode Predicate(WordNode subject);

    private static Parser<char, string> PatternUpTo(char delimiter) => AnyCharExcept(delimiter).ManyString()
        .Assert(pattern => pattern.Length < BufferSize, $"a pattern must be under {BufferSize} bytes");

    private static Predicate MatchOf(bool isNegated, int offset, string pattern, Maybe<char> ignoreCase) =>
        subject => new MatchNode(subject, new PatternNode(ByteString.FromLatin1(pattern), ignoreCase.HasValue) { Offset = offset }, isNegated);

    private static Parser<char, Unit> NamedOperator(string name) => Keyword("-" + name).Or(Keyword(name));

    private static Parser<char, Predicate> Comparison(Parser<char, Unit> sign, string name, ComparisonOperator relation) =>
        Map<char, bool, WordNode, Predicate>(
            (ofIntegers, right) => left => new ComparisonNode(left, relation, ofIntegers, right),
            sign.ThenReturn(false).Or(NamedOperator(name).ThenReturn(true)),
            Word);

    private static OperatorTableRow<char, ConditionNode> JunctionOf(Parser<char, Unit> sign, ExpressionKind kind) =>
        Operator.InfixR(
            sign.ThenReturn<Func<ConditionNode, ConditionNode, ConditionNode>>(
                (left, right) => new JunctionNode(kind, left, right)));
}
