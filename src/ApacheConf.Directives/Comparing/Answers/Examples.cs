namespace ApacheConf.Directives.Comparing.Answers;

/// <summary>
/// Chooses the request that is shown for one difference. A log may have millions, so only a few URLs are counted at a
/// time.
/// </summary>
internal sealed class Examples
{
    private const int MaxUrls = 16;

    private readonly Dictionary<string, (SimulatedRequest Request, long Times)> _given = [];
    private SimulatedRequest? _madeUp;

    /// <summary>How many of the user's own requests show this difference.</summary>
    public long Count { get; private set; }

    /// <summary>The URL that was given most often, or else the plainest request that was made up.</summary>
    public SimulatedRequest Best => _given.Count > 0 ? _given.Values.MaxBy(entry => entry.Times).Request : _madeUp!;

    /// <summary>
    /// A score that grows with each thing a person would have to add to a browser's request: a login, an address, a
    /// method, headers.
    /// </summary>
    public static int Oddness(SimulatedRequest request) =>
        (request.User is null ? 0 : 100)
        + (request.Reply is null ? 0 : 20)
        + (request.Client is null ? 0 : 10)
        + (request.Method == "GET" ? 0 : 5)
        + request.Headers.Count
        + (request.Url.Contains("/.", StringComparison.Ordinal) ? 1 : 0)
        + request.Url.AsSpan().CountAny('%', '?');

    public void AddMadeUp(SimulatedRequest request)
    {
        if (_madeUp is null || Oddness(request) < Oddness(_madeUp))
        {
            _madeUp = request;
        }
    }

    // The Space-Saving algorithm: a new URL takes over the rarest one's place and count.
    public void AddGiven(SimulatedRequest request)
    {
        Count++;
        if (!_given.TryGetValue(request.Url, out (SimulatedRequest Request, long Times) entry))
        {
            entry = (request, _given.Count == MaxUrls ? RemoveRarest() : 0);
        }

        _given[request.Url] = (entry.Request, entry.Times + 1);
    }

    private long RemoveRarest()
    {
        (string url, (_, long times)) = _given.MinBy(entry => entry.Value.Times);
        _given.Remove(url);
        return times;
    }
}
