using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>
/// What the lines of one server have defined so far, during a check: workers, balancers and health checks.
/// </summary>
internal sealed class KnownWorkers
{
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, HashSet<string>> _pathsByOrigin = new(StringComparer.OrdinalIgnoreCase);
    private bool _hasUnknown;

    public static bool IsBalancer(string url) => url.BeginsInAnyCase("balancer:");

    /// <summary>The URL without the <c>unix:path|</c> before it.</summary>
    public static string WithoutSocket(string url) =>
        url.BeginsInAnyCase("unix:") ? url[(url.IndexOf('|') + 1)..] : url;

    /// <summary>The scheme with the host and any unusual port, and the path.</summary>
    public static (string Origin, string Path) Split(string url)
    {
        url = WithoutSocket(url);
        int slashes = url.IndexOf("://", StringComparison.Ordinal);
        int end = slashes < 0 ? -1 : url.IndexOf('/', slashes + 3);
        (string origin, string path) = end < 0 ? (url, "") : (url[..end], url[end..]);
        bool hasUsualPort = Backend.UsualPortOf(origin.Cut(':').Before.Lower()) is { } port
            && origin.EndsWith($":{Numbers.Text(port)}", StringComparison.Ordinal);
        return (hasUsualPort ? origin[..origin.LastIndexOf(':')] : origin, path);
    }

    public void Define(string name)
    {
        _names.Add(name);
        _hasUnknown |= UnknownVariables.AreIn(name);
    }

    /// <summary>Whether surely no earlier line has defined the name.</summary>
    public bool Lacks(Line line, string name) => !_names.Contains(name) && IsComplete(line);

    /// <summary>Notes a worker of a balancer, or of none. True where an earlier one may serve in its place.</summary>
    public bool DefineWorker(string balancer, string url)
    {
        bool isShared = MayHaveWorker(balancer, url);
        (string origin, string path) = Split(url);
        _hasUnknown |= UnknownVariables.AreIn(url) || origin.Contains('$');
        _pathsByOrigin.TryAdd($"{balancer} {origin}", []);
        _pathsByOrigin[$"{balancer} {origin}"].Add(path.Cut('$').Before);
        return isShared;
    }

    public bool LacksWorker(Line line, string url) => !MayHaveWorker("", url) && IsComplete(line);

    private bool IsComplete(Line line) => !_hasUnknown && !line.Server.LacksFiles && !line.Server.Modules.AssumesAll;

    // httpd takes the worker whose URL is a start of this one.
    private bool MayHaveWorker(string balancer, string url)
    {
        const int LongestName = 384;
        (string origin, string path) = Split(url);
        if (!_pathsByOrigin.TryGetValue($"{balancer} {origin}", out HashSet<string>? paths))
        {
            return _hasUnknown;
        }

        return _hasUnknown
            || Enumerable.Range(0, Math.Min(path.Length, LongestName) + 1)
                .Any(length => paths.Contains(path[..length]));
    }
}
