using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>The <c>env=</c> or <c>expr=</c> that ends a <c>Header</c> or a <c>CustomLog</c>.</summary>
public sealed class LineCondition
{
    private readonly string _text;

    private LineCondition(string text) => _text = text;

    /// <summary>The variable of <c>env=</c>, which must be set; null for an expression.</summary>
    public string? Variable { get; private init; }

    /// <summary>Whether the variable must not be set, as in <c>env=!NAME</c>.</summary>
    public bool IsNegated { get; private init; }

    /// <summary>The expression of <c>expr=</c>; null for a variable.</summary>
    public ExpressionNode? Expression => Test?.Tree;

    internal BooleanExpression? Test { get; private init; }

    /// <summary>Returns the argument, without quotes around it.</summary>
    public override string ToString() => _text;

    internal static LineCondition? Parse(Line line, int index, string fault)
    {
        (ByteString kind, ByteString? rest) = line.Bytes(index).Cut('=');
        if (kind.Is("env") && rest is not (null or [] or ['!']))
        {
            return OfVariable(line.Bytes(index));
        }

        if (kind.Is("expr") && rest is not (null or []))
        {
            return new LineCondition(line[index]) { Test = line.Condition(rest, index) };
        }

        line.Refuse(fault, index);
        return null;
    }

    /// <summary>From a word that starts with <c>env=</c>.</summary>
    internal static LineCondition OfVariable(ByteString word)
    {
        ByteString name = word["env=".Length..];
        bool isNegated = name.StartsWith('!');
        return new LineCondition(word.ToString()) { Variable = name[(isNegated ? 1 : 0)..].ToString(), IsNegated = isNegated };
    }

    /// <summary>An expression that httpd fails to evaluate holds.</summary>
    internal bool Holds(Request request, Directive source) =>
        Variable is null ? request.Holds(source, Test!) != false : request.Environment[Variable] is null == IsNegated;
}
