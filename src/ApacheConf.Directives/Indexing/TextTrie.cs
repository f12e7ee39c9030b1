using System.Runtime.InteropServices;

namespace ApacheConf.Directives.Indexing;

/// <summary>Many texts, each with the positions of some rules. It finds those that a subject holds, in any case.</summary>
/// <remarks>A search takes time by the length of the subject, and not by the number of texts.</remarks>
internal sealed class TextTrie
{
    private const int Root = 0;

    // A node is a number. The key of an edge is its node, followed by the byte that leads on.
    private readonly Dictionary<long, int> _edges = [];
    private readonly List<List<int>?> _positions = [null];

    /// <summary>The positions of all the texts, in order.</summary>
    public List<int> AllPositions { get; } = [];

    /// <summary>Call it in the order of the positions.</summary>
    public void Add(string text, int position)
    {
        int node = Root;
        foreach (char c in text)
        {
            ref int next = ref CollectionsMarshal.GetValueRefOrAddDefault(_edges, Edge(node, c), out bool exists);
            if (!exists)
            {
                next = _positions.Count;
                _positions.Add(null);
            }

            node = next;
        }

        (_positions[node] ??= new List<int>(1)).Add(position);
        AllPositions.Add(position);
    }

    /// <summary>The positions of each text that the subject holds.</summary>
    public HashSet<List<int>> FindIn(string subject)
    {
        HashSet<List<int>> found = _positions[Root] is { } ofEmptyText ? [ofEmptyText] : [];
        for (int start = 0; start < subject.Length; start++)
        {
            int node = Root;
            for (int at = start; at < subject.Length && _edges.TryGetValue(Edge(node, subject[at]), out node); at++)
            {
                if (_positions[node] is { } positions)
                {
                    found.Add(positions);
                }
            }
        }

        return found;
    }

    private static long Edge(int node, char c) => ((long)node << 8) | (byte)(char.IsAsciiLetterUpper(c) ? c + ('a' - 'A') : c);
}
