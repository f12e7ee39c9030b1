using ApacheConf.Editing;
using ApacheConf.Files;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>The result of one load. <see cref="ApacheConfig"/> is its public face, and swaps it for another on a reload.</summary>
internal sealed class LoadedConfig
{
    private readonly List<(int Reading, int Parent)> _inclusions;

    public LoadedConfig(LoadSession session)
    {
        (Options, State, Paths, Disk, IsHtaccess) = (session.Options with { CancellationToken = default }, session.State, session.Paths, session.Disk, session.IsHtaccess);
        (Diagnostics, _inclusions, Visited) = (session.Diagnostics, session.Includes.Inclusions, session.Includes.Walk.Visited);
        Written = session.Written = new TreeView(this, session.Nodes, isEffective: false);
        Effective = new TreeView(this, session.Nodes, isEffective: true);
    }

    /// <summary>Without the cancellation token, which belongs to the load alone.</summary>
    public LoadOptions Options { get; }

    /// <summary>As it was at the end of the load.</summary>
    public ServerState State { get; }

    public PathResolver Paths { get; }

    /// <summary>What the load saw of the disk. Only a save uses it afterwards.</summary>
    public Disk Disk { get; }

    public bool IsHtaccess { get; }

    public DiagnosticList Diagnostics { get; }

    /// <summary>For a dialect: the files and folders whose change could change the result.</summary>
    public IReadOnlyCollection<string>? Visited { get; }

    public TreeView Written { get; }

    public TreeView Effective { get; }

    /// <summary>Null until the first edit.</summary>
    public Editor? Edits { get; private set; }

    public Editor Editor => Edits ??= new Editor(this);

    public IReadOnlyList<Inclusion> Inclusions => field ??= ListInclusions();

    public IReadOnlyList<string> Files => field ??= [.. _inclusions.Select(inclusion => Written.Nodes.Readings[inclusion.Reading].Path).Distinct()];

    /// <summary>The index of each reading of a file, in order.</summary>
    public IEnumerable<int> FileReadings => _inclusions.Select(inclusion => inclusion.Reading);

    private System.Collections.ObjectModel.ReadOnlyCollection<Inclusion> ListInclusions()
    {
        List<Inclusion> list = [];
        foreach ((int index, int parent) in _inclusions)
        {
            Reading reading = Written.Nodes.Readings[index];
            list.Add(new Inclusion(reading.Path, Written.OrNull(reading.Origin), parent < 0 ? null : list[parent]));
        }

        return list.AsReadOnly();
    }
}
