using ApacheConf.Directives.Simulation;

namespace ApacheConf.Directives.Probing;

/// <summary>
/// Where the making up of requests starts, for one configuration. <see cref="Routes"/> aims a request at one section
/// or rule. <see cref="HostClues"/> gives the tweaks with which a search varies requests. For one thread.
/// </summary>
internal sealed class SiteProbing(Site site, CancellationToken cancellation)
{
    public Site Site => site;

    public SiteHtaccessFiles HtaccessFiles { get; } = new(site);

    public SiteListing Listing { get; } = new(site, cancellation);

    public Origins Origins { get; } = new(site);

    public Routes Routes => field ??= new Routes(site, Origins, HtaccessFiles);

    /// <summary>The lines outside the virtual hosts.</summary>
    public IReadOnlyList<Directive> MainLines => field ??=
        [.. site.Hosts.Main.Section.Children.Where(line => !line.Is("VirtualHost")).SelectMany(line => line.Descendants().Prepend(line))];
}
