using ApacheConf.Loading;

namespace ApacheConf.Directives.Requests;

/// <summary>The main server or a virtual host, as a request needs it: httpd's <c>server_rec</c>. Immutable.</summary>
internal sealed class ServerRecord
{
    private Cache? _cache;

    /// <summary>The <c>&lt;VirtualHost&gt;</c>, or the root.</summary>
    public required Directive Section { get; init; }

    /// <summary>The main server's settings, with the host's merged in.</summary>
    public required MergedSettings Settings { get; init; }

    /// <summary>The settings of the main server and then of the host, each alone.</summary>
    public required IReadOnlyList<MergedSettings> Layers { get; init; }

    /// <summary>Null where httpd would ask DNS.</summary>
    public required string? Name { get; init; }

    /// <summary>The port of <c>ServerName</c>, else that of the host's first address.</summary>
    public required int? Port { get; init; }

    /// <summary>Whether <c>ServerName</c> starts with <c>https://</c>.</summary>
    public required bool ClaimsHttps { get; init; }

    public required bool UsesTls { get; init; }

    /// <summary>Whether a name and port are this server's own.</summary>
    public required Func<string, int?, bool> IsCalled { get; init; }

    /// <summary>What modules have worked out about this server.</summary>
    public Cache Cache => LazyInitializer.EnsureInitialized(ref _cache);
}
