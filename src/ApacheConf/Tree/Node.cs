namespace ApacheConf.Tree;

[Flags]
internal enum NodeFlags : byte
{
    None = 0,

    /// <summary>A false condition, or inside one.</summary>
    Inactive = 1,

    /// <summary>httpd acts on it while reading and keeps no node. A true condition's children take its place.</summary>
    Consumed = 2,

    /// <summary>
    /// Text that belongs to neither tree, such as a <c>=pod</c> block. Edits must know where it lies.
    /// </summary>
    Skipped = 4,

    /// <summary>A section with no closing tag of its own, or skipped text that runs to the end of its file.</summary>
    Unclosed = 8,

    /// <summary>Taken out by an edit. It keeps its links, so a query that stands on it can go on.</summary>
    Removed = 16,
}

/// <summary>
/// One directive, as a row of a <see cref="NodeTable"/>. It holds no references, so the garbage collector never
/// looks at it, and no strings: names, arguments and places are worked out from the file's bytes on demand.
/// </summary>
internal struct Node
{
    /// <summary>The root's row, which is no node's child or sibling, and so also stands for "none".</summary>
    public const int Root = 0;

    public int Parent;
    public int FirstChild;
    public int Next;

    /// <summary>The previous sibling; for a first child, the last one.</summary>
    public int Previous;

    /// <summary>Index into <see cref="NodeTable.Names"/>.</summary>
    public int Name;

    /// <summary>Index into <see cref="NodeTable.Readings"/>.</summary>
    public int Reading;

    /// <summary>Where the logical line starts in the reading's text.</summary>
    public int Start;

    /// <summary>Where a section's closing line starts.</summary>
    public int CloseStart;

    /// <summary>The line after substitution, as an index into the table's texts; 0 where it is as typed.</summary>
    public int Substituted;

    public LineShape Shape;

    public NodeFlags Flags;

    public readonly bool Has(NodeFlags flags) => (Flags & flags) != 0;
}
