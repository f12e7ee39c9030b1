using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Probing;
using ApacheConf.Files;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>A <c>ProxyPass</c> of whose two sides only one ends in a slash.</summary>
internal static class ProxySlash
{
    private const string Page = "page";

    public static IEnumerable<Finding> Find(Survey survey) =>
        from section in survey.Sections
        from rule in ProxyModule.Instance.In(section.Settings).Written
        where IsUneven(section, rule)
        select Report(survey, section, rule);

    // A target with a query, or one that ends in a separator of its own, is meant to be joined.
    private static bool IsUneven(SiteSection section, ProxyRule rule) =>
        rule is { Regex: null, From: ['/', ..], To: [.., not ('}' or '-' or '_' or '=')] }
        && section.Pattern?.Regex is null
        && !rule.To.Contains('?')
        && !rule.From.EndsWith('}')
        && rule.From.EndsWith('/') != rule.To.EndsWith('/');

    private static Finding Report(Survey survey, SiteSection section, ProxyRule rule)
    {
        ByteString path = ConfigPath.Join(rule.From, Page);
        IEnumerable<Route> routes = survey.Routes.ToPath(path, section.Host);
        Trial? trial = survey.Prover.ShowAsItIs(routes, trial => trial.Applied(rule.Source));
        ByteString url = rule.To + path[rule.From.Length..];
        string message = $"Only one side ends in a slash, so {Finding.Shown(path)} is passed on as "
            + $"{Finding.Shown(url)}. End both sides with a slash, or neither.";
        return new Finding(rule.Source, message, trial?.Proof);
    }
}
