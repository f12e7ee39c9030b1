using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Env;
using ApacheConf.Directives.Probing;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>An alias, redirect or proxy rule whose requests all go to one that httpd tries earlier.</summary>
/// <remarks>Wherever they stand, httpd tries a server's proxy rules, then its redirects, then its aliases.</remarks>
internal static class ShadowedMapping
{
    public static IEnumerable<Finding> Find(Survey survey)
    {
        // One line of a shared file may be hidden in one host and at work in another.
        List<RuleWithHider> rules = [];
        ServerMappings? main = null;
        bool mayPassProxies = survey.Sections.Any(section => EnvModule.MaySet(section.Settings, "no-proxy"));
        foreach (SiteSection section in survey.Sections)
        {
            ServerMappings own = new(section, section.IsServer ? main : null, mayPassProxies);
            main ??= section.IsServer ? own : null;
            rules.AddRange(own.Hiders.Select(pair => new RuleWithHider(section, pair.Rule, pair.Hider)));
        }

        HashSet<SourceLocation> hidden = [.. PlacesOf(rules, areHidden: true)];
        if (hidden.Count > 0)
        {
            hidden.ExceptWith(PlacesOf(rules, areHidden: false));
        }

        return rules.Where(entry => entry.Hider is not null && hidden.Contains(entry.Rule.Source.Location))
            .Where(entry => !SameResult.OfHidden(entry.Rule, entry.Hider!))
            .DistinctBy(entry => entry.Rule.Source.Location)
            .Select(entry => Report(survey, entry.Section, entry.Rule, entry.Hider!));
    }

    private static IEnumerable<SourceLocation> PlacesOf(List<RuleWithHider> rules, bool areHidden) =>
        rules.Where(entry => (entry.Hider is not null) == areHidden).Select(one => one.Rule.Source.Location);

    private static Finding Report(Survey survey, SiteSection section, MappingRule rule, MappingRule hider)
    {
        IEnumerable<Route> routes = new RuleRoutes(survey.Routes).For(section, rule.From, rule.Regex);
        Trial? trial =
            survey.Prover.ShowAsItIs(routes, trial => trial.Applied(hider.Source) && !trial.Applied(rule.Source));
        string remedy = hider switch
        {
            ProxyRule when rule is not ProxyRule => "Put a ProxyPass PATH ! before that line.",
            RedirectRule when rule is not RedirectRule =>
                "Make that a RedirectMatch that leaves this path out.",
            { IsForWholeSection: true } => "Put this rule into a <Location> after that one.",
            _ => "Put this line before that one.",
        };
        string place = Finding.PlaceOf(hider.Source, rule.Source);
        string message = $"This never takes effect: httpd first tries the {hider.Source.Name} at {place}, "
            + $"which takes all its requests. {remedy}";
        return new Finding(rule.Source, message, trial?.Proof);
    }

    private sealed record RuleWithHider(SiteSection Section, MappingRule Rule, MappingRule? Hider);
}
