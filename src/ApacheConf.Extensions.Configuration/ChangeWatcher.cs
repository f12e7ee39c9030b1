using ApacheConf.Files;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.FileProviders.Physical;
using Microsoft.Extensions.Primitives;

namespace ApacheConf.Extensions.Configuration;

/// <summary>Calls back, once for a burst of changes, when the main file or anything that an include looked at changes.</summary>
internal sealed class ChangeWatcher : IDisposable
{
    private readonly IDisposable? _main;
    private readonly Timer _delay;
    private readonly int _delayMilliseconds;
    private List<IDisposable> _watches = [];
    private HashSet<string> _paths = [];

    public ChangeWatcher(FileConfigurationSource source, Action changed)
    {
        // An exception of the program's own callbacks would end the process on a timer's thread. In a task it does not, as with other providers.
        _delay = new Timer(_ => Task.Run(changed));
        _delayMilliseconds = source.ReloadDelay;
        _main = source.FileProvider is { } provider ? ChangeToken.OnChange(() => provider.Watch(source.Path ?? ""), Schedule) : null;
    }

    /// <summary>Runs a read, and watches the files and folders that it says it looked at.</summary>
    /// <remarks>A change between a read and its watch would be lost. So the watch comes first, and a read that looked anywhere else is repeated.</remarks>
    public void Follow(Func<IEnumerable<string>> read)
    {
        for (int attempt = 0; attempt < 2; attempt++)
        {
            HashSet<string> watched = _paths;
            Watch(watched);
            _paths = [.. read()];
            if (_paths.IsSubsetOf(watched))
            {
                return;
            }
        }

        Schedule(); // The files are still changing.
    }

    public void Dispose()
    {
        _main?.Dispose();
        _watches.ForEach(watch => watch.Dispose());
        _delay.Dispose();
    }

    // The paths need not exist. Every watch is made anew, since its folder may have been replaced.
    private void Watch(IEnumerable<string> paths)
    {
        Disk disk = new(new LoadOptions());
        Dictionary<string, PhysicalFileProvider> roots = [];
        List<IDisposable> old = _watches;
        _watches =
        [
            .. paths.SelectMany(IEnumerable<string> (path) => [path, disk.Find(disk.Absolute(path)).HostPath]).Select(Path.GetFullPath).Distinct().OrderBy(path => path.Length)
                .SelectMany(path => FiltersFor(path, roots)).Select(watch => ChangeToken.OnChange(() => watch.Provider.Watch(watch.Filter), Schedule)),
            .. roots.Values,
        ];
        old.ForEach(watch => watch.Dispose());
    }

    // A provider watches all below its root, so one serves every path there.
    private static IEnumerable<(PhysicalFileProvider Provider, string Filter)> FiltersFor(string path, Dictionary<string, PhysicalFileProvider> roots)
    {
        string? root = roots.Keys.FirstOrDefault(known => (path + Path.DirectorySeparatorChar).StartsWith(known + Path.DirectorySeparatorChar, StringComparison.Ordinal));
        if (root is null)
        {
            for (root = path; !Directory.Exists(root) && Path.GetDirectoryName(root) is { } parent; root = parent)
            {
            }

            if (!Directory.Exists(root) || Path.GetDirectoryName(root) is null)
            {
                return []; // Watching a whole disk would cost more than it gives.
            }

            roots.TryAdd(root, new PhysicalFileProvider(root, ExclusionFilters.None));
        }

        string relative = Path.GetRelativePath(root, path).Replace('\\', '/');
        string[] filters = relative == "." ? ["*"] : File.Exists(path) ? [relative] : [relative, relative + "/*"];
        return filters.Select(filter => (roots[root], filter));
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
