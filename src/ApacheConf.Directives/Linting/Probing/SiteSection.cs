using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;

namespace ApacheConf.Directives.Linting.Probing;

/// <summary>A server, a section or an .htaccess file, with the values of its own lines.</summary>
internal sealed class SiteSection
{
    private SiteSection(MergedSettings settings) => Settings = settings;

    public MergedSettings Settings { get; }

    public Directive Source => Settings.Layer!.Section;

    /// <summary>The server that holds it; null in an .htaccess file.</summary>
    public VirtualHost? Server { get; private init; }

    /// <summary>The virtual host to which it is confined, or null.</summary>
    public VirtualHost? Host => Server is { IsMainServer: false } ? Server : null;

    public SiteSection? Parent { get; private init; }

    /// <summary>Its header, where it has a path or pattern.</summary>
    public SectionPattern? Pattern { get; private init; }

    /// <summary>For an .htaccess file or a plain <c>&lt;Directory&gt;</c>: the folder, with its slash.</summary>
    public ByteString? Folder { get; private init; }

    public DirectiveContexts Kind => SectionKinds.Of(Source);

    public bool IsServer => Settings.Layer!.IsServer;

    public RewriteSettings Rewriting => RewriteModule.Instance.In(Settings);

    public static IEnumerable<SiteSection> AllOf(VirtualHost server) =>
        WithInner(new SiteSection(server.Record.Layers[^1]) { Server = server });

    public static IEnumerable<SiteSection> AllOfHtaccess(MergedSettings settings, ByteString folder) =>
        WithInner(new SiteSection(settings) { Folder = folder });

    private static IEnumerable<SiteSection> WithInner(SiteSection outer)
    {
        if (outer.Settings.Layer!.Sections.Count == 0)
        {
            return [outer];
        }

        CoreSettings core = CoreModule.Instance.In(outer.Settings);
        List<SectionPattern> proxies = ProxyModule.Instance.In(outer.Settings).Sections;
        IEnumerable<SiteSection> inner = core.Directories.Concat(core.Locations).Concat(core.Files).Concat(proxies)
            .Select(pattern => outer.Inner(pattern.Section, pattern))
            .Concat(core.Branches.Select(branch => outer.Inner(branch.Section, null)));
        return inner.SelectMany(WithInner).Prepend(outer);
    }

    private SiteSection Inner(Directive section, SectionPattern? pattern)
    {
        bool isFolder = pattern is { Regex: null, IsWildcard: false }
            && SectionKinds.Of(section) == DirectiveContexts.Directory;
        return new SiteSection(ModuleTable.SettingsOf(section))
        {
            Server = Server,
            Parent = this,
            Pattern = pattern,
            Folder = isFolder ? pattern!.Text : null,
        };
    }
}
