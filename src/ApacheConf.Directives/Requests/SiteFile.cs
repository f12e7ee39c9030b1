using ApacheConf.Files;

namespace ApacheConf.Directives.Requests;

internal enum FileKind
{
    Missing,
    File,
    Folder,

    /// <summary>A device, pipe or socket, or a name that the system refuses.</summary>
    Unusable,

    /// <summary>Its folder is not on this machine, or may not be read here.</summary>
    Unknown,
}

/// <summary>What a path is on the server's disk, with links followed.</summary>
/// <param name="Kind">What is there.</param>
/// <param name="Entry">The file on this machine; null for one that is only pretended.</param>
/// <param name="Link">Where the path's last name is a symbolic link: that link's own path on this machine.</param>
internal sealed record SiteFile(FileKind Kind, DiskEntry? Entry = null, string? Link = null)
{
    public static SiteFile Missing { get; } = new(FileKind.Missing);

    public static SiteFile Unknown { get; } = new(FileKind.Unknown);

    public static SiteFile PretendedFile { get; } = new(FileKind.File);

    public static SiteFile PretendedFolder { get; } = new(FileKind.Folder);

    /// <summary>A folder of a site that is not on this machine, and whose content is not known.</summary>
    public static SiteFile AssumedFolder { get; } = new(FileKind.Folder) { IsAssumed = true };

    /// <summary>What lies outside a copy of a server. It is missing here, and the server may have it.</summary>
    public static SiteFile Outside { get; } = new(FileKind.Missing) { IsOutside = true };

    public bool IsAssumed { get; private init; }

    public bool IsOutside { get; private init; }

    public bool Exists => Kind is FileKind.File or FileKind.Folder;
}
