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
        (IsOf22, Cancellation) = (isOf22, cancellation);
        SiteOptions = site with { AssumesStart = true };
        _given = config.Loaded.Options with { ThrowOnError = false, CancellationToken = cancellation };
        IsWhole = !config.Loaded.IsHtaccess && config.Effective.Children.Any(IsOfMainFile);

        // One site's file is included by a server that has the modules for which it asks.
        bool isSiteFile = !IsWhole && !config.Loaded.IsHtaccess && _given.Modules.Count == 0 && !config.Root.FindDown("LoadModule").Any();
        _given = _given with { AssumeAllModules = _given.AssumeAllModules || isSiteFile, DefaultsToAllOptions = IsWhole ? null : false };
        Config = config.LoadAgain(_given with { ServerVersion = isOf22 && !_given.IsBefore24 ? Version22 : _given.ServerVersion });
        Modules = Config.Loaded.State.Modules;
        Probing = ProbingOf(Config);
        if (!isOf22 && !Modules.Has("access_compat") && Roots.Any(UsesCompat))
        {
            Config = config.LoadAgain(_given with { Modules = [.. _given.Modules, "access_compat"] });
            Probing = ProbingOf(Config);
        }
    }

    public ApacheConfig Config { get; }

    public bool IsOf22 { get; }

    /// <summary>Whether the main file is here, and not only a site's file or an .htaccess file.</summary>
    public bool IsWhole { get; }

    /// <summary>The modules that the files and the options name.</summary>
    public ModuleSet Modules { get; }

    public SimulatorOptions SiteOptions { get; }

    public CancellationToken Cancellation { get; }

    public SiteProbing Probing { get; }

    public Site Site => Probing.Site;

    public IEnumerable<VirtualHost> Servers => Site.Hosts.Hosts.Prepend(Site.Hosts.Main);

    /// <summary>Each file once for each host that reads it.</summary>
    public IReadOnlyList<SiteHtaccessFile> HtaccessFiles => field ??= [.. Probing.HtaccessFiles.All()];

    /// <summary>The trees that are to be upgraded, as they are written.</summary>
    public IEnumerable<Directive> Roots => Site.IsLone
        ? [Config.Root]
        : Probing.HtaccessFiles.All().Select(found => found.File.Root.Source).DistinctBy(StoredPlace.Of).Prepend(Config.Root);

    /// <summary>The options with which httpd 2.4 reads the upgraded files.</summary>
    public LoadOptions NewOptions => _given.IsBefore24 ? _given with { ServerVersion = new LoadOptions().ServerVersion } : _given;

    /// <summary>The same, with what is assumed of this server's modules, so that the two can be compared.</summary>
    public LoadOptions ComparedOptions =>
        NewOptions with { Modules = Config.Loaded.Options.Modules, AssumesUsualModules = Site.Facts.IsPartial };

    /// <summary>Whether a line is in a file that is to be upgraded. Around a lone .htaccess file, nothing is.</summary>
    public bool Owns(Directive line) => !Site.IsLone || line.View.Owner == Config.Loaded;

    private static bool IsOfMainFile(Directive line) =>
        line.Is("ServerRoot") || (line.Is("Directory") && line.Arguments is ["/"] && line.View.Owner.Written[0].FindDown("Listen", "LoadModule").Any())
        || line.View.Owner.State.Modules.Added.Any(module => module is "authz_host" or "authz_core");

    private static bool UsesCompat(Directive root) =>
        root.FindDown(SectionRules.OldNames).Any(line => line.IsActive && !VersionGuards.IsForOneVersion(line));

    private SiteProbing ProbingOf(ApacheConfig config) => new(new Site(config, SiteOptions), Cancellation);
}
