using System.Collections.ObjectModel;
using ApacheConf.Files;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>
/// The result of one load. <see cref="ApacheConfig"/> is its public face, and swaps it for another on a reload.
/// </summary>
internal sealed class LoadedConfig
{
    private readonly List<FileReading> _history;

    public LoadedConfig(LoadOptions options, ServerState state, NodeTable nodes, Disk disk, List<FileReading> history)
    {
        _history = history;
        Options = options with { CancellationToken = default };
        State = state;
        Disk = disk;
        Paths = new PathResolver(Options, state);
        Written = new LoadedTree(this, nodes, isEffective: false);
        Effective = new LoadedTree(this, nodes, isEffective: true);
    }

    /// <summary>Without the cancellation token, which belongs to the load alone.</summary>
    public LoadOptions Options { get; private set; }

    /// <summary>As it was at the end of the load.</summary>
    public ServerState State { get; }

    /// <summary>The ServerRoot, or its place in a copy that holds it.</summary>
    public string LocalRoot => field ??= Options.Area is { } area
        && area.LocalPathOf(State.ServerRoot) is var local
        && ConfigPath.IsAbsolute(local)
        && new Disk(Options).Find(local).Exists
            ? local
            : State.ServerRoot;

    public PathResolver Paths { get; }

    /// <summary>What the load saw of the disk. Only a save uses it afterwards.</summary>
    public Disk Disk { get; }

    public required bool IsHtaccess { get; init; }

    public required DiagnosticList Diagnostics { get; init; }

    /// <summary>For a dialect: the files and folders whose change could change the result.</summary>
    public required IReadOnlyCollection<string>? Visited { get; init; }

    /// <summary>The <c>envvars</c> script that was read with the main file, if there is one.</summary>
    public Text.SourceText? EnvVars { get; set; }

    /// <summary>What a copy lacks, in the order in which its lines name it.</summary>
    public IReadOnlyList<UnknownPath> Unread => State.Unknown;

    public LoadedTree Written { get; }

    public LoadedTree Effective { get; }

    /// <summary>What has been worked out about this load, also by other packages.</summary>
    public Cache Cache { get; } = new();

    /// <summary>For a file that was added to a load, that load. Else this one.</summary>
    public LoadedConfig SavedWith { get => field ?? this; set; }

    /// <summary>The host paths of the files that were removed, so that no edit puts lines into one.</summary>
    public HashSet<string?> RemovedFiles => field ??= [];

    /// <summary>Whether a reload has taken this load's place.</summary>
    public bool IsRetired { get; set; }

    public IReadOnlyList<Inclusion> Inclusions => field ??= ListInclusions();

    public IReadOnlyList<string> Files => field ??= [.. AllFileReadings.Select(reading => reading.Path).Distinct()];

    /// <summary>Each reading of a file, in order.</summary>
    public IEnumerable<Reading> AllFileReadings => _history.Select(file => Written.Nodes.Readings[file.Reading]);

    /// <summary>Those that httpd makes too, since no false branch includes them.</summary>
    public IEnumerable<Reading> ActiveFileReadings =>
        AllFileReadings.Where(reading => !Written.Nodes[reading.Origin].Has(NodeFlags.Inactive));

    /// <summary>Whether httpd reads the file that <paramref name="change"/> is to, or a file through the link.</summary>
    public bool HasRead(FileChange change) => change.NewLink is null
        ? ActiveFileReadings.Any(reading => reading.Source.HostPath == change.TargetPath)
        : ActiveFileReadings.SelectMany(reading => ConfigPath.Upward(reading.Path)).Any(path => Disk.HostPathOfName(path) == change.TargetPath);

    /// <summary>Lets later work read the whole disk, where the files have turned out to be no copy.</summary>
    public void LeaveArea() => Options = Options with { Area = null };

    private ReadOnlyCollection<Inclusion> ListInclusions()
    {
        List<Inclusion> list = [];
        foreach ((int index, int parent) in _history)
        {
            Reading reading = Written.Nodes.Readings[index];
            Directive? origin = Written.OrNull(reading.Origin);
            list.Add(new Inclusion(reading.Path, reading.Source, origin, parent < 0 ? null : list[parent]));
        }

        return list.AsReadOnly();
    }
}
