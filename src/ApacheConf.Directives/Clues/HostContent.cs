using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Clues;

/// <summary>A folder that a host serves: its document root, or the target of an alias. Both paths end in a slash.</summary>
internal sealed record ServedFolder(ByteString Folder, ByteString UrlPath);

/// <summary>What a line needs to know of one host to give its <see cref="Clue"/>. For one thread.</summary>
/// <param name="files">The disk.</param>
/// <param name="paths">The host's folders and pages.</param>
internal sealed class HostContent(SiteFiles files, PathClues paths)
{
    /// <summary>So many keys of a map, or members of a group, stand for all.</summary>
    public const int MaxNames = 10;

    public SiteFiles Files => files;

    public PathClues Paths => paths;

    public VariableClues Variables => field ??= new VariableClues(paths);

    public ExpressionClues Expressions => field ??= new ExpressionClues(Variables);

    /// <summary>The host's own lines, those of its .htaccess files, and the main server's.</summary>
    public IEnumerable<Directive> Lines { get; init; } = [];

    /// <summary>The URL path of each .htaccess file's folder, by the path of that file.</summary>
    public IReadOnlyDictionary<string, ByteString> HtaccessUrls { private get; init; } = new Dictionary<string, ByteString>();

    private Dictionary<string, Directive[]> LinesByName => field ??= [];

    public ByteString UrlOfHtaccess(Directive root) => HtaccessUrls.GetValueOrDefault(root.Location.File, "/");

    public Directive[] LinesNamed(string name) =>
        LinesByName.TryGetValue(name, out Directive[]? known) ? known : LinesByName[name] = [.. Lines.Where(line => line.Is(name))];

    /// <summary>The content of the file that a line's first argument names; null where it cannot be read here.</summary>
    public T? Read<T>(Directive line, Func<ByteString, T> parse)
        where T : class =>
        line.Arguments is [var path, ..] ? files.Read(files.FindOnDisk(ServerFacts.Of(line.View.Owner).Absolute(path)), parse) : null;
}
