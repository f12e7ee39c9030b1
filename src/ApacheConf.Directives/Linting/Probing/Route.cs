using System.Net;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Probing;

/// <summary>A request to try, and where on the disk it should lead.</summary>
/// <param name="Origin">The server's address.</param>
/// <param name="Path">The URL's path, not escaped.</param>
/// <param name="Served">The document root or alias that should map the path.</param>
internal sealed record Route(Origin Origin, ByteString Path, ServedFolder Served)
{
    public string Method { get; init; } = "GET";

    public ByteString? Query { get; init; }

    public IReadOnlyList<KeyValuePair<string, string>> Headers { get; init; } = [];

    /// <summary>Null for any stranger.</summary>
    public IPAddress? Client { get; init; }

    /// <summary>A URL that the server is asked to fetch as a forward proxy.</summary>
    public string? ForwardedUrl { get; init; }

    /// <summary>A folder that has to exist, since httpd passes over the section of one that does not.</summary>
    public ByteString? Folder { get; init; }

    /// <summary>The file or folder for which the path stands.</summary>
    public ByteString File => Served.Folder + Path[Math.Min(Served.UrlPath.Length, Path.Length)..];

    /// <summary>The same request for another name in the same folder.</summary>
    public Route Beside(ByteString name) => this with { Path = Urls.FolderOf(Path) + name };

    /// <summary>Null where a name or header that was made from a pattern is one that no client can send.</summary>
    public SimulatedRequest? ToValidRequest()
    {
        ByteString target = Urls.WithQuery(Urls.Escape(Path), Query);
        string url = new RequestUrl(Origin.Scheme, Origin.Name, Origin.Port, target).ToString();
        bool isValid = HeaderSyntax.IsToken(Method)
            && Headers.All(header => HeaderSyntax.IsToken(header.Key) && HeaderSyntax.IsValue(header.Value))
            && RequestUrl.TryParse(url) is not null;
        if (!isValid)
        {
            return null;
        }

        return new SimulatedRequest(url)
        {
            Method = Method,
            Headers = Headers,
            Client = Client,
            LocalAddress = Origin.LocalAddress,
            ForwardedUrl = ForwardedUrl,
        };
    }
}
