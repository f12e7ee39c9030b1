using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Authoring;

/// <summary>Finds the server that includes a file. Only a load can tell, so each one near the file is tried.</summary>
internal sealed class ServerSearch
{
    private const string Available = "-available";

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
        Server? nearest = null;
        foreach ((string path, OptionsFile? optionsFile) in isHtaccess ? [] : Servers(own).DistinctBy(server => server.Path))
        {
            ApacheConfig config = Load(path, optionsFile, _options);
            if (Reads(config))
            {
                return (config, optionsFile);
            }

            nearest ??= new Server(path, optionsFile, config);
        }

        return nearest is not null && AsIfEnabled(nearest) is { } enabled ? (enabled, nearest.Options) : (Load(_path, own, _options), own);
    }

    private bool Reads(ApacheConfig config) => config.Loaded.AllFileReadings.Any(reading => Disk.NameComparer.Equals(reading.Source.HostPath, TargetPath));

    // People write a site in sites-available before a2ensite links to it.
    private ApacheConfig? AsIfEnabled(Server server)
    {
        string folder = ConfigPath.Parent(_path);
        if (!folder.EndsWith(Available, StringComparison.Ordinal) || _disk.Find(folder[..^Available.Length] + "-enabled") is not { Kind: EntryKind.Folder } enabled)
        {
            return null;
        }

        // a2enmod would also load the module, and those that it needs.
        if (ConfigPath.Name(folder) == "mods" + Available)
        {
            Variables variables = server.Config.Loaded.State.Variables;
            Dictionary<string, string> values = variables.Names.Where(name => variables.ValueOf(name) is not null)
                .ToDictionary(name => name, name => variables.TextOf(name)!);
            return Load(_path, server.Options, _options with { AssumeAllModules = true, Environment = values });
        }

        string name = ConfigPath.Join(enabled.HostPath, ConfigPath.Name(_path));
        FileChange link = new(name, name) { NewLink = $"../{ConfigPath.Name(folder)}/{ConfigPath.Name(_path)}" };
        ApacheConfig config = Load(server.Path, server.Options, _options with { Unsaved = Overlay.ByHostPath(_options, [link]) });
        config.Notes = [.. config.Notes, $"reading {_path} as if it were enabled."];
        return Reads(config) ? config : null;
    }

    private static ApacheConfig Load(string path, OptionsFile? optionsFile, LoadOptions options) => ApacheConfig.LoadCopy(path, optionsFile?.ApplyTo(options) ?? options);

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

            if (ServerInstallation.FindIn(folder, _options) is not { } installation)
            {
                continue;
            }

            yield return (folder, optionsFile ?? own);

            // An image's sources may have Debian's apache2.conf beside the httpd.conf that is in use.
            if (ConfigPath.Join(folder, "httpd.conf") is var second && second != installation.MainFile && _disk.Find(second).Exists)
            {
                yield return (second, optionsFile ?? own);
            }
        }
    }

    private sealed record Server(string Path, OptionsFile? Options, ApacheConfig Config);
}
