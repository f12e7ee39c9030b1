using ApacheConf.Files;

namespace ApacheConf.Copies;

/// <summary>The folders around a file that may be a copy.</summary>
internal sealed class CopyPlace
{
    private const int MaxLevelsWithoutRepository = 4;

    /// <param name="disk">This machine's disk.</param>
    /// <param name="path">The main file, or a folder of site files. It is absolute.</param>
    public CopyPlace(Disk disk, string path)
    {
        MainFile = path;
        Folder = disk.Find(path).Kind == EntryKind.Folder ? ConfigPath.TrimEnd(path) : ConfigPath.Parent(path);
        string? repository = Repository.Holding(disk, Folder);
        bool holdsLinks = ConfigPath.Name(Folder).EndsWith("-enabled", StringComparison.Ordinal);
        Home = Folder == repository ? Folder : holdsLinks ? ConfigPath.Parent(Folder) : ConfigPath.DefaultRootOf(Folder);
        (Top, IsInRepository) = (repository ?? Home, repository is not null);
        IEnumerable<string> upward = ConfigPath.Upward(Folder).Where(folder => !ConfigPath.IsTop(folder));
        FoldersUpward = repository is null
            ? [.. upward.Take(1 + MaxLevelsWithoutRepository)]
            : [.. upward.Where(folder => ConfigPath.IsWithin(folder, Top))];
    }

    public string MainFile { get; }

    /// <summary>Whether there is no main file, and <see cref="MainFile"/> is the folder of the files.</summary>
    public bool IsFolder => Folder == MainFile;

    /// <summary>The main file's folder.</summary>
    public string Folder { get; }

    /// <summary>The same, or its parent where it is named such as <c>conf</c> or <c>sites-enabled</c>.</summary>
    public string Home { get; }

    public bool IsInRepository { get; }

    /// <summary>The top of the repository, or <see cref="Home"/> where there is none.</summary>
    public string Top { get; }

    /// <summary>The folders in which a copy of an included file is looked for, nearest first.</summary>
    public IReadOnlyList<string> FoldersUpward { get; }
}
