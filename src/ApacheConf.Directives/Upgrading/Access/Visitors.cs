using System.Net;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Probing;

namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>Sends each chain's example as every kind of visitor that its lines tell apart: by method, client and login.</summary>
internal sealed class Visitors(OldServer server, MethodClasses methods)
{
    private const int MaxNetworks = 12;
    private const int MaxUsers = 4;

    private readonly Dictionary<VirtualHost, HostClues> _clues = [];

    public IEnumerable<SimulatedRequest> Of(IEnumerable<SectionChain> chains) =>
        from chain in chains
        where chain.Example is not null
        let users = UsersOf(chain).ToArray()
        from client in ClientsOf(chain)
        from method in methods.Examples
        from user in users
        select (chain.Example! with { Method = method, Client = client, User = user }).ToRequest();

    // A stranger, this machine, and one address of each network. Of a long list, an even sample.
    private static IEnumerable<IPAddress?> ClientsOf(SectionChain chain) => chain.Sections
        .Select(section => section.Rules.Subnets.ToArray())
        .SelectMany(subnets => subnets.Where((_, index) => index % (1 + (subnets.Length / MaxNetworks)) == 0))
        .Select(subnet => (IPAddress?)subnet.Example)
        .Prepend(null)
        .Append(IPAddress.Loopback)
        .Distinct();

    private IEnumerable<string?> UsersOf(SectionChain chain)
    {
        RequireRule[] rules = [.. chain.Sections.SelectMany(section => section.First.Settings.RequireRules).Where(rule => rule.Provider is not ("all" or "ip"))];
        if (rules is [])
        {
            return [null];
        }

        VirtualHost host = chain.Example!.Host;
        HostClues clues = _clues.TryGetValue(host, out HostClues? known) ? known : _clues[host] = new HostClues(server.Probing, host);
        return [null, .. rules.SelectMany(rule => rule.UsersIn(clues.Content).Take(1)).Take(MaxUsers).Append(RequireRule.AnyUser).Distinct()];
    }
}
