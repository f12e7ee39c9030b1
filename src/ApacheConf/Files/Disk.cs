using System.IO.Abstractions;

namespace ApacheConf.Files;

/// <summary>
/// The file system as the configuration sees it. Paths are followed one name at a time and links are resolved here,
/// not by the system, which is what keeps every access inside <see cref="LoadOptions.SysRoot"/> or a copy.
/// </summary>
/// <remarks>Remembers what it has seen, so it serves one load or one question. Not safe for several threads.</remarks>
internal sealed class Disk(LoadOptions options)
{
    private const int MaxLinks = 40;
    private const int MaxNameLength = 1024;

    private static readonly EnumerationOptions EveryEntry = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    private readonly Dictionary<string, DiskEntry> _roots = new(NameComparer);
    private CopyGates? _gates;
    private int _linksFollowed;
    private int _linksOpen;

    /// <summary>
    /// Compares names and host paths. An entry's path is spelt as it was first asked for: c:/a or C:/A.
    /// </summary>
    public static StringComparer NameComparer { get; } =
        OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>
    /// Whether a name that is missing is looked for in another letter case, as Windows would find it.
    /// </summary>
    public bool IgnoresCase { get; set; }

    /// <summary>Changes that count as made, by host path.</summary>
    public IReadOnlyDictionary<string, FileChange>? Unsaved { get; init; } = options.Unsaved;

    /// <summary>Whether the copy's area has made any path lead elsewhere than it does on this machine.</summary>
    public bool HasLeftArea { get; private set; }

    /// <summary>Whether one of the <see cref="LinkFiles"/> led to something, which is tried only in a copy.</summary>
    public bool HasFollowedLinkFile { get; private set; }

    public string CurrentFolder =>
        options.SysRoot is null ? FromHost(options.FileSystem.Directory.GetCurrentDirectory()) : "/";

