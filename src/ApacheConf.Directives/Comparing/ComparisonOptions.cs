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
}
