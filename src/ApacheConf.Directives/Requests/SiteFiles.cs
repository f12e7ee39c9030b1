using System.Collections.Concurrent;
using ApacheConf.Directives.Values;
using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Requests;

/// <summary>The server's disk, as requests see it. Each folder is looked at once. Safe for many threads.</summary>
/// <remarks>What it remembers is bounded by the disk, however many missing names are asked for.</remarks>
internal sealed class SiteFiles(LoadedConfig config)
{
    private const int MaxNameBytes = 255;

    // After this many missing names in one folder, the folder is listed and no further miss is remembered.
    private const int MissesBeforeListing = 8;

    // A walk starts at a known folder among a path's last few, or else at the root.
    private const int FoldersLookedUp = 3;

    private const int LevelsSearchedForPage = 3;

    private readonly Disk _disk = new(config.Options) { IgnoresCase = config.State.IsWindows };
    private readonly FolderMap? _copy = config.Options.Area?.MapWith(path => ByteString.Of(path).Latin1);
    private readonly NamedShares _shares = new(config);
    private readonly Lock _diskLock = new();
    private readonly ConcurrentDictionary<ByteString, Node> _roots = [];
    private readonly ConcurrentDictionary<string, Node>.AlternateLookup<ReadOnlySpan<char>> _folders =
        new ConcurrentDictionary<string, Node>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly ConcurrentDictionary<(DiskEntry File, Type Form), object?> _contents = [];
    private readonly ConcurrentDictionary<DiskEntry, bool> _holdsPages = [];
    private long _bytesRead;

    /// <summary>Paths that are taken to exist. A folder's ends in a slash, and a relative one is under the document root.</summary>
    public IReadOnlyList<ByteString> Pretended { get; init; } = [];

    /// <summary>For a lone .htaccess file: a folder of the site, and the folder of this machine that stands for it.</summary>
    public (ByteString Site, ByteString Real)? Mount { get; init; }

    /// <summary>When every file is taken to have been modified; null for what the disk says.</summary>
    public DateTimeOffset? FileTime { get; init; }

    /// <summary>What is at an absolute path.</summary>
    public SiteFile Find(ByteString path, ByteString documentRoot)
    {
        SiteFile found = FindOnDisk(path);
        if (found.Exists || Pretended.Count == 0)
        {
            return found;
        }

        ByteString plain = ConfigPath.TrimEnd(ConfigPath.Resolve("/", path));
        foreach (ByteString given in Pretended)
        {
            ByteString pretended = ConfigPath.Resolve(documentRoot, given);
            if (Urls.IsWithin(pretended, plain) && (pretended != plain || !path.EndsWith('/')))
            {
                return pretended == plain ? SiteFile.PretendedFile : SiteFile.PretendedFolder;
            }
        }

        return found;
    }

    /// <summary>The same, without the paths that are only pretended.</summary>
    public SiteFile FindOnDisk(ByteString path) => RealPath(path) is { } real ? Walk(real) : AboveMount(path);

    /// <summary>The path of this machine that stands for a path of the site; null where there is none.</summary>
    public ByteString? RealPath(ByteString path)
    {
        if (Mount is not var (site, real) || !Urls.IsWithin(path, real))
        {
            return ByteString.FromLatin1(_copy?.Map(path.Latin1)) ?? path;
        }

        return Urls.IsWithin(path, site) ? real + path[site.Length..] : null;
    }

    /// <summary>
    /// The name by which a user can open a file: its place in a copy that holds it, or else the server's.
    /// </summary>
    public ByteString ShownPath(ByteString path) => (_copy is null || FindOnDisk(path).Exists ? RealPath(path) : null) ?? path;

    /// <summary>The names in a folder, with those that are pretended.</summary>
    public IEnumerable<ByteString> NamesIn(ByteString folder, ByteString documentRoot)
    {
        IEnumerable<ByteString> pretended = Pretended.Select(given => ConfigPath.Resolve(documentRoot, given))
            .Where(path => Urls.FolderOf(path) == folder)
            .Select(ConfigPath.Name);
        lock (_diskLock)
        {
            string[] listed = Find(folder, documentRoot).Entry is { } entry ? TryList(entry) ?? [] : [];
            return listed.Select(ByteString.Of).Union(pretended);
        }
    }

