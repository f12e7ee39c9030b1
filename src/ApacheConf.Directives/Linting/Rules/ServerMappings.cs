using ApacheConf.Directives.Linting.Probing;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>The aliases, redirects and proxy rules of one section, each with the rule that hides it.</summary>
internal sealed class ServerMappings
{
    private readonly ServerMappings? _main;
    private readonly PathRuleList _locations = new();
    private readonly PathRuleList _proxies = new();
    private readonly PathRuleList _redirects = new();
    private readonly List<PathRule> _exclusions = [];

    /// <param name="section">The server or section.</param>
    /// <param name="main">For a virtual host, the main server's rules.</param>
    /// <param name="mayPassProxies">Whether <c>no-proxy</c> may take a request past the proxy rules.</param>
    public ServerMappings(SiteSection section, ServerMappings? main, bool mayPassProxies)
    {
        _main = main;

        // Of the locations that match, the last one's rule is tried, and before the server's own.
        IEnumerable<ProxyRule> inLocations = CoreModule.Instance.In(section.Settings).Locations
            .Select(location => ProxyModule.Instance.In(ModuleTable.SettingsOf(location.Section)).SectionRule)
            .OfType<ProxyRule>()
            .Reverse();
        foreach (ProxyRule written in inLocations.Concat(ProxyModule.Instance.In(section.Settings).ServerRules))
        {
            AddProxy(written);
        }

        AliasSettings settings = AliasModule.Instance.In(section.Settings);
        foreach (PathRule rule in Known(settings.ServerRedirects.Concat(settings.SectionRedirects)))
        {
            Hiders.Add((rule, _redirects.HiderOf(rule) ?? (mayPassProxies ? null : BackEndFor(rule))));
            _redirects.Add(rule);
        }

        PathRuleList aliases = new();
        foreach (PathRule rule in Known(settings.Aliases))
        {
            PathRule? hider = aliases.HiderOf(rule) ?? _redirects.HiderOf(rule) ?? main?._redirects.HiderOf(rule);
            Hiders.Add((rule, hider ?? (mayPassProxies ? null : BackEndFor(rule))));
            aliases.Add(rule);
        }
    }

    public List<(PathRule Rule, PathRule? Hider)> Hiders { get; } = [];

    private static IEnumerable<PathRule> Known(IEnumerable<AliasRule> rules) =>
        rules.Where(rule => rule.Pattern != "" && !UnknownVariables.AreIn(rule.Pattern)).Select(PathRule.Of);

    private void AddProxy(ProxyRule written)
    {
        PathRule rule = PathRule.Of(written);
        if (rule.IsExclusion)
        {
            _exclusions.Add(rule);
        }

        // These are tried in another phase, or on a path that only the request makes.
        bool isRegexSection = rule.IsInLocation && SectionKinds.IsRegex(rule.Source.Parent!) && rule.Regex is null;
        bool hasVariable = written.Pattern.Contains("${");
        if (written.Form == ProxyMapping.Decoded && !hasVariable && !isRegexSection)
        {
            Hiders.Add((rule, rule.IsInLocation ? _locations.HiderOf(rule) : ProxyHiderOf(rule)));
            (rule.IsInLocation ? _locations : _proxies).Add(rule);
        }
    }

    private PathRule? ProxyHiderOf(PathRule rule) =>
        _locations.HiderOf(rule) ?? _main?._proxies.HiderOf(rule) ?? _proxies.HiderOf(rule);

    // The proxy rule that takes all of a rule's paths to a back end, where no exclusion may let one through.
    private PathRule? BackEndFor(PathRule rule)
    {
        PathRule? hider = ProxyHiderOf(rule);
        return hider is null || _exclusions.Concat(_main?._exclusions ?? []).Any(Overlaps) ? null : hider;

        bool Overlaps(PathRule exclusion) => exclusion.Start.Begins(rule.Start) || rule.Start.Begins(exclusion.Start);
    }
}
