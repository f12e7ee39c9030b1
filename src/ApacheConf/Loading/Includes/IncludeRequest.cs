namespace ApacheConf.Loading;

/// <summary>
/// A dialect's answer for one line: read these files, folders or patterns, each absolute, in its place.
/// </summary>
internal sealed record IncludeRequest(IReadOnlyList<string> Paths, bool IsOptional);
