using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Links nodes and lines, each when an edit first asks for it.</summary>
internal sealed class LineMap(NodeTable nodes)
{
    private readonly Dictionary<SourceText, EditedFile> _files = [];
    private readonly Dictionary<int, EditedLine> _lines = [];
    private readonly ILookup<(SourceText Source, int Start), int> _twins = FindTwins(nodes);

    public IEnumerable<EditedFile> Files => _files.Values;

    public EditedFile FileOf(Reading reading)
    {
        if (!_files.TryGetValue(reading.Source, out EditedFile? file))
        {
            file = new EditedFile(reading.Path, reading.Source);
            _files[reading.Source] = file;
        }

        return file;
    }

    /// <summary>The line of a node that no macro made.</summary>
    public EditedLine LineOf(int row)
    {
        if (!_lines.ContainsKey(row))
        {
            Reading reading = nodes.ReadingOf(row);
            EditedFile file = FileOf(reading);
            foreach (int twin in _twins[(reading.Source, nodes[row].Start)].DefaultIfEmpty(row))
            {
                Attach(twin, file.LoadedAt);
            }
        }

        return _lines[row];
    }

    /// <summary>Whether the node has a line of its own, in a file that an edit has touched.</summary>
    public bool IsInEditedFile(int row)
    {
        Reading reading = nodes.ReadingOf(row);
        return _lines.ContainsKey(row) || (!reading.IsMacro && _files.ContainsKey(reading.Source));
    }

    public void Attach(int row, Func<int, EditedLine> lineAt)
    {
        Node node = nodes[row];
        EditedLine line = lineAt(node.Start);
        _lines[row] = line;
        line.Rows.Add(row);
        if (node.CloseStart > 0 && !nodes.ClosedElsewhere.ContainsKey(row))
        {
            line.Close = lineAt(node.CloseStart);
        }
    }

    /// <summary>The node and those that were read from the same line, less any that were removed.</summary>
    public List<int> TwinsOf(int row) =>
        [row, .. LineOf(row).Rows.Where(twin => twin != row && !nodes[twin].Has(NodeFlags.Removed))];

    // The rows of the files that were read more than once, by their line.
    private static ILookup<(SourceText Source, int Start), int> FindTwins(NodeTable nodes)
    {
        HashSet<SourceText> repeated =
        [
            .. nodes.Readings
                .Where(reading => !reading.IsMacro)
                .CountBy(reading => reading.Source)
                .Where(times => times.Value > 1)
                .Select(times => times.Key),
        ];
        return Enumerable.Range(1, repeated.Count == 0 ? 0 : nodes.Count - 1)
            .Where(row => !nodes.ReadingOf(row).IsMacro && repeated.Contains(nodes.ReadingOf(row).Source))
            .ToLookup(row => (nodes.ReadingOf(row).Source, nodes[row].Start));
    }
}
