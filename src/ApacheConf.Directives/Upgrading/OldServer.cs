using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Simulation;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Upgrading;

/// <summary>The configuration as the server reads it whose answers must stay, with its .htaccess files. For one thread.</summary>
internal sealed class OldServer
{
    private static readonly Version Version22 = new(2, 2, 34);

    private readonly LoadOptions _given;

    /// <param name="config">The configuration, with its edits so far.</param>
    /// <param name="isOf22">Whether its answers are those of httpd 2.2.</param>
    /// <param name="site">What is taken for granted about the site.</param>
    /// <param name="cancellation">Stops the work.</param>
    public OldServer(ApacheConfig config, bool isOf22, SimulatorOptions site, CancellationToken cancellation)
    {
        (Config, IsOf22, Cancellation) = (config, isOf22, cancellation);
        SiteOptions = site with { AssumesStart = true };
        _given = config.Loaded.Options with { ThrowOnError = false, CancellationToken = cancellation };
        IsWhole = !config.Loaded.IsHtaccess && HasMainFile(config);

        // One site's file is included by a server that has the modules for which it asks.
        bool isSiteFile = !IsWhole && !config.Loaded.IsHtaccess && _given.Modules.Count == 0 && !config.Root.FindDown("LoadModule").Any();
        _given = _given with { AssumeAllModules = _given.AssumeAllModules || isSiteFile, DefaultsToAllOptions = IsWhole ? null : false };
        Probing = Load(_given with { ServerVersion = isOf22 && !_given.IsBefore24 ? Version22 : _given.ServerVersion });
        Modules = Config.Loaded.State.Modules;
        if (!isOf22 && !Modules.Has("access_compat") && RootsOf(HtaccessFilesOf(Probing)).Any(UsesCompat))
        {
            Probing = Load(_given with { Modules = [.. _given.Modules, "access_compat"] });
        }
    }

    // The same server with other modules or defines.
    private OldServer(OldServer asItIs, LoadOptions options)
    {
        (IsOf22, IsWhole, Modules, SiteOptions, Cancellation) = (asItIs.IsOf22, asItIs.IsWhole, asItIs.Modules, asItIs.SiteOptions, asItIs.Cancellation);
        (_given, Config) = (asItIs._given, asItIs.Config);
        Probing = Load(options);
    }

    public ApacheConfig Config { get; private set; }

    public bool IsOf22 { get; }

    /// <summary>Whether the main file is here, and not only a site's file or an .htaccess file.</summary>
    public bool IsWhole { get; }

    /// <summary>The modules that the files and the options name.</summary>
    public ModuleSet Modules { get; }

    public SimulatorOptions SiteOptions { get; }

    public CancellationToken Cancellation { get; }

    public SiteProbing Probing { get; }

    public Site Site => Probing.Site;

    /// <summary>The virtual hosts, after the main server unless they take all its requests.</summary>
    public IReadOnlyList<VirtualHost> Servers => field ??= ServersOf(Probing);

    /// <summary>Every section of the server's own files.</summary>
    public IEnumerable<SiteSection> Sections => Site.Hosts.Hosts.Prepend(Site.Hosts.Main).SelectMany(SiteSection.AllOf);

    /// <summary>Each file once for each host that reads it.</summary>
    public IReadOnlyList<SiteHtaccessFile> HtaccessFiles => field ??= [.. HtaccessFilesOf(Probing)];

    /// <summary>The trees that are to be upgraded, as they are written.</summary>
    public IReadOnlyList<Directive> Roots => field ??= [.. RootsOf(HtaccessFiles)];

    /// <summary>The options with which httpd 2.4 reads the upgraded files.</summary>
    public LoadOptions NewOptions => _given.IsBefore24 ? _given with { ServerVersion = new LoadOptions().ServerVersion } : _given;

    /// <summary>The same, with what is assumed of this server's modules, so that the two can be compared.</summary>
    public LoadOptions ComparedOptions =>
        NewOptions with { Modules = Config.Loaded.Options.Modules, Defines = Config.Loaded.Options.Defines, AssumesUsualModules = Site.Facts.IsPartial };

    private ILookup<string, SiteHtaccessFile> ReadingsByFile => field ??= HtaccessFiles.ToLookup(found => StoredPlace.Of(found.File.Root).File);

    /// <summary>The files that some request can meet.</summary>
    public static IEnumerable<SiteHtaccessFile> HtaccessFilesOf(SiteProbing site)
    {
        VirtualHost[] servers = ServersOf(site);
        return servers.SelectMany(site.HtaccessFiles.Of).Concat(new UnlistedFolders(site, servers).HtaccessFiles()).DistinctBy(file => (file.Host, file.Folder));
    }

    /// <summary>The same server with other modules or defines; null where its files cannot be read so.</summary>
    public OldServer? With(LoadOptions options) => new OldServer(this, options) is { Config.Loaded.Diagnostics.HasErrors: false } other ? other : null;

    /// <summary>Whether a line is in a file that is to be upgraded. Around a lone .htaccess file, nothing is.</summary>
    public bool Owns(Directive line) => !Site.IsLone || line.View.Owner == Config.Loaded;

    /// <summary>For a line of an .htaccess file: that file, once for each host that reads it.</summary>
    public IEnumerable<SiteHtaccessFile> ReadingsOf(Directive line) => ReadingsByFile[StoredPlace.Of(line).File];

    /// <summary>Whether a line is in an .htaccess file that httpd 2.4 refuses, since no section says what it may do.</summary>
    public bool LacksAllowOverride(Directive line) => !IsOf22 && ReadingsOf(line).Any(file => Probing.HtaccessFiles.RulesAt(file.Host, file.Folder) is null);

    private static VirtualHost[] ServersOf(SiteProbing site) =>
        [.. site.Site.Hosts.Hosts.Prepend(site.Site.Hosts.Main).Where(host => !host.IsMainServer || site.Origins.ForAnyone(host, site.Site.Hosts).Any())];

    private static bool HasMainFile(ApacheConfig config) =>
        config.Root.FindDown("ServerRoot").Any()
        || config.Loaded.State.Modules.Added.Any(module => module is "authz_host" or "authz_core")
        || (config.Effective.Lookup("Directory", "/").Any() && config.Root.FindDown("Listen", "LoadModule").Any());

    private static bool UsesCompat(Directive root) =>
        root.FindDown(SectionRules.OldNames).Any(line => line.IsActive && !VersionGuards.IsForOneVersion(line));

    private IEnumerable<Directive> RootsOf(IEnumerable<SiteHtaccessFile> files) =>
        Site.IsLone ? [Config.Root] : files.Select(found => found.File.Root.Source).DistinctBy(StoredPlace.Of).Prepend(Config.Root);

    private SiteProbing Load(LoadOptions options)
    {
        Config = Config.LoadAgain(options with { CancellationToken = Cancellation });
        return new SiteProbing(new Site(Config, SiteOptions), Cancellation);
    }
}
