namespace ApacheConf.Directives.Expressions;

/// <summary>A node that is true or false.</summary>
internal abstract record ConditionNode : ExpressionNode;

internal sealed record ConstantNode(bool Value) : ConditionNode;

internal sealed record NotNode(ConditionNode Operand) : ConditionNode
{
    protected override IReadOnlyList<ExpressionNode> Children => [Operand];
}

internal enum Junction
{
    And,
    Or,
}

/// <summary>A chain of these nests to the right.</summary>
internal sealed record JunctionNode(Junction Kind, ConditionNode Left, ConditionNode Right) : ConditionNode
{
    protected override IReadOnlyList<ExpressionNode> Children => [Left, Right];
}

internal enum Relation
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// <summary><c>==</c> and its kin, or, on integers, <c>-eq</c> and its kin.</summary>
internal sealed record ComparisonNode(WordNode Left, Relation Relation, bool OfIntegers, WordNode Right) : ConditionNode
{
    protected override IReadOnlyList<ExpressionNode> Children => [Left, Right];
}

/// <summary><c>=~</c>, or <c>!~</c> where it is negated.</summary>
internal sealed record RegexNode(WordNode Subject, ByteString Pattern, bool IgnoreCase, bool IsNegated) : ConditionNode
{
    protected override IReadOnlyList<ExpressionNode> Children => [Subject];
}

/// <summary><c>word in { a, b }</c>.</summary>
internal sealed record InListNode(WordNode Subject, IReadOnlyList<WordNode> Items) : ConditionNode
{
    protected override IReadOnlyList<ExpressionNode> Children => [Subject, .. Items];
}

/// <summary><c>word in name(word)</c>, with the name in lower case.</summary>
internal sealed record InFunctionNode(WordNode Subject, string Name, WordNode Argument) : ConditionNode
{
    protected override IReadOnlyList<ExpressionNode> Children => [Subject, Argument];
}

/// <summary>A test such as <c>-f word</c>.</summary>
internal sealed record UnaryTestNode(char Name, WordNode Operand) : ConditionNode
{
    protected override IReadOnlyList<ExpressionNode> Children => [Operand];
}

/// <summary>A test such as <c>word -strmatch word</c>, with the name in lower case and without its dash.</summary>
internal sealed record BinaryTestNode(WordNode Left, string Name, WordNode Right) : ConditionNode
{
    protected override IReadOnlyList<ExpressionNode> Children => [Left, Right];
}
