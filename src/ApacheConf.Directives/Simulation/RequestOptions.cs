using System.Net;

namespace ApacheConf.Directives;

/// <summary>What a URL does not say about a request.</summary>
public sealed record RequestOptions
{
    /// <summary>The HTTP method, for <c>&lt;Limit&gt;</c>. The default is <c>GET</c>.</summary>
    public string Method { get; init; } = "GET";

    /// <summary>The server's address at which the request arrives. The default is the URL's host, where that is an IP address.</summary>
    public IPAddress? LocalAddress { get; init; }
}
