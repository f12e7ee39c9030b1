using System.Runtime.CompilerServices;
using ApacheConf.Syntax;

namespace ApacheConf.Tree;

/// <summary>All the nodes of one load, in the order in which they were read, and the text behind them.</summary>
internal sealed class NodeTable
{
    // Chunks keep a large table from being copied as it grows. The first one starts small.
    private const int ChunkBits = 12;
    private const int ChunkSize = 1 << ChunkBits;

    private readonly Dictionary<string, int> _keys = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<ReadOnlyMemory<byte>> _substituted = [default];
    private Node[][] _chunks = [new Node[16]];

    public NodeTable() => AddName("", isSection: true);

    private NodeTable(NodeTable model)
    {
        _keys = model._keys;
        _substituted = model._substituted;
        Names = model.Names;
        Readings = model.Readings;
        Count = model.Count;
        ClosedElsewhere = model.ClosedElsewhere;
        Bodies = new(model.Bodies);
        Retyped = new(model.Retyped);
        Resolved = new(model.Resolved);
        _chunks = Array.ConvertAll(model._chunks, chunk => (Node[])chunk?.Clone()!);
    }

    public int Count { get; private set; } = 1;

    public List<NodeName> Names { get; } = [];

    public List<Reading> Readings { get; } = [];

    /// <summary>The bodies of sections that hold no directives.</summary>
    public Dictionary<int, ReadOnlyMemory<byte>> Bodies { get; } = [];

    /// <summary>
    /// For a section that a macro opened and its caller closed, or the reverse: the reading of its closing line.
    /// </summary>
    public Dictionary<int, int> ClosedElsewhere { get; } = [];

    /// <summary>The typed text of lines that an edit changed.</summary>
    public Dictionary<int, ReadOnlyMemory<byte>> Retyped { get; } = [];

    /// <summary>Arguments that went through the path hooks, which are called once and never from a query.</summary>
    public Dictionary<int, string[]> Resolved { get; } = [];

    public ref Node this[int index] => ref _chunks[index >> ChunkBits][index & (ChunkSize - 1)];

    public NodeName NameOf(int index) => Names[this[index].Name];

    public Reading ReadingOf(int index) => Readings[this[index].Reading];

    /// <summary>The <see cref="NodeName.Key"/> of a name; -1 where no node has it.</summary>
    public int KeyOf(string name) => _keys.GetValueOrDefault(name, -1);

    public int AddName(string text, bool isSection, WordGrammar? words = null, byte[]? firstWord = null)
    {
        _keys.TryAdd(text, _keys.Count);
        Names.Add(new NodeName(text, _keys[text], isSection, words ?? WordGrammar.For(text), firstWord ?? []));
        return Names.Count - 1;
    }

    public int AddReading(Reading reading)
    {
        Readings.Add(reading);
        return Readings.Count - 1;
    }

    public int AddSubstituted(ReadOnlyMemory<byte> text)
    {
        _substituted.Add(text);
        return _substituted.Count - 1;
    }

    /// <summary>Adds an empty row that is not yet anyone's child.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add()
    {
        int chunk = Count >> ChunkBits;
        if (chunk == _chunks.Length)
        {
            Array.Resize(ref _chunks, 2 * chunk);
        }

        if (chunk == 0 && Count == _chunks[0].Length)
        {
            Array.Resize(ref _chunks[0], 4 * Count);
        }

        _chunks[chunk] ??= new Node[ChunkSize];
        return Count++;
    }

    /// <summary>
    /// Makes a node a child of <paramref name="parent"/>, before <paramref name="next"/>, or last where that is
    /// <see cref="Node.Root"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Link(int index, int parent, int next = Node.Root)
    {
        ref Node node = ref this[index];
        ref int first = ref this[parent].FirstChild;
        node.Parent = parent;
        node.Next = next;
        node.Previous = index;
        if (first != Node.Root)
        {
            ref int previous = ref this[next == Node.Root ? first : next].Previous;
            node.Previous = previous;
            previous = index;
        }

        (first == next ? ref first : ref this[node.Previous].Next) = index;
    }

