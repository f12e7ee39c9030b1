using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Linting.Probing;

/// <summary>Guesses the requests that lead to a section or a file. Only a simulation says whether they do.</summary>
internal sealed class Routes(Site site, Origins origins, SiteHtaccessFiles folders)
{
    /// <summary>What is outside all hosts is tried on this many, so that the work grows only linearly.</summary>
    public const int MaxHosts = 8;

    private const string UsualPage = "index.html";

    /// <summary>The folders that reachable hosts serve, under their own paths.</summary>
    private ILookup<ByteString, HostFolder> ByFolder => field ??= All().ToLookup(entry => entry.Served.Folder);

    /// <summary>The same, under the path of each folder above them.</summary>
    private ILookup<ByteString, HostFolder> ByAncestor => field ??= ByFolder
        .SelectMany(group => FoldersOf(group.Key).SkipLast(1).Select(above => (Above: above, Entry: group.First())))
        .ToLookup(pair => pair.Above, pair => pair.Entry);

    /// <summary>Each folder of a path, from the top down and with its slash.</summary>
    public static IEnumerable<ByteString> FoldersOf(ByteString path) =>
        Enumerable.Range(1, path.Length).Where(end => path[end - 1] == '/').Select(end => path[..end]);

    /// <summary>The hosts on which to try what stands in a host, or for null outside all hosts.</summary>
    public IEnumerable<VirtualHost> HostsFor(VirtualHost? host) =>
        host is null ? origins.Reachable.Take(MaxHosts) : [host];

    public IEnumerable<ServedFolder> ServedBy(VirtualHost host) => folders.FoldersOf(host);

    public IEnumerable<Route> ToPath(ByteString path, VirtualHost? host) =>
        HostsFor(host).SelectMany(origins.Of).Select(origin => At(origin, path));

    public Route At(Origin origin, ByteString path)
    {
        ServedFolder[] served = [.. ServedBy(origin.Host)];
        ServedFolder? alias = served.Skip(1).FirstOrDefault(folder => path.Begins(folder.UrlPath));
        return new Route(origin, path, alias ?? served[0]);
    }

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
            SectionExamples.Names(section.Pattern!, name).SelectMany(own => To(section.Parent!, own)),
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
    public static IEnumerable<ByteString> PathsIn(SectionPattern location, ByteString? name = null) =>
        SectionExamples.Paths(location).SelectMany(path =>
        {
            ByteString page = ConfigPath.Join(path, name ?? UsualPage);
            return name is null && !path.EndsWith('/') ? [path, page] : new[] { page, path };
        });

    private IEnumerable<HostFolder> All() => origins.Reachable.SelectMany(Of);

    private IEnumerable<HostFolder> Of(VirtualHost host) =>
        ServedBy(host).Select(served => new HostFolder(host, served));

    private IEnumerable<Route> Within(HostFolder entry, ByteString rest) =>
        origins.Of(entry.Host).Select(origin => new Route(origin, entry.Served.UrlPath + rest, entry.Served));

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
            .SelectMany(served => SectionExamples.Folders(section.Pattern!, served.Folder))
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
