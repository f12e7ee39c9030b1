using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;

namespace ApacheConf.Directives.Probing;

/// <summary>A server, a section or an .htaccess file, with the values of its own lines.</summary>
internal sealed class SiteSection
{
    private SiteSection(MergedSettings settings) => Settings = settings;

    public MergedSettings Settings { get; }

    public ScopeLayer Layer => Settings.Layer!;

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
        new SiteSection(server.Record.Layers[^1]) { Server = server }.AndInner();

    public static IEnumerable<SiteSection> AllOfHtaccess(MergedSettings settings, ByteString folder) =>
        new SiteSection(settings) { Folder = folder }.AndInner();

    /// <summary>This section, and then each inside it.</summary>
    public IEnumerable<SiteSection> AndInner()
    {
        if (Layer.Sections.Count == 0)
        {
            return [this];
        }

        CoreSettings core = CoreModule.Instance.In(Settings);
        List<SectionPattern> proxies = ProxyModule.Instance.In(Settings).Sections;
        IEnumerable<SiteSection> inner = core.Directories.Concat(core.Locations).Concat(core.Files).Concat(proxies)
            .Select(pattern => Inner(pattern.Section, pattern))
            .Concat(core.Branches.Select(branch => Inner(branch.Source, null)));
        return inner.SelectMany(section => section.AndInner()).Prepend(this);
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
