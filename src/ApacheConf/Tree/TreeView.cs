using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using ApacheConf.Loading;

namespace ApacheConf.Tree;

/// <summary>
/// One of the two trees. Both look at the same rows; the effective one passes over those that httpd does not keep.
/// </summary>
/// <remarks>Safe for many readers. A <see cref="Directive"/> is made when it is first asked for, and is the same object from then on.</remarks>
internal sealed class TreeView(LoadedConfig owner, NodeTable nodes, bool isEffective)
{
    private const int ChunkBits = 8;

    // A level with more children than this gets an index by name.
    private const int LongLevel = 32;

    private readonly NodeFlags _hidden = NodeFlags.Skipped | NodeFlags.Removed | (isEffective ? NodeFlags.Inactive | NodeFlags.Consumed : 0);
    private readonly ConcurrentDictionary<int, Level> _levels = new();
    private readonly Lock _growing = new();
    private Directive?[]?[] _handles = [];

    public LoadedConfig Owner => owner;

    public NodeTable Nodes { get; private set; } = nodes;

    public bool IsEffective => isEffective;

    /// <summary>Goes up with each edit.</summary>
    public int Version { get; private set; }

    public Directive this[int index] => Existing(index) ?? Create(index);

    public Directive? OrNull(int index) => index == Node.Root ? null : this[index];

    public bool Shows(int index) => !Nodes[index].Has(_hidden);

    /// <summary>Keeps this tree as it is now, whatever is done to the rows later.</summary>
    public void Freeze() => Nodes = Nodes.Snapshot();

    /// <summary>Forgets what was worked out about a node and its level.</summary>
    public void Changed(int index, bool levelToo)
    {
        Version++;
        Existing(index)?.Forget();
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
    public int Following(int index, int top) => FirstShown(Nodes.Following(index, top, descend: !Nodes[index].Has(NodeFlags.Removed)), top);

    public IReadOnlyList<Directive> ChildrenOf(int parent) => LevelOf(parent).Children;

    /// <summary>The children whose names have one of <paramref name="keys"/>, in order.</summary>
    public int[] ChildrenNamed(int parent, int[] keys)
    {
        List<int>? found = null;
        int seen = 0;
        for (int child = FirstChildOf(parent); child != Node.Root; child = NextOf(child, parent))
        {
            if (++seen > LongLevel)
            {
                return LevelOf(parent).Named(keys);
            }

            if (keys.Contains(Nodes.NameOf(child).Key))
            {
                (found ??= []).Add(child);
            }
        }

        return found is null ? [] : [.. found];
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

    private Level LevelOf(int parent) => Nodes[parent].FirstChild == Node.Root ? new Level(this, parent) : _levels.GetOrAdd(parent, static (index, view) => new Level(view, index), this);

    private Directive? Existing(int index) =>
        _handles is var handles && index >> ChunkBits < handles.Length ? handles[index >> ChunkBits]?[index & ((1 << ChunkBits) - 1)] : null;

    private Directive Create(int index)
    {
        lock (_growing)
        {
            if (index >> ChunkBits >= _handles.Length)
            {
                Array.Resize(ref _handles, Math.Max(2 * _handles.Length, (Nodes.Count >> ChunkBits) + 1));
            }

            return (_handles[index >> ChunkBits] ??= new Directive?[1 << ChunkBits])[index & ((1 << ChunkBits) - 1)] ??= new Directive(this, index);
        }
    }
}