    /// <summary>Whether a folder exists and cannot be listed, as for want of permission.</summary>
    public bool IsClosed(ByteString folder)
    {
        lock (_diskLock)
        {
            return FindOnDisk(folder) is { Kind: FileKind.Folder, Entry: { } entry } && TryList(entry) is null;
        }
    }

    /// <summary>
    /// Whether a site's folder may hold the site. A copy of a configuration often has it only for its .htaccess file
    /// and PHP's settings.
    /// </summary>
    public bool MayBeWhole(SiteFile folder)
    {
        if (_copy is null || folder is not { Kind: FileKind.Folder, Entry: { } entry })
        {
            return true;
        }

        return _holdsPages.GetOrAdd(entry, top =>
        {
            lock (_diskLock)
            {
                return HoldsPage(top, LevelsSearchedForPage);
            }
        });
    }

    /// <summary>A file's content, parsed once. Null where it cannot be read, or passes the limits of the load.</summary>
    public T? Read<T>(SiteFile file, Func<ByteString, T> parse)
        where T : class
    {
        if (file is not { Kind: FileKind.File, Entry: { } entry })
        {
            return null;
        }

        return (T?)_contents.GetOrAdd((entry, typeof(T)), _ => ReadBytes(entry) is { } bytes ? parse(bytes) : null);
    }

    /// <summary>Null for a file that is only pretended.</summary>
    public DateTimeOffset? Modified(SiteFile file) =>
        file.Entry is null ? null : FileTime ?? config.Options.FileSystem.File.GetLastWriteTimeUtc(file.Entry.HostPath);

    /// <summary>Null where this machine cannot tell.</summary>
    public bool? IsExecutable(SiteFile file)
    {
        const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        if (file.Entry is null || OperatingSystem.IsWindows())
        {
            return null;
        }

        return (config.Options.FileSystem.File.GetUnixFileMode(file.Entry.HostPath) & Executable) != 0;
    }

    /// <summary>Whether a link and its target have one owner; null where this machine cannot tell.</summary>
    public static bool? HasOneOwner(SiteFile link) =>
        UnixFile.StatLink(link.Link!) is { } own && UnixFile.Stat(link.Entry!.HostPath) is { } target ? own.User == target.User : null;

    private bool HoldsPage(DiskEntry folder, int levels) => (TryList(folder) ?? [])
        .Where(name => name[0] != '.' && Path.GetExtension(name) is not (".ini" or ".conf"))
        .Select(name => _disk.Child(folder, name))
        .Any(entry => entry.Kind == EntryKind.File || (entry.Kind == EntryKind.Folder && levels > 1 && HoldsPage(entry, levels - 1)));

    private SiteFile AboveMount(ByteString path) =>
        Urls.IsWithin(Mount!.Value.Site, ConfigPath.TrimEnd(path)) ? SiteFile.PretendedFolder : SiteFile.Unknown;

    private SiteFile Walk(ByteString path)
    {
        if (path is ['/', '/', not '/', ..] && !_shares.Hold(path))
        {
            return config.State.IsWindows ? SiteFile.Unknown : Walk(path[1..]);
        }

        int rootLength = ConfigPath.RootLength(path);
        if (rootLength == 0)
        {
            return SiteFile.Missing;
        }

        (Node node, int start) = NearestKnownFolder(path, rootLength);
        bool isPlain = true;
        while (start <= path.Length)
        {
            if (node.Folder is null)
            {
                return node.File.Kind == FileKind.Unknown
                    || node.File.IsOutside ? node.File with { Entry = null } : SiteFile.Missing;
            }

            int slash = path.IndexOf('/', start);
            int end = slash < 0 ? path.Length : slash;
            ReadOnlySpan<char> name = path.AsSpan()[start..end];
            if (name is not ("" or "."))
            {
                node = node.Children.TryGetValue(name, out Node? child) ? child : Probe(node, path[start..end]);
            }

            // Dots and doubled slashes could spell one folder in endless ways.
            isPlain &= name is not ("" or "." or "..");
            if (isPlain && slash >= 0 && node.File.Kind == FileKind.Folder)
            {
                _folders.TryAdd(path.AsSpan()[..end], node);
            }

            start = end + 1;
        }

        return node.File;
    }