    /// <summary>Records where a section or skipped text ends; with no line, that it never does.</summary>
    public void Close(int index, LinePlace? closingLine)
    {
        ref Node node = ref this[index];
        if (closingLine is not { } line)
        {
            node.Flags |= NodeFlags.Unclosed;
            return;
        }

        node.CloseStart = line.Start;
        if (line.Reading != node.Reading)
        {
            ClosedElsewhere[index] = line.Reading;
        }
    }

    public void Unlink(int index)
    {
        Node node = this[index];
        ref int first = ref this[node.Parent].FirstChild;
        this[node.Next == Node.Root ? first : node.Next].Previous = node.Previous;
        (first == index ? ref first : ref this[node.Previous].Next) = node.Next;
    }

    /// <summary>
    /// The node after <paramref name="index"/> in document order, below <paramref name="top"/>; else
    /// <see cref="Node.Root"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Following(int index, int top, bool descend = true)
    {
        int child = this[index].FirstChild;
        if (descend && child != Node.Root)
        {
            return child;
        }

        while (index != top && this[index].Next == Node.Root)
        {
            index = this[index].Parent;
        }

        return index == top ? Node.Root : this[index].Next;
    }

    /// <summary>A node and all below it, in document order.</summary>
    public IEnumerable<int> Subtree(int top)
    {
        yield return top;
        for (int row = Following(top, top); row != Node.Root; row = Following(row, top))
        {
            yield return row;
        }
    }

    public IEnumerable<int> ChildrenOf(int parent)
    {
        for (int row = this[parent].FirstChild; row != Node.Root; row = this[row].Next)
        {
            yield return row;
        }
    }

    public int LastChildOf(int parent) => this[parent].FirstChild is var first and not Node.Root ? this[first].Previous : Node.Root;

    public int PreviousOf(int index) => this[this[index].Parent].FirstChild == index ? Node.Root : this[index].Previous;

    /// <summary>The node's line as it stands in the file: joined and trimmed.</summary>
    public ReadOnlyMemory<byte> TypedText(int index)
    {
        if (Retyped.TryGetValue(index, out ReadOnlyMemory<byte> text))
        {
            return text;
        }

        ref Node node = ref this[index];
        if (node.Shape.IsKnown)
        {
            return Readings[node.Reading].Source.Text.Slice(node.Start + node.Shape.Indent, node.Shape.Length);
        }

        return index == Node.Root ? default : Readings[node.Reading].Source.LineAt(node.Start);
    }

    /// <summary>The node's line after macro and variable substitution.</summary>
    public ReadOnlyMemory<byte> Text(int index)
    {
        int slot = this[index].Substituted;
        return slot == 0 ? TypedText(index) : _substituted[slot];
    }

    /// <summary>Where the arguments stand in one of the node's two texts.</summary>
    public Extent ArgumentsIn(int index, ReadOnlySpan<byte> text)
    {
        NodeName name = NameOf(index);
        return TagGrammar.Arguments(text, name.EndIn(text), name.IsSection);
    }

    /// <summary>The node's arguments after substitution, with paths as they are typed.</summary>
    public string[] Words(int index) => WordsIn(index, Text(index).Span);

    public string[] WordsIn(int index, ReadOnlySpan<byte> text) =>
        NameOf(index).Words.Texts(ArgumentsIn(index, text).In(text));

    /// <summary>The arguments in one of the node's two texts, with offsets into that text.</summary>
    public Word[] SplitArguments(int index, ReadOnlySpan<byte> text)
    {
        Extent all = ArgumentsIn(index, text);
        return Array.ConvertAll(NameOf(index).Words.Split(all.In(text)), word => word.Shift(all.Start));
    }

    /// <summary>A copy that later edits to this table do not change. Lists that only grow are shared.</summary>
    public NodeTable Snapshot() => new(this);
}
