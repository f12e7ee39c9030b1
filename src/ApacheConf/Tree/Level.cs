namespace ApacheConf.Tree;

/// <summary>The children of one section at one moment, with an index by name.</summary>
internal sealed class Level
{
    private readonly TreeView _view;
    private readonly int[] _rows;
    private Dictionary<int, List<int>>? _positions;

    public Level(TreeView view, int parent)
    {
        List<int> rows = [];
        for (int child = view.FirstChildOf(parent); child != Node.Root; child = view.NextOf(child, parent))
        {
            rows.Add(child);
        }

        (_view, _rows) = (view, [.. rows]);
    }

    public IReadOnlyList<Directive> Children => field ??= Array.AsReadOnly(Array.ConvertAll(_rows, row => _view[row]));

    public int[] Named(int[] keys)
    {
        Dictionary<int, List<int>> positions = _positions ??= IndexByName();
        List<int> found = [.. keys.Distinct().SelectMany(key => positions.GetValueOrDefault(key) ?? [])];
        if (keys.Length > 1)
        {
            found.Sort();
        }

        return [.. found.Select(position => _rows[position])];
    }

    private Dictionary<int, List<int>> IndexByName()
    {
        Dictionary<int, List<int>> positions = [];
        for (int i = 0; i < _rows.Length; i++)
        {
            int key = _view.Nodes.NameOf(_rows[i]).Key;
            if (!positions.TryGetValue(key, out List<int>? list))
            {
                positions[key] = list = [];
            }

            list.Add(i);
        }

        return positions;
    }
}
