using ApacheConf.Directives.Hosts;

namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>The order of hosts decides only an address's default, and who gets a name that two claim.</summary>
internal sealed class HostMoves(HostTable old, HostTable @new)
{
    /// <summary>The hosts that took one of those from another by passing it.</summary>
    /// <param name="hosts">In the new side's order.</param>
    public IEnumerable<HostPair> Among(List<HostPair> hosts)
    {
        HostPair[] kept = [.. hosts.Where(host => host is { Old: not null, New: not null })];
        if (kept.Zip(kept.Skip(1)).All(pair => pair.First.Old!.Section.Index < pair.Second.Old!.Section.Index))
        {
            return [];
        }

        Dictionary<VirtualHost, HostPair> ofOld = kept.ToDictionary(host => host.Old!);
        Dictionary<VirtualHost, HostPair> ofNew = kept.ToDictionary(host => host.New!);
        HashSet<HostPair> moved = [];
        foreach ((VirtualHost? before, VirtualHost? after) in kept.SelectMany(host => Owners(host.New!)))
        {
            HostPair? loser = before is null ? null : ofOld.GetValueOrDefault(before);
            HostPair? winner = after is null ? null : ofNew.GetValueOrDefault(after);
            if (loser is not null && winner is not null && HasPassed(winner, loser))
            {
                moved.Add(winner);
            }
        }

        return moved;
    }

    private static bool HasPassed(HostPair host, HostPair other) =>
        host.Old!.Section.Index > other.Old!.Section.Index && host.New!.Section.Index < other.New!.Section.Index;

    // Who had and who has each of a host's addresses and names. A pattern, taken as a name, matches itself.
    private IEnumerable<(VirtualHost? Before, VirtualHost? After)> Owners(VirtualHost host)
    {
        foreach ((string address, int port) in host.Addresses.Select(address => address.Group))
        {
            (HostGroup? before, HostGroup after) = (old.GroupAt(address, port), @new.GroupAt(address, port)!);
            yield return (before?.Default, after.Default);
            foreach (string name in host.ServerAliases.Prepend(host.ServerName).OfType<string>())
            {
                yield return (before?.Find(name), after.Find(name));
            }
        }
    }
}
