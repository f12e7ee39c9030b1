using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Linting.Proving;

/// <summary>
/// What each lint rule is given: every section of the configuration and of its .htaccess files, the routes to them, and
/// a prover. For one thread.
/// </summary>
internal sealed class Survey
{
    private readonly List<Gap> _gaps = [];
    private readonly List<SiteSection> _sections = [];

    public Survey(ApacheConfig config, LintOptions given, CancellationToken cancellation)
    {
        SimulatorOptions options = new()
        {
            HtaccessUrlPath = given.HtaccessUrlPath ?? LikelyUrlPath(config),
            AssumesStart = true,
            Assume = [UndecidedCodes.All],
        };
        Simulators = new SimulatorPool(config, new Simulator(config, options), new RequestCounter(given.Progress), cancellation);
        Prover = new Prover(Simulators);
        Site = Prover.Site;
        SiteProbing probing = new(Site, cancellation);
        (Origins, Listing, Routes) = (probing.Origins, probing.Listing, probing.Routes);
        Access = new AccessJudge(Site, cancellation);
        // A gap says the same of a hidden site.
        OwnDiagnostics = [.. config.Diagnostics.Where(found => found.Code != DiagnosticCodes.HiddenByModule)];

        if (Site.Lone is { } lone)
        {
            ByteString folder = lone.Folder;
            HtaccessFile file = Site.HtaccessFiles.In(folder, null, OverrideRules.All)!;
            OwnDiagnostics = file.Settings is null ? file.Diagnostics : OwnDiagnostics;
        }
        else
        {
            _sections.AddRange(SiteSection.AllOf(Site.Hosts.Main));
            _sections.AddRange(SectionsOf(Site.Hosts.Hosts, cancellation));
            _gaps.AddRange(config.Root.FindDown("LoadModule").Any() ? [] : SkippedForModules(config.Effective));
        }

        AddHtaccessFiles(probing.HtaccessFiles);
    }

    public Site Site { get; }

    public SimulatorPool Simulators { get; }

    public Prover Prover { get; }

    public Origins Origins { get; }

    public Routes Routes { get; }

    public SiteListing Listing { get; }

    public AccessJudge Access { get; }

    /// <summary>Those of the load. For a lone .htaccess file that httpd refuses, all its errors.</summary>
    public IReadOnlyList<Diagnostic> OwnDiagnostics { get; }

    /// <summary>The servers, their sections, and the .htaccess files with theirs.</summary>
    public IReadOnlyList<SiteSection> Sections => _sections;

    /// <summary>The roots of the configuration and of each .htaccess file, as they are written.</summary>
    public IEnumerable<Directive> Roots =>
        _sections.Where(section => section is { Parent: null, Host: null }).Select(section => section.Source.Source);

    /// <summary>Every rewrite rule that changes the URL, and every redirect.</summary>
    public IReadOnlyList<Mapping> Mappings => field ??= [.. _sections.SelectMany(section => Mapping.In(section, Routes))];

    /// <summary>Whether this is a file that some main file, which is not here, includes.</summary>
    public bool IsFragment =>
        !Site.IsLone
        && !Site.Hosts.Main.Scope.Layers[0].AllOf("LoadModule", "Listen", "ServerRoot", "DocumentRoot").Any();

    /// <summary>
    /// Whether a section is the top of a lone file whose place is not known. A main file may include it in a host or in
    /// a folder, where its rules see different paths.
    /// </summary>
    public bool MayStandAnywhere(SiteSection section) =>
        section is { IsServer: true, Host: null } && IsFragment && Site.Hosts.Hosts.Count == 0
        && section.Layer.Last("ServerName") is null
        && AliasModule.Instance.In(section.Settings).Aliases is [] && ProxyModule.Instance.In(section.Settings).Written is [];

    /// <summary>What was not seen. Complete once the rules have run.</summary>
    public IEnumerable<Gap> Gaps
    {
        get
        {
            IEnumerable<Gap> unreadable = _sections.SelectMany(section => section.Settings.Doubts)
                .Where(fault => fault.Code == UndecidedCodes.Invalid)
                .Select(Gap.OfMalformedLine);
            IEnumerable<Gap> undecided = Prover.Log.OpenDoubts.Select(doubt => Gap.OfRequests(doubt, Prover.Log.IsMostlyUndecided));
            IEnumerable<Gap> assumed = Prover.Log.Assumptions.Select(Gap.OfAssumption);
            return GapsOfWhole().Concat(_gaps).Concat(unreadable).Concat(undecided).Concat(assumed).Concat(CutShort(Listing.CutShortAt))
                .DistinctBy(gap => (gap.Source.Location.File, gap.Reason));
        }
    }

