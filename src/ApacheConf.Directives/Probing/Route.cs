using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Probing;

/// <summary>A probe that is aimed at one place, and knows where on the disk it should lead.</summary>
/// <param name="Host">The server that should get it.</param>
/// <param name="Origin">The address of that server.</param>
/// <param name="Served">The document root or alias that should map the path.</param>
internal sealed record Route(VirtualHost Host, Origin Origin, ServedFolder Served) : Probe(Origin)
{
    /// <summary>A URL that the server is asked to fetch as a forward proxy.</summary>
    public string? ForwardedUrl { get; init; }

    /// <summary>A folder that has to exist, since httpd passes over the section of one that does not.</summary>
    public ByteString? Folder { get; init; }

    /// <summary>The file or folder for which the path stands.</summary>
    public ByteString File => Served.Folder + Path[Math.Min(Served.UrlPath.Length, Path.Length)..];

    /// <summary>The same request for another name in the same folder.</summary>
    public Route Beside(ByteString name) => this with { Path = Urls.FolderOf(Path) + name };

    public Route With(params IEnumerable<Tweak> tweaks) => tweaks.Aggregate(this, (route, tweak) => (Route)tweak.Apply(route));
}

/// <summary>Turns a probe into what a simulator takes.</summary>
internal static class ProbeRequests
{
    public static SimulatedRequest ToRequest(this Probe probe) => new(probe.Origin + Urls.WithQuery(probe.EscapedPath, probe.Query).ToString())
    {
        Method = probe.Method,
        Headers = [.. probe.Headers],
        Client = probe.Client,
        LocalAddress = probe.Origin.LocalAddress,
        User = probe.User,

        // What a route shows must not hang on an application.
        Reply = probe is Route ? null : probe.Reply?.ToReply(),
        ForwardedUrl = (probe as Route)?.ForwardedUrl,
    };

    /// <summary>The request as it arrives, before any module has seen it. Null where its URL is not one that can be sent.</summary>
    public static Request? Arrive(this Probe probe, Site site, CancellationToken cancellation = default)
    {
        SimulatedRequest sent = probe.ToRequest();
        Request? request = RequestUrl.TryParse(sent.Url) is { } url ? new Arrival(site, sent, url, cancellation).First : null;
        request?.Exchange.Detail = TraceDetail.None;
        return request;
    }
}
