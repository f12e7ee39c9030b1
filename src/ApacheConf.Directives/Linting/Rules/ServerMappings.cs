using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>The aliases, redirects and proxy rules of one section, each with the rule that hides it.</summary>
internal sealed class ServerMappings
{
    private readonly ServerMappings? _main;
    private readonly MappingIndex _locations = new();
    private readonly MappingIndex _proxies = new();
    private readonly MappingIndex _redirects = new();
    private readonly List<MappingRule> _exclusions = [];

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
        foreach (MappingRule rule in Known(settings.ServerRedirects.Concat(settings.SectionRedirects)))
        {
            Hiders.Add((rule, _redirects.HiderOf(rule) ?? (mayPassProxies ? null : BackEndFor(rule))));
            _redirects.Add(rule);
        }

        MappingIndex aliases = new();
        foreach (MappingRule rule in Known(settings.Aliases))
        {
            MappingRule? hider = aliases.HiderOf(rule) ?? _redirects.HiderOf(rule) ?? main?._redirects.HiderOf(rule);
            Hiders.Add((rule, hider ?? (mayPassProxies ? null : BackEndFor(rule))));
            aliases.Add(rule);
        }
    }

    public List<(MappingRule Rule, MappingRule? Hider)> Hiders { get; } = [];

    private static IEnumerable<MappingRule> Known(IEnumerable<MappingRule> rules) =>
        rules.Where(rule => rule.Pattern != "" && !UnknownVariables.AreIn(rule.Pattern));

    private void AddProxy(ProxyRule rule)
    {
        if (rule.To is null)
        {
            _exclusions.Add(rule);
        }

        // These are tried in another phase, or on a path that only the request makes.
        bool isRegexSection = rule.IsForWholeSection && SectionKinds.IsRegex(rule.Source.Parent!) && rule.Regex is null;
        bool hasVariable = rule.From.Contains("${");
        if (rule.Form == ProxyMapping.Decoded && !hasVariable && !isRegexSection)
        {
            Hiders.Add((rule, rule.IsForWholeSection ? _locations.HiderOf(rule) : ProxyHiderOf(rule)));
            (rule.IsForWholeSection ? _locations : _proxies).Add(rule);
        }
    }

    private MappingRule? ProxyHiderOf(MappingRule rule) =>
        _locations.HiderOf(rule) ?? _main?._proxies.HiderOf(rule) ?? _proxies.HiderOf(rule);

    // The proxy rule that takes all of a rule's paths to a back end, where no exclusion may let one through.
    private MappingRule? BackEndFor(MappingRule rule)
    {
        MappingRule? hider = ProxyHiderOf(rule);
        return hider is null || _exclusions.Concat(_main?._exclusions ?? []).Any(Overlaps) ? null : hider;

        bool Overlaps(MappingRule exclusion) => exclusion.Start.Begins(rule.Start) || rule.Start.Begins(exclusion.Start);
    }
}
