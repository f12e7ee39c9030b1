using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace ApacheConf.Tree;

/// <summary>
/// One of the two trees. Both look at the same rows; the effective one passes over those that httpd does not keep.
/// </summary>
/// <remarks>Safe for many readers.</remarks>
internal class TreeView(NodeTable nodes, bool isEffective)
{
    // A level with more children than this gets an index by name.
    private const int LongLevel = 32;

    private readonly NodeFlags _hidden =
        NodeFlags.Skipped | NodeFlags.Removed | (isEffective ? NodeFlags.Inactive | NodeFlags.Consumed : 0);

    private readonly ConcurrentDictionary<int, Level> _levels = new();

    public NodeTable Nodes { get; private set; } = nodes;

    public bool IsEffective => isEffective;

    /// <summary>Goes up with each edit.</summary>
    public int Version { get; private set; }

    public bool Shows(int index) => !Nodes[index].Has(_hidden);

    /// <summary>Keeps this tree as it is now, whatever is done to the rows later.</summary>
    public void Freeze() => Nodes = Nodes.Snapshot();

    /// <summary>Forgets what was worked out about a node and its level.</summary>
    public virtual void Changed(int index, bool levelToo)
    {
        Version++;
        if (levelToo)
        {
            _levels.TryRemove(Nodes[index].Parent, out _);
        }
    }

    public int ParentOf(int index)
    {
        do
        {
            index = Nodes[index].Parent;
        }
        while (isEffective && !Shows(index));
        return index;
    }

    public int FirstChildOf(int parent) => FirstShown(Nodes[parent].FirstChild, parent);

    public int NextOf(int index) => index == Node.Root ? index : NextOf(index, ParentOf(index));

    public int NextOf(int index, int parent) => FirstShown(Nodes.Following(index, parent, descend: false), parent);

    /// <summary>The next node in document order below <paramref name="top"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Following(int index, int top) =>
        FirstShown(Nodes.Following(index, top, descend: !Nodes[index].Has(NodeFlags.Removed)), top);

    /// <summary>Meets a node and each below it twice: on the way in and on the way out.</summary>
    public IEnumerable<(int Row, bool Entering)> Tour(int top)
    {
        Stack<int> open = [];
        int row = top;
        while (true)
        {
            yield return (row, true);
            open.Push(row);
            row = FirstChildOf(row);
            while (row == Node.Root)
            {
                int left = open.Pop();
                yield return (left, false);
                if (!open.TryPeek(out int parent))
                {
                    yield break;
                }

                row = NextOf(left, parent);
            }
        }
    }

    public List<int> ChildRows(int parent)
    {
        List<int> rows = [];
        for (int child = FirstChildOf(parent); child != Node.Root; child = NextOf(child, parent))
        {
            rows.Add(child);
        }

        return rows;
    }

    /// <summary>The children whose names have one of <paramref name="keys"/>, in order.</summary>
    public int[] ChildrenNamed(int parent, ReadOnlySpan<int> keys)
    {
        Span<int> found = stackalloc int[LongLevel];
        int count = 0;
        int seen = 0;
        for (int child = FirstChildOf(parent); child != Node.Root; child = NextOf(child, parent))
        {
            if (++seen > LongLevel)
            {
                return LevelOf(parent).Named([.. keys]);
            }

            if (keys.Contains(Nodes.NameOf(child).Key))
            {
                found[count++] = child;
            }
        }

        return [.. found[..count]];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstShown(int index, int top)
    {
        while (index != Node.Root && !Shows(index))
        {
            index = Nodes.Following(index, top, descend: !Nodes[index].Has(NodeFlags.Inactive | NodeFlags.Removed));
        }

        return index;
    }

    private Level LevelOf(int parent) =>
        _levels.GetOrAdd(parent, static (row, view) => new Level(view.Nodes, view.ChildRows(row)), this);
}
