using System.Text;
using ApacheConf.Files;
using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>Starts and ends a load. It reports problems and throws for none.</summary>
internal sealed class Loader
{
    /// <summary>The file name of text that came from no file.</summary>
    public const string TextName = "<input>";

    private readonly NodeTable _nodes = new();
    private readonly LoadOptions _options;
    private readonly Sources _sources;
    private readonly LoadSession _session;

    private Loader(LoadOptions options, ServerState state, Disk disk, bool isHtaccess)
    {
        _options = options;
        _sources = new Sources(options, disk);
        _session = new LoadSession(options, state, _nodes, disk, isHtaccess);
    }

    /// <param name="paths">Files, folders or patterns; the first is the main one.</param>
    /// <param name="options">The options.</param>
    /// <param name="overlay">What to read in place of what is on disk.</param>
    public static LoadedConfig FromFiles(IReadOnlyList<string> paths, LoadOptions options, Overlay? overlay = null)
    {
        Disk disk = overlay?.Open(options, paths[0]) ?? new Disk(options);
        string main = disk.Absolute(paths[0]);
        Loader loader = Start(options, disk, main, isFile: true);
        return HiddenSite.WarnIn(loader.Run(main, () => loader.ReadFiles(paths)));
    }

    /// <param name="bytes">The text; null where it is over the limit.</param>
    /// <param name="options">The options.</param>
    /// <param name="newFile">The file that a save will create for it, if any.</param>
    /// <param name="overlay">What to read in place of included files.</param>
    public static LoadedConfig FromText(
        ReadOnlyMemory<byte>? bytes, LoadOptions options, string? newFile = null, Overlay? overlay = null)
    {
        Disk disk = overlay?.Open(options, newFile) ?? new Disk(options);
        bool isFile = newFile is not null;
        string path = newFile is null ? options.TextName ?? TextName : disk.Absolute(newFile);
        Loader loader = Start(options, disk, isFile ? path : ConfigPath.Join(disk.CurrentFolder, TextName), isFile);
        return HiddenSite.WarnIn(loader.Run(path, () => loader.ReadText(path, bytes, isFile ? disk.Find(path) : null)));
    }

    /// <summary>Starts an empty file whose lines see the variables and macros of <paramref name="outer"/>.</summary>
    public static LoadedConfig FromNewFile(LoadedConfig outer, string path)
    {
        Disk disk = new(outer.Options);
        Loader loader = new(outer.Options, new ServerState(outer.State), disk, isHtaccess: false);
        return loader.Run(path, () => loader.ReadText(path, ReadOnlyMemory<byte>.Empty, disk.Find(path)));
    }

    /// <summary>Reads an .htaccess file as the server <paramref name="outer"/> would for a request.</summary>
    public static LoadedConfig FromHtaccess(LoadedConfig outer, string path)
    {
        Disk disk = new(outer.Options) { IgnoresCase = outer.State.IsWindows, Unsaved = outer.Disk.Unsaved };
        Loader loader = new(outer.Options, new ServerState(outer.State), disk, isHtaccess: true);
        return loader.Run(path, () => loader.ReadFiles([path]));
    }

    /// <summary>Reads lines that a program supplies in place of a directive, into a tree of their own.</summary>
    public static LoadedConfig FromSupplied(Directive directive, string text)
    {
        LoadedConfig outer = directive.View.Owner;
        ServerState state = new(outer.State, directive.Index);
        Loader loader = new(outer.Options, state, new Disk(outer.Options), outer.IsHtaccess);
        SourceLocation place = directive.Location;
        return loader.Run(place.File, () => loader.ReadText(place.File, Encoding.UTF8.GetBytes(text), null, place));
    }

    /// <summary>Reads what stands in a comment, with the variables of <paramref name="outer"/>. No file is included.</summary>
    public static LoadedConfig FromComment(LoadedConfig outer, string text)
    {
        LoadOptions options = outer.Options with { FollowIncludes = false, PreTransformPath = null, PostTransformPath = null };
        Loader loader = new(options, new ServerState(outer.State), new Disk(options), isHtaccess: false);
        return loader.Run(TextName, () => loader.ReadText(TextName, Encoding.UTF8.GetBytes(text), null));
    }

