using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Linting.Probing;

/// <summary>Guesses the requests that a rewrite rule, a redirect or a proxy rule matches.</summary>
/// <param name="routes">The routes of the site.</param>
/// <param name="filler">The text to put where a pattern takes any, as in <c>(.*)</c>.</param>
internal sealed class RuleRoutes(Routes routes, string filler = "page")
{
    private const int MaxExamples = 3;
    private const int MaxOrigins = 4;

    public IEnumerable<Route> For(SiteSection section, RewriteRule rule)
    {
        ByteString[] subjects = rule.IsNegated ? [filler] : [.. Examples(rule.Regex).Select(OrFiller)];
        return
            from start in Starts(section)
            let matching = subjects.Select(text => PathOf(section, start, text))
            from path in ConditionExamples.Paths(rule, filler).Concat(matching).Distinct()
            select ConditionExamples.Meet(rule, At(section, start, path), filler);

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

    public IEnumerable<Route> For(SiteSection section, AliasRule rule) => section switch
    {
        _ when !rule.IsForWholeSection => For(section, rule.Pattern, rule.Regex),
        { Kind: DirectiveContexts.Location, Pattern.Regex: { } regex } => For(section, "", regex),
        _ => routes.To(section, filler),
    };

    public IEnumerable<ByteString> Examples(PcrePattern regex) => PatternExamples.Of(regex, [filler]).Take(MaxExamples);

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
        return routes.At(start.Origin, path) with { Folder = isBeneathSite ? section.Folder : null };
    }

    private IEnumerable<Route> Starts(SiteSection section) =>
        routes.To(section, "page").DistinctBy(route => route.Origin).Take(MaxOrigins);
}
