using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Comparing.Search;

/// <summary>Lists some of the files in one side's folders, nearest the top first.</summary>
internal sealed class SitePages(SiteFiles files)
{
    private const int MaxPages = 2_000;
    private const int MaxInOneFolder = 300;

    private readonly Dictionary<ByteString, List<ByteString>> _known = [];

    /// <summary>A few of each kind: for each folder and extension, the first ones.</summary>
    public static IEnumerable<ByteString> Sample(IEnumerable<ByteString> paths, int ofEachKind = 3) =>
        paths.GroupBy(path => (Urls.FolderOf(path), ConfigPath.Extension(path)))
            .SelectMany(kind => kind.Take(ofEachKind).Index())
            .OrderBy(page => page.Index)
            .Select(page => page.Item);

    /// <summary>The URL paths, not escaped. A folder's ends in a slash.</summary>
    public IEnumerable<ByteString> In(ServedFolder served)
    {
        if (!_known.TryGetValue(served.Folder, out List<ByteString>? pages))
        {
            pages = _known[served.Folder] = [.. Below(served.Folder).Take(MaxPages)];
        }

        return pages.Select(page => served.UrlPath + page);
    }

    private IEnumerable<ByteString> Below(ByteString top)
    {
        Queue<ByteString> pending = new([""]);
        while (pending.TryDequeue(out ByteString? folder))
        {
            ByteString[] names = [.. files.NamesIn(top + folder, top).Order()];
            IEnumerable<ByteString> chosen = names.Length > MaxInOneFolder ? Sample(names, MaxInOneFolder) : names;
            foreach (ByteString name in chosen.Take(MaxInOneFolder))
            {
                bool isFolder = files.Find(top + folder + name, top).Kind == FileKind.Folder;
                yield return isFolder ? $"{folder}{name}/" : folder + name;
                if (isFolder && name.ToString() is not (".git" or ".svn" or "node_modules"))
                {
                    pending.Enqueue($"{folder}{name}/");
                }
            }
        }
    }
}
