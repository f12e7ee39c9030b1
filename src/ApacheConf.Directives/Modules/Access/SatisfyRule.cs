using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>A <c>Satisfy</c>, which says how <c>Require</c> combines with <c>Order</c>, <c>Allow</c> and <c>Deny</c>.</summary>
public sealed class SatisfyRule : IDirectiveValue, IHasSynonyms
{
    private readonly MethodLimit _methods;

    internal SatisfyRule(Line line)
    {
        line.RequireOneOf(0, line[0], "all", "any");
        (Source, IsAny, _methods) = (line.Directive, line[0].Is("any"), line.Methods);
    }

    /// <summary>Whether passing either kind of rules is enough.</summary>
    public bool IsAny { get; }

    /// <summary>The directive.</summary>
    public Directive Source { get; }

    (string Name, string[] Words) IHasSynonyms.PlainSpelling => ("satisfy", [IsAny ? "any" : "all"]);

    /// <inheritdoc cref="Requirement.Covers"/>
    public bool Covers(string method) => _methods.Covers(method);

    /// <summary>Returns the line.</summary>
    public override string ToString() => Source.ToString();
}
