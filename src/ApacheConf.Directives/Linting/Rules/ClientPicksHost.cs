using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Probing;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>A redirect or proxy rule in whose target the client can put a host of its own.</summary>
internal static class ClientPicksHost
{
    private const string Attacker = "attacker.example";
    private const string PlainAttacker = "attacker";

    // Texts with which a client may take over a target. After http://app, ".attacker.example" makes a longer name, and
    // "@attacker.example" makes "app" a user's name.
    private static readonly string[] Baits =
    [
        $".{Attacker}", Attacker, $"@{Attacker}", $"{Attacker}/", $".{Attacker}/", $"@{Attacker}/",
        $"http://{Attacker}/", PlainAttacker,
    ];

    public static IEnumerable<Finding> Find(Survey survey) => survey.Sections
        .SelectMany(section =>
            Rewrites(survey, section).Concat(Redirects(survey, section)).Concat(Proxies(survey, section)))
        .OfType<Finding>();

    private static IEnumerable<Finding?> Rewrites(Survey survey, SiteSection section)
    {
        foreach (RewriteRule rule in section.Rewriting.Rules.Where(rule => rule.Substitutes))
        {
            Finding? found = TakesTextIntoHost(rule)
                ? Try(survey, rule.Source, routes => routes.For(section, rule))
                : null;
            if (found is null && rule.Has(RewriteFlags.Proxy) && AuthorityOf(rule.Output.Text).Contains('%'))
            {
                found = TryHostHeader(survey, section, rule);
            }

            yield return found is null ? null : found with { Related = rule.ConditionLines };
        }
    }

    private static IEnumerable<Finding?> Redirects(Survey survey, SiteSection section) =>
        AliasModule.Instance.In(section.Settings).Written
            .Where(rule => rule.Code is not null && rule.To is not null)
            .Where(rule => rule.IsForWholeSection
                ? AuthorityOf(rule.To!).Contains('%')
                : TakesTextIntoHost(rule.From, rule.Regex, rule.To!))
            .Select(rule => Try(survey, rule.Source, routes => routes.For(section, rule)));

    private static IEnumerable<Finding?> Proxies(Survey survey, SiteSection section) =>
        ProxyModule.Instance.In(section.Settings).Written
            .Where(rule => rule.To is not null && !rule.To.BeginsInAnyCase("balancer:") && rule.Socket == "")
            .Where(rule => TakesTextIntoHost(rule.From, rule.Regex, rule.To!))
            .Select(rule => Try(survey, rule.Source, routes => routes.For(section, rule.From, rule.Regex)));

    private static bool TakesTextIntoHost(ByteString pattern, PcrePattern? regex, ByteString target) => regex is null
        ? pattern.EndsWith('/') && target.EndsWith("://" + AuthorityOf(target))
        : AuthorityOf(target).Contains('$');

    private static bool TakesTextIntoHost(RewriteRule rule)
    {
        // The host's own name is not the URL's text, and the request's path starts with a slash.
        ByteString target = ByteString.Concat(rule.Output.Pieces.Select(part => part switch
        {
            { Kind: RewritePartKind.Text } => part.Bytes,
            { Kind: RewritePartKind.Variable, Value: "HTTP_HOST" or "SERVER_NAME" or "SERVER_PORT" or "REQUEST_SCHEME" } => "own",
            { Kind: RewritePartKind.Variable, Value: "REQUEST_URI" } => "/",
            _ => "$",
        }));
        bool mayBeUrl = target.StartsWith('$') || target.Contains("://");
        return mayBeUrl && AuthorityOf(target).Contains('$');
    }

    // With no scheme, all that comes before the first slash.
    private static ByteString AuthorityOf(ByteString url)
    {
        int separator = url.IndexOf("://");
        bool hasScheme = separator >= 0 && url.IndexOf('/') == separator + 1;
        return url[(hasScheme ? separator + 3 : 0)..].Split('/', '?', '#')[0];
    }

    private static Finding? Try(Survey survey, Directive line, Func<RuleRoutes, IEnumerable<Route>> routesFor)
    {
        IEnumerable<Route> routes = Baits.SelectMany(bait => routesFor(new RuleRoutes(survey.Routes, bait)));
        const string Remedy = "Put a slash directly after the target's host, or let the pattern take only known names.";
        return Report(survey.Prover.ShowAsItIs(routes, trial => LeadsToAttacker(trial, line)), line, "The URL", Remedy);
    }

    private static Finding? TryHostHeader(Survey survey, SiteSection section, RewriteRule rule)
    {
        IEnumerable<Route> routes = new RuleRoutes(survey.Routes).For(section, rule)
            .Select(route => route with { Origin = route.Origin with { Name = Attacker } });
        Trial? trial = survey.Prover.ShowAsItIs(routes, trial => LeadsToAttacker(trial, rule.Source));
        const string Remedy = "Write out the back end's name, or test the header in a RewriteCond.";
        return Report(trial, rule.Source, "The Host header", Remedy);
    }

    private static bool LeadsToAttacker(Trial trial, Directive line)
    {
        ByteString authority = AuthorityOf(trial.Response.Proxy ?? trial.Response.Location ?? "");
        ByteString host = authority[(authority.LastIndexOf('@') + 1)..].Cut(':').Before;
        bool isName = !host.Split('.').Contains("");
        bool isAttackers = host == PlainAttacker || ("." + host).EndsWith("." + Attacker);
        return isName && isAttackers && trial.Applied(line);
    }

    private static Finding? Report(Trial? trial, Directive line, string cause, string remedy)
    {
        if (trial is null)
        {
            return null;
        }

        string effect = trial.Response.Proxy is { } url
            ? $"which machine this server contacts: {trial.Url} is passed to {url}"
            : $"the site to which visitors are sent: {trial.Url} redirects to {trial.Response.Location}";
        return new Finding(line, $"{cause} picks {effect}. {remedy}", trial.Proof);
    }
}
