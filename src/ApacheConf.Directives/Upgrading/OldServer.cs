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
        IsWhole = !config.Loaded.IsHtaccess && config.Effective.Children.Any(IsOfMainFile);

        // One site's file is included by a server that has the modules for which it asks.
        bool isSiteFile = !IsWhole && !config.Loaded.IsHtaccess && _given.Modules.Count == 0 && !config.Root.FindDown("LoadModule").Any();
        _given = _given with { AssumeAllModules = _given.AssumeAllModules || isSiteFile, DefaultsToAllOptions = IsWhole ? null : false };
        Probing = Load(_given with { ServerVersion = isOf22 && !_given.IsBefore24 ? Version22 : _given.ServerVersion });
        Modules = Config.Loaded.State.Modules;
        if (!isOf22 && !Modules.Has("access_compat") && Roots.Any(UsesCompat))
        {
            Probing = Load(_given with { Modules = [.. _given.Modules, "access_compat"] });
        }
    }

    // The server with its dormant rules in force.
    private OldServer(OldServer asItIs, DormantRules dormant)
    {
        (IsOf22, IsWhole, Modules, SiteOptions, Cancellation) = (asItIs.IsOf22, asItIs.IsWhole, asItIs.Modules, asItIs.SiteOptions, asItIs.Cancellation);
        (_given, Config, AsItIs, Dormant) = (asItIs._given, asItIs.Config, asItIs, dormant);
        Probing = Load(dormant.Wake(Config.Loaded.Options));
    }

    public ApacheConfig Config { get; private set; }

    /// <summary>Where <see cref="WithDormantRules"/> has made this server: the one that it was made from. Else null.</summary>
    public OldServer? AsItIs { get; }

    /// <summary>Set where <see cref="AsItIs"/> is.</summary>
    public DormantRules? Dormant { get; }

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
        NewOptions with { Modules = Config.Loaded.Options.Modules, Defines = Config.Loaded.Options.Defines, AssumesUsualModules = Site.Facts.IsPartial };

    private ILookup<string, SiteHtaccessFile> ReadingsByFile => field ??= HtaccessFiles.ToLookup(found => StoredPlace.Of(found.File.Root).File);

    /// <summary>The same server with the conditions of its <see cref="DormantRules"/> true, unless it cannot be read so.</summary>
    public OldServer WithDormantRules() =>
        new DormantRules(Config, [.. Roots]) is { Exist: true } dormant && new OldServer(this, dormant) is { Config.Loaded.Diagnostics.HasErrors: false } awake
            ? awake
            : this;

    /// <summary>Whether a line is in a file that is to be upgraded. Around a lone .htaccess file, nothing is.</summary>
    public bool Owns(Directive line) => !Site.IsLone || line.View.Owner == Config.Loaded;

    /// <summary>For a line of an .htaccess file: that file, once for each host that reads it.</summary>
    public IEnumerable<SiteHtaccessFile> ReadingsOf(Directive line) => ReadingsByFile[StoredPlace.Of(line).File];

    /// <summary>Whether a line is in an .htaccess file that httpd 2.4 refuses, since no section says what it may do.</summary>
    public bool LacksAllowOverride(Directive line) => !IsOf22 && ReadingsOf(line).Any(file => Probing.HtaccessFiles.RulesAt(file.Host, file.Folder) is null);

    private static bool IsOfMainFile(Directive line) =>
        line.Is("ServerRoot") || (line.Is("Directory") && line.Arguments is ["/"] && line.View.Owner.Written[0].FindDown("Listen", "LoadModule").Any())
        || line.View.Owner.State.Modules.Added.Any(module => module is "authz_host" or "authz_core");

    private static bool UsesCompat(Directive root) =>
        root.FindDown(SectionRules.OldNames).Any(line => line.IsActive && !VersionGuards.IsForOneVersion(line));

    private SiteProbing Load(LoadOptions options)
    {
        Config = Config.LoadAgain(options with { CancellationToken = Cancellation });
        return new SiteProbing(new Site(Config, SiteOptions), Cancellation);
    }
}
