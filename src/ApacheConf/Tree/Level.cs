namespace ApacheConf.Tree;

/// <summary>The children of one section at one moment, indexed by name.</summary>
internal sealed class Level(NodeTable nodes, List<int> rows)
{
    private readonly Dictionary<int, List<int>> _positions = IndexByName(nodes, rows);

    /// <summary>The rows whose names have one of <paramref name="keys"/>, in order.</summary>
    public int[] Named(int[] keys)
    {
        List<int> found = [.. keys.Distinct().SelectMany(key => _positions.GetValueOrDefault(key) ?? [])];
        if (keys.Length > 1)
        {
            found.Sort();
        }

        return [.. found.Select(position => rows[position])];
    }

    private static Dictionary<int, List<int>> IndexByName(NodeTable nodes, List<int> rows)
    {
        Dictionary<int, List<int>> positions = [];
        for (int i = 0; i < rows.Count; i++)
        {
            int key = nodes.NameOf(rows[i]).Key;
            if (!positions.TryGetValue(key, out List<int>? list))
            {
                list = [];
                positions[key] = list;
            }

            list.Add(i);
        }

        return positions;
    }
}
