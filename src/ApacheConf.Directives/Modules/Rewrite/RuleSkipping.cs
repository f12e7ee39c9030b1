using ApacheConf.Directives.Indexing;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>
/// Which rules of a long list need not be tried. A rule is known by the text of its pattern, or by that of a condition
/// such as <c>%{QUERY_STRING} ^id=17$</c>.
/// </summary>
internal static class RuleSkipping
{
    /// <inheritdoc cref="INeedsText.Needs"/>
    public static IEnumerable<TextNeed> NeedsOf(RewriteRule rule)
    {
        // Where such a rule misses, the rest of its chain is passed over too.
        if (rule.Has(RewriteFlags.Chain))
        {
            return [];
        }

        IEnumerable<TextNeed> ofPattern = rule.IsNegated ? [] : TextNeed.Of(TextNeed.Subject, rule.Regex);
        bool surelyMatchesOrMisses = rule.Conditions.Count > 0 && rule.Regex.IsSimple && !UnknownVariables.AreIn(rule.Regex.Text);
        return surelyMatchesOrMisses ? ofPattern.Concat(NeedsOf(rule.Conditions)) : ofPattern;
    }

    /// <summary>The rules that may act on the request as it is now. A rule that applies makes this list stale.</summary>
    public static Shortlist ShortlistFor(Request request, RuleList<RewriteRule> rules, ByteString subject) => rules.ShortlistFor(input =>
    {
        if (input == TextNeed.Subject)
        {
            return request.SubjectIfIndexable(subject);
        }

        // On an older httpd, even a condition that fails may leave a note on the version.
        bool failsInSilence = !VersionChange.DotMatchesAll.IsMissingIn(request.Exchange.Facts);
        request.Exchange.MaySkipConditions |= failsInSilence;
        return failsInSilence ? ValueOf(request, input) : null;
    });

    // Of the leading conditions that leave nothing behind where they fail, and surely end.
    private static IEnumerable<TextNeed> NeedsOf(IReadOnlyList<RewriteCondition> conditions)
    {
        foreach (RewriteCondition condition in conditions)
        {
            if (condition.IsOr || InputOf(condition) is not { } input || condition.Test is not (ConditionTest.Regex or ConditionTest.Text))
            {
                yield break;
            }

            IEnumerable<TextNeed> needs = condition.Test switch
            {
                ConditionTest.Regex { IsNegated: false } test => TextNeed.Of(input, test.Pattern),
                ConditionTest.Text { IsNegated: false, Operator: ComparisonOperator.Equal } test => TextNeed.Of(input, test.Other),
                _ => [],
            };
            foreach (TextNeed need in needs)
            {
                yield return need;
            }

            if (condition.Test is ConditionTest.Regex { Pattern.IsSimple: false })
            {
                yield break;
            }
        }
    }

    private static string? InputOf(RewriteCondition condition) =>
        condition.Input.Pieces is [{ Kind: RewritePartKind.Variable, Value: var name }]
        && (name is "QUERY_STRING" or "REQUEST_URI" or "THE_REQUEST" || ServerVariables.HeaderOf(name) is not null)
            ? name
            : null;

    // Null where the value is in doubt. That doubt is withdrawn, since no condition has read the value yet.
    private static ByteString? ValueOf(Request request, string variable)
    {
        int mark = request.Exchange.Doubts.Mark;
        ByteString value = (ServerVariables.HeaderOf(variable) is { } header
            ? request.RequestHeaders[header]
            : ServerVariables.Find(request, request.Server.Section, variable)) ?? "";
        return request.Exchange.Doubts.TakeSince(mark) is null ? value : null;
    }
}
