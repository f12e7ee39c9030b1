using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>What a client does with a redirect.</summary>
internal static class Redirects
{
    /// <summary>The request that follows a response; null where there is none, or it goes to another server.</summary>
    public static SimulatedRequest? Next(Site site, SimulatedResponse response)
    {
        if (response is not { Status: 301 or 302 or 303 or 307 or 308, Location: { } location })
        {
            return null;
        }

        SimulatedRequest request = response.Request;
        RequestUrl from = AsSent(request);
        RequestUrl? to = RequestUrl.TryParse(Absolute(from, location).ToString());
        if (to is null || !IsServed(site, from, to))
        {
            return null;
        }

        bool becomesGet = response.Status == Status.SeeOther ? request.Method != "HEAD" : response.Status < 303 && request.Method == "POST";
        return request with
        {
            Url = to.ToString(),
            Method = becomesGet ? "GET" : request.Method,
            Headers = [.. request.Headers.Where(header => !header.Key.Is("Host"))],
        };
    }

    /// <summary>Says in the trace which client is followed, where clients differ.</summary>
    public static void NoteChangeOfMethod(SimulatedResponse redirect, SimulatedResponse next)
    {
        string method = redirect.Request.Method;
        if (method != next.Request.Method && next.Trace is [var title, ..])
        {
            const string Text = "a browser follows a {0} with GET, and so does this trace; curl -L -X {1} would keep {1}";
            TraceStep note = title.AsNote(Text, Numbers.Text(redirect.Status!.Value), method);
            next.Trace = [title, note, .. next.Trace.Skip(1)];
        }
    }

    /// <summary>A request's URL, with the name that its <c>Host</c> header gives.</summary>
    public static RequestUrl AsSent(SimulatedRequest request)
    {
        RequestUrl url = RequestUrl.Parse(request.Url, "localhost");
        string? host = request.Headers.LastOrDefault(header => header.Key.Is("Host")).Value;
        return (host is null ? null : RequestUrl.TryParse($"{url.Scheme}://{host}")) is { } named ? named with { Target = url.Target } : url;
    }

    private static ByteString Absolute(RequestUrl from, string location) => location switch
    {
        ['/', '/', ..] => $"{from.Scheme}:{location}",
        ['/', ..] => from.Origin + location,
        _ when Urls.IsUrl(location) => location,
        _ => from.Origin + Urls.FolderOf(from.Target.Cut('?').Before) + location,
    };

    private static bool IsServed(Site site, RequestUrl from, RequestUrl to)
    {
        if (site.IsLone)
        {
            return to.Host == from.Host || to.Host == "www." + from.Host || "www." + to.Host == from.Host;
        }

        bool isOwnName = to.Host == from.Host || site.Hosts.HasName(to.Host);
        return isOwnName && site.Hosts.ListensOn(site.AsItArrives(to).Port) != false;
    }
}
