using System.Collections.Concurrent;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Files;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Probing;

/// <summary>Guesses the requests that lead to a section or a file. Only a simulation says whether they do. Safe for many threads.</summary>
internal sealed class Routes(Site site, Origins origins, SiteHtaccessFiles folders)
{
    /// <summary>What is outside all hosts is tried on this many, so that the work grows only linearly.</summary>
    public const int MaxHosts = 8;

    private const int MaxExamples = 4;
    private const string UsualPage = "index.html";

    private readonly ConcurrentDictionary<(string Text, string Filler), Clue> _clues = [];
    private readonly ConcurrentDictionary<VirtualHost, HostFolders> _folders = [];

    public Site Site => site;

    /// <summary>The folders that reachable hosts serve, by their path on the disk.</summary>
    private ILookup<ByteString, HostFolder> ByFolder => field ??= All().ToLookup(entry => entry.Served.Folder);

    /// <summary>The same folders, by the path of each folder above them.</summary>
    private ILookup<ByteString, HostFolder> ByAncestor => field ??= ByFolder
        .SelectMany(group => FoldersOf(group.Key).SkipLast(1).Select(above => (Above: above, Entry: group.First())))
        .ToLookup(pair => pair.Above, pair => pair.Entry);

    /// <summary>Each folder of a path, from the top down and with its slash.</summary>
    public static IEnumerable<ByteString> FoldersOf(ByteString path) =>
        Enumerable.Range(1, path.Length).Where(end => path[end - 1] == '/').Select(end => path[..end]);

    /// <summary>The hosts on which to try what stands in a host, or for null outside all hosts.</summary>
    public IEnumerable<VirtualHost> HostsFor(VirtualHost? host) =>
        host is null ? origins.Reachable.Take(MaxHosts) : [host];

    public IEnumerable<ServedFolder> ServedBy(VirtualHost host) => FoldersOf(host).All;

    public HostFolders FoldersOf(VirtualHost host) => _folders.GetOrAdd(host, static (server, files) => new([.. files.FoldersOf(server)]), folders);

    public IEnumerable<Route> ToPath(ByteString path, VirtualHost? host) =>
        HostsFor(host).SelectMany(server => origins.ForStranger(server).Select(origin => At(server, origin, path)));

    /// <summary>The route to a path, with the folder that would serve it.</summary>
    public Route At(VirtualHost host, Origin origin, ByteString path) => new(host, origin, FoldersOf(host).Serving(path)) { Path = path };

    public IEnumerable<Route> ToFile(ByteString file, VirtualHost? host)
    {
        IEnumerable<HostFolder> around = host is null
            ? FoldersOf(file).Reverse().SelectMany(folder => ByFolder[folder].Take(MaxHosts))
            : Of(host).Where(entry => file.Begins(entry.Served.Folder));
        return around.SelectMany(entry => Within(entry, file[entry.Served.Folder.Length..]));
    }

    /// <summary>Requests to which a section should apply.</summary>
    /// <param name="section">The section.</param>
    /// <param name="name">The file to ask for, where the section leaves that open. By default, one that exists.</param>
    public IEnumerable<Route> To(SiteSection section, ByteString? name = null) => section.Kind switch
    {
        _ when section.Folder is { } folder => ToFolder(folder, name, section.Host),
        _ when section.IsServer => ToPath("/" + (name ?? UsualPage), section.Host),
        DirectiveContexts.Directory =>
            FoldersMatching(section).SelectMany(folder => ToFolder(folder, name, section.Host)),
        DirectiveContexts.Location => PathsIn(section.Pattern!, name).SelectMany(path => ToPath(path, section.Host)),
        DirectiveContexts.Files =>
            (name is null ? NamesIn(section.Pattern!) : [name]).SelectMany(own => To(section.Parent!, own)),
        DirectiveContexts.If => To(section.Parent!, name),
        _ => [],
    };

    /// <summary>Requests for a file in a section's own folder, and not in a document root beneath it.</summary>
    public IEnumerable<Route> IntoFolder(SiteSection section, ByteString? name = null) =>
        (section.Folder is { } own ? [own] : FoldersMatching(section))
            .SelectMany(folder => ToFile(folder + (name ?? PageIn(folder)), section.Host));

    /// <summary>The request for a folder that exists beside a route's file, if there is one.</summary>
    public IEnumerable<Route> ToSubfolder(Route route)
    {
        ByteString folder = Urls.FolderOf(route.File);
        return site.Files.NamesIn(folder, folder)
            .Order()
            .Where(name => !name.StartsWith('.') && site.Files.FindOnDisk(folder + name).Kind == FileKind.Folder)
            .Select(name => route.Beside(name + "/"))
            .Take(1);
    }

