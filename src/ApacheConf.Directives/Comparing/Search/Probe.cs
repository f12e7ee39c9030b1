using System.Net;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Search;

/// <summary>A request that the search makes up. Equal probes are the same request.</summary>
/// <param name="Origin">Where it goes.</param>
/// <param name="Path">Escaped, as it is sent.</param>
internal sealed record Probe(Origin Origin, string Path)
{
    public string? Query { get; init; }

    public string Method { get; init; } = "GET";

    public IPAddress? Client { get; init; }

    public string? User { get; init; }

    // Sorted lines of name:value, so that probes compare by value.
    private string HeaderLines { get; init; } = "";

    /// <summary>With a header set or, for null, left out.</summary>
    public Probe WithHeader(string name, string? value)
    {
        IEnumerable<string> others = Lines().Where(line => !line.Cut(':').Before.Is(name));
        IEnumerable<string> lines = value is null ? others : others.Append($"{name}:{value}");
        return this with { HeaderLines = string.Join('\n', lines.Order(StringComparer.Ordinal)) };
    }

    public SimulatedRequest ToRequest() => new(Origin + Urls.WithQuery(Path, Query))
    {
        Method = Method,
        Headers = [.. Lines().Select(HeaderIn)],
        Client = Client,
        LocalAddress = Origin.Local,
        User = User,
    };

    private static KeyValuePair<string, string> HeaderIn(string line)
    {
        (string name, string? value) = line.Cut(':');
        return new(name, value!);
    }

    private string[] Lines() => HeaderLines.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
