using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>An <c>&lt;If&gt;</c>, <c>&lt;ElseIf&gt;</c> or <c>&lt;Else&gt;</c>.</summary>
/// <param name="Section">The section.</param>
/// <param name="Condition">Null for <c>&lt;Else&gt;</c>.</param>
/// <param name="IsAlternative">Whether it is tried only where the branch before it was not taken.</param>
internal sealed record Branch(Directive Section, BooleanExpression? Condition, bool IsAlternative)
{
    public static Branch Parse(Line line)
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

        return new Branch(line.Directive, condition, !line.Is("If"));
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
