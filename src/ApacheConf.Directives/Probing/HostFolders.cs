using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Indexing;

namespace ApacheConf.Directives.Probing;

/// <summary>The folders that one host serves: its document root, and then its aliases. Safe for many threads.</summary>
internal sealed class HostFolders(ServedFolder[] all)
{
    private const int MinIndexed = 32;

    private TextTrie? _byUrlPath;
    private TextTrie? _byFolder;

    public IReadOnlyList<ServedFolder> All => all;

    /// <summary>The first alias that takes a URL path, or else the document root.</summary>
    public ServedFolder Serving(ByteString path) => ThatMayStandIn(path, ref _byUrlPath, served => served.UrlPath)
        .FirstOrDefault(served => !ReferenceEquals(served, all[0]) && path.Begins(served.UrlPath), all[0]);

    /// <summary>The folders whose path on the disk stands in a text.</summary>
    public IEnumerable<ServedFolder> NamedIn(ByteString text) =>
        ThatMayStandIn(text, ref _byFolder, DiskPathOf).Where(served => text.Contains(DiskPathOf(served)));

    private static ByteString DiskPathOf(ServedFolder served) => served.Folder.TrimEnd('/');

    // In order. A short list is not worth an index, and is given whole.
    private IEnumerable<ServedFolder> ThatMayStandIn(ByteString text, ref TextTrie? index, Func<ServedFolder, ByteString> key) =>
        all.Length < MinIndexed
            ? all
            : (index ??= IndexBy(key)).FindIn(text.Latin1).SelectMany(positions => positions).Order().Select(position => all[position]);

    private TextTrie IndexBy(Func<ServedFolder, ByteString> key)
    {
        TextTrie index = new();
        for (int position = 0; position < all.Length; position++)
        {
            index.Add(key(all[position]).Latin1, position);
        }

        return index;
    }
}
