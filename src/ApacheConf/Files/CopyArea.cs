namespace ApacheConf.Files;

/// <summary>
/// The part of this machine that a copy of a server may read, and the server's paths that lead into it. With the
/// mount <c>/etc/httpd</c> → <c>/home/a/clone</c>, <c>/etc/httpd/conf.d</c> is read in the clone, and <c>/var/www</c>
/// is not known, whatever this machine has there. Immutable.
/// </summary>
/// <param name="Home">The folder of the configuration, which the copy is taken to hold whole.</param>
/// <param name="Folders">Every folder that may be read, <paramref name="Home"/> too.</param>
/// <param name="Mounts">The server's folders, with their copies.</param>
internal sealed record CopyArea(string Home, IReadOnlyList<string> Folders, IReadOnlyList<FolderMove> Mounts)
{
    private FolderMap? _map;

    /// <summary>
    /// Whether the files are a server's sites without its main file, so that any include may be absent.
    /// </summary>
    public bool LacksMainFile { get; init; }

    /// <summary>Where <see cref="Home"/> is on the server; null where nothing tells.</summary>
    public string? ServerHome => ServerPathOf(Home);

    /// <summary>Where an absolute path of the server would lie in the copy. Any other path stays.</summary>
    public string LocalPathOf(string path) => (_map ??= MapWith(text => text)).Map(path);

    /// <summary>The same for paths in another form, such as bytes. A path that leads into the copy stays.</summary>
    public FolderMap MapWith(Func<string, string> convert) => new(Mounts
        .Concat(Folders.Select(folder => new FolderMove(folder, folder)))
        .Select(move => new FolderMove(convert(move.From), convert(move.To))));

    /// <summary>The server's name for a path of the copy; null where no mount leads to it.</summary>
    public string? ServerPathOf(string path) =>
        Mounts.FirstOrDefault(mount => ConfigPath.IsWithin(path, mount.To))?.Reversed.Apply(path);
}
