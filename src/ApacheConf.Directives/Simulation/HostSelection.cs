using System.Net;
using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>Chooses the server for a request: first by address and port, then by name.</summary>
internal static class HostSelection
{
    private const int MostDoubts = 10;

    public static (VirtualHost Host, HostChoice Choice) Choose(HostTable table, string name, int port, IPAddress? local, Doubts doubts)
    {
        HostGroup? group = GroupOf(table, port, local);
        List<Rival> rivals = RivalsOf(table, port, local);

        // Where only a host on a specific address has the name, the request is taken to arrive there.
        Rival? likely = local is null && group?.Find(name) is null ? rivals.Find(rival => rival.Group.Find(name) is not null) : null;
        group = likely?.Group ?? group;
        VirtualHost? named = group?.Find(name);
        VirtualHost host = named ?? group?.Default ?? table.Main;
        if (likely is not null)
        {
            string reason = $"The request is taken to arrive at {likely.Address}, where this host has its name. Pass --local-address to be sure.";
            doubts.Add(host.Section, Unknown.Address, reason);
        }

        if (rivals.Count > 0)
        {
            foreach (Rival rival in rivals.Where(rival => rival.HostFor(name) != host).Take(MostDoubts))
            {
                (string code, string advice) = local is null ? (Unknown.Address, "Pass --local-address to decide.") : (Unknown.Dns, "Host names are not looked up.");
                doubts.Add(rival.HostFor(name).Section, code, $"This host gets the request if it arrives at {rival.Address}. {advice}");
            }
        }

        if (table.WithVariables.Count > 0)
        {
            foreach (Directive line in table.WithVariables.Where(line => named is null || line.Index < named.Section.Index).Take(MostDoubts))
            {
                doubts.Add(line, Unknown.Variable, Unknown.VariableReason);
            }
        }

        return (host, ChoiceOf(group, named, name));
    }

    /// <summary>The hosts for an address and port; null where the main server gets its requests.</summary>
    public static HostGroup? GroupOf(HostTable table, int port, IPAddress? local) =>
        (local is null ? null : table.GroupAt(HostAddress.KeyOf(local), port)) ?? table.GroupAt("*", port);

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
        public VirtualHost HostFor(string name) => Group.Find(name) ?? Group.Default;
    }
}
