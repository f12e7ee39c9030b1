using System.Net;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Search;

/// <summary>A request that the search makes up. Equal probes are the same request.</summary>
/// <param name="Origin">Where it goes.</param>
/// <param name="Path">Escaped, as it is sent.</param>
internal sealed record Probe(Origin Origin, ByteString Path)
{
    public ByteString? Query { get; init; }

    public string Method { get; init; } = "GET";

    public IPAddress? Client { get; init; }

    public string? User { get; init; }

    /// <summary>
    /// What follows the name in the <c>Host</c> header, such as ":8443" or nothing. Null for the URL's own port.
    /// A front proxy passes on the port that its client asked for, and not the one at which httpd listens.
    /// </summary>
    private string? HostSuffix { get; init; }

    // Sorted lines of name:value, so that probes compare by value.
    private string HeaderLines { get; init; } = "";

    /// <summary>With a header set or, for null, left out.</summary>
    public Probe WithHeader(string name, ByteString? value)
    {
        IEnumerable<string> others = Lines().Where(line => !line.Cut(':').Before.Is(name));
        IEnumerable<string> lines = value is null ? others : others.Append($"{name}:{value}");
        return this with { HeaderLines = string.Join('\n', lines.Order(StringComparer.Ordinal)) };
    }

    /// <summary>With another <see cref="HostSuffix"/>.</summary>
    public Probe WithHostSuffix(string? suffix) => this with { HostSuffix = IsOwnSuffix(suffix) ? null : suffix };

    public SimulatedRequest ToRequest() => new(Origin + Urls.WithQuery(Path, Query).ToString())
    {
        Method = Method,
        Headers = [.. Lines().Concat(HostLine()).Select(HeaderIn).DistinctBy(header => header.Key)],
        Client = Client,
        LocalAddress = Origin.Local,
        User = User,
    };

    private static KeyValuePair<string, string> HeaderIn(string line)
    {
        (string name, string? value) = line.Cut(':');
        return new(name, value!);
    }

    private bool IsOwnSuffix(string? suffix) => suffix is null || Origin.Host + suffix == Origin.Authority;

    private string[] HostLine() => IsOwnSuffix(HostSuffix) ? [] : [$"Host:{Origin.Host}{HostSuffix}"];

    private string[] Lines() => HeaderLines.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
