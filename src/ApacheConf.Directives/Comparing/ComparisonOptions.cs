namespace ApacheConf.Directives;

/// <summary>What <see cref="ApacheConfigExtensions.Compare"/> takes into account.</summary>
public sealed record ComparisonOptions
{
    /// <summary>What both sides take for granted about the site's files.</summary>
    public SimulatorOptions Site { get; init; } = new();

    /// <summary>
    /// Requests to try besides those that are found unaided, such as a <see cref="RequestList"/>'s. They are
    /// enumerated once and not kept, so there may be millions.
    /// </summary>
    public IEnumerable<SimulatedRequest> Requests { get; init; } = [];

    /// <summary>The time on both servers, for each request that has none of its own. The default is now.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>Is told, on the calling thread, how many requests have been tried: made-up ones first, and then those given.</summary>
    public IProgress<int>? Progress { get; init; }

    /// <summary>Whether only <see cref="Requests"/> are tried, and none is made up.</summary>
    internal bool SkipsSearch { get; init; }

    /// <summary>Whether requests are tried also where the new side would not start. The caller then reports that.</summary>
    internal bool SkipsCheck { get; init; }
}
