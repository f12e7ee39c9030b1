using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Files;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Upgrading;

/// <summary>
/// The folders that may have .htaccess files, though no document root or alias leads there: those of <c>UserDir</c>,
/// of <c>VirtualDocumentRoot</c> and of rewrite rules, and any other for which a section allows such files.
/// </summary>
internal sealed class UnlistedFolders
{
    private readonly SiteProbing _site;

    /// <param name="site">The site.</param>
    /// <param name="servers">Its servers that get requests.</param>
    public UnlistedFolders(SiteProbing site, IReadOnlyList<VirtualHost> servers)
    {
        _site = site;
        VirtualHost[] all = site.Site.IsLone || servers is [] ? [] : [site.Site.Hosts.Main, .. site.Site.Hosts.Hosts];
        HashSet<ByteString> roots = [.. all.SelectMany(site.HtaccessFiles.FoldersOf).Select(served => served.Folder)];
        HashSet<ByteString> aboveRoots = [.. roots.SelectMany(Routes.FoldersOf)];
        Patterns =
        [
            .. from owner in all
               let host = owner.IsMainServer ? servers[0] : owner
               let allowing = AllowingSections(owner).ToArray()
               from pattern in allowing.Where(folder => !aboveRoots.Contains(folder)).Concat(MappedBy(owner, allowing)).Distinct()
               where pattern != "/" && ConfigPath.IsAbsolute(pattern) && !Routes.FoldersOf(pattern).Any(roots.Contains)
               where site.HtaccessFiles.RulesAt(host, PathClues.TextFor(pattern))?.AllowsAnything == true
               select (host, pattern),
        ];
    }

    /// <summary>Each ends in a slash, and may have wildcards.</summary>
    public (VirtualHost Host, ByteString Pattern)[] Patterns { get; }

    /// <summary>Those that match no folder on this machine.</summary>
    public IEnumerable<(VirtualHost Host, ByteString Pattern)> Absent => Patterns.Where(place => !Matching(place.Pattern).Any());

    public IEnumerable<SiteHtaccessFile> HtaccessFiles() =>
        Patterns.SelectMany(place => Matching(place.Pattern).SelectMany(folder => _site.HtaccessFiles.Under(place.Host, new ServedFolder(folder, "/"))));

    private static IEnumerable<ByteString> AllowingSections(VirtualHost server) =>
        from section in SiteSection.AllOf(server)
        where section is { Kind: DirectiveContexts.Directory, Pattern.Regex: null }
        where CoreModule.Instance.In(section.Settings).AllowOverride?.Value.AllowsAnything == true
        select section.Pattern!.Text;

    // A rule's target is mostly a URL path. It counts as a folder where a section other than <Directory /> is about it.
    private static IEnumerable<ByteString> MappedBy(VirtualHost server, ByteString[] allowing)
    {
        ScopeLayer layer = server.Record.Layers[^1].Layer!;
        IEnumerable<string> homes = layer.All("UserDir")
            .Where(line => line.Arguments is [var word, ..] && !word.BeginsInAnyCase("disable") && !word.BeginsInAnyCase("enable"))
            .SelectMany(line => line.Arguments.Where(path => !path.Contains("://", StringComparison.Ordinal)))
            .Select(path => path.TrimEnd('/'))
            .Select(path => !ConfigPath.IsAbsolute(path) ? $"/home/*/{path}/" : path.Contains('*', StringComparison.Ordinal) ? $"{path}/" : $"{path}/*/");
        IEnumerable<string> ofHosts = layer.AllOf("VirtualDocumentRoot", "VirtualDocumentRootIP", "VirtualScriptAlias", "VirtualScriptAliasIP")
            .SelectMany(line => line.Arguments.Take(1));
        IEnumerable<ByteString> rewritten = layer.Directives.Select(line => line.As<RewriteRule>()?.Substitution).OfType<string>()
            .Select(FixedFolderOf)
            .Where(target => Array.Exists(allowing, folder => folder != "/" && target.Begins(folder)));
        return homes.Select(ByteString.Of).Concat(ofHosts.Select(FixedFolderOf)).Concat(rewritten);
    }

    private static ByteString FixedFolderOf(string path) => ConfigPath.Join(DocumentRoots.FixedPart(path), "");

    private IEnumerable<ByteString> Matching(ByteString pattern)
    {
        SiteFiles files = _site.Site.Files;
        int root = ConfigPath.RootLength(pattern);
        IEnumerable<ByteString> folders = [pattern[..root]];
        foreach (ByteString name in pattern[root..].Split('/').Where(name => name != ""))
        {
            folders = Wildcard.IsPattern(name.AsSpan())
                ? folders.SelectMany(folder => files.NamesIn(folder, folder).Where(one => new Wildcard(name).IsMatch(one)).Select(one => folder + one + "/"))
                : folders.Select(folder => folder + name + "/");
        }

        return folders.Where(folder => files.FindOnDisk(folder).Kind == FileKind.Folder);
    }
}
