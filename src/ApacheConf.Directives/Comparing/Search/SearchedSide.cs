using ApacheConf.Directives.Comparing.Answers;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Jk;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Simulation;

namespace ApacheConf.Directives.Comparing.Search;

/// <summary>What the searches of all hosts share of one side.</summary>
internal sealed class SearchedSide(Side side)
{
    private const int MaxNames = 10;

    public Side Side => side;

    public TypedLines TypedLines { get; } = new();

    public SitePages Pages { get; } = new(side.Site.Files);

    /// <summary>The lines outside the virtual hosts.</summary>
    public IReadOnlyList<Directive> MainLines => field ??=
    [
        .. side.Site.Hosts.Main.Section.Children.Where(line => !line.Is("VirtualHost"))
            .SelectMany(line => line.Descendants().Prepend(line)),
    ];

    /// <summary>The folder of a lone .htaccess file, which no listing of a made-up site around it would show.</summary>
    public IEnumerable<ServedFolder> LoneFolder
    {
        get
        {
            if (side.Site.Lone is { } lone)
            {
                ByteString folder = lone.Folder;
                yield return new ServedFolder(folder, folder[(lone.Top.Length - 1)..]);
            }
        }
    }

    /// <summary>The first keys of a map's file.</summary>
    public IEnumerable<ByteString> KeysOf(RewriteMap map) => map.Entries(side.Site.Files).Keys.Take(MaxNames);

    /// <summary>The patterns of a <c>JkMountFile</c>; none where it cannot be read.</summary>
    public IEnumerable<ByteString> MountsIn(Setting<ByteString> file) =>
        from line in side.Site.Files.Read(side.Site.Files.FindOnDisk(file.Value), JkMount.ParseFile) ?? []
        from mount in JkMount.Of(file.Source, line.Key, line.Value)
        select mount.Pattern;

    /// <summary>The users of a group in an <c>AuthGroupFile</c>; none where it cannot be read.</summary>
    public IEnumerable<ByteString> MembersIn(Setting<ByteString> file, ByteString group)
    {
        GroupFile? groups = side.Site.Files.Read(side.Site.Files.FindOnDisk(file.Value), text => new GroupFile(text));
        return groups?.MembersOf(group) ?? [];
    }

    /// <summary>The entries of all maps that a server has; none for null.</summary>
    public IEnumerable<KeyValuePair<ByteString, ByteString>> MapEntriesOf(VirtualHost? server) =>
        from layer in server?.Record.Layers ?? []
        from map in RewriteModule.Instance.In(layer).Maps
        from entry in map.Entries(side.Site.Files)
        select entry;

    /// <summary>Names that may lead a <c>VirtualDocumentRoot</c> to a folder that exists.</summary>
    public IEnumerable<string> HostsBelow(ByteString format)
    {
        ByteString folder = DocumentRoots.FixedPart(format);
        return side.Site.Files.NamesIn(folder, folder).Order().Take(MaxNames).Select(name => name.ToString())
            .SelectMany(name => new[] { name, $"{name}.example.com", $"www.{name}", $"www.{name}.com" })
            .Where(Origin.IsName);
    }
}
