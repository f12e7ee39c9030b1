using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;

namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>Finds which access sections apply together, by simulating requests to every folder, location and pattern.</summary>
internal sealed class ChainSurvey
{
    private readonly OldServer _server;
    private readonly AccessInventory _inventory;
    private readonly OrderedDictionary<string, SectionChain> _chains = [];
    private readonly Simulator[] _simulators;
    private readonly ILookup<VirtualHost?, SiteSection> _usesByHost;
    private readonly ILookup<ByteString, SiteSection> _sharedFolders;
    private readonly ILookup<VirtualHost, SiteHtaccessFile> _htaccessFiles;

    public ChainSurvey(OldServer server, AccessInventory inventory)
    {
        (_server, _inventory) = (server, inventory);
        SiteSection[] uses = [.. inventory.Sections.SelectMany(section => section.Uses).Where(use => use.Server is not null)];
        _usesByHost = uses.Where(use => use.Host is not null || use.Folder is null).ToLookup(use => use.Host);

        // The main server may have a folder for each of thousands of hosts, so these are listed under each folder above them.
        _sharedFolders = uses.Where(use => use is { Host: null, Folder: not null })
            .SelectMany(use => Routes.FoldersOf(use.Folder!).Select(above => (Above: above, Use: use)))
            .ToLookup(pair => pair.Above, pair => pair.Use);
        _htaccessFiles = server.HtaccessFiles.ToLookup(file => file.Host);

        // The second takes missing folders to exist, so that the new text also holds once somebody makes them.
        _simulators = [new(server.Config, server.SiteOptions), new(server.Config, server.SiteOptions with { AssumePages = true })];
    }

    public IReadOnlyList<SectionChain> Chains => _chains.Values;

    public void AddAll()
    {
        AddRequested();
        AddUnreached();
        AddBranches();
    }

    /// <summary>Adds the chains of further requests. False where all were known.</summary>
    public bool AddThoseOf(IEnumerable<SimulatedRequest> requests)
    {
        int known = _chains.Count;
        foreach (SimulatedRequest request in requests)
        {
            Try(_simulators[0], request, example: null);
        }

        return _chains.Count > known;
    }

    private void AddRequested()
    {
        foreach (VirtualHost host in _server.Servers)
        {
            Origin[] origins = [.. _server.Probing.Origins.ForAnyone(host, _server.Site.Hosts).DistinctBy(origin => origin.Scheme)];
            ByteString[] paths = origins is [] ? [] : [.. new AccessPaths(_server.Probing, host, [.. SectionsOn(host)]).All()];
            foreach (Simulator simulator in _simulators)
            {
                foreach (Route route in origins.SelectMany(origin => paths.Select(path => _server.Probing.Routes.At(host, origin, path))))
                {
                    Try(simulator, route.ToRequest(), route);
                }
            }
        }
    }

    private IEnumerable<SiteSection> SectionsOn(VirtualHost host) => _usesByHost[null]
        .Concat(_usesByHost[host])
        .Concat(_server.Probing.Routes.ServedBy(host).SelectMany(served => _sharedFolders[served.Folder]))
        .Concat(HtaccessSectionsOn(host))
        .SelectMany(use => use.Parent is { IsServer: false } parent ? [use, parent] : new[] { use });

    private IEnumerable<SiteSection> HtaccessSectionsOn(VirtualHost host) => _htaccessFiles[host]
        .SelectMany(file => file.File.Settings is { } settings ? SiteSection.AllOfHtaccess(settings, file.Folder) : [])
        .Where(use => _inventory.Find(use.Source) is not null);

    private void Try(Simulator simulator, SimulatedRequest request, Route? example)
    {
        if (RequestUrl.TryParse(request.Url) is null)
        {
            return;
        }

        Passage passage = new(skipsAccess: true);
        VirtualHost host = simulator.Ask(request, TraceDetail.None, exchange => exchange.Passage = passage, _server.Cancellation).VirtualHost;
        foreach (MergedSettings settings in passage.AccessChecks)
        {
            Add(settings.Layers().Select(layer => _inventory.Find(layer.Section)).OfType<AccessSection>(), [host], example);
        }
    }

    private void Add(IEnumerable<AccessSection> sections, IEnumerable<VirtualHost> servers, Route? example)
    {
        SectionChain chain = new([.. sections]) { Example = example };
        if (chain.Sections.Length > 0)
        {
            _chains.TryAdd(chain.Key, chain);
            _chains[chain.Key].Servers.UnionWith(servers);
        }

        // Each module or define that dormant rules wait for may be there or not.
        foreach (string awaited in chain.Sections.SelectMany(section => section.Awaited).Distinct())
        {
            Add(chain.Sections.Where(section => !section.Awaited.Contains(awaited)), servers, example);
        }
    }

