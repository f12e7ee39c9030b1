namespace ApacheConf.Directives.Expressions;

/// <summary>A condition, such as that of <c>&lt;If&gt;</c>.</summary>
internal sealed class BooleanExpression : ParsedExpression
{
    private BooleanExpression(ByteString text, ExpressionOptions options)
        : base(text, options, source => Read(ConditionGrammar.Whole, source))
    {
    }

    /// <summary>Reads an expression. What is wrong with it is in <see cref="ParsedExpression.Fault"/>.</summary>
    public static BooleanExpression Parse(ByteString text, ExpressionOptions options) => new(text, options);

    /// <exception cref="UndecidedException">The files cannot tell.</exception>
    /// <exception cref="ExpressionFailedException">httpd's evaluation fails, or the expression has a fault.</exception>
    public bool Evaluate(ExpressionContext context) =>
        new ConditionEvaluator(this, context).Run((ConditionNode)SoundRoot);
}
