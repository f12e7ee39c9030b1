using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.FileProviders;

namespace ApacheConf.Extensions.Configuration;

/// <summary>
/// Reads a file, and again when it changes. The base class would watch one file only and empty the settings when a
/// reload fails, so it is given a source that does not reload, and the loading is done here.
/// </summary>
internal sealed class ApacheConfConfigurationProvider(ApacheConfConfigurationSource source)
    : FileConfigurationProvider(new ApacheConfConfigurationSource { FileProvider = source.FileProvider, Path = source.Path ?? "", Optional = source.Optional })
{
    private readonly Lock _loading = new();
    private Settings _settings = new();
    private ChangeWatcher? _watcher;
    private bool _disposed;

    public override void Load() => Load(isReload: false);

    public override void Load(Stream stream) =>
        _settings = new SettingsReader(source.Options, null).Read(options => ApacheConfig.Parse(stream, options));

    public override bool TryGet(string key, out string? value) => _settings.Values.TryGetValue(key, out value);

    public override void Set(string key, string? value) => _settings.Set(key, value);

    public override IEnumerable<string> GetChildKeys(IEnumerable<string> earlierKeys, string? parentPath) =>
        _settings.ChildKeys(earlierKeys, parentPath);

    protected override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        lock (_loading)
        {
            _disposed = true;
            _watcher?.Dispose();
        }
    }

    private void Load(bool isReload)
    {
        Exception? failure;
        lock (_loading)
        {
            if (_disposed)
            {
                return;
            }

            Reading reading = source.ReloadOnChange ? ReadAndWatch() : Read();
            _settings = reading.Settings ?? _settings;
            failure = reading.Failure;
        }

        if (failure is null)
        {
            OnReload();
            return;
        }

        // A reload has no caller to throw to, and keeps the last good settings.
        FileLoadExceptionContext context = new() { Provider = this, Exception = failure };
        source.OnLoadException?.Invoke(context);
        if (!context.Ignore && !isReload)
        {
            throw failure;
        }
    }

    private Reading ReadAndWatch()
    {
        Reading last = default;
        _watcher ??= new ChangeWatcher(source, () => Load(isReload: true));

        // After a failure too, since mending any of these files must bring a reload.
        _watcher.Follow(() => (last = Read()).Visited);
        return last;
    }

    private Reading Read()
    {
        IFileInfo? file = source.FileProvider?.GetFileInfo(source.Path ?? "");
        string name = file?.PhysicalPath ?? source.Path ?? "";
        if (file is not { Exists: true })
        {
            return source.Optional
                ? new Reading(new Settings(), null, [])
                : new Reading(null, new FileNotFoundException($"The configuration file '{source.Path}' was not found and is not optional. The expected path was '{name}'.", name), []);
        }

        SettingsReader reader = new(source.Options, Path.GetDirectoryName(file.PhysicalPath));
        try
        {
            using Stream? stream = file.PhysicalPath is null ? file.CreateReadStream() : null;
            return new Reading(reader.Read(options => stream is null ? ApacheConfig.Load(name, options) : ApacheConfig.Parse(stream, options)), null, reader.Visited);
        }
        catch (Exception exception) when (exception is ApacheConfException or IOException)
        {
            InvalidDataException failure = new($"Failed to load configuration from file '{name}'.{Environment.NewLine}{exception.Message}", new FormatException(exception.Message, exception));
            return new Reading(null, failure, reader.Visited);
        }
    }

    private readonly record struct Reading(Settings? Settings, Exception? Failure, IReadOnlyCollection<string> Visited);
}
