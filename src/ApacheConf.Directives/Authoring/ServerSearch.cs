using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Authoring;

/// <summary>Finds the server that includes a file. Only a load can tell, so each one near the file is tried.</summary>
internal sealed class ServerSearch
{
    private readonly LoadOptions _options;
    private readonly Disk _disk;
    private readonly string _path;

    public ServerSearch(string path, LoadOptions options)
    {
        (_options, _disk) = (options, new Disk(options));
        _path = _disk.Absolute(path);
        TargetPath = _disk.Find(_path).HostPath;
    }

    /// <summary>The file, with its links resolved.</summary>
    public string TargetPath { get; }

    public (ApacheConfig Config, OptionsFile? Options) Load()
    {
        OptionsFile? own = OptionsFile.Find(_path, _options);
        bool isHtaccess = _options.IsHtaccess ?? Loader.HasHtaccessName(_path);
        foreach ((string server, OptionsFile? optionsFile) in isHtaccess ? [] : Servers(own).DistinctBy(server => server.Path))
        {
            ApacheConfig config = Load(server, optionsFile);
            if (config.Loaded.AllFileReadings.Any(reading => Disk.NameComparer.Equals(reading.Source.HostPath, TargetPath)))
            {
                return (config, optionsFile);
            }
        }

        return (Load(_path, own), own);
    }

    private ApacheConfig Load(string path, OptionsFile? optionsFile) => ApacheConfig.LoadCopy(path, optionsFile?.ApplyTo(_options) ?? _options);

    // Nearest first. Outside a repository, an options file counts only for its own folder, so each folder is asked for one.
    private IEnumerable<(string Path, OptionsFile? Options)> Servers(OptionsFile? own)
    {
        if (own?.File is { } named)
        {
            yield return (named, own);
        }

        string? top = Repository.Holding(_disk, ConfigPath.Parent(_path));
        foreach (string folder in ConfigPath.Upward(ConfigPath.Parent(_path)).TakeWhile(above => top is null || ConfigPath.IsWithin(above, top)))
        {
            OptionsFile? optionsFile = _disk.Find(ConfigPath.Join(folder, OptionsFile.FileName)).Exists ? OptionsFile.Find(folder, _options) : null;
            if (optionsFile?.File is { } file)
            {
                yield return (file, optionsFile);
            }

            if (ServerInstallation.FindIn(folder, _options) is not null)
            {
                yield return (folder, optionsFile ?? own);
            }
        }
    }
}