    /// <summary>The paths of a <c>&lt;Location&gt;</c>: its own, and a page beneath it.</summary>
    public IEnumerable<ByteString> PathsIn(SectionPattern location, ByteString? name = null) =>
        OwnPathsOf(location).SelectMany(path =>
        {
            ByteString page = ConfigPath.Join(path, name ?? UsualPage);
            return name is null && !path.EndsWith('/') ? [path, page] : new[] { page, path };
        });

    /// <summary>A few paths that the header of a <c>&lt;Location&gt;</c> matches.</summary>
    public IEnumerable<ByteString> OwnPathsOf(SectionPattern location) =>
        ClueOf(location).Meets.OfType<Tweak.Path>().Take(location.Regex is null ? 1 : MaxExamples).Select(path => Urls.Unescape(path.Value, _ => true));

    /// <summary>The clue of a value on no particular host, which hosts that repeat a line can share.</summary>
    /// <param name="value">The value.</param>
    /// <param name="text">Its line's words, which are all that the clue depends on.</param>
    /// <param name="filler">The text to put where a pattern takes any.</param>
    public Clue ClueOf(IReachable value, string text, string filler = Tweak.Filler) => _clues.TryGetValue((text, filler), out Clue? known)
        ? known
        : _clues[(text, filler)] = value.ClueIn(new HostContent(site.Files, new PathClues([], []) { Filler = filler }));

    // Folders that a <Directory> with a pattern matches, in or above one that is served.
    private static IEnumerable<ByteString> FoldersMatching(SectionPattern directory, ByteString served)
    {
        if (directory.Regex is not { } regex)
        {
            ByteString[] real = served.TrimEnd('/').Split('/');
            IEnumerable<ByteString> names = directory.Text.Split('/')
                .Select((name, i) => i < real.Length && Wildcard.IsPattern(name.AsSpan()) ? real[i] : PathClues.TextFor(name));
            return [ByteString.Join("/", names)];
        }

        // The example is a whole path, or its end belongs under the served folder.
        return PatternExamples.Of(regex).Take(MaxExamples)
            .SelectMany(path => new[] { path, served + path.Trim('/'), served + ConfigPath.Name(path.TrimEnd('/')) })
            .Select(path => ConfigPath.Join(path, ""))
            .Where(folder => folder.Begins(served) && PatternExamples.Matches(regex, folder));
    }

    private Clue ClueOf(SectionPattern section) => ClueOf(section, $"<{section.Section.Name} {section.Section.Value}");

    private IEnumerable<ByteString> NamesIn(SectionPattern files) =>
        ClueOf(files).Meets.OfType<Tweak.FileName>().Take(MaxExamples).Select(name => Urls.Unescape(name.Name, _ => true));

    private IEnumerable<HostFolder> All() => origins.Reachable.SelectMany(Of);

    private IEnumerable<HostFolder> Of(VirtualHost host) =>
        ServedBy(host).Select(served => new HostFolder(host, served));

    private IEnumerable<Route> Within(HostFolder entry, ByteString rest) =>
        origins.ForStranger(entry.Host).Select(origin => new Route(entry.Host, origin, entry.Served) { Path = entry.Served.UrlPath + rest });

    private IEnumerable<Route> ToFolder(ByteString folder, ByteString? name, VirtualHost? host)
    {
        IEnumerable<HostFolder> beneath = host is null
            ? ByAncestor[folder].Take(MaxHosts)
            : Of(host).Where(entry => entry.Served.Folder != folder && entry.Served.Folder.Begins(folder));
        return ToFile(folder + (name ?? PageIn(folder)), host)
            .Concat(beneath.SelectMany(entry => Within(entry, name ?? PageIn(entry.Served.Folder))));
    }

    private IEnumerable<ByteString> FoldersMatching(SiteSection section) =>
        HostsFor(section.Host).SelectMany(ServedBy)
            .SelectMany(served => FoldersMatching(section.Pattern!, served.Folder))
            .Distinct();

    // A request for a real file can be repeated against the real server.
    private ByteString PageIn(ByteString folder) =>
        site.Files.NamesIn(folder, folder)
            .Where(name => !name.StartsWith('.'))
            .OrderByDescending(name => name.Begins("index."))
            .ThenBy(name => name)
            .FirstOrDefault(name => site.Files.FindOnDisk(folder + name).Kind == FileKind.File, UsualPage);

    private sealed record HostFolder(VirtualHost Host, ServedFolder Served);
}
