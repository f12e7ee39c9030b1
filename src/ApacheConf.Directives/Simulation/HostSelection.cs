using System.Net;
using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Simulation;

/// <summary>Chooses the server for a request: first by address and port, then by name.</summary>
internal static class HostSelection
{
    private const int MaxDoubts = 10;
    private const string AskForAddress = "To decide, set SimulatedRequest.LocalAddress.";

    public static (VirtualHost Host, HostChoice Choice) Choose(
        HostTable table, string name, RequestUrl url, IPAddress? local, Doubts doubts)
    {
        HostGroup? group = GroupOf(table, url.Port, local);
        List<Rival> rivals = RivalsOf(table, url.Port, local);
        Rival? likely = local is null ? LikelyAddress(group, rivals, name) : null;
        group = likely?.Group ?? group;
        VirtualHost? named = group?.Find(name);
        VirtualHost host = named ?? group?.Default ?? table.Main;
        if (likely is not null)
        {
            string reason = $"The request is taken to arrive at {likely.Address}, where this host gets it. {AskForAddress}";
            doubts.Add(new Undecided(host.Section, UndecidedCodes.Address, reason, ArrivesAt(likely)));
        }

        Rival[] others = rivals.Count == 0 ? [] : [.. rivals.Where(rival => rival.HostFor(name) != host).Take(MaxDoubts)];
        foreach (Rival rival in others)
        {
            string assumption = likely is not null ? ArrivesAt(likely)
                : $"the request does not arrive at {string.Join(" or ", others.Select(other => other.Address))}";
            doubts.Add(DoubtOf(rival, name, assumption, isAddressKnown: local is not null));
        }

        if (table.WithVariables.Count == 0)
        {
            return (host, ChoiceOf(group, named, name));
        }

        Directive? taken = named is null ? VariableHosts.LineThatFits(table, name, url) : null;
        IEnumerable<Directive> inTheWay = table.WithVariables.Where(line => named is null || line.Index < named.Section.Index);
        foreach (Directive line in inTheWay.OrderBy(line => line != taken).Take(MaxDoubts))
        {
            string outcome = line == taken ? $"makes this the host of {name}" : $"gives no other host to {name}";
            doubts.Add(VariableDoubts.Of(line, $"{VariableDoubts.NamesIn(line)} {outcome}"));
        }

        return taken is null ? (host, ChoiceOf(group, named, name)) : (VariableHosts.HostOf(table, taken), HostChoice.ServerName);
    }

    /// <summary>
    /// For a name that no host has: another host of the port may get it from a file that the copy lacks.
    /// </summary>
    public static void DoubtUnreadNames(Site site, VirtualHost chosen, string name, int port, Doubts doubts)
    {
        IEnumerable<UnreadLine> lines = site.Hosts.Hosts
            .Where(host => host != chosen && host.Addresses.Any(address => (address.Port ?? port) == port))
            .SelectMany(host => site.Facts.UnreadIn(host.Section))
            .Where(unread => !unread.Line.IsSection)
            .DistinctBy(unread => unread.Path);
        foreach ((Directive line, string path) in lines.Take(MaxDoubts))
        {
            string reason = $"{path} is not in this copy of the server, and may give this host the name {name}.";
            doubts.Add(new Undecided(line, UndecidedCodes.Disk, reason, $"{path} gives its host no further name"));
        }
    }

    /// <summary>The hosts for an address and port; null where the main server gets its requests.</summary>
    public static HostGroup? GroupOf(HostTable table, int port, IPAddress? local) =>
        (local is null ? null : table.GroupAt(HostAddress.KeyOf(local), port)) ?? table.GroupAt("*", port);

    // A request arrives where a host has its name. If none has, and every host is on an address, it arrives at one of
    // those.
    private static Rival? LikelyAddress(HostGroup? anyAddress, List<Rival> rivals, string name)
    {
        if (rivals.Count == 0 || anyAddress?.Find(name) is not null)
        {
            return null;
        }

        List<Rival> publicFirst = [.. rivals.OrderBy(rival => rival.IsLoopback)];
        return publicFirst.Find(rival => rival.Group.Find(name) is not null)
            ?? (anyAddress is null ? publicFirst.Find(rival => !rival.IsLoopback) : null);
    }

    private static string ArrivesAt(Rival rival) => $"the request arrives at {rival.Address}";

    private static Undecided DoubtOf(Rival rival, string name, string assumption, bool isAddressKnown)
    {
        string reason = $"This host gets the request if it arrives at {rival.Address}.";
        return isAddressKnown
            ? new Undecided(rival.HostFor(name).Section, UndecidedCodes.Dns, $"{reason} Host names are not looked up.", assumption)
            : new Undecided(rival.HostFor(name).Section, UndecidedCodes.Address, $"{reason} {AskForAddress}", assumption);
    }

    // Hosts on other addresses take the request if it arrives there. Only the caller, or DNS, could say.
    private static List<Rival> RivalsOf(HostTable table, int port, IPAddress? local)
    {
        if (table.Specific.Count == 0 && table.Named.Count == 0)
        {
            return [];
        }

        IEnumerable<string> addresses = local is null
            ? table.Specific[port].Concat(table.Specific[0])
            : table.Named.Where(key => key.Port == port || key.Port == 0).Select(key => key.Host);
        return [.. addresses.Distinct().Select(address => new Rival(address, table.GroupAt(address, port)!))];
    }

    private static HostChoice ChoiceOf(HostGroup? group, VirtualHost? named, string name)
    {
        if (named is null)
        {
            return group is null ? HostChoice.MainServer : HostChoice.DefaultForAddress;
        }

        return named.ServerName.Is(name) ? HostChoice.ServerName : HostChoice.ServerAlias;
    }

    private sealed record Rival(string Address, HostGroup Group)
    {
        public bool IsLoopback => HostAddress.IsLoopback(Address);

        public VirtualHost HostFor(string name) => Group.Find(name) ?? Group.Default;
    }
}
