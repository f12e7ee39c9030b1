using System.Text;
using ApacheConf.Files;
using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>Starts and ends a load. It reports problems and throws for none.</summary>
internal static class Loader
{
    /// <summary>The file name of text that came from no file.</summary>
    public const string TextName = "<input>";

    /// <param name="paths">Files, folders or patterns; the first is the main one.</param>
    /// <param name="options">The options.</param>
    /// <param name="replaced">Content to read in place of what is on disk, by host path.</param>
    public static LoadedConfig FromFiles(IReadOnlyList<string> paths, LoadOptions options, IReadOnlyDictionary<string, ReadOnlyMemory<byte>>? replaced = null)
    {
        Disk disk = new(options) { Replaced = replaced };
        string main = disk.Absolute(paths[0]);
        return Run(Start(options, disk, main, isFile: true), main, session =>
        {
            foreach (string path in paths)
            {
                session.Includes.Follow(Node.Root, path, optional: false);
            }
        });
    }

    /// <param name="bytes">The text; null where it is over the limit.</param>
    /// <param name="options">The options.</param>
    /// <param name="newFile">The file that a save will create for it, if any.</param>
    public static LoadedConfig FromText(ReadOnlyMemory<byte>? bytes, LoadOptions options, string? newFile = null)
    {
        Disk disk = new(options);
        string path = newFile is null ? TextName : disk.Absolute(newFile);
        LoadSession start = Start(options, disk, newFile is null ? ConfigPath.Join(disk.CurrentFolder, TextName) : path, newFile is not null);
        return Run(start, path, session => ReadText(session, path, bytes, newFile is null ? null : disk.Find(path)));
    }

    /// <summary>Reads an .htaccess file as the server <paramref name="outer"/> would for a request.</summary>
    public static LoadedConfig FromHtaccess(LoadedConfig outer, Disk disk, string path) =>
        Run(new LoadSession(outer.Options, disk, new NodeTable(), new ServerState(outer.State)) { IsHtaccess = true }, path, session => session.Includes.Follow(Node.Root, path, optional: false));

    /// <summary>Reads lines that a program supplies in place of <paramref name="directive"/>, into a tree of their own.</summary>
    public static LoadedConfig FromSupplied(Directive directive, string text)
    {
        LoadedConfig outer = directive.View.Owner;
        Disk disk = new(outer.Options);
        LoadSession start = new(outer.Options, disk, new NodeTable(), new ServerState(outer.State, directive.Index)) { IsHtaccess = outer.IsHtaccess };
        return Run(start, directive.Location.File, session => ReadText(session, directive.Location.File, Encoding.UTF8.GetBytes(text), null, directive.Location));
    }

    private static LoadSession Start(LoadOptions options, Disk disk, string main, bool isFile)
    {
        disk.IgnoresCase = ConfigPath.IsWindows(main);
        bool isFolder = isFile && disk.Find(main).Kind == EntryKind.Folder;
        string folder = isFolder ? ConfigPath.TrimEnd(main) : ConfigPath.Parent(main);
        bool inConf = isFile && ConfigPath.Name(folder).Equals("conf", StringComparison.OrdinalIgnoreCase);
        string root = options.ServerRoot is { } given ? ConfigPath.TrimEnd(disk.Absolute(given)) : inConf ? ConfigPath.Parent(folder) : folder;
        bool isHtaccess = options.IsHtaccess ?? (options.Dialect is null && !isFolder
            && (main.EndsWith("htaccess", StringComparison.OrdinalIgnoreCase) || main.EndsWith("htaccess.txt", StringComparison.OrdinalIgnoreCase)));
        string script = ConfigPath.Join(folder, "envvars");
        DiskEntry? envvars = isFile && !isHtaccess && options.Dialect is null && disk.Find(script) is { Kind: EntryKind.File } entry ? entry : null;

        // A Debian tree is no Windows configuration for lying on a Windows disk.
        ServerState state = new(options, root, ConfigPath.IsWindows(root) && envvars is null, options.AssumeAllModules || isHtaccess);
        if (envvars is null && options.ServerRoot is not null)
        {
            state.NoteStatedRoot(options.ServerRoot);
        }

        LoadSession session = new(options, disk, new NodeTable(), state) { IsHtaccess = isHtaccess };
        if (envvars is not null)
        {
            ReadEnvVars(session, script, envvars);
        }

        return session;
    }

    private static void ReadEnvVars(LoadSession session, string path, DiskEntry file)
    {
        try
        {
            SourceText source = session.Includes.ContentOf(file) ?? throw new IOException("it is over the limit for one file");
            (Dictionary<string, string> values, List<(int Line, Problem Problem)> problems) = EnvVarsFile.Read(source, ConfigPath.Parent(path), session.Options.Environment);
            session.State.Variables.AddEnvironment(values);
            problems.ForEach(found => session.Add(new Diagnostic(found.Problem, new SourceLocation(path, found.Line, 1, found.Line))));
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            session.Add(new Diagnostic(Problems.Unreadable(path, exception) with { Severity = DiagnosticSeverity.Warning }, SourceLocation.StartOf(path)));
        }
    }

    private static void ReadText(LoadSession session, string path, ReadOnlyMemory<byte>? bytes, DiskEntry? file, SourceLocation? place = null)
    {
        SourceText source = bytes is { } text && text.Length <= session.Options.Limits.MaxFileBytes
            ? session.NewSource(text, file)
            : throw new LoadStoppedException(session.Budget.FileTooLarge(path));
        session.Budget.AddBytes(source.Text.Length);
        if (source.IsBinary)
        {
            session.Add(new Diagnostic(Problems.BinaryFile(path), place ?? SourceLocation.StartOf(path)));
            return;
        }

        session.Includes.Read(new Reading(path, source, Node.Root, Place: place), Node.Root, inactive: false);
    }

    private static LoadedConfig Run(LoadSession session, string main, Action<LoadSession> read)
    {
        NodeTable nodes = session.Nodes;
        nodes.AddReading(new Reading(main, session.NewSource(default), Node.Root));
        LoadedConfig config = new(session);
        try
        {
            session.Options.CancellationToken.ThrowIfCancellationRequested();
            read(session);
        }
        catch (LoadStoppedException stop)
        {
            session.Diagnostics.AddAlways(stop.Placed ?? new Diagnostic(stop.Problem, SourceLocation.StartOf(main)));
        }

        // These wait for the end, when the last ServerRoot is known.
        session.Paths.CallHooks(nodes, 1, nodes.Count, session.Options.CancellationToken);
        HashSet<SourceText> seen = [];
        foreach (Reading reading in config.FileReadings.Select(index => nodes.Readings[index]))
        {
            if (session.Options.Dialect is null && !nodes[reading.Origin].Has(NodeFlags.Inactive) && seen.Add(reading.Source)
                && FormWarnings.Of(reading.Source, session.State.IsWindows) is { } problem)
            {
                session.Diagnostics.Add(new Diagnostic(problem, SourceLocation.StartOf(reading.Path), nodes.ChainFrom(reading.Origin)));
            }
        }

        return config;
    }
}
