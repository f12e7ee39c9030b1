using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Tests;
using ApacheConf.Text;

namespace ApacheConf.Fuzz;

/// <summary>Reads one text by both grammars of ap_expr, and evaluates it, with the patterns in it.</summary>
internal static class ExpressionTrial
{
    private static readonly ExpressionOptions Options = new(_ => true, TimeSpan.FromMilliseconds(100));

    /// <summary>As <see cref="Trial.FaultOf(Input)"/>.</summary>
    public static string FaultOf(string text) => Trial.FaultOf(() =>
    {
        BooleanExpression condition = BooleanExpression.Parse(ByteString.FromLatin1(text), Options);
        StringExpression template = StringExpression.Parse(ByteString.FromLatin1(text), Options);
        return Try(condition, context => condition.Evaluate(context)) ?? Try(template, template.Evaluate);
    });

    private static string Try(ParsedExpression expression, Func<ExpressionContext, object> evaluate)
    {
        if (expression.Fault is { } fault)
        {
            bool hasPlace = fault.Offset >= 0 && fault.Offset <= expression.Text.Length;
            bool isVague = fault.Message is "" or "expected something else";
            return hasPlace && !isVague ? null : "a fault has no place or no explanation";
        }

        try
        {
            return evaluate(new SampleContext()) is string value && value.Any(c => c > byte.MaxValue)
                ? "a value is no byte string"
                : null;
        }
        catch (Exception exception) when (exception is UndecidedException or ExpressionFailedException)
        {
            return null; // These are answers.
        }
    }
}
