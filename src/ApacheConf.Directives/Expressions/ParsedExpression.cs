using ApacheConf.Directives.Values;
using ApacheConf.Patterns;
using Pidgin;

namespace ApacheConf.Directives.Expressions;

/// <summary>An expression as httpd reads it at start-up. Safe for many threads.</summary>
internal abstract class ParsedExpression
{
    private readonly Dictionary<PatternNode, PcrePattern> _patterns = [];

    protected ParsedExpression(ByteString text, ExpressionOptions options, Func<ByteString, Syntax> read)
    {
        Text = text;
        Options = options;
        Syntax syntax = read(text);
        Root = syntax.Root;
        foreach (PatternNode node in Nodes.OfType<PatternNode>())
        {
            _patterns[node] =
                new PcrePattern(node.Text, options.RegexTimeout, node.IgnoresCase, options.RegexDefaults);
        }

        Fault = syntax.Fault ?? Nodes.Select(FaultOf).FirstOrDefault(fault => fault is not null);
    }

    public ByteString Text { get; }

    public ExpressionOptions Options { get; }

    /// <summary>Why httpd refuses the expression; null where it does not.</summary>
    public ExpressionFault? Fault { get; }

    /// <summary>Null where the syntax is wrong.</summary>
    public ExpressionNode? Root { get; }

    /// <summary>Whether it is wrong whatever modules the server has, and whatever an unknown variable holds.</summary>
    public bool HasBadSyntax =>
        (Root is null || _patterns.Values.Any(pattern => pattern.Error is not null)) && !UnknownVariables.AreIn(Text);

    /// <summary>The tree as a program sees it.</summary>
    public ExpressionNode Tree => field ??= Root is ConcatenationNode { Operands: [var only] } ? only : Root ?? new UnknownNode(Text);

    public IEnumerable<ExpressionNode> Nodes => Root?.DescendantsAndSelf() ?? [];

    /// <summary>The tree to evaluate.</summary>
    protected ExpressionNode SoundRoot => Fault is null ? Root! : throw new ExpressionFailedException(Fault.Message);

    public PcrePattern PatternOf(PatternNode node) => _patterns[node];

    public override string ToString() => Text.ToString();

    protected static Syntax Read<T>(Parser<char, T> grammar, ByteString text)
        where T : ExpressionNode
    {
        try
        {
            Result<char, T> result = grammar.Parse(text.Latin1);
            return result.Success ? new Syntax(result.Value, null) : new Syntax(null, Describe(result.Error!));
        }
        catch (InsufficientExecutionStackException)
        {
            return new Syntax(null, new ExpressionFault("it is nested too deeply", 0));
        }
    }

    private static ExpressionFault Describe(ParseError<char> error)
    {
        if (!string.IsNullOrEmpty(error.Message))
        {
            return new ExpressionFault(error.Message, error.ErrorOffset);
        }

        // The outermost rule's label comes last.
        string? expected = error.Expected.Select(item => item.Label).LastOrDefault(label => label is not null);
        return new ExpressionFault($"expected {expected ?? "something else"}", error.ErrorOffset);
    }

    private ExpressionFault? FaultOf(ExpressionNode node)
    {
        string? message = node is PatternNode regex ? PatternFault(regex) : Vocabulary.FaultOf(node, Options);
        return message is null ? null : new ExpressionFault(message, node.Offset);
    }

    private string? PatternFault(PatternNode node) =>
        PatternOf(node).Error is { } error ? $"the pattern does not compile: {error}" : null;

    /// <summary>A tree, or else a fault.</summary>
    protected readonly record struct Syntax(ExpressionNode? Root, ExpressionFault? Fault);
}
