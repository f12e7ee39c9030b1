using System.Net;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Clues;

/// <summary>A request that is made up to reach some line. Equal probes are the same request.</summary>
/// <param name="Origin">Where it goes.</param>
internal record Probe(Origin Origin)
{
    /// <summary>The path as it is sent.</summary>
    public ByteString EscapedPath { get; init; } = "/";

    /// <summary>The path as rules see it.</summary>
    public ByteString Path
    {
        get => Urls.Unescape(EscapedPath, _ => true);
        init => EscapedPath = Urls.Escape(value);
    }

    public ByteString? Query { get; init; }

    public string Method { get; init; } = "GET";

    /// <summary>Null for a stranger.</summary>
    public IPAddress? Client { get; init; }

    public string? User { get; init; }

    /// <summary>What a back end answers; null for a plain 200.</summary>
    public Tweak.Reply? Reply { get; init; }

    /// <summary>
    /// What follows the name in the <c>Host</c> header, such as ":8443" or nothing. Null for the URL's own port.
    /// A proxy in front passes on the port that its client asked for, and not the one at which httpd listens.
    /// </summary>
    public string? HostSuffix
    {
        get => Origin.Name + field == Origin.Authority ? null : field;
        init => field = Origin.Name + value == Origin.Authority ? null : value;
    }

    public IEnumerable<KeyValuePair<string, string>> Headers => Lines
        .Concat(HostSuffix is null ? [] : [$"Host:{Origin.Name}{HostSuffix}"])
        .Select(line => KeyValuePair.Create(line.Cut(':').Before, line.Cut(':').After!))
        .DistinctBy(header => header.Key);

    // Sorted lines of name:value in one string, so that probes compare by value.
    private string HeaderText { get; init; } = "";

    private string[] Lines => HeaderText.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>With a header set or, for null, left out.</summary>
    public Probe WithHeader(string name, ByteString? value)
    {
        IEnumerable<string> others = Lines.Where(line => !line.Cut(':').Before.Is(name));
        IEnumerable<string> lines = value is null ? others : others.Append($"{name}:{value}");
        return this with { HeaderText = string.Join('\n', lines.Order(StringComparer.Ordinal)) };
    }
}
