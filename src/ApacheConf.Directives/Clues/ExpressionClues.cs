using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Clues;

/// <summary>Finds the tweaks that may make an expression true, and those that may make it false.</summary>
internal sealed class ExpressionClues(VariableClues variables)
{
    private const int MaxDepth = 40;

    public Clue Of(BooleanExpression? expression) =>
        expression is { Fault: null, Root: ConditionNode root } ? Of(root, expression, depth: 0) : Clue.None;

    /// <summary>The variables and headers that a part of an expression reads.</summary>
    public static string[] VariablesIn(ExpressionNode word) =>
        [.. word.DescendantsAndSelf().Select(VariableOf).OfType<string>()];

    /// <summary>The texts on both sides of a number, for a test of order.</summary>
    public static ByteString[] Around(int number) =>
        [Numbers.Text(number), Numbers.Text(unchecked(number + 1)), Numbers.Text(unchecked(number - 1))];

    private static string? VariableOf(ExpressionNode node) => node switch
    {
        VariableNode variable => variable.Name,
        FunctionNode { Name: "req" or "http" or "req_novary", Argument: LiteralNode name } => ("HTTP:" + name.Text).ToString(),
        _ => null,
    };

    private static ByteString TextOf(WordNode word) => ByteString.Concat(word.DescendantsAndSelf().Select(node => node switch
    {
        LiteralNode literal => literal.Text,
        VariableNode { Name: "HTTP_HOST" or "SERVER_NAME" } => Tweak.OwnHost,
        _ => "",
    }));

    private Clue Of(ConditionNode node, BooleanExpression whole, int depth) => node switch
    {
        _ when depth > MaxDepth => Clue.None,
        NotNode not => Of(not.Operand, whole, depth + 1).NegatedIf(true),
        JunctionNode { Kind: ExpressionKind.And } both =>
            Of(both.Left, whole, depth + 1).And(Of(both.Right, whole, depth + 1)),
        JunctionNode either => Of(either.Left, whole, depth + 1).Or(Of(either.Right, whole, depth + 1)),
        ComparisonNode comparison => Of(comparison),
        MatchNode regex =>
            variables.Matching(VariablesIn(regex.Subject), whole.PatternOf(regex.Pattern)).NegatedIf(regex.IsNegated),
        InListNode list => variables.Among(VariablesIn(list.Subject), list.Items.Select(TextOf)),
        UnaryTestNode { Name: 'R' } test => VariableClues.OfClients([Subnet.Parse(TextOf(test.Operand).ToString())]),
        UnaryTestNode { Name: 'n' or 'z' or 'T' } test =>
            variables.Among(VariablesIn(test.Operand), ["1"], [""]).NegatedIf(test.Name == 'z'),
        BinaryTestNode { Name: "ipmatch" } test => variables.Among(VariablesIn(test.Left), ExampleIn(test.Right)),
        BinaryTestNode test => variables.Among(VariablesIn(test.Left), [PathClues.TextFor(TextOf(test.Right))]),
        _ => Clue.None,
    };

    private static ByteString[] ExampleIn(WordNode word) =>
        Subnet.Parse(TextOf(word).ToString()) is { } subnet ? [subnet.Example.ToString(), subnet.LastExample.ToString()] : [];

    private Clue Of(ComparisonNode comparison)
    {
        bool isReversed = VariablesIn(comparison.Left).Length == 0;
        string[] names = VariablesIn(isReversed ? comparison.Right : comparison.Left);
        ByteString text = TextOf(isReversed ? comparison.Left : comparison.Right);
        if (comparison.Relation is ComparisonOperator.Equal or ComparisonOperator.NotEqual)
        {
            return variables.Among(names, [text]).NegatedIf(comparison.Relation == ComparisonOperator.NotEqual);
        }

        ByteString[] near = comparison.OfIntegers ? Around(Numbers.Leading(text)) : [text, text + "z", "0"];
        return variables.Among(names, near, near);
    }
}
