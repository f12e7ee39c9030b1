using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Probing;

/// <summary>Guesses the requests that a rewrite rule, a redirect or a proxy rule matches.</summary>
/// <param name="routes">The routes of the site.</param>
/// <param name="filler">The text to put where a pattern takes any, as in <c>(.*)</c>.</param>
internal sealed class RuleRoutes(Routes routes, string filler = Tweak.Filler)
{
    private const int MaxExamples = 3;
    private const int MaxOrigins = 4;
    private const int MaxTweaks = 6;

    public IEnumerable<Route> For(SiteSection section, RewriteRule rule)
    {
        ByteString[] subjects = rule.IsNegated ? [filler] : [.. Examples(rule.Regex).Select(OrFiller)];
        return
            from start in Starts(section)
            let matching = subjects.Select(text => PathOf(section, start, text))
            let paths = PathsWantedBy(rule).Concat(matching).Distinct().ToArray()
            from met in paths.Take(1).Select(path => Meeting(rule, start with { Path = path }))
            from path in paths
            select At(section, met, path);

        // Such as ^, which takes any path.
        ByteString OrFiller(ByteString text) =>
            text is [] or ['/'] or ['.'] && PatternExamples.Matches(rule.Regex, text + filler)
                ? text.TrimEnd('.') + filler
                : text;
    }

    /// <summary>For a rule of mod_alias or mod_proxy, which sees the URL's whole path wherever it stands.</summary>
    public IEnumerable<Route> For(SiteSection section, ByteString pattern, PcrePattern? regex)
    {
        IEnumerable<ByteString> paths = regex is null
            ? [pattern.EndsWith('/') ? pattern + filler : pattern]
            : Examples(regex).Select(Rooted);
        return
            from start in Starts(section)
            from path in paths
            where path.StartsWith('/')
            select At(section, start, path);
    }

    public IEnumerable<Route> For(SiteSection section, MappingRule rule) => section switch
    {
        _ when !rule.IsForWholeSection => For(section, rule.From, rule.Regex),
        { Kind: DirectiveContexts.Location, Pattern.Regex: { } regex } => For(section, "", regex),
        _ => routes.To(section, filler),
    };

    /// <summary>The path that the first condition on the URL asks for, if there is one.</summary>
    public IEnumerable<ByteString> PathsWantedBy(RewriteRule rule)
    {
        Probe start = new(new Origin("http", "", 80, null)) { Path = "/" + filler };
        return rule.Conditions.Where(condition => !condition.IsNegated)
            .SelectMany(condition => ClueOf(condition).Meets.Take(1))
            .Where(tweak => tweak.Steps().Any(step => step is Tweak.Path or Tweak.Suffix))
            .Select(tweak => tweak.Apply(start).Path)
            .Take(1);
    }

    /// <summary>A route with all but its path changed, so that as many of a rule's conditions hold as can.</summary>
    public Route Meeting(RewriteRule rule, Route route)
    {
        // The filler goes into the query wherever the rule may use that.
        route = rule.Output.VariablesRead().Contains("QUERY_STRING") ? route with { Query = filler } : route;
        route = rule.Conditions.Where(condition => !condition.IsNegated).Reverse()
            .SelectMany(condition => ClueOf(condition).Meets.Take(1).Where(tweak => tweak is not Tweak.Host))
            .Aggregate(route, Tweaked);

        // While some fail, each gets the tweak under which the fewest do.
        int failing = Failing(rule, route);
        foreach (RewriteCondition condition in rule.Conditions.TakeWhile(_ => failing > 0))
        {
            Route before = route;
            foreach (Route tried in TweaksFor(condition, before).Select(tweak => Tweaked(before, tweak)).TakeWhile(_ => failing > 0))
            {
                int count = tried == before ? failing : Failing(rule, tried);
                (route, failing) = count < failing ? (tried, count) : (route, failing);
            }
        }

        return route;

        static Route Tweaked(Route route, Tweak tweak) => route.With(tweak) with { EscapedPath = route.EscapedPath, HostSuffix = null };
    }

    // Of names, the host's own come first, then those that the condition spells, then the own with or without "www".
    private IEnumerable<Tweak> TweaksFor(RewriteCondition condition, Route route)
    {
        IEnumerable<Tweak> tweaks = ClueOf(condition).Meets.Take(MaxTweaks);
        if (tweaks.FirstOrDefault() is not Tweak.Host)
        {
            return tweaks;
        }

        string sibling = route.Origin.Name.Begins("www.") ? route.Origin.Name["www.".Length..] : "www." + route.Origin.Name;
        return Origins.NamesOf(route.Host).Select(Tweak (name) => new Tweak.Host(name))
            .Concat(condition.IsNegated ? [] : tweaks)
            .Concat(Origin.IsName(sibling) ? [new Tweak.Host(sibling)] : [])
            .Concat(tweaks);
    }

    private Clue ClueOf(RewriteCondition condition) => routes.ClueOf(condition, condition.Source.Value, filler);

    private int Failing(RewriteRule rule, Route route)
    {
        Request? request = rule.Conditions.Any(condition => ClueOf(condition).Meets is not []) ? route.Arrive(routes.Site) : null;
        return request is null ? 0 : RuleConditions.CountFailing(request, rule);
    }

    private IEnumerable<ByteString> Examples(PcrePattern regex) => PatternExamples.Of(regex, [filler]).Take(MaxExamples);

    private static ByteString Rooted(ByteString path) => path.StartsWith('/') ? path : "/" + path;

    private static ByteString PathOf(SiteSection section, Route start, ByteString subject)
    {
        if (section.IsServer)
        {
            return Rooted(subject);
        }

        // A folder's rules see the path from that folder on, which may start above the document root.
        ByteString above = section.Folder is { } folder && start.Served.Folder.Begins(folder)
            ? start.Served.Folder[folder.Length..]
            : "";
        ByteString rest = subject.Begins(above) ? subject[above.Length..] : subject;
        return Urls.FolderOf(start.Path) + rest.TrimStart('/');
    }

    private Route At(SiteSection section, Route start, ByteString path)
    {
        bool isBeneathSite = section.Folder is { } folder && folder.Length > start.Served.Folder.Length;
        return start with { Path = path, Served = routes.At(start.Host, start.Origin, path).Served, Folder = isBeneathSite ? section.Folder : null };
    }

    private IEnumerable<Route> Starts(SiteSection section) =>
        routes.To(section, "page").DistinctBy(route => route.Origin).Take(MaxOrigins);
}