    public static bool IsFailure(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;

    /// <summary>A path that the program gave, made absolute.</summary>
    public string Absolute(string path) =>
        ConfigPath.Resolve(ConfigPath.IsAbsolute(path) ? "/" : CurrentFolder, FromHost(path));

    public DiskEntry Find(string absolutePath)
    {
        string path = options.Area?.LocalPathOf(absolutePath) ?? absolutePath;
        DiskEntry entry = Walk(RootOf(path), path[ConfigPath.RootLength(path)..]);
        HasLeftArea |= entry.IsOutside;
        return entry;
    }

    /// <summary>Where a path's last name is on this machine. If that name is a link, it is not followed.</summary>
    public string HostPathOfName(string absolutePath) =>
        ConfigPath.Join(Find(ConfigPath.Parent(absolutePath)).HostPath, ConfigPath.Name(absolutePath));

    /// <summary>Whether an entry is missing from a copy, in a place where the copy need not be whole.</summary>
    public bool IsBeyondCopy(DiskEntry entry) => options.Area is { } area
        && entry.Kind == EntryKind.Missing
        && (entry.IsOutside || !ConfigPath.IsWithin(entry.HostPath, Find(area.Home).HostPath));

    public DiskEntry Walk(DiskEntry entry, string relativePath)
    {
        foreach (Range name in relativePath.AsSpan().Split('/'))
        {
            if (!entry.Exists && relativePath.Length > 4 * MaxNameLength)
            {
                break;
            }

            entry = Child(entry, relativePath[name]);
        }

        return entry;
    }

    /// <summary>
    /// The entry for a name. <paramref name="found"/>, from <see cref="TryReadPlainFile"/>, spares the look at the
    /// disk.
    /// </summary>
    public DiskEntry Child(DiskEntry folder, string name, DiskEntry? found = null)
    {
        if (folder.IsOutside)
        {
            return CopyGates.Step(folder, name);
        }

        if (folder.Kind != EntryKind.Folder)
        {
            string host = ConfigPath.Join(folder.HostPath, name);
            return folder.Kind == EntryKind.Failed
                ? folder
                : new DiskEntry(host, folder, EntryKind.Missing) { BrokenLinkTarget = folder.BrokenLinkTarget };
        }

        if (name is "" or "." or "..")
        {
            return name == ".." ? folder.Parent ?? folder : folder;
        }

        folder.Children ??= new(NameComparer);
        if (!folder.Children.TryGetValue(name, out DiskEntry? entry))
        {
            entry = folder.Children[name] = found ?? Probe(folder, name);
        }

        return entry;
    }

    /// <summary>Whether <paramref name="name"/>, which led to <paramref name="entry"/>, is a symbolic link.</summary>
    public static bool IsLink(DiskEntry folder, string name, DiskEntry entry) =>
        entry.Parent != folder || !NameComparer.Equals(ConfigPath.Name(entry.HostPath), name);

    public string[] List(DiskEntry folder)
    {
        if (folder.Listing is null)
        {
            IEnumerable<string> paths =
                options.FileSystem.Directory.EnumerateFileSystemEntries(folder.HostPath, "*", EveryEntry);
            string[] names = [.. WithUnsaved(folder, paths.Select(path => ConfigPath.Name(FromHost(path))))];
            Array.Sort(names, CompareAsUtf8);
            folder.Listing = names;
        }

        return folder.Listing;
    }

    /// <summary>The file's bytes; null where there are more than <paramref name="most"/>.</summary>
    public ReadOnlyMemory<byte>? Read(DiskEntry file, long most)
    {
        if (Unsaved?.GetValueOrDefault(file.HostPath) is { } change)
        {
            return change.NewBytes;
        }

        if (file.Length > most)
        {
            return null;
        }

        if (file.ReadAhead is { } bytes)
        {
            return bytes;
        }

        using Stream stream = options.FileSystem.OpenUnlocked(file.HostPath, FileAccess.Read);
        return ReadToEnd(stream, file.Length, most);
    }

    /// <summary>
    /// A file that is no link, with its bytes; null for anything else, and on a failure. Remembers nothing, so any
    /// thread may call it.
    /// </summary>
    public DiskEntry? TryReadPlainFile(DiskEntry folder, string name, long most)
    {
        if (Probe(folder, name, plainOnly: true) is not { Kind: EntryKind.File, Length: > 0 } file)
        {
            return null;
        }

        try
        {
            file.ReadAhead = Read(file, most);
            return file;
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            return null;
        }
    }

    /// <summary>The stream's bytes; null where there are more than <paramref name="most"/>.</summary>
    public static ReadOnlyMemory<byte>? ReadToEnd(
        Stream stream, long expected, long most, CancellationToken cancellation = default)
    {
        most = Math.Min(most, Array.MaxLength - 1);
        byte[] buffer = GC.AllocateUninitializedArray<byte>((int)Math.Min(expected, most) + 1);
        int length = 0;
        for (int count = stream.Read(buffer); count > 0; count = stream.Read(buffer.AsSpan(length)))
        {
            cancellation.ThrowIfCancellationRequested();
            length += count;
            if (length > most)
            {
                return null;
            }

            // The buffer had room for one byte more, so this is the end, and asking again would cost a system call.
            if (length == expected)
            {
                break;
            }

            if (length == buffer.Length)
            {
                Array.Resize(ref buffer, (int)Math.Min(Math.Max(4096, 2L * length), most + 1));
            }
        }

        return (ReadOnlyMemory<byte>)buffer.AsMemory(0, length);
    }

    /// <summary>A path of this machine, with forward slashes.</summary>
    public static string FromHost(string path) =>
        OperatingSystem.IsWindows() || ConfigPath.IsWindows(path) ? path.Replace('\\', '/') : path;

    // httpd sorts with strcmp. UTF-16 sorts the same, except that surrogates come last in UTF-8.
    private static int CompareAsUtf8(string a, string b)
    {
        int same = a.AsSpan().CommonPrefixLength(b);
        return same == a.Length || same == b.Length ? a.Length - b.Length : Rank(a[same]) - Rank(b[same]);

        static int Rank(char c) => char.IsSurrogate(c) ? c + 0x10000 : c;
    }

    /// <summary>The top of a path's drive.</summary>
    public DiskEntry RootOf(string path)
    {
        string root = path[..ConfigPath.RootLength(path)];
        if (options.Area is { } area)
        {
            _gates ??= new CopyGates(area.Folders, new Disk(options with { Area = null }));
            return _gates.RootOf(root);
        }

        // Under SysRoot the folder stands for every drive; a share is //server/share inside it.
        string key = options.SysRoot is null ? root : "";
        if (!_roots.TryGetValue(key, out DiskEntry? entry))
        {
            string host = options.SysRoot is null
                ? root
                : FromHost(options.FileSystem.Path.GetFullPath(options.SysRoot));
            entry = _roots[key] = new DiskEntry(host, null, EntryKind.Folder);
        }

        return options.SysRoot is not null && root is ['/', '/', ..] ? Walk(entry, root) : entry;
    }

    // With plainOnly, a link counts as missing and nothing that this class remembers is touched.
    private DiskEntry Probe(DiskEntry folder, string name, bool plainOnly = false)
    {
        string host = ConfigPath.Join(folder.HostPath, name);

        // On Windows these characters could lead out of the folder.
        if (name.Length > MaxNameLength || (OperatingSystem.IsWindows() && name.AsSpan().ContainsAny('\\', ':')))
        {
            return new DiskEntry(host, folder, EntryKind.Missing);
        }

        if (Unsaved?.GetValueOrDefault(host) is { } change)
        {
            return change switch
            {
                { NewLink: { } target } when !plainOnly => FollowLink(folder, FromHost(target), host),
                { IsToName: true } => new DiskEntry(host, folder, EntryKind.Missing),
                _ when options.Area is not null && LinkFiles.TargetIn(change.NewBytes.Span) is { } named =>
                    plainOnly ? new DiskEntry(host, folder, EntryKind.Missing) : FollowLinkFile(folder, named, host),
                _ => new DiskEntry(host, folder, EntryKind.File) { Length = change.NewBytes.Length },
            };
        }

        try
        {
            IFileInfo info = options.FileSystem.FileInfo.New(host);
            FileAttributes attributes = info.Attributes;
            if ((int)attributes == -1)
            {
                string? other = IgnoresCase && !plainOnly ? InOtherCase(folder, name) : null;
                return other is null ? new DiskEntry(host, folder, EntryKind.Missing) : Child(folder, other);
            }

            if (attributes.HasFlag(FileAttributes.ReparsePoint) && info.LinkTarget is { } target)
            {
                return plainOnly
                    ? new DiskEntry(host, folder, EntryKind.Missing)
                    : FollowLink(folder, FromHost(target), host);
            }

            if (attributes.HasFlag(FileAttributes.Directory))
            {
                return new DiskEntry(host, folder, EntryKind.Folder);
            }

            if (options.Area is not null && TargetOfLinkFile(host, info.Length) is { } named)
            {
                return plainOnly ? new DiskEntry(host, folder, EntryKind.Missing) : FollowLinkFile(folder, named, host);
            }

            // Devices and pipes have no length, so only an empty file needs the second look.
            bool isSpecial =
                info.Length == 0 && UnixFile.Stat(host) is { IsRegular: false } && !IsNullDevice(folder, name);
            EntryKind kind = isSpecial ? EntryKind.Special : EntryKind.File;
            return new DiskEntry(host, folder, kind) { Length = info.Length };
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            bool missing = exception is FileNotFoundException or DirectoryNotFoundException;
            return new DiskEntry(host, folder, missing ? EntryKind.Missing : EntryKind.Failed) { Failure = exception };
        }
    }

    private IEnumerable<string> WithUnsaved(DiskEntry folder, IEnumerable<string> names)
    {
        if (Unsaved is null)
        {
            return names;
        }

        ILookup<bool, string> byRemoval = Unsaved
            .Where(pair => NameComparer.Equals(ConfigPath.Parent(pair.Key), folder.HostPath))
            .ToLookup(pair => pair.Value.IsRemoved, pair => ConfigPath.Name(pair.Key));
        return names.Union(byRemoval[false], NameComparer).Except(byRemoval[true], NameComparer);
    }

    private string? TargetOfLinkFile(string host, long length)
    {
        if (length is 0 or > LinkFiles.MaxLength)
        {
            return null;
        }

        using Stream stream = options.FileSystem.OpenUnlocked(host, FileAccess.Read);
        return ReadToEnd(stream, length, LinkFiles.MaxLength) is { } bytes ? LinkFiles.TargetIn(bytes.Span) : null;
    }

    private static bool IsNullDevice(DiskEntry folder, string name) => folder.HostPath == "/dev" && name == "null";

    private string? InOtherCase(DiskEntry folder, string name)
    {
        string[] names = List(folder);
        return names.Contains(name)
            ? null
            : Array.Find(names, listed => listed.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    private DiskEntry FollowLinkFile(DiskEntry folder, string target, string host)
    {
        DiskEntry entry = FollowLink(folder, target, host);
        HasFollowedLinkFile |= entry.Exists;
        HasLeftArea = true;
        return entry;
    }

    private DiskEntry FollowLink(DiskEntry folder, string target, string host)
    {
        _linksFollowed = _linksOpen == 0 ? 1 : _linksFollowed + 1;
        if (_linksFollowed > MaxLinks)
        {
            IOException failure = new("it leads through too many symbolic links");
            return new DiskEntry(host, folder, EntryKind.Failed) { Failure = failure };
        }

        // Such a link masks a file. An image has no /dev, and httpd reads nothing there.
        bool isConfined = options.SysRoot is not null || options.Area is not null;
        if (isConfined && ConfigPath.IsNullDevice(target, windows: false))
        {
            return new DiskEntry(host, folder, EntryKind.File) { ReadAhead = ReadOnlyMemory<byte>.Empty };
        }

        _linksOpen++;
        DiskEntry entry = ConfigPath.IsAbsolute(target)
            ? Find(options.MapLinkTarget?.Invoke(target) ?? target)
            : Walk(folder, target);
        _linksOpen--;
        HasLeftArea |= entry.IsOutside;

        // The link from /dev/stdin to a pipe names no path.
        bool isPipe = !entry.Exists && !isConfined && target.StartsWith("pipe:[", StringComparison.Ordinal);
        if (isPipe)
        {
            return new DiskEntry(host, folder, EntryKind.Special);
        }

        return entry is { Kind: EntryKind.Missing, BrokenLinkTarget: null }
            ? new DiskEntry(entry.HostPath, entry.Parent, EntryKind.Missing)
            {
                BrokenLinkTarget = target,
                IsOutside = entry.IsOutside,
            }
            : entry;
    }
}
