using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>
/// What mod_rewrite ties together by position alone: a <c>RewriteCond</c> to the next rule, a rule with <c>[C]</c> to the
/// next rule, and a rule with <c>[S=2]</c> to the next two. An edit between them changes the tie, and neither line.
/// </summary>
internal static class RewriteTies
{
    private const string Condition = "RewriteCond";
    private const string Rule = "RewriteRule";

    public static bool IsCondition(Directive line) => line.Is(Condition);

    public static bool IsRule(string name) => name.Equals(Rule, StringComparison.OrdinalIgnoreCase);

    public static bool AreBelow(NodeTable nodes, int top) => LinesBelow(nodes, top).Any();

    /// <summary>The conditions of a rule in the edited tree, in order.</summary>
    public static List<Directive> ConditionsOf(Directive rule) =>
        [.. ListAround(rule).TakeWhile(line => line != rule).Reverse().TakeWhile(IsCondition).Reverse()];

    /// <summary>A rule itself, or the rule of a condition. Null for any other line.</summary>
    public static Directive? RuleOf(Directive line) =>
        line.Is(Rule) || IsCondition(line) ? ListAround(line).SkipWhile(other => other != line).FirstOrDefault(other => other.Is(Rule)) : null;

    /// <summary>Each line below <paramref name="top"/> that is tied to later rules, with those. They may be none.</summary>
    public static IEnumerable<(int Line, int[] Rules)> In(NodeTable nodes, int top)
    {
        int rule = nodes.KeyOf(Rule);
        foreach (IGrouping<int, int> list in LinesBelow(nodes, top).GroupBy(row => ListOf(nodes, row, top)))
        {
            int[] rules = [.. list.Where(row => nodes.NameOf(row).Key == rule)];
            int next = 0;
            foreach (int row in list)
            {
                bool isRule = nodes.NameOf(row).Key == rule;
                next += isRule ? 1 : 0;
                if ((isRule ? ReachOf(nodes.Words(row)) : 1) is var reach and > 0)
                {
                    yield return (row, rules[next..(int)Math.Min(rules.Length, (long)next + reach)]);
                }
            }
        }
    }

    private static IEnumerable<int> LinesBelow(NodeTable nodes, int top)
    {
        int[] keys = [nodes.KeyOf(Condition), nodes.KeyOf(Rule)];
        return keys is [< 0, < 0] ? [] : nodes.Subtree(top).Skip(1).Where(row => keys.Contains(nodes.NameOf(row).Key));
    }

    private static IEnumerable<Directive> ListAround(Directive line) =>
        line.View[ListOf(line.View.Nodes, line.Index, Node.Root)].ThroughConditions(Condition, Rule);

    // The section whose list of rules has the line. A false condition has one of its own.
    private static int ListOf(NodeTable nodes, int row, int top)
    {
        int section = nodes[row].Parent;
        while (section != top && nodes[section].Has(NodeFlags.Consumed)
            && nodes[section].Has(NodeFlags.Inactive) == nodes[nodes[section].Parent].Has(NodeFlags.Inactive))
        {
            section = nodes[section].Parent;
        }

        return section;
    }

    // How many of the following rules a rule's flags are about.
    private static int ReachOf(string[] words) => words is [_, _, ['[', .. var flags, ']'], ..]
        ? flags.Split(',', StringSplitOptions.TrimEntries).Max(flag => flag.ToUpperInvariant().Split('=') switch
        {
            ["C" or "CHAIN"] => 1,
            ["S" or "SKIP", var count] when int.TryParse(count, out int skipped) => skipped,
            _ => 0,
        })
        : 0;
}
