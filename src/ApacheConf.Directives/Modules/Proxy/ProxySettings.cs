using ApacheConf.Directives.Indexing;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>The values of <c>ProxyVia</c>.</summary>
internal enum ViaRule
{
    On,
    Off,
    Full,
    Block,
}

/// <summary>The settings of mod_proxy and its protocol modules. Null means that nothing sets the value.</summary>
internal sealed class ProxySettings
{
    /// <summary>The main server's come before a host's. Despite its name, <c>ProxyPassInherit Off</c> does not stop that.</summary>
    public RuleList<ProxyRule> ServerRules { get; private init; } = [];

    /// <summary>The rule of the last section that has one.</summary>
    public ProxyRule? SectionRule { get; private set; }

    public List<SectionPattern> Sections { get; private init; } = [];

    /// <summary>The rules of one section as they are written, before any merge.</summary>
    public List<ProxyRule> Written { get; } = [];

    /// <summary><c>ProxyPassReverse</c> and its forms for cookies, in the order of trying.</summary>
    public List<ReverseRule> ReverseRules { get; private init; } = [];

    /// <summary>The words of <c>ProxyBlock</c>.</summary>
    public List<Setting<string>> Blocked { get; private init; } = [];

    /// <summary>The statuses that <c>ProxyErrorOverride</c> lists. With none, it takes every error.</summary>
    public List<int> OverriddenStatuses { get; private init; } = [];

    /// <summary><c>ProxyFCGISetEnvIf</c>.</summary>
    public List<FastCgiAssignment> Assignments { get; private init; } = [];

    public bool? Interpolates { get; set; }

    /// <summary><c>ProxyRequests</c>.</summary>
    public Setting<bool>? Forwards { get; set; }

    public Setting<bool>? PreservesHost { get; set; }

    public Setting<bool>? AddsHeaders { get; set; }

    public Setting<bool>? OverridesErrors { get; set; }

    /// <summary><c>Proxy100Continue</c>.</summary>
    public bool? PassesExpect { get; set; }

    public Setting<ViaRule>? Via { get; set; }

    public Setting<int>? MaxForwards { get; set; }

    /// <summary><c>ProxyFCGIBackendType GENERIC</c>.</summary>
    public Setting<bool>? IsGenericFastCgi { get; set; }

    /// <summary><c>ProxyWebsocketFallbackToProxyHttp</c>.</summary>
    public bool? LeavesWebSocketsToHttp { get; set; }

    /// <summary>All rules, in the order of trying.</summary>
    public IEnumerable<ProxyRule> Rules => AfterSectionRule(ServerRules);

    public IEnumerable<ProxyRule> AfterSectionRule(IEnumerable<ProxyRule> others) => SectionRule is { } own ? others.Prepend(own) : others;

    public void Add(ProxyRule rule)
    {
        Written.Add(rule);
        if (rule.IsForWholeSection)
        {
            SectionRule = rule;
        }
        else
        {
            ServerRules.Add(rule);
        }
    }

    /// <summary>The <c>ProxyErrorOverride</c> that puts httpd's own page in place of a reply with this status, or null.</summary>
    public Directive? OverrideOf(int status) =>
        OverridesErrors is { Value: true } line && (OverriddenStatuses is [] ? Status.IsError(status) : OverriddenStatuses.Contains(status))
            ? line.Source
            : null;

    public ProxySettings With(ProxySettings inner) => new()
    {
        ServerRules = ServerRules.Then(inner.ServerRules),
        SectionRule = inner.SectionRule ?? SectionRule,
        Sections = Lists.Join(Sections, inner.Sections),
        ReverseRules = Lists.Join(ReverseRules, inner.ReverseRules),
        Blocked = Lists.Join(Blocked, inner.Blocked),
        OverriddenStatuses = Lists.Join(OverriddenStatuses, inner.OverriddenStatuses),
        Assignments = Lists.Join(Assignments, inner.Assignments),
        Interpolates = inner.Interpolates ?? Interpolates,
        Forwards = inner.Forwards ?? Forwards,
        PreservesHost = inner.PreservesHost ?? PreservesHost,
        AddsHeaders = inner.AddsHeaders ?? AddsHeaders,
        OverridesErrors = inner.OverridesErrors ?? OverridesErrors,
        PassesExpect = inner.PassesExpect ?? PassesExpect,
        Via = inner.Via ?? Via,
        MaxForwards = inner.MaxForwards ?? MaxForwards,
        IsGenericFastCgi = inner.IsGenericFastCgi ?? IsGenericFastCgi,
        LeavesWebSocketsToHttp = inner.LeavesWebSocketsToHttp ?? LeavesWebSocketsToHttp,
    };
}
