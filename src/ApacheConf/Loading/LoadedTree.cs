using System.Collections.Concurrent;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>
/// One of a load's two trees, with the <see cref="Directive"/> of each row. That is made when it is first asked for,
/// and is the same object from then on.
/// </summary>
/// <remarks>Safe for many readers.</remarks>
internal sealed class LoadedTree(LoadedConfig owner, NodeTable nodes, bool isEffective) : TreeView(nodes, isEffective)
{
    private const int ChunkBits = 8;
    private const int ChunkSize = 1 << ChunkBits;

    private readonly ConcurrentDictionary<int, IReadOnlyList<Directive>> _children = new();
    private readonly Lock _growing = new();
    private Directive?[]?[] _handles = [];

    public LoadedConfig Owner => owner;

    public Directive this[int index] => Existing(index) ?? Create(index);

    public Directive? OrNull(int index) => index == Node.Root ? null : this[index];

    /// <summary>
    /// The same as an object that the tree does not keep, and that so equals no other. Keeping one for each line of a
    /// large configuration costs the garbage collector more than reading the line. No program may get it.
    /// </summary>
    public Directive? Passing(int index) => index == Node.Root ? null : new Directive(this, index);

    public IReadOnlyList<Directive> ChildrenOf(int parent) =>
        Nodes[parent].FirstChild == Node.Root
            ? []
            : _children.GetOrAdd(parent, static (row, tree) => tree.ListChildren(row), this);

    public override void Changed(int index, bool levelToo)
    {
        base.Changed(index, levelToo);
        Existing(index)?.Forget();
        if (levelToo)
        {
            _children.TryRemove(Nodes[index].Parent, out _);
        }
    }

    /// <summary>Makes a directive that was moved the one of its new row. Its old row leads to it too.</summary>
    public void Adopt(Directive moved, int index)
    {
        moved.MoveTo(this, index);
        (ExistingChunk(index) ?? CreateChunk(index >> ChunkBits))[index % ChunkSize] = moved;
        Changed(index, levelToo: true);
    }

    private IReadOnlyList<Directive> ListChildren(int parent) => [.. ChildRows(parent).Select(row => this[row])];

    private Directive? Existing(int index) => ExistingChunk(index)?[index % ChunkSize];

    private Directive?[]? ExistingChunk(int index)
    {
        Directive?[]?[] handles = _handles;
        int chunk = index >> ChunkBits;
        return chunk < handles.Length ? handles[chunk] : null;
    }

    private Directive Create(int index)
    {
        Directive made = new(this, index);
        Directive?[] chunk = ExistingChunk(index) ?? CreateChunk(index >> ChunkBits);
        return Interlocked.CompareExchange(ref chunk[index % ChunkSize], made, null) ?? made;
    }

    private Directive?[] CreateChunk(int chunk)
    {
        lock (_growing)
        {
            if (chunk >= _handles.Length)
            {
                Array.Resize(ref _handles, Math.Max(2 * _handles.Length, (Nodes.Count >> ChunkBits) + 1));
            }

            return _handles[chunk] ??= new Directive?[ChunkSize];
        }
    }
}
