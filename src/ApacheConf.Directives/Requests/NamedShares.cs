using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Requests;

/// <summary>
/// The network shares that a configuration names. A rule may make <c>//host/share</c> of a client's text, and a look
/// at that would ask another machine.
/// </summary>
internal sealed class NamedShares(LoadedConfig config)
{
    private readonly Lazy<HashSet<string>> _roots = new(() => RootsIn(config));

    /// <summary>Whether a path lies in one of them.</summary>
    public bool Hold(ByteString path) => _roots.Value.Contains(RootOf(path.DecodeUtf8()));

    private static string RootOf(string path) => path[..ConfigPath.RootLength(path)].TrimEnd('/');

    private static HashSet<string> RootsIn(LoadedConfig config) => config.Effective[0].Descendants()
        .SelectMany(line => line.Arguments.Where((_, index) => line.IsPath(index)))
        .Append(config.State.ServerRoot)
        .Where(path => path is ['/', '/', ..])
        .Select(RootOf)
        .ToHashSet(StringComparer.OrdinalIgnoreCase);
}