    private static Loader Start(LoadOptions options, Disk disk, string main, bool isFile)
    {
        disk.IgnoresCase = ConfigPath.IsWindows(main);
        bool isFolder = isFile && disk.Find(main).Kind == EntryKind.Folder;
        string folder = options.BaseFolder ?? (isFolder ? ConfigPath.TrimEnd(main) : ConfigPath.Parent(main));
        string root = FirstRoot(options, disk, folder, isFile);
        bool isHtaccess = options.IsHtaccess ?? (options.Dialect is null && !isFolder && HasHtaccessName(main));
        string script = ConfigPath.Join(folder, "envvars");
        bool mayHaveScript = isFile && !isHtaccess && options.Dialect is null;
        bool hasScript = mayHaveScript && disk.Find(script).Kind == EntryKind.File;

        // A Debian tree is no Windows configuration for lying on a Windows disk.
        bool isWindows = ConfigPath.IsWindows(root) && !hasScript;
        ServerState state = new(options, root, isWindows, options.AssumeAllModules || isHtaccess);
        if (!hasScript && options.ServerRoot is not null)
        {
            state.NoteStatedRoot(options.ServerRoot);
        }

        Loader loader = new(options, state, disk, isHtaccess);
        if (hasScript)
        {
            state.Variables.AddEnvironment(loader.ReadEnvVars(script, disk.Find(script)));
        }

        return loader;
    }

    private static string FirstRoot(LoadOptions options, Disk disk, string folder, bool isFile)
    {
        if (options.ServerRoot is { } given)
        {
            return ConfigPath.TrimEnd(disk.Absolute(given));
        }

        return isFile ? ConfigPath.DefaultRootOf(folder) : folder;
    }

    public static bool HasHtaccessName(string path) =>
        path.EndsWith("htaccess", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith("htaccess.txt", StringComparison.OrdinalIgnoreCase);

    private Dictionary<string, string> ReadEnvVars(string path, DiskEntry file)
    {
        try
        {
            SourceText source = _sources.ContentOf(file) ?? throw new IOException("it is over the limit for one file");
            _session.Result.EnvVars = source;
            EnvVarsFile.Result result = EnvVarsFile.Read(source, path, _options.Environment);
            result.Warnings.ForEach(_session.Reporter.Add);
            return result.Exported;
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            Problem problem = Problems.Unreadable(path, exception) with { Severity = DiagnosticSeverity.Warning };
            _session.Reporter.Add(new Diagnostic(problem, SourceLocation.StartOf(path)));
            return [];
        }
    }

    private void ReadFiles(IReadOnlyList<string> paths)
    {
        foreach (string path in paths)
        {
            _session.Includes.ReadMain(path);
        }
    }

    private void ReadText(string path, ReadOnlyMemory<byte>? bytes, DiskEntry? file, SourceLocation? place = null)
    {
        if (bytes is not { } text || text.Length > _options.Limits.MaxFileBytes)
        {
            throw new LoadStoppedException(_session.Budget.FileTooLarge(path));
        }

        SourceText source = _sources.Of(text, file);
        _session.Budget.AddBytes(source.Text.Length);
        if (source.IsBinary)
        {
            _session.Reporter.Add(new Diagnostic(Problems.BinaryFile(path), place ?? SourceLocation.StartOf(path)));
            return;
        }

        _session.Files.Read(new Reading(path, source, Node.Root, Place: place), Node.Root, inactive: false);
    }

    private LoadedConfig Run(string main, Action read)
    {
        LoadedConfig config = _session.Result;
        _nodes.AddReading(new Reading(main, _sources.Of(default), Node.Root));
        bool isStopped = false;
        try
        {
            _options.CancellationToken.ThrowIfCancellationRequested();
            read();
        }
        catch (LoadStoppedException stop)
        {
            isStopped = true;
            config.Diagnostics.AddAlways(stop.Placed ?? new Diagnostic(stop.Problem, SourceLocation.StartOf(main)));
        }

        // These wait for the end, when the last ServerRoot is known.
        config.Paths.CallHooks(_nodes, 1, _nodes.Count, _options.CancellationToken);
        if (_options.Dialect is null)
        {
            WarnOfForms(config);
        }

        if (_options.Dialect is null && config.Diagnostics.HasErrors && !isStopped)
        {
            Templates.ReplaceFindings(config, config.Diagnostics);
        }

        return config;
    }

    private void WarnOfForms(LoadedConfig config)
    {
        foreach (Reading reading in config.ActiveFileReadings.DistinctBy(reading => reading.Source))
        {
            if (FormWarnings.Of(reading.Source, config.State.IsWindows) is { } problem)
            {
                SourceLocation start = SourceLocation.StartOf(reading.Path);
                config.Diagnostics.Add(new Diagnostic(problem, start, _nodes.ChainFrom(reading.Origin)));
            }
        }
    }
}
