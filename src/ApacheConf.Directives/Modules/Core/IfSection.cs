using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>An <c>&lt;If&gt;</c>, <c>&lt;ElseIf&gt;</c> or <c>&lt;Else&gt;</c>.</summary>
public sealed class IfSection : IDirectiveValue, IReachable
{
    private IfSection(Directive source, BooleanExpression? condition, bool isAlternative) =>
        (Source, Condition, IsAlternative) = (source, condition, isAlternative);

    /// <summary>The condition; null for <c>&lt;Else&gt;</c>.</summary>
    public ExpressionNode? Expression => Condition?.Tree;

    /// <summary>Whether it is tried only where the section before it was not taken, as all but <c>&lt;If&gt;</c> are.</summary>
    public bool IsAlternative { get; }

    /// <summary>The section.</summary>
    public Directive Source { get; }

    internal BooleanExpression? Condition { get; }

    /// <summary>Whether its condition reads the client's address or a header other than <c>Host</c>.</summary>
    internal bool DependsOnClient => Condition?.Nodes.Any(node => node switch
    {
        VariableNode { Name: var name } => name.Contains("REMOTE_", StringComparison.Ordinal) || (name.Begins("HTTP_") && name != "HTTP_HOST"),
        FunctionNode { Name: "req" or "http" or "req_novary" } header => !header.Argument.Value.Is("Host"),
        _ => node is UnaryTestNode { Name: 'R' },
    }) == true;

    /// <summary>Returns the section with all its lines.</summary>
    public override string ToString() => Source.ToString();

    /// <summary>The header of a new section, without its angle brackets.</summary>
    internal static string HeaderFor(string condition) => $"If \"{condition}\"";

    Clue IReachable.ClueIn(HostContent host) => host.Expressions.Of(Condition);

    internal static IfSection Parse(Line line)
    {
        bool isElse = line.Is("Else");
        BooleanExpression? condition = null;
        if (line.Count > (isElse ? 0 : 1))
        {
            line.RefuseCount(isElse ? "no arguments" : "one expression; put quotes round it");
        }
        else if (!isElse && line.Count == 1)
        {
            condition = line.Condition(line.Bytes(0), 0);
        }

        if (line.IsChecked)
        {
            CheckOrder(line);
        }

        return new IfSection(line.Directive, condition, !line.Is("If"));
    }

    // The <If> need not be the line before: httpd looks at the latest of the three in this section.
    private static void CheckOrder(Line line)
    {
        Latest latest = line.State<Latest>();
        if (!line.Is("If") && latest.Section?.Is("Else") != false)
        {
            const string Where = "without an <If> or <ElseIf> before it in the same section";
            line.Report(Findings.WrongPlace(line.Definition.ToString(), Where, "Add one, or make this an <If>."));
        }

        latest.Section = line.Directive;
    }

    private sealed class Latest
    {
        public Directive? Section { get; set; }
    }
}
