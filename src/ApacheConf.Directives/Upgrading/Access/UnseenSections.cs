using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Sections;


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
            .. new UnlistedFolders(server.Probing, server.Servers).Absent,
        ];
    }

    /// <summary>The folders that may be served, may have .htaccess files, and are not here.</summary>
    public (VirtualHost Host, ByteString Folder)[] Folders { get; }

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
        new([.. chain.Sections.Append(unseen).OrderBy(section => section.Order.IsOfFolder ? 0 : section == unseen ? 1 : 2)]) { IsGuessed = true };

    private bool MayHaveFiles(VirtualHost host, ByteString folder) => _server.Probing.HtaccessFiles.RulesAt(host, folder) is { } rules
        ? BearsOnAccess(rules) || (!rules.AllowsAnything && _server.Probing.HtaccessFiles.MayAllowWithin(host, folder))
        : _server.IsOf22 && _server.IsWhole;
}
