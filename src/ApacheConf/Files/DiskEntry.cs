using ApacheConf.Text;

namespace ApacheConf.Files;

internal enum EntryKind
{
    Missing,
    File,
    Folder,

    /// <summary>A device, pipe or socket, which could block or never end.</summary>
    Special,

    /// <summary>The system would not say; <see cref="DiskEntry.Failure"/> has its reason.</summary>
    Failed,
}

/// <summary>
/// A file or folder on this machine, with links resolved. One <see cref="Disk"/> has one entry for each.
/// </summary>
internal sealed class DiskEntry(string hostPath, DiskEntry? parent, EntryKind kind)
{
    public string HostPath => hostPath;

    /// <summary>Null for a root, whose <c>..</c> is itself.</summary>
    public DiskEntry? Parent => parent;

    public EntryKind Kind => kind;

    public bool Exists => kind is EntryKind.File or EntryKind.Folder or EntryKind.Special;

    /// <summary>
    /// Whether it lies outside a <see cref="CopyArea"/>. It then counts as missing, but nobody has looked. Its
    /// <see cref="Children"/> are the ways into the area.
    /// </summary>
    public bool IsOutside { get; init; }

    public long Length { get; init; }

    public Exception? Failure { get; init; }

    /// <summary>For what is missing because a symbolic link on its path leads nowhere: that link's target.</summary>
    public string? BrokenLinkTarget { get; init; }

    /// <summary>The names looked up so far. A link's name leads to its target's entry.</summary>
    public Dictionary<string, DiskEntry>? Children { get; set; }

    /// <summary>Every name in the folder, in httpd's order.</summary>
    public string[]? Listing { get; set; }

    /// <summary>The bytes, where they were read before their turn.</summary>
    public ReadOnlyMemory<byte>? ReadAhead { get; set; }

    public SourceText? Content { get; set; }

    /// <summary>The patterns by which includes have searched this folder. Null stands for one that takes every file.</summary>
    public HashSet<string?>? IncludePatterns { get; set; }

    /// <summary>Whether an <c>Include</c> would read a hidden file that was put into this folder.</summary>
    /// <remarks>A whole folder gives every entry, hidden or not. A pattern gives hidden ones only where it starts with a dot.</remarks>
    public bool IncludesHiddenFiles => IncludePatterns?.Any(pattern => pattern is null or ['.', ..] or ['\\', '.', ..]) == true;
}
