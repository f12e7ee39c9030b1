using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;

namespace ApacheConf.Directives.Probing;

/// <summary>Lists the files under the folders that a site serves, nearest the top first.</summary>
internal sealed class SiteListing(Site site, CancellationToken cancellation)
{
    private const int MaxPages = 2_000;
    private const int MaxPagesInOneFolder = 300;

    private readonly LoadLimits _limits = site.Facts.Config.Options.Limits;
    private readonly Dictionary<(ByteString Folder, bool IsSample), ByteString[]> _known = [];
    private int _entries;

    /// <summary>The first folder that one of the load's limits kept a listing out of; null where none did.</summary>
    public ByteString? CutShortAt { get; private set; }

    /// <summary>Every file in and beneath a folder.</summary>
    public IEnumerable<ByteString> FilesUnder(ByteString folder) =>
        Listed(site.Lone?.Mount is { } mount ? mount.Site + "/" : folder, isSample: false).Where(path => !path.EndsWith('/'));

    /// <summary>The URL paths, not escaped, of some files of each kind. A folder's ends in a slash.</summary>
    public IEnumerable<ByteString> PagesIn(ServedFolder served) =>
        Listed(served.Folder, isSample: true).Select(path => served.UrlPath + path[served.Folder.Length..]);

    private ByteString[] Listed(ByteString top, bool isSample) => _known.TryGetValue((top, isSample), out ByteString[]? known)
        ? known
        : _known[(top, isSample)] = [.. Walk(top, isSample).Take(isSample ? MaxPages : int.MaxValue)];

    private IEnumerable<ByteString> Walk(ByteString top, bool isSample)
    {
        // A folder that links lead to twice is entered once, except in a sample, where each URL is another page.
        HashSet<string?> entered = [];
        Queue<(ByteString Folder, int Depth)> pending = new([(top, 0)]);
        while (pending.TryDequeue(out (ByteString Folder, int Depth) at))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!isSample && (!entered.Add(site.Files.FindOnDisk(at.Folder).Entry?.HostPath) || IsBeyondLimit(at.Folder, at.Depth)))
            {
                continue;
            }

            foreach (ByteString name in isSample ? SomeNamesIn(at.Folder, top) : NamesIn(at.Folder))
            {
                ByteString path = at.Folder + name;
                FileKind kind = (isSample ? site.Files.Find(path, top) : site.Files.FindOnDisk(path)).Kind;
                _entries += isSample ? 0 : 1;
                if (kind == FileKind.Folder && !(isSample && name.ToString() is ".git" or ".svn" or "node_modules"))
                {
                    pending.Enqueue((path + "/", at.Depth + 1));
                }

                if (isSample || kind == FileKind.File)
                {
                    yield return kind == FileKind.Folder ? path + "/" : path;
                }
            }
        }
    }

    private bool IsBeyondLimit(ByteString folder, int depth)
    {
        bool isBeyond = (_entries > _limits.MaxFiles || depth >= _limits.MaxIncludeDepth) && site.Files.FindOnDisk(folder).Exists;
        CutShortAt ??= isBeyond ? folder : null;
        return isBeyond;
    }

    // Of a repository's thousands of files, the few that a thief asks for first are enough.
    private IEnumerable<ByteString> NamesIn(ByteString folder) => site.Files.NamesIn(folder, folder).Order()
        .Where(name => !folder.EndsWith("/.git/") || name.ToString() is "HEAD" or "config" or "index");

    private IEnumerable<ByteString> SomeNamesIn(ByteString folder, ByteString top)
    {
        ByteString[] names = [.. site.Files.NamesIn(folder, top).Order()];
        return names.Length > MaxPagesInOneFolder ? PathClues.Sample(names, MaxPagesInOneFolder).Take(MaxPagesInOneFolder) : names;
    }
}
