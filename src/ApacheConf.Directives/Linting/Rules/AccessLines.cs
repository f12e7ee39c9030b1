using ApacheConf.Directives.Linting.Probing;
using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>The lines behind a section's access rules.</summary>
internal static class AccessLines
{
    public static IEnumerable<Directive> Require(MergedSettings settings) =>
        AccessJudge.LinesOf(AccessJudge.RequireRulesOf(settings)).Select(line => line.Source!);

    public static IEnumerable<Directive> AllowAndDeny(MergedSettings settings) =>
        AccessJudge.OldRulesOf(settings) is { } old ? old.Denies.Concat(old.Allows).Select(rule => rule.Source) : [];

    /// <summary>The line that best stands for one section's rules.</summary>
    public static Directive FirstOf(MergedSettings section) =>
        Require(section).FirstOrDefault() ?? FirstOldOf(section);

    public static Directive FirstOldOf(MergedSettings section) =>
        AllowAndDeny(section).FirstOrDefault()
        ?? section.Layer!.Last("Order")
        ?? section.Layer.Last("Satisfy")
        ?? section.Layer.Section;
}
