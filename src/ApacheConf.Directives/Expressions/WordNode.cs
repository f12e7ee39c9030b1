using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Expressions;

/// <summary>A node whose value is a string.</summary>
internal abstract class WordNode : ExpressionNode;

/// <summary>Text, or a number written without quotes.</summary>
internal sealed class LiteralNode(ByteString text, bool isNumber = false) : WordNode
{
    public ByteString Text => text;

    public bool IsNumber => isNumber;

    public override ExpressionKind Kind => ExpressionKind.Text;

    public override string Value => text.ToString();
}

/// <summary><c>%{NAME}</c>, with the name in upper case.</summary>
internal sealed class VariableNode(string name) : WordNode
{
    public string Name => name;

    public override ExpressionKind Kind => ExpressionKind.Variable;

    public override string Value => name;
}

/// <summary><c>$0</c> to <c>$9</c>.</summary>
internal sealed class BackreferenceNode(int group) : WordNode
{
    public int Group => group;

    public override ExpressionKind Kind => ExpressionKind.Backreference;

    public override string Value => Numbers.Text(group);
}

/// <summary><c>name(word)</c> or <c>%{name:text}</c>, with the name in lower case.</summary>
internal sealed class FunctionNode(string name, WordNode argument) : WordNode
{
    public string Name => name;

    public WordNode Argument => argument;

    public override ExpressionKind Kind => ExpressionKind.Function;

    public override string Value => name;

    public override IReadOnlyList<ExpressionNode> Operands => [argument];
}

/// <summary>As in httpd, the parts of a string nest to the left, and words joined by dots to the right.</summary>
internal sealed class ConcatenationNode(WordNode left, WordNode right) : WordNode
{
    public WordNode Left => left;

    public WordNode Right => right;

    public override ExpressionKind Kind => ExpressionKind.Concatenation;

    /// <summary>All parts in one list, without the empty text with which httpd ends a string.</summary>
    public override IReadOnlyList<ExpressionNode> Operands =>
    [
        .. Trees.DepthFirst<WordNode>(this, node => node is ConcatenationNode pair ? [pair.Left, pair.Right] : [])
            .Where(node => node is not ConcatenationNode && node != WordGrammar.LastPiece),
    ];
}