    // With the position at which the rest of the path starts.
    private (Node Folder, int Start) NearestKnownFolder(ByteString path, int rootLength)
    {
        int slash = path.LastIndexOf('/');
        for (int tried = 0; tried < FoldersLookedUp && slash >= rootLength; tried++)
        {
            if (_folders.TryGetValue(path.AsSpan()[..slash], out Node? folder))
            {
                return (folder, slash + 1);
            }

            slash = path.AsSpan()[..slash].LastIndexOf('/');
        }

        ByteString root = rootLength == 1 ? "/" : path[..rootLength];
        return (_roots.GetOrAdd(root, static (root, files) => files.NewRoot(root), this), rootLength);
    }

    private Node NewRoot(ByteString root)
    {
        lock (_diskLock)
        {
            DiskEntry top = _disk.RootOf(root.DecodeUtf8());
            return top.IsOutside ? Node.Outside(top) : new Node(new SiteFile(FileKind.Folder, top));
        }
    }

    private Node Probe(Node folder, ByteString bytes)
    {
        if (bytes.Length > MaxNameBytes)
        {
            return Node.Unusable;
        }

        string name = bytes.DecodeUtf8();
        if (folder.Listing?.Contains(name) == false && name != "..")
        {
            return Node.Missing;
        }

        lock (_diskLock)
        {
            DiskEntry parent = folder.Folder!;
            DiskEntry entry = _disk.Child(parent, name);
            if (entry.IsOutside || (_copy is not null && entry.BrokenLinkTarget is not null))
            {
                Node outside = parent.IsOutside ? Node.Outside(entry) : Node.Unknown;
                return outside.Folder is null ? outside : folder.Children.Dictionary.GetOrAdd(bytes.Latin1, outside);
            }

            if (entry.Kind == EntryKind.Missing && ++folder.Misses == MissesBeforeListing)
            {
                folder.Listing = TryList(parent)?.ToHashSet(StringComparer.OrdinalIgnoreCase);
            }

            string own = ConfigPath.Join(parent.HostPath, name);
            bool isLink = name != ".." && !parent.IsOutside && !own.Equals(entry.HostPath, _disk.IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
            return folder.Children.Dictionary.GetOrAdd(bytes.Latin1, new Node(new SiteFile(KindOf(entry), entry, isLink ? own : null)));
        }
    }

    private static FileKind KindOf(DiskEntry entry) => entry.Kind switch
    {
        EntryKind.File => FileKind.File,
        EntryKind.Folder => FileKind.Folder,
        EntryKind.Missing => FileKind.Missing,
        EntryKind.Failed when entry.Failure is UnauthorizedAccessException => FileKind.Unknown,
        _ => FileKind.Unusable,
    };

    private string[]? TryList(DiskEntry folder)
    {
        try
        {
            return _disk.List(folder);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            return null;
        }
    }

    private ByteString? ReadBytes(DiskEntry file)
    {
        LoadLimits limits = config.Options.Limits;
        try
        {
            bool fits = Interlocked.Add(ref _bytesRead, file.Length) <= limits.MaxTotalBytes;
            return fits && _disk.Read(file, limits.MaxFileBytes) is { } bytes ? ByteString.Of(bytes.Span) : null;
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            return null;
        }
    }

    /// <param name="file">What is there.</param>
    /// <param name="gate">Outside a copy: an entry through which the way leads into it.</param>
    private sealed class Node(SiteFile file, DiskEntry? gate = null)
    {
        private static readonly Node DeadEnd = new(SiteFile.Outside);

        public static Node Unknown { get; } = new(SiteFile.Unknown);

        public static Node Missing { get; } = new(SiteFile.Missing);

        public static Node Unusable { get; } = new(new SiteFile(FileKind.Unusable));

        public SiteFile File => file;

        /// <summary>The entry in which further names are looked up; null where the path ends here.</summary>
        public DiskEntry? Folder => file.Kind == FileKind.Folder ? file.Entry : gate;

        public ConcurrentDictionary<string, Node>.AlternateLookup<ReadOnlySpan<char>> Children { get; } =
            file.Kind != FileKind.Folder && gate is null ? default : new ConcurrentDictionary<string, Node>(1, 7, StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

        public int Misses { get; set; }

        public HashSet<string>? Listing { get; set; }

        public static Node Outside(DiskEntry entry) => entry.Children is null ? DeadEnd : new Node(SiteFile.Outside, entry);
    }
}
