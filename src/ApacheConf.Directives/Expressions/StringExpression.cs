namespace ApacheConf.Directives.Expressions;

/// <summary>Text with variables and functions in it, such as a header's value after <c>expr=</c>.</summary>
internal sealed class StringExpression : ParsedExpression
{
    private StringExpression(ByteString text, ExpressionOptions options)
        : base(text, options, source => Read(WordGrammar.Whole, source))
    {
    }

    /// <summary>Reads an expression. What is wrong with it is in <see cref="ParsedExpression.Fault"/>.</summary>
    public static StringExpression Parse(ByteString text, ExpressionOptions options) => new(text, options);

    /// <exception cref="UndecidedException">The files cannot tell.</exception>
    /// <exception cref="ExpressionFailedException">httpd's evaluation fails, or the expression has a fault.</exception>
    public ByteString Evaluate(ExpressionContext context) =>
        new WordEvaluator(Options, context).Evaluate((WordNode)SoundRoot, depth: 0);
}
