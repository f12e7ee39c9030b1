namespace ApacheConf.Directives.Expressions;

/// <summary>A node whose value is a string.</summary>
internal abstract record WordNode : ExpressionNode;

/// <summary>Text, or a number written without quotes.</summary>
internal sealed record LiteralNode(ByteString Value, bool IsNumber = false) : WordNode;

/// <summary><c>%{NAME}</c>, with the name in upper case.</summary>
internal sealed record VariableNode(string Name) : WordNode;

/// <summary><c>$0</c> to <c>$9</c>.</summary>
internal sealed record BackreferenceNode(int Group) : WordNode;

/// <summary><c>name(word)</c> or <c>%{name:text}</c>, with the name in lower case.</summary>
internal sealed record FunctionNode(string Name, WordNode Argument) : WordNode
{
    protected override IReadOnlyList<ExpressionNode> Children => [Argument];
}

/// <summary>The parts of a string nest to the left, and words joined by dots to the right.</summary>
internal sealed record ConcatenationNode(WordNode Left, WordNode Right) : WordNode
{
    protected override IReadOnlyList<ExpressionNode> Children => [Left, Right];
}
