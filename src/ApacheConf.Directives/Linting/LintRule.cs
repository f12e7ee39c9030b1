using ApacheConf.Catalog;
using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Linting.Rules;

namespace ApacheConf.Directives.Linting;

/// <summary>A rule: its name, the code of its warnings, and its search. docs/lint.md describes each.</summary>
internal sealed record LintRule(string Name, string Code, Func<Survey, IEnumerable<Finding>> Find)
{
    public static IReadOnlyList<LintRule> All { get; } =
    [
        new(LintRules.OpenProxy, "AC6201", OpenProxy.Find),
        new(LintRules.ClientPicksHost, "AC6202", ClientPicksHost.Find),
        new(LintRules.LocationReopens, "AC6203", LocationReopens.Find),
        new(LintRules.RequireGrantsAll, "AC6204", RequireGrantsAll.Find),
        new(LintRules.LimitLeavesOpen, "AC6205", LimitLeavesOpen.Find),
        new(LintRules.SecretServed, "AC6206", SecretServed.Find),
        new(LintRules.StatusOpen, "AC6207", StatusOpen.Find),
        new(LintRules.RemoteIpTrustsAll, "AC6208", RemoteIpTrustsAll.Find),
        new(LintRules.MixedAccess, "AC6209", MixedAccess.Find),
        new(LintRules.ChildDropsRules, "AC6210", ChildDropsRules.Find),
        new(LintRules.HandlerAnyExtension, "AC6211", HandlerAnyExtension.Find),
        new(LintRules.Loop, "AC6212", Loop.Find),
        new(LintRules.RedirectLeaksPath, "AC6213", RedirectLeaksPath.Find),
        new(LintRules.DeadRule, "AC6214", DeadRule.Find),
        new(LintRules.ShadowedMapping, "AC6215", ShadowedMapping.Find),
        new(LintRules.ProxySlash, "AC6216", ProxySlash.Find),
        new(LintRules.WeakTls, "AC6217", WeakTls.Find),
        new(LintRules.HeaderTwice, "AC6218", HeaderTwice.Find),
        new(LintRules.DollarForPercent, "AC6221", DollarForPercent.Find),
        new(LintRules.EmptyAlternative, "AC6222", EmptyAlternative.Find),
        new(LintRules.CorsAnyOrigin, "AC6223", CorsAnyOrigin.Find),
        new(LintRules.HtaccessIgnored, "AC6224", HtaccessIgnored.Find),
    ];

    /// <summary>What to say of a name that is no rule's.</summary>
    public static string UnknownName(string name)
    {
        string advice = Spelling.Nearest(name, LintOptions.Rules) is { } nearest
            ? $"Did you mean {nearest}?"
            : $"The rules are {string.Join(", ", LintOptions.Rules)}.";
        return name == "" ? $"no rule is named. {advice}" : $"'{Problem.Brief(name)}' is not a rule. {advice}";
    }
}
