using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;
using ApacheConf.Files;

namespace ApacheConf.Directives.Linting.Probing;

/// <summary>Lists the files under the sites' folders, within the load's limits.</summary>
internal sealed class FileLists(Site site, CancellationToken cancellation)
{
    private readonly LoadLimits _limits = site.Facts.Config.Options.Limits;
    private readonly Dictionary<ByteString, List<ByteString>> _known = [];
    private int _entries;

    /// <summary>The first folder that a limit kept the search out of; null where it saw everything.</summary>
    public ByteString? CutShortAt { get; private set; }

    /// <summary>The files in and beneath a folder, nearest first.</summary>
    public IReadOnlyList<ByteString> Under(ByteString folder)
    {
        if (!_known.TryGetValue(folder, out List<ByteString>? files))
        {
            bool isMounted = site.Lone is { Mount: not null };
            files = _known[folder] = Search(isMounted ? site.Lone!.Mount!.Value.Site + "/" : folder);
        }

        return files;
    }

    private List<ByteString> Search(ByteString top)
    {
        List<ByteString> files = [];
        HashSet<string> entered = [];
        Queue<(ByteString Folder, int Depth)> pending = new([(top, 0)]);
        while (pending.TryDequeue(out (ByteString Folder, int Depth) at))
        {
            cancellation.ThrowIfCancellationRequested();
            SiteFile found = site.Files.FindOnDisk(at.Folder);
            if (found is not { Kind: FileKind.Folder, Entry: not null } || !entered.Add(found.Entry.HostPath))
            {
                continue;
            }

            if (_entries > _limits.MaxFiles || at.Depth >= _limits.MaxIncludeDepth)
            {
                CutShortAt ??= at.Folder;
                continue;
            }

            foreach (ByteString path in PathsIn(at.Folder))
            {
                _entries++;
                FileKind kind = site.Files.FindOnDisk(path).Kind;
                if (kind == FileKind.File)
                {
                    files.Add(path);
                }
                else if (kind == FileKind.Folder)
                {
                    pending.Enqueue((path + "/", at.Depth + 1));
                }
            }
        }

        return files;
    }

    // Of a repository's thousands of files, the few that a thief asks for first are enough.
    private IEnumerable<ByteString> PathsIn(ByteString folder)
    {
        IEnumerable<ByteString> paths = site.Files.NamesIn(folder, folder)
            .Order()
            .Select(name => folder + name);
        bool isRepository = folder.EndsWith("/.git/");
        return isRepository ? paths.Where(path => ConfigPath.Name(path).ToString() is "HEAD" or "config" or "index") : paths;
    }
}
