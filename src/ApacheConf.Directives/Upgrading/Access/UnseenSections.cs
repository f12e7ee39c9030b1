using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;


namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>
/// The rules that a real server is likely to have beyond what was read: a main file's guard of .htaccess files, and a
/// login in an .htaccess file that is not on this machine. New lines that would keep these in force are preferred.
/// </summary>
internal sealed class UnseenSections
{
    private const string Text = """
        <DirectoryMatch unseen>
            Require valid-user
        </DirectoryMatch>
        <Files .ht*>
            Require all denied
        </Files>
        """;

    private readonly OldServer _server;

    public UnseenSections(OldServer server)
    {
        _server = server;
        Folders =
        [
            .. from host in server.Site.IsLone ? [] : server.Servers
               from served in server.Probing.HtaccessFiles.FoldersOf(host)
               where !server.Site.Files.FindOnDisk(served.Folder).Exists && MayHaveFiles(host, served.Folder)
               select (host, served.Folder),
        ];
    }

    /// <summary>The folders that are served, may have .htaccess files, and are not here.</summary>
    public (VirtualHost Host, ByteString Folder)[] Folders { get; }

    /// <summary>The sections that allow .htaccess files where no document root or alias leads, as for <c>UserDir</c>.</summary>
    public IEnumerable<Directive> Unlisted()
    {
        HashSet<ByteString> roots = [.. _server.Servers.Append(_server.Site.Hosts.Main).SelectMany(_server.Probing.HtaccessFiles.FoldersOf).Select(folder => folder.Folder)];
        HashSet<ByteString> aboveRoots = [.. roots.SelectMany(Routes.FoldersOf)];
        Directive top = _server.Config.Effective;
        bool mapsAnywhere = top.FindDown("UserDir", "VirtualDocumentRoot", "VirtualDocumentRootIP", "VirtualScriptAlias", "VirtualScriptAliasIP")
            .Any(line => line.Arguments is [var word, ..] && !word.Is("none") && !word.BeginsInAnyCase("disable"));
        ByteString[] rewritten = [.. top.FindDown<RewriteRule>().Select(rule => ByteString.Of(rule.Substitution)).Where(target => target.StartsWith('/') && !IsServed(target))];
        return
            from section in _server.Site.IsLone ? [] : _server.Sections
            where section.Pattern is { Regex: null } && CoreModule.Instance.In(section.Settings).AllowOverride is { Value: var rules } && BearsOnAccess(rules)
            let folder = section.Pattern!.Text
            where !IsServed(folder) && (!aboveRoots.Contains(folder) || mapsAnywhere || (folder != "/" && Array.Exists(rewritten, target => target.Begins(folder))))
            select section.Source;

        bool IsServed(ByteString path) => Routes.FoldersOf(path).Any(roots.Contains);
    }

    /// <summary>Each chain again, with the sections that it may really have.</summary>
    public IEnumerable<SectionChain> GuessedChains(IEnumerable<SectionChain> chains)
    {
        SiteSection[] made = [.. SiteSection.AllOf(ApacheConfig.Parse(Text).MainServer()).Skip(1)];
        (AccessSection login, AccessSection guard) = (new(made[0], -1), new(made[1], -2));
        HashSet<VirtualHost> unseen = [.. Folders.Select(folder => folder.Host)];

        // On 2.2 the guard was made of old lines, which any later ones replaced.
        bool lacksGuard = !_server.IsWhole && !_server.Site.IsLone && !_server.IsOf22;
        foreach (SectionChain chain in chains.Where(chain => chain.Sections[0].First.Kind != DirectiveContexts.Proxy))
        {
            if (chain.Sections[^1].Order.IsOfFolder || !MayBeFile(chain))
            {
                continue;
            }

            if (chain.Servers.Overlaps(unseen))
            {
                yield return With(chain, login);
            }

            if (lacksGuard && Array.TrueForAll(chain.Sections, section => section.First.Kind != DirectiveContexts.Files || MatchesHtaccess(section)))
            {
                yield return With(chain, guard);
            }
        }
    }

    private static bool BearsOnAccess(OverrideRules rules) => (rules.Classes & (OverrideClasses.Limit | OverrideClasses.AuthConfig)) != 0;

    private static bool MayBeFile(SectionChain chain) => !Array.Exists(chain.Sections, section =>
        section.First.Kind == DirectiveContexts.Location && CoreModule.Instance.In(section.First.Settings).Handler is not null);

    private static bool MatchesHtaccess(AccessSection files) => AccessPaths.Matches(files.First.Pattern!, ".htaccess");

    private static SectionChain With(SectionChain chain, AccessSection unseen) =>
        new([.. chain.Sections.Where(section => section.Order.IsOfFolder), unseen, .. chain.Sections.Where(section => !section.Order.IsOfFolder)]) { IsGuessed = true };

    private bool MayHaveFiles(VirtualHost host, ByteString folder) => _server.Probing.HtaccessFiles.RulesAt(host, folder) is { } rules
        ? BearsOnAccess(rules) || (!rules.AllowsAnything && _server.Probing.HtaccessFiles.MayAllowWithin(host, folder))
        : _server.IsOf22 && _server.IsWhole;
}
