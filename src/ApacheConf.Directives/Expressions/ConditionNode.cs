namespace ApacheConf.Directives.Expressions;

/// <summary>A node that is true or false.</summary>
internal abstract class ConditionNode : ExpressionNode;

internal sealed class ConstantNode(bool isTrue) : ConditionNode
{
    public bool IsTrue => isTrue;

    public override ExpressionKind Kind => ExpressionKind.Constant;

    public override string Value => isTrue ? "true" : "false";
}

internal sealed class NotNode(ConditionNode operand) : ConditionNode
{
    public ConditionNode Operand => operand;

    public override ExpressionKind Kind => ExpressionKind.Not;

    public override IReadOnlyList<ExpressionNode> Operands => [operand];
}

/// <summary><c>&amp;&amp;</c> or <c>||</c>. As in httpd, a chain of these nests to the right.</summary>
internal sealed class JunctionNode(ExpressionKind kind, ConditionNode left, ConditionNode right) : ConditionNode
{
    public ConditionNode Left => left;

    public ConditionNode Right => right;

    public override ExpressionKind Kind => kind;

    public override IReadOnlyList<ExpressionNode> Operands => [.. Chain()];

    /// <summary>The operands of the whole chain.</summary>
    public IEnumerable<ConditionNode> Chain()
    {
        ConditionNode rest = this;
        for (; rest is JunctionNode junction && junction.Kind == kind; rest = junction.Right)
        {
            yield return junction.Left;
        }

        yield return rest;
    }
}

/// <summary><c>==</c> and its kin, or, on integers, <c>-eq</c> and its kin.</summary>
internal sealed class ComparisonNode(WordNode left, ComparisonOperator relation, bool ofIntegers, WordNode right) : ConditionNode
{
    public WordNode Left => left;

    public ComparisonOperator Relation => relation;

    public bool OfIntegers => ofIntegers;

    public WordNode Right => right;

    public override ExpressionKind Kind => ExpressionKind.Comparison;

    public override string Value => relation.Spelling(ofIntegers);

    public override IReadOnlyList<ExpressionNode> Operands => [left, right];
}

/// <summary><c>=~</c>, or <c>!~</c> where it is negated.</summary>
internal sealed class MatchNode(WordNode subject, PatternNode pattern, bool isNegated) : ConditionNode
{
    public WordNode Subject => subject;

    public PatternNode Pattern => pattern;

    public bool IsNegated => isNegated;

    public override ExpressionKind Kind => ExpressionKind.Match;

    public override string Value => isNegated ? "!~" : "=~";

    public override IReadOnlyList<ExpressionNode> Operands => [subject, pattern];
}

internal sealed class PatternNode(ByteString text, bool ignoresCase) : ExpressionNode
{
    public ByteString Text => text;

    public override ExpressionKind Kind => ExpressionKind.Pattern;

    public override string Value => text.ToString();

    public override bool IgnoresCase => ignoresCase;
}

/// <summary><c>word in { a, b }</c>.</summary>
internal sealed class InListNode(WordNode subject, IReadOnlyList<WordNode> items) : ConditionNode
{
    public WordNode Subject => subject;

    public IReadOnlyList<WordNode> Items => items;

    public override ExpressionKind Kind => ExpressionKind.In;

    public override IReadOnlyList<ExpressionNode> Operands => [subject, .. items];
}

/// <summary><c>word in name(word)</c>.</summary>
internal sealed class InFunctionNode(WordNode subject, FunctionNode call) : ConditionNode
{
    public WordNode Subject => subject;

    public string Name => call.Name;

    public WordNode Argument => call.Argument;

    public override ExpressionKind Kind => ExpressionKind.In;

    public override IReadOnlyList<ExpressionNode> Operands => [subject, new ListFunctionNode(call)];

    // Not a FunctionNode, since the functions that give lists have names of their own.
    private sealed class ListFunctionNode(FunctionNode call) : ExpressionNode
    {
        public override ExpressionKind Kind => ExpressionKind.Function;

        public override string Value => call.Name;

        public override IReadOnlyList<ExpressionNode> Operands => call.Operands;
    }
}

/// <summary>A test such as <c>-f word</c>.</summary>
internal sealed class UnaryTestNode(char name, WordNode operand) : ConditionNode
{
    public char Name => name;

    public WordNode Operand => operand;

    public override ExpressionKind Kind => ExpressionKind.Test;

    public override string Value => $"-{name}";

    public override IReadOnlyList<ExpressionNode> Operands => [operand];
}

/// <summary>A test such as <c>word -strmatch word</c>, with the name in lower case and without its dash.</summary>
internal sealed class BinaryTestNode(WordNode left, string name, WordNode right) : ConditionNode
{
    public WordNode Left => left;

    public string Name => name;

    public WordNode Right => right;

    public override ExpressionKind Kind => ExpressionKind.Test;

    public override string Value => $"-{name}";

    public override IReadOnlyList<ExpressionNode> Operands => [left, right];
}

/// <summary>Stands for an expression that an unknown <c>${NAME}</c> keeps from being parsed.</summary>
internal sealed class UnknownNode(ByteString text) : ExpressionNode
{
    public override ExpressionKind Kind => ExpressionKind.Unknown;

    public override string Value => text.ToString();
}
