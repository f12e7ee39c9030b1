using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>Tests the conditions of a rule whose pattern has matched.</summary>
internal static class RuleConditions
{
    /// <param name="request">The request.</param>
    /// <param name="rule">The rule.</param>
    /// <param name="expansion">Gets the groups of the last condition that matched.</param>
    /// <param name="varied">Gets the request headers on which the result depends.</param>
    public static bool Hold(Request request, RewriteRule rule, Expansion expansion, List<string> varied)
    {
        IReadOnlyList<RewriteCondition> conditions = rule.Conditions;
        int start = request.Exchange.Doubts.Mark;
        bool mayHaveFailed = false;
        for (int i = 0; i < conditions.Count; i++)
        {
            RewriteCondition condition = conditions[i];
            int mark = request.Exchange.Doubts.Mark;
            bool holds = Holds(request, condition, expansion);
            bool isSure = mark == request.Exchange.Doubts.Mark;
            List<string>? headers = expansion.TakeHeadersRead();
            if (!holds && !condition.IsOr && isSure)
            {
                // A condition that surely fails makes earlier doubts harmless, unless it depends on what they captured.
                if (StandsAlone(conditions, i))
                {
                    request.Exchange.Doubts.TakeSince(start);
                }

                return false;
            }

            // A condition in doubt is taken to fail, but those after it are still tried for a sure failure.
            mayHaveFailed |= !holds && !condition.IsOr;
            if (holds && condition.Varies && headers is not null)
            {
                varied.AddRange(headers);
            }

            while (holds && i < conditions.Count && conditions[i].IsOr)
            {
                i++;
            }
        }

        // An [OR] on the last condition makes that condition count for nothing.
        return !mayHaveFailed;
    }

    /// <summary>
    /// How many of a rule's conditions fail for a request that has only just arrived. Those that <c>[OR]</c> joins count as
    /// one. A test of a file, or of a group of the rule, cannot be judged yet and is taken to fail.
    /// </summary>
    public static int CountFailing(Request request, RewriteRule rule)
    {
        Expansion expansion = new(request, new RewriteSettings());
        (int failing, bool holds) = (0, false);
        try
        {
            foreach (RewriteCondition condition in rule.Conditions)
            {
                bool isTooEarly = condition.Test is ConditionTest.File || Array.Exists(condition.Input.Pieces, part => part.Kind == RewritePartKind.RuleGroup);
                holds = holds || (!isTooEarly && Holds(request, condition, expansion));
                failing += holds || condition.IsOr ? 0 : 1;
                holds &= condition.IsOr;
            }

            return failing;
        }
        catch (SimulationStoppedException)
        {
            return rule.Conditions.Count;
        }
    }

    private static bool StandsAlone(IReadOnlyList<RewriteCondition> conditions, int index) =>
        (index == 0 || !conditions[index - 1].IsOr)
        && !Array.Exists(conditions[index].Input.Pieces, part => part.Kind is RewritePartKind.ConditionGroup or RewritePartKind.Lookup);

    private static bool Holds(Request request, RewriteCondition condition, Expansion expansion)
    {
        Directive source = condition.Source;
        ConditionTest test = condition.Test;
        ByteString input = test is ConditionTest.Expression ? "" : expansion.Expand(source, condition.Input);
        PcreMatch? groups = null;
        bool passes = test switch
        {
            ConditionTest.Regex regex => (groups = request.Match(source, regex.Pattern, input)) is not null,
            ConditionTest.Expression expression => request.Holds(source, expression.Condition, condition.Varies, out groups) == true
                || request.IsBefore(RewriteChanges.TrueExpression),
            ConditionTest.Integer integer => integer.Accepts(input),
            ConditionTest.Text text => Compare(request, source, text, input),
            ConditionTest.File { Letter: 'U' } => input != "" && FileTests.OfUrl(request, source, input),
            ConditionTest.File { Letter: 'F' } => input != "" && request.MayLookAhead && FileTests.OfFetchedFile(request, source, input),
            _ => FileTests.OfDisk(request, source, ((ConditionTest.File)test).Letter, input),
        };

        // An expression that captures nothing leaves the groups of the condition before it.
        if (passes && !test.IsNegated && groups?.IsSet(0) == true)
        {
            expansion.ConditionGroups = groups;
        }

        bool holds = passes != test.IsNegated;
        string verdict = holds ? "true" : "false";
        request.Tried(source, holds, test is ConditionTest.Expression ? "is {1}" : "sees \"{0}\", and is {1}", input, verdict);
        return holds;
    }

    private static bool Compare(Request request, Directive source, ConditionTest.Text test, ByteString input)
    {
        request.Uses(source, test.Other);
        return test.Accepts(input);
    }
}
