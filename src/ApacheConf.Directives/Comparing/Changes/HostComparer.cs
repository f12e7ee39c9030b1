using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>Pairs the servers of two configurations, and finds the changes in each and in their order.</summary>
internal sealed class HostComparer(HostTable old, HostTable @new, Roots roots, SectionComparer sections)
{
    /// <summary>The main server, then the hosts in the new side's order, then those that were removed.</summary>
    public List<HostPair> Compare()
    {
        List<HostPair> hosts = Pair();
        foreach (HostPair host in hosts.Where(host => !host.IsUntouched))
        {
            host.Changes.AddRange(ChangesOf(host));
        }

        foreach (HostPair host in new HostMoves(old, @new).Among(hosts))
        {
            host.Changes.Insert(0, OfHeader(DirectiveChangeKind.Moved, host));
        }

        foreach (HostPair host in hosts)
        {
            host.Changes.ForEach(change => change.Host = host.Latest);
        }

        HostPair main = new(old.Main, @new.Main);
        main.Changes.AddRange(sections.Compare(old.Main.Section, @new.Main.Section));
        return [main, .. hosts];
    }

    private static DirectiveChange OfHeader(DirectiveChangeKind kind, HostPair host) =>
        new(kind, host.Old!.Section, host.New!.Section);

    private static string AddressesOf(VirtualHost host) =>
        string.Join(' ', host.Addresses.Select(address => address.Group).Distinct().Order());

    private static string? OwnName(VirtualHost host) =>
        host.OwnLast("ServerName") is null ? null : host.ServerName!.ToLowerInvariant();

    private List<HostPair> Pair()
    {
        Pairing<VirtualHost> pairing = new(old.Hosts, @new.Hosts);
        List<(VirtualHost Old, VirtualHost New)> untouched =
            pairing.TakeEnds((one, other) => SameText.Holds(one.Section, other.Section, roots));
        List<(VirtualHost Old, VirtualHost New)> others =
        [
            .. pairing.TakeUnique(host => $"{AddressesOf(host)} {OwnName(host)}"),
            .. pairing.Take(host => $"{AddressesOf(host)} {sections.ContentOf(host.Section)}"),
            .. pairing.Take(host => $"{AddressesOf(host)} {OwnName(host)}"),
            .. pairing.TakeEvenly(OwnName),
            .. pairing.TakeUnique(host => $"{AddressesOf(host)} {NamelessContentOf(host)}"),
            .. pairing.TakeUnique(host => sections.ContentOf(host.Section)),
        ];
        IEnumerable<HostPair> removed = pairing.Old.Select(host => new HostPair(host, null));
        IEnumerable<HostPair> present = untouched
            .Select(pair => new HostPair(pair.Old, pair.New) { IsUntouched = true })
            .Concat(others.Select(pair => new HostPair(pair.Old, pair.New)))
            .Concat(pairing.New.Select(host => new HostPair(null, host)));
        return [.. present.OrderBy(host => host.New!.Section.Index), .. removed];
    }

    private string NamelessContentOf(VirtualHost host) => sections.ContentOf(host.Section, without: "ServerName");

    private IEnumerable<DirectiveChange> ChangesOf(HostPair host)
    {
        if (host.Old is null || host.New is null)
        {
            DirectiveChangeKind kind = host.Old is null ? DirectiveChangeKind.Added : DirectiveChangeKind.Removed;
            return SectionComparer.Whole(kind, host.Latest.Section);
        }

        List<DirectiveChange> inside = sections.Compare(host.Old.Section, host.New.Section);
        bool hasVariables = UnknownVariables.AreIn(host.New.Section.Value)
            || UnknownVariables.AreIn(host.Old.Section.Value);
        bool isSameHeader = AddressesOf(host.Old) == AddressesOf(host.New)
            && (!hasVariables || host.Old.Section.Arguments.SequenceEqual(host.New.Section.Arguments));
        return isSameHeader ? inside : inside.Prepend(OfHeader(DirectiveChangeKind.Changed, host));
    }
}
