using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>One reading of a file.</summary>
/// <param name="Reading">Index into <see cref="NodeTable.Readings"/>.</param>
/// <param name="Parent">Index into <see cref="OpenFiles.History"/> of the one that included it, or -1.</param>
internal readonly record struct FileReading(int Reading, int Parent);

/// <summary>Turns the lines of a reading into children of <paramref name="parent"/>.</summary>
internal delegate void ReadLines(int reading, int parent, bool inactive);

/// <summary>The files that are being read, one inside the other.</summary>
internal sealed class OpenFiles(NodeTable nodes, ServerState state, ReadLines readLines)
{
    private readonly List<OpenFile> _open = [];

    /// <summary>Each reading of a file so far, in order.</summary>
    public List<FileReading> History { get; } = [];

    public int Depth => _open.Count;

    /// <summary>Reads text into the tree, below <paramref name="parent"/>.</summary>
    public void Read(Reading reading, int parent, bool inactive)
    {
        int index = nodes.AddReading(reading);
        History.Add(new FileReading(index, _open.Count == 0 ? -1 : _open[^1].InHistory));
        _open.Add(new OpenFile(reading.Path, reading.Source, state.Changes, History.Count - 1));
        readLines(index, parent, inactive);
        _open.RemoveAt(_open.Count - 1);
    }

    /// <summary>The depth at which a text was last opened; -1 where it is not open.</summary>
    public int DepthOf(SourceText source) => _open.FindLastIndex(file => file.Source == source);

    /// <summary>Whether the file at a depth would read now as it did when it was opened.</summary>
    public bool WouldRepeat(int depth) => _open[depth].StateChanges == state.Changes;

    public IEnumerable<string> PathsFrom(int depth) => _open.Skip(depth).Select(file => file.Path);

    private sealed record OpenFile(string Path, SourceText Source, int StateChanges, int InHistory);
}
