using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;

namespace ApacheConf.Directives.Linting.Proving;

/// <summary>The simulator of the site as it is, and a few that pretend files. For one thread.</summary>
internal sealed class SimulatorPool(ApacheConfig config, Simulator plain, RequestCounter counter, CancellationToken cancellation)
{
    private const int MaxPretending = 16;

    // A request that runs into a limit takes seconds, so after this many in one folder no more are tried there.
    private const int MaxStops = 2;
    private const int CostlyWork = 20_000_000;

    private readonly Dictionary<(Simulator Simulator, string Request), SimulatedResponse> _costly = [];
    private readonly Dictionary<(VirtualHost Host, ByteString Folder), int> _stops = [];
    private readonly Dictionary<(string Paths, bool AssumesPages), Simulator> _pretending = [];

    /// <summary>The options that pretend nothing.</summary>
    public SimulatorOptions Plain => plain.Site.Options;

    public Site Site => plain.Site;

    public bool HasMetLimit => _stops.Count > 0;

    public SimulatorPool ForAnotherThread() => new(config, plain, counter, cancellation);

    /// <summary>Null where no client can send the route's request, or others in its folder ran into a limit.</summary>
    public SimulatedResponse? Simulate(Route route, SimulatorOptions options)
    {
        bool isGivenUp = _stops.Count > 0 && _stops.GetValueOrDefault(PlaceOf(route)) == MaxStops;
        SimulatedRequest request = route.ToRequest();
        if (isGivenUp || RequestUrl.TryParse(request.Url) is null)
        {
            return null;
        }

        // Several lint rules try the same request. One that was costly, as a long loop is, is answered from memory.
        Simulator simulator = For(options);
        if (_costly.Count > 0 && _costly.TryGetValue((simulator, KeyOf(request)), out SimulatedResponse? known))
        {
            return known;
        }

        SimulatedResponse response = simulator.Ask(request, TraceDetail.Tried, cancellation);
        counter.AddOne();
        if (response.Work > CostlyWork)
        {
            _costly[(simulator, KeyOf(request))] = response;
        }

        if (response.Undecided.Any(doubt => doubt.Code == UndecidedCodes.Limit))
        {
            _stops[PlaceOf(route)] = _stops.GetValueOrDefault(PlaceOf(route)) + 1;
        }

        return response;
    }

    public RedirectChain Follow(Trial trial, TraceDetail detail) => For(trial.Options).FollowFrom(trial.Response, detail, cancellation);

    private static string KeyOf(SimulatedRequest request) =>
        $"{request} {request.Client} {request.LocalAddress} {request.ForwardedUrl} {string.Join(' ', request.Headers)}";

    // The deepest folder that exists, since the made-up ones beneath it have the same rules.
    private (VirtualHost, ByteString) PlaceOf(Route route) =>
        (route.Host, Routes.FoldersOf(route.File).LastOrDefault(one => Site.Files.FindOnDisk(one).Exists, ""));

    private Simulator For(SimulatorOptions options)
    {
        if (ReferenceEquals(options, Plain))
        {
            return plain;
        }

        (string, bool) key = (string.Join('\n', options.ExistingPaths), options.AssumePages);
        if (!_pretending.TryGetValue(key, out Simulator? simulator))
        {
            if (_pretending.Count == MaxPretending)
            {
                _pretending.Clear();
            }

            simulator = _pretending[key] = new Simulator(config, options);
        }

        return simulator;
    }
}
