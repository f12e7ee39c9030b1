using ApacheConf.Directives.Options;
using ApacheConf.Files;

namespace ApacheConf.Directives;

/// <summary>
/// A project's <c>.apacheconf</c> file, which holds the options that it always needs. It comes with a clone, so it
/// cannot name a place to read outside its repository, pass the environment on, or raise a limit.
/// </summary>
public sealed class OptionsFile
{
    internal const string FileName = ".apacheconf";

    private readonly OptionValues _values;

    private OptionsFile(string path, OptionValues values) => (Path, _values) = (path, values);

    /// <summary>The options file's own path.</summary>
    public string Path { get; }

    /// <summary>The absolute path of the configuration that its <c>File</c> line names, or null.</summary>
    public string? File => _values.File;

    /// <summary>
    /// Reads the options file in a configuration's folder, or the nearest above it in the same repository. Null where
    /// there is none.
    /// </summary>
    /// <param name="path">The configuration's file or folder, or the folder from which to look.</param>
    /// <param name="options">Gives the file system.</param>
    /// <exception cref="ApacheConfException">The options file has errors.</exception>
    public static OptionsFile? Find(string path, LoadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        options = new LoadOptions { FileSystem = (options ?? new LoadOptions()).FileSystem, SysRoot = options?.SysRoot, Unsaved = options?.Unsaved };
        Disk disk = new(options);
        path = ConfigPath.TrimEnd(disk.Absolute(path));
        string folder = disk.Find(path).Kind == EntryKind.Folder ? path : ConfigPath.Parent(path);
        string top = Repository.Holding(disk, folder) ?? folder;
        string? found = ConfigPath.Upward(folder)
            .TakeWhile(above => ConfigPath.IsWithin(above, top))
            .Select(above => ConfigPath.Join(above, FileName))
            .FirstOrDefault(file => disk.Find(file).Exists);
        return found is null ? null : new OptionsFile(found, new OptionsReader(found, top, options).Read());
    }

    /// <summary>Adds this file's options. Where both have a value, the one that is not the default stays.</summary>
    public LoadOptions ApplyTo(LoadOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        bool hasVersion = options.ServerVersion != new LoadOptions().ServerVersion;
        options = options with
        {
            ServerRoot = options.ServerRoot ?? _values.ServerRoot,
            Defines = [.. options.Defines, .. _values.Defines],
            Environment = options.Environment.UnionBy(_values.Environment, pair => pair.Key).ToDictionary(),
            Modules = [.. options.Modules, .. _values.Modules],
            AssumeAllModules = options.AssumeAllModules || _values.AllModules,
            ServerVersion = hasVersion ? options.ServerVersion : _values.ServerVersion ?? options.ServerVersion,
            Encoding = options.Encoding ?? _values.Encoding,
        };
        if (_values.Maps.Count == 0)
        {
            return options;
        }

        LoadOptions mapped = options.WithMappedFolders(_values.Maps);
        IEnumerable<FolderMove> own = mapped.MappedFolders.Skip(options.MappedFolders.Count);
        return mapped with { MappedFolders = [.. options.MappedFolders, .. own.Select(move => move with { IsOfProject = true })] };
    }

    /// <summary>Adds this file's <c>Assume</c>, <c>AssumePages</c>, <c>BehindTlsProxy</c> and <c>Exists</c>.</summary>
    public SimulatorOptions ApplyTo(SimulatorOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return options with
        {
            Assume = [.. options.Assume, .. _values.Assume],
            AssumePages = options.AssumePages || _values.AssumePages,
            BehindTlsProxy = options.BehindTlsProxy || _values.BehindTlsProxy,
            ExistingPaths = [.. options.ExistingPaths, .. _values.ExistingPaths],
        };
    }

    /// <summary>Adds this file's <c>Ignore</c>.</summary>
    public LintOptions ApplyTo(LintOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return options with { Ignore = [.. options.Ignore, .. _values.Ignore] };
    }
}
