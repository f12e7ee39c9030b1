using ApacheConf.Catalog;
using ApacheConf.Directives.Linting.Probing;
using ApacheConf.Directives.Linting.Rules;

namespace ApacheConf.Directives.Linting;

/// <summary>A rule: its name, the code of its warnings, and its search. docs/lint.md describes each.</summary>
internal sealed record LintRule(string Name, string Code, Func<Survey, IEnumerable<Finding>> Find)
{
    public static IReadOnlyList<LintRule> All { get; } =
    [
        new("open-proxy", "AC6201", OpenProxy.Find),
        new("client-picks-host", "AC6202", ClientPicksHost.Find),
        new("location-reopens", "AC6203", LocationReopens.Find),
        new("require-grants-all", "AC6204", RequireGrantsAll.Find),
        new("limit-leaves-open", "AC6205", LimitLeavesOpen.Find),
        new("secret-served", "AC6206", SecretServed.Find),
        new("status-open", "AC6207", StatusOpen.Find),
        new("remoteip-trusts-all", "AC6208", RemoteIpTrustsAll.Find),
        new("mixed-access", "AC6209", MixedAccess.Find),
        new("child-drops-rules", "AC6210", ChildDropsRules.Find),
        new("handler-any-extension", "AC6211", HandlerAnyExtension.Find),
        new("loop", "AC6212", Loop.Find),
        new("redirect-leaks-path", "AC6213", RedirectLeaksPath.Find),
        new("dead-rule", "AC6214", DeadRule.Find),
        new("shadowed-mapping", "AC6215", ShadowedMapping.Find),
        new("proxy-slash", "AC6216", ProxySlash.Find),
        new("weak-tls", "AC6217", WeakTls.Find),
        new("header-twice", "AC6218", HeaderTwice.Find),
        new("dollar-for-percent", "AC6221", DollarForPercent.Find),
        new("empty-alternative", "AC6222", EmptyAlternative.Find),
        new("cors-any-origin", "AC6223", CorsAnyOrigin.Find),
        new("htaccess-ignored", "AC6224", HtaccessIgnored.Find),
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
