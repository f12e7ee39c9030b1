using System.Net;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Probing;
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

    private readonly Dictionary<string, Undecided> _openDoubts = [];
    private readonly Dictionary<string, Undecided> _assumptions = [];
    private long _answered;
    private long _unanswered;

    public Site Site => simulators.Site;

    /// <summary>
    /// One doubt of each code that left a request with no answer. A doubt about a login or a client's name does not
    /// count: it only means that a stranger is shut out.
    /// </summary>
    public IEnumerable<Undecided> OpenDoubts => _openDoubts.Values;

    /// <summary>One doubt of each such code whose assumption some answer rests on.</summary>
    public IEnumerable<Undecided> Assumptions => _assumptions.Values;

    /// <summary>Whether those doubts left more requests open than got an answer.</summary>
    public bool IsMostlyUndecided => _unanswered > _answered;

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
            NoteOpenDoubts(response?.Undecided.Concat(response.Assumed.Where(Trial.IsOfMap)) ?? []);
        }
        else
        {
            _answered++;
            foreach (Undecided doubt in trial.Response.Assumed.Where(doubt => HidesFindings(doubt) && Trial.IsWorthNaming(doubt)))
            {
                _assumptions.TryAdd(doubt.Code, doubt);
            }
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

    public RedirectChain Follow(Trial trial) => simulators.Follow(trial.Response.Request, trial.Options);

    private static bool LacksSite(SimulatedResponse? response) =>
        response?.Assumed.Any(doubt => doubt.IsOfAbsentSite) == true;

    private static bool HidesFindings(Undecided doubt) => !doubt.IsOfAbsentSite
        && doubt.Code is UndecidedCodes.Module or UndecidedCodes.Variable or UndecidedCodes.Limit or UndecidedCodes.Program or UndecidedCodes.Regex
            or UndecidedCodes.Disk or UndecidedCodes.Database;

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

    private void NoteOpenDoubts(IEnumerable<Undecided> doubts)
    {
        Undecided[] open = [.. doubts.Where(HidesFindings)];
        _unanswered += open.Length > 0 ? 1 : 0;
        foreach (Undecided doubt in open)
        {
            _openDoubts.TryAdd(doubt.Code, doubt);
        }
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
