using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Links nodes and lines. A file is cut into lines when the first edit touches it.</summary>
internal sealed class LineMap(NodeTable nodes)
{
    private readonly Dictionary<SourceText, EditedFile> _files = [];
    private readonly Dictionary<int, EditedLine> _lines = [];
    private readonly ILookup<SourceText, int> _loadedRows =
        Enumerable.Range(1, nodes.Count - 1).Where(row => !nodes.ReadingOf(row).IsMacro).ToLookup(row => nodes.ReadingOf(row).Source);

    public IEnumerable<EditedFile> Files => _files.Values;

    public EditedFile FileOf(Reading reading)
    {
        if (!_files.TryGetValue(reading.Source, out EditedFile? file))
        {
            file = _files[reading.Source] = new EditedFile(reading.Path, reading.Source);
            foreach (int row in _loadedRows[reading.Source])
            {
                Attach(row, file.LoadedAt);
            }
        }

        return file;
    }

    /// <summary>The line of a node that no macro made.</summary>
    public EditedLine LineOf(int row)
    {
        if (!_lines.ContainsKey(row))
        {
            FileOf(nodes.ReadingOf(row));
        }

        return _lines[row];
    }

    public void Attach(int row, Func<int, EditedLine> lineAt)
    {
        Node node = nodes[row];
        EditedLine line = _lines[row] = lineAt(node.Start);
        line.Rows.Add(row);
        if (node.CloseStart > 0 && !nodes.ClosedElsewhere.ContainsKey(row))
        {
            line.Close = lineAt(node.CloseStart);
        }
    }

    /// <summary>The node and those that were read from the same line, less any that were removed.</summary>
    public List<int> TwinsOf(int row) => [row, .. LineOf(row).Rows.Where(twin => twin != row && !nodes[twin].Has(NodeFlags.Removed))];
}
