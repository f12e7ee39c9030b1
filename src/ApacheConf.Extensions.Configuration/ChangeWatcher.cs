using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.FileProviders.Physical;
using Microsoft.Extensions.Primitives;

namespace ApacheConf.Extensions.Configuration;

/// <summary>Calls back, once for a burst of changes, when the main file or anything that an include looked at changes.</summary>
internal sealed class ChangeWatcher : IDisposable
{
    private readonly Dictionary<string, PhysicalFileProvider> _roots = [];
    private readonly Dictionary<(string Root, string Filter), IDisposable> _watches = [];
    private readonly IDisposable? _main;
    private readonly Timer _delay;
    private readonly int _delayMilliseconds;

    public ChangeWatcher(FileConfigurationSource source, Action changed)
    {
        _delay = new Timer(_ => changed());
        _delayMilliseconds = source.ReloadDelay;
        _main = source.FileProvider is { } provider ? ChangeToken.OnChange(() => provider.Watch(source.Path ?? ""), Schedule) : null;
    }

    /// <summary>Watches these files and folders, which need not exist, and no longer any others. A watch that stays is never interrupted.</summary>
    public void Watch(IEnumerable<string> paths)
    {
        HashSet<(string Root, string Filter)> wanted = [.. paths.SelectMany(WithLinkTarget).OrderBy(path => path.Length).SelectMany(FiltersFor)];
        foreach ((string Root, string Filter) key in _watches.Keys.Except(wanted).ToList())
        {
            _watches.Remove(key, out IDisposable? watch);
            watch!.Dispose();
        }

        foreach ((string root, string filter) in wanted.Except(_watches.Keys).ToList())
        {
            PhysicalFileProvider provider = _roots[root];
            _watches[(root, filter)] = ChangeToken.OnChange(() => provider.Watch(filter), Schedule);
        }
    }

    public void Dispose()
    {
        _main?.Dispose();
        _watches.Values.Concat(_roots.Values).ToList().ForEach(disposable => disposable.Dispose());
        _delay.Dispose();
    }

    private static IEnumerable<string> WithLinkTarget(string path)
    {
        try
        {
            return Path.Exists(path) && new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true) is { } target ? [path, target.FullName] : [path];
        }
        catch (IOException)
        {
            return [path];
        }
    }

    // A provider watches all below its root, so one serves every path there.
    private IEnumerable<(string Root, string Filter)> FiltersFor(string path)
    {
        path = Path.GetFullPath(path);
        string? root = _roots.Keys.FirstOrDefault(known => (path + Path.DirectorySeparatorChar).StartsWith(known + Path.DirectorySeparatorChar, StringComparison.Ordinal));
        if (root is null)
        {
            for (root = path; !Directory.Exists(root) && Path.GetDirectoryName(root) is { } parent; root = parent)
            {
            }

            if (!Directory.Exists(root) || Path.GetDirectoryName(root) is null)
            {
                return []; // Watching a whole disk would cost more than it gives.
            }

            _roots.TryAdd(root, new PhysicalFileProvider(root, ExclusionFilters.None));
        }

        string relative = Path.GetRelativePath(root, path).Replace('\\', '/');
        return relative == "." ? [(root, "*")] : File.Exists(path) ? [(root, relative)] : [(root, relative), (root, relative + "/*")];
    }

    private void Schedule()
    {
        try
        {
            _delay.Change(_delayMilliseconds, Timeout.Infinite);
        }
        catch (ObjectDisposedException)
        {
            // The change came while the configuration was being disposed.
        }
    }
}
