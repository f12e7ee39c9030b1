using ApacheConf.Files;
using ApacheConf.Patterns;

namespace ApacheConf.Copies;

/// <summary>
/// Finds where a server's path lies in a copy, by its last names: <c>/etc/httpd/conf.d/*.conf</c> and a folder
/// <c>conf.d</c> in <c>clone</c> give the mount <c>/etc/httpd</c> → <c>clone</c>.
/// </summary>
/// <param name="disk">This machine's disk.</param>
/// <param name="place">Where the copy lies.</param>
internal sealed class MountSearch(Disk disk, CopyPlace place)
{
    /// <summary>A path up to its first name that is a pattern.</summary>
    public static string FixedPartOf(string path) =>
        string.Join('/', path.Split('/').TakeWhile(name => !Wildcard.IsPattern(name))) is { Length: > 0 } part ? part : "/";

    /// <summary>
    /// The mount that leads most of a path's names into the nearest folder; null where there is none.
    /// </summary>
    /// <param name="path">An absolute path or pattern of the server.</param>
    /// <param name="mayBeByName">Whether a single name that lies beside the main file is evidence enough.</param>
    /// <param name="serverRoot">The ServerRoot that the files state, if any.</param>
    public FolderMove? Find(string path, bool mayBeByName, string? serverRoot)
    {
        int root = ConfigPath.RootLength(path);
        string[] names = FixedPartOf(path)[root..].Split('/', StringSplitOptions.RemoveEmptyEntries);
        foreach (string folder in place.FoldersUpward)
        {
            bool isNear = ConfigPath.IsWithin(folder, place.Home);
            int fewest = mayBeByName && isNear ? 1 : 2;
            for (int start = 0; start <= names.Length - fewest; start++)
            {
                FolderMove mount = new(path[..root] + string.Join('/', names[..start]), folder);

                // With no repository, a folder above belongs to the copy only if the ServerRoot lies in it as on the
                // server.
                bool isOwn = isNear || place.IsInRepository
                    || (serverRoot is not null && ConfigPath.IsWithin(serverRoot, mount.From) && mount.Apply(serverRoot) == place.Home);
                if (isOwn && HasCopy(mount, string.Join('/', names[start..])))
                {
                    return mount;
                }
            }
        }

        return null;
    }

    /// <summary>
    /// The mounts above one, as far as the names agree. Where <c>clone/etc/httpd</c> is <c>/etc/httpd</c>,
    /// <c>clone/var/www</c> is <c>/var/www</c>.
    /// </summary>
    public IEnumerable<FolderMove> Above(FolderMove mount)
    {
        List<FolderMove> above = [];
        while (!ConfigPath.IsTop(mount.From) && ConfigPath.Name(mount.From) == ConfigPath.Name(mount.To))
        {
            mount = new FolderMove(ConfigPath.Parent(mount.From), ConfigPath.Parent(mount.To));
            above.Add(mount);
        }

        // Outside a repository, one name that agrees says nothing of the folders beside it.
        bool mirrorsDisk = above.Count > 1 && ConfigPath.IsTop(mount.From) && !ConfigPath.IsTop(mount.To);
        return above.Where(outer => mirrorsDisk || ConfigPath.IsWithin(outer.To, place.Top));
    }

    // Neither the original nor the main file is a copy of what the main file includes.
    private bool HasCopy(FolderMove mount, string rest)
    {
        DiskEntry copy = disk.Find(ConfigPath.Join(mount.To, rest));
        return copy.Exists
            && copy.HostPath != disk.Find(ConfigPath.Join(mount.From, rest)).HostPath
            && (copy.Kind == EntryKind.Folder || copy != disk.Find(place.MainFile));
    }
}
