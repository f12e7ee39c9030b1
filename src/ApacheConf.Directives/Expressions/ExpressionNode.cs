using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives;

/// <summary>What a node of an expression is. Each says what <see cref="ExpressionNode.Value"/> and the operands are.</summary>
public enum ExpressionKind
{
    /// <summary><c>true</c> or <c>false</c>, which is the value.</summary>
    Constant,

    /// <summary><c>!</c> or <c>not</c>, with one operand.</summary>
    Not,

    /// <summary>Two or more operands that must all hold.</summary>
    And,

    /// <summary>Two or more operands of which one must hold.</summary>
    Or,

    /// <summary>Two operands. The value is a sign such as <c>==</c> for text, or a name such as <c>-eq</c> for integers.</summary>
    Comparison,

    /// <summary>A text and a <see cref="Pattern"/>. The value is <c>=~</c> or <c>!~</c>.</summary>
    Match,

    /// <summary>A text, and then the items of a list or one <see cref="Function"/> that gives a list.</summary>
    In,

    /// <summary>One or two operands. The value is an operator such as <c>-f</c> or <c>-ipmatch</c>.</summary>
    Test,

    /// <summary>Text or a number. The value has no quotes and no escapes.</summary>
    Text,

    /// <summary>A regular expression. The value has no delimiters.</summary>
    Pattern,

    /// <summary><c>%{NAME}</c>. The value is the name in upper case.</summary>
    Variable,

    /// <summary><c>$0</c> to <c>$9</c>. The value is the digit.</summary>
    Backreference,

    /// <summary><c>name(text)</c> or <c>%{name:text}</c>, with one operand. The value is the name in lower case.</summary>
    Function,

    /// <summary>Texts that are joined.</summary>
    Concatenation,

    /// <summary>A whole expression that cannot be parsed while a <c>${NAME}</c> in it has no value. The value is its text.</summary>
    Unknown,
}

/// <summary>
/// A node of an expression, as <c>&lt;If&gt;</c> takes one. <c>%{HTTP_HOST} == 'a'</c> is a
/// <see cref="ExpressionKind.Comparison"/> whose operands are a variable and a text. Immutable.
/// </summary>
public abstract class ExpressionNode
{
    private protected ExpressionNode()
    {
    }

    /// <summary>What it is.</summary>
    public abstract ExpressionKind Kind { get; }

    /// <summary>Its operator, name or text, as <see cref="ExpressionKind"/> says; else null.</summary>
    public virtual string? Value => null;

    /// <summary>The nodes directly below it, from left to right.</summary>
    public virtual IReadOnlyList<ExpressionNode> Operands => [];

    /// <summary>Whether it is a pattern with the flag <c>i</c>.</summary>
    public virtual bool IgnoresCase => false;

    /// <summary>Where the node's name or pattern starts; 0 for a node that has neither.</summary>
    internal int Offset { get; set; }

    /// <summary>The whole tree: parents before children, and left before right. A tree may be too deep for recursion.</summary>
    public IEnumerable<ExpressionNode> DescendantsAndSelf() => Trees.DepthFirst(this, node => node.Operands);

    /// <summary>Returns the node as it is written in a condition, where text has quotes.</summary>
    public sealed override string ToString() => ExpressionPrinter.Print(this);
}
