using System.Net;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;

namespace ApacheConf.Directives.Linting.Proving;

/// <summary>
/// Finds the request that proves a finding. It first simulates a route against the disk as it is. Only if that shows no
/// harm does it pretend that the route's file exists, and the proof then says so.
/// </summary>
internal sealed class Prover(SimulatorPool simulators)
{
    /// <summary>A stranger outside the ranges for documentation, which a configuration may well name.</summary>
    public static readonly IPAddress OtherStranger = IPAddress.Parse("198.18.0.1");

    public Site Site => simulators.Site;

    public TrialLog Log { get; } = new();

    /// <summary>The options, with a route's file taken to exist.</summary>
    public static SimulatorOptions Pretending(SimulatorOptions options, Route route)
    {
        bool isInDocumentRoot = route.Served.UrlPath == "/" && route.Path != "/";
        return With(options, isInDocumentRoot ? route.Path[1..] : route.File);
    }

    /// <summary>The answer with no file pretended, but with the folders that the route counts on.</summary>
    public Trial? Ask(Route route) =>
        route.Folder is { } folder && !Site.Files.FindOnDisk(folder).Exists
            ? Ask(route, With(simulators.Plain, folder))
            : Ask(route, simulators.Plain);

    /// <summary>The answer under some options. A site that is not here is taken to have no .htaccess files.</summary>
    public Trial? Ask(Route route, SimulatorOptions options)
    {
        SimulatedResponse? response = simulators.Simulate(route, options);
        if (!options.AssumePages && LacksSite(response))
        {
            options = WithSite(options, route);
            response = simulators.Simulate(route, options);
        }

        Trial? trial = Trial.Of(route, response, options);
        if (trial is null)
        {
            Log.AddUnanswered(response?.Undecided.Concat(response.Assumed.Where(Trial.IsOfMap)) ?? []);
        }
        else
        {
            Log.AddAnswered(trial.Response);
        }

        return trial;
    }

    /// <summary>The answer if the route's file were there.</summary>
    public Trial? AskWithFile(Route route) =>
        Site.Files.FindOnDisk(route.File).Exists ? Ask(route) : Ask(route, Pretending(simulators.Plain, route));

    /// <summary>
    /// The answers to some routes. Where one is only a redirect to another name of the site, the answer under that name
    /// follows it.
    /// </summary>
    public IEnumerable<Trial> AskAll(IEnumerable<Route> routes) => Decided(routes.Select(Ask));

    /// <summary>The first route that shows some harm: as the disk is, or else if the route's file were there.</summary>
    public Trial? Show(IEnumerable<Route> routes, Func<Trial, bool> isHarm)
    {
        IEnumerable<Trial?> asTheDiskIs = routes
            .Select(route => Trial.Of(route, simulators.Simulate(route, simulators.Plain), simulators.Plain))
            .Where(trial => !LacksSite(trial?.Response));
        return FirstHarm(Decided(asTheDiskIs.Concat(routes.Select(AskWithFile))), isHarm);
    }

    /// <summary>The first route that shows some harm with no file pretended.</summary>
    public Trial? ShowAsItIs(IEnumerable<Route> routes, Func<Trial, bool> isHarm) => FirstHarm(AskAll(routes), isHarm);

    /// <summary>Whether a browser that follows the answer's redirects would never come to an end.</summary>
    public bool RedirectsForEver(Trial trial) => trial.Response.Location is not null && simulators.Follow(trial, TraceDetail.None).IsLoop;

    public RedirectChain Follow(Trial trial) => simulators.Follow(trial, TraceDetail.Tried);

    private static bool LacksSite(SimulatedResponse? response) =>
        response?.Assumed.Any(doubt => doubt.IsOfAbsentSite) == true;

    private static SimulatorOptions With(SimulatorOptions options, ByteString path) =>
        options with { ExistingPaths = [.. options.ExistingPaths, path.DecodeUtf8()] };

    // Options under which a site that is not on this machine exists. A file that is already pretended makes its folders
    // exist, so no folder is added then.
    private static SimulatorOptions WithSite(SimulatorOptions options, Route route)
    {
        bool isAliased = route.Served.UrlPath != "/";
        bool hasFolder = options.ExistingPaths.Count > 0;
        options = isAliased && !hasFolder ? With(options, route.Served.Folder) : options;
        options = isAliased || !hasFolder ? With(options, "./") : options;
        return options with { AssumePages = true };
    }

    private IEnumerable<Trial> Decided(IEnumerable<Trial?> trials)
    {
        foreach (Trial trial in trials.OfType<Trial>())
        {
            yield return trial;
            if (UnderPreferredName(trial) is { } renamed)
            {
                yield return renamed;
            }
        }
    }

    // A site may redirect every request to one name, such as www.example.com. Its other rules then run only under that
    // name, so the request is tried there too.
    private Trial? UnderPreferredName(Trial trial)
    {
        Origin origin = trial.Route.Origin;
        if (trial.Response.Location is not { } location
            || RequestUrl.TryParse(location) is not { } to
            || to.Host == origin.Name
            || to.Target.Cut('?').Before != trial.Route.EscapedPath
            || !(Site.IsLone || Site.Hosts.HasName(to.Host)))
        {
            return null;
        }

        origin = Site.IsLone ? origin with { Scheme = to.Scheme, Port = to.Port } : origin;
        Trial? renamed = Ask(trial.Route with { Origin = origin with { Name = to.Host } }, trial.Options);
        bool isAtHome = renamed?.Response.VirtualHost == trial.Response.VirtualHost;
        return isAtHome && renamed!.Response.Location != location ? renamed : null;
    }

    private Trial? FirstHarm(IEnumerable<Trial> trials, Func<Trial, bool> isHarm)
    {
        return trials.FirstOrDefault(trial => isHarm(trial) && (trial.Route.Client is not null || IsForAnyone(trial)));

        bool IsForAnyone(Trial trial) =>
            Ask(trial.Route with { Client = OtherStranger }, trial.Options) is { } other && isHarm(other);
    }
}
