using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Indexing;

namespace ApacheConf.Directives.Probing;

/// <summary>The folders that one host serves: its document root, and then its aliases. Safe for many threads.</summary>
internal sealed class HostFolders(ServedFolder[] all)
{
    private const int MinIndexed = 32;

    public IReadOnlyList<ServedFolder> All => all;

    private TextTrie ByUrlPath => field ??= IndexBy(served => served.UrlPath);

    private TextTrie ByFolder => field ??= IndexBy(served => served.Folder.TrimEnd('/'));

    /// <summary>The first alias that takes a URL path, or else the document root.</summary>
    public ServedFolder Serving(ByteString path) =>
        (all.Length < MinIndexed ? all : Among(ByUrlPath, path)).FirstOrDefault(served => !ReferenceEquals(served, all[0]) && path.Begins(served.UrlPath)) ?? all[0];

    /// <summary>The folders whose path on the disk stands in a text.</summary>
    public IEnumerable<ServedFolder> NamedIn(ByteString text) =>
        (all.Length < MinIndexed ? all : Among(ByFolder, text)).Where(served => text.Contains(served.Folder.TrimEnd('/')));

    private IEnumerable<ServedFolder> Among(TextTrie index, ByteString text) =>
        index.FindIn(text.Latin1).SelectMany(positions => positions).Order().Select(position => all[position]);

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