    private static IEnumerable<SiteSection> SectionsOf(IEnumerable<VirtualHost> hosts, CancellationToken cancellation)
    {
        const int BatchSize = 128;
        return EveryCore.Select([.. hosts.Chunk(BatchSize)], Read).SelectMany(sections => sections);

        SiteSection[] Read(VirtualHost[] batch)
        {
            cancellation.ThrowIfCancellationRequested();
            return [.. batch.SelectMany(SiteSection.AllOf)];
        }
    }

    // A base that is the folder's path on the disk is a mistake, and says nothing of the URL.
    private static string LikelyUrlPath(ApacheConfig config)
    {
        string? path = config.Loaded.IsHtaccess ? RewriteModule.Instance.In(ModuleTable.SettingsOf(config.Effective)).Base?.ToString() : null;
        bool isUsable = path?.Contains("..", StringComparison.Ordinal) == false && path.TrimEnd('/') != ConfigPath.Parent(config.Effective.Location.File);
        return isUsable ? path! : "/";
    }

    private IEnumerable<Gap> CutShort(ByteString? folder) =>
        folder is null ? [] : [Gap.OfSearch(Site.Hosts.Main.Section, folder.ToString())];

    private IEnumerable<Gap> GapsOfWhole()
    {
        Directive top = (Site.Lone?.File ?? Site.Facts.Config).Effective[0];
        if (Templates.MarksIn(top.View.Owner).FirstOrDefault() is { } mark)
        {
            yield return Gap.OfTemplate(mark);
        }
        else if (OwnDiagnostics.Any(found => found.IsError))
        {
            yield return Gap.OfUnreadConfiguration(top);
        }
        else if (Site.DoubtOfServer is { Assumption: null } fault)
        {
            yield return Gap.OfAllRequests(fault);
        }
        else if (Site.StartErrors.Count > 0)
        {
            yield return Gap.OfRefusedServer(top, Site.StartErrors, Site.RemarkOnVersion);
        }
    }

    private IEnumerable<Gap> SkippedForModules(Directive root)
    {
        if (!Site.Facts.IsPartial || Site.Facts.Modules.AssumesAll)
        {
            return [];
        }

        Directive[] skipped =
        [
            .. root.Source.FindDown("IfModule")
                .Where(section => section.Arguments is [[not '!', ..], ..] && section.Parent!.IsActive)
                .Where(section => section.FirstChild is { IsActive: false }),
        ];
        Directive[] lines = [.. skipped.SelectMany(section => section.Descendants())];
        bool isMuch = lines.Length >= root.Descendants().Count() || Array.Exists(lines, line => line.Is("VirtualHost"));
        return skipped is [var first, ..] ? [Gap.OfIfModule(first, isMuch)] : [];
    }

    private void AddHtaccessFiles(SiteHtaccessFiles search)
    {
        IEnumerable<(ByteString Folder, HtaccessFile File)> files =
            search.All().Select(found => (found.Folder, found.File));
        if (Site.Lone is { } lone)
        {
            ByteString folder = lone.Folder;
            files = files.Prepend((folder, Site.HtaccessFiles.In(folder, null, OverrideRules.All)!));
        }

        foreach ((ByteString folder, HtaccessFile file) in files.DistinctBy(one => (one.Folder, one.File.Settings is null)))
        {
            if (file.Settings is not null)
            {
                _sections.AddRange(SiteSection.AllOfHtaccess(file.Settings, folder));
                _gaps.AddRange(SkippedForModules(file.Root));
            }
            else if (file.Diagnostics != OwnDiagnostics)
            {
                _gaps.Add(Gap.OfRefusedHtaccess(file.Root, file.Diagnostics.First(found => found.IsError)));
            }
        }

        _gaps.AddRange(CutShort(search.CutShortAt));
    }
}
