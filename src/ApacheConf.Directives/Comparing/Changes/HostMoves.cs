using ApacheConf.Directives.Hosts;

namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>
/// Finds the hosts whose new place in the order matters. It matters only for which host is the default of an address,
/// and for which gets a name that two hosts have.
/// </summary>
internal sealed class HostMoves(HostTable old, HostTable @new)
{
    /// <summary>The hosts that now come before another, and so have taken its place as the default or one of its names.</summary>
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
