using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>The <c>env=</c> or <c>expr=</c> that ends a <c>Header</c> or a <c>CustomLog</c>.</summary>
/// <param name="Variable">The name that must be set or, after a <c>!</c>, unset.</param>
/// <param name="Expression">Or else the expression.</param>
internal sealed record LineCondition(string? Variable, BooleanExpression? Expression)
{
    public static LineCondition? Parse(Line line, int index, string fault)
    {
        (ByteString kind, ByteString? rest) = line.Bytes(index).Cut('=');
        if (kind.Is("env") && rest is not (null or [] or ['!']))
        {
            return new LineCondition(rest.ToString(), null);
        }

        if (kind.Is("expr") && rest is not (null or []))
        {
            return new LineCondition(null, line.Condition(rest, index));
        }

        line.Refuse(fault, index);
        return null;
    }

    /// <summary>An expression that httpd fails to evaluate holds.</summary>
    public bool Holds(Request request, Directive source) => Variable switch
    {
        null => request.Holds(source, Expression!) != false,
        ['!', .. var name] => request.Environment[name] is null,
        _ => request.Environment[Variable] is not null,
    };
}