    // Requests may get there in ways that are not known, as through UserDir or an application.
    private void AddUnreached()
    {
        HashSet<(AccessSection, VirtualHost?)> reached =
        [
            .. from chain in _chains.Values
               from section in chain.Sections
               from server in chain.Servers.Append(null)
               select (section, server),
        ];
        foreach (AccessSection section in _inventory.Sections)
        {
            foreach (SiteSection use in section.Uses.Where(use => !reached.Contains((section, use.Host))))
            {
                VirtualHost host = use.Server ?? _server.ReadingsOf(use.Source).First().Host;
                AccessSection[] way = [.. WayTo(use, host).Distinct().OrderBy(one => one.Order, MergeOrder.Comparer)];
                if (section.Order.IsOfFolder && use.Kind != DirectiveContexts.Proxy)
                {
                    AddFilesIn(way, use.Host is null ? _server.Servers.Take(Routes.MaxHosts).Append(host) : [host]);
                }
                else
                {
                    Add(way, [host], example: null);
                }
            }
        }
    }

    // Whatever a folder's URL is, <Location /> applies to it, and so may each <Files> of its server.
    private void AddFilesIn(AccessSection[] folders, IEnumerable<VirtualHost> hosts)
    {
        foreach (VirtualHost host in hosts)
        {
            SiteSection[] uses = [.. _usesByHost[null].Concat(_usesByHost[host]).Where(use => use.Parent!.IsServer)];
            AccessSection[] everywhere = [.. uses.Where(use => use.Kind == DirectiveContexts.Location && use.Pattern!.Text == "/").Select(Own)];
            foreach (AccessSection[] files in uses.Where(use => use.Kind == DirectiveContexts.Files).Select(use => new[] { Own(use) }).Prepend([]))
            {
                Add([.. folders, .. files, .. everywhere], [host], example: null);
            }
        }

        AccessSection Own(SiteSection use) => _inventory.Find(use.Source)!;
    }

    // The sections that apply wherever this one does.
    private IEnumerable<AccessSection> WayTo(SiteSection use, VirtualHost host)
    {
        IEnumerable<AccessSection> outer = use switch
        {
            { Kind: DirectiveContexts.Proxy } => [],
            { Folder: { } folder } => FoldersAt(folder, host),
            { Kind: DirectiveContexts.Directory, Pattern: { IsWildcard: true } pattern } => FoldersAt(PathClues.TextFor(pattern.Text), host),
            { Parent: { } parent } => WayTo(parent, host),
            _ => FoldersAt(_server.Probing.Routes.ServedBy(host).First().Folder, host),
        };
        return _inventory.Find(use.Source) is { } own ? outer.Append(own) : outer;
    }

    private IEnumerable<AccessSection> FoldersAt(ByteString folder, VirtualHost host) =>
        _server.Probing.HtaccessFiles.SectionsAt(host, folder).Select(pattern => pattern.Section)
            .Concat(_htaccessFiles[host].Where(file => folder.Begins(file.Folder)).Select(file => file.File.Root))
            .Select(_inventory.Find)
            .OfType<AccessSection>();

    // An <If> may hold, or fail, for any request that passes the section around it.
    private void AddBranches()
    {
        foreach (SectionChain chain in _chains.Values.ToList())
        {
            Add(chain.Sections.Where(section => section.First.Kind != DirectiveContexts.If), chain.Servers, chain.Example);
        }

        SectionChain[] plain = [.. _chains.Values.Where(chain => Array.TrueForAll(chain.Sections, section => section.First.Kind != DirectiveContexts.If))];
        foreach (SiteSection use in _inventory.Sections.SelectMany(section => section.Uses).Where(use => use.Kind == DirectiveContexts.If))
        {
            AccessSection[] way = [.. WayTo(use, use.Server ?? _server.Site.Hosts.Main)];
            AccessSection[] branches = Array.FindAll(way, section => section.First.Kind == DirectiveContexts.If);
            AccessSection? around = use.Parent!.IsServer ? null : way.Except(branches).LastOrDefault();
            IEnumerable<SectionChain> onHost = plain.Where(chain => use.Host is null || chain.Servers.Contains(use.Host));
            foreach (SectionChain chain in onHost.Where(chain => around is null || chain.Sections.Contains(around)))
            {
                Add([.. chain.Sections, .. branches], chain.Servers, chain.Example);
            }
        }
    }
}
