using System.Net;
using ApacheConf.Catalog;

namespace ApacheConf.Directives;

/// <summary>A request to simulate. No header is sent unasked, apart from <c>Host</c>.</summary>
public sealed record SimulatedRequest
{
    /// <summary>Makes a GET request from a stranger.</summary>
    /// <param name="url">See <see cref="Url"/>.</param>
    public SimulatedRequest(string url)
    {
        ArgumentException.ThrowIfNullOrEmpty(url);
        Url = url;
    }

    /// <summary>
    /// An http or https URL, whose path and query are sent exactly as they are written. A bare path goes over http to
    /// the main server's name, or else to <c>localhost</c>.
    /// </summary>
    public string Url { get; init; }

    /// <summary>The HTTP method. The default is <c>GET</c>.</summary>
    public string Method { get; init; } = "GET";

    /// <summary>
    /// The headers. One named <c>Host</c> replaces the URL's name, but not the port at which the request arrives or the
    /// name that TLS sends.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, string>> Headers { get; init; } = [];

    /// <summary>The client's address. Null stands for a stranger, 203.0.113.1.</summary>
    public IPAddress? Client { get; init; }

    /// <summary>The server's address at which the request arrives. The default is the URL's host, where that is an IP address.</summary>
    public IPAddress? LocalAddress { get; init; }

    /// <summary>
    /// The name with which the client logs in where it is asked to. No password is ever read: in <c>Authorization</c>, the
    /// name stands for it.
    /// </summary>
    public string? User { get; init; }

    /// <summary>The server's local time, for <c>%{TIME}</c> and <c>Expires</c>. The default is now.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>What the back end or application answers, if the request reaches one. The default is 200 with no header.</summary>
    public SimulatedReply? Reply { get; init; }

    /// <summary>A URL that the client asks the server to fetch as a forward proxy.</summary>
    internal string? ForwardedUrl { get; init; }

    /// <summary>Returns the method and the URL, less any password in it.</summary>
    public override string ToString() => $"{Method} {Secrets.WithoutUrlPassword(Url)}";
}
