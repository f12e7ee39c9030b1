using System.Net;
using ApacheConf.Directives.Hosts;

namespace ApacheConf.Directives.Requests;

/// <summary>Chooses the server for a request: first by address and port, then by name.</summary>
internal static class HostSelection
{
    public static (VirtualHost Host, HostChoice Choice) Choose(HostTable table, Uri uri, IPAddress? local, Matcher matcher)
    {
        string name = uri.IdnHost.TrimEnd('.');
        local ??= IPAddress.TryParse(name, out IPAddress? literal) ? literal : null;
        HostGroup? wildcard = table.GroupAt("*", uri.Port);
        HostGroup? group = local is null ? wildcard : table.GroupAt(HostAddress.KeyOf(local), uri.Port) ?? wildcard;

        // Hosts on other addresses take the request if it arrives there. Only the caller, or DNS, could say.
        IEnumerable<string> others = local is null
            ? table.Specific[uri.Port].Concat(table.Specific[0])
            : table.Named.Where(key => key.Port == uri.Port || key.Port == 0).Select(key => key.Host);
        List<(string Address, HostGroup Group)> rivals = [.. others.Distinct().Select(address => (address, table.GroupAt(address, uri.Port)!))];
        if (local is null && rivals.Count > 0 && group?.Find(name) is null && rivals.FindAll(rival => rival.Group.Find(name) is not null) is [var likely, ..])
        {
            group = likely.Group;
            matcher.Doubt(group.Find(name)!.Section, $"The request is taken to arrive at {likely.Address}, where this host has its name. Give the local address to be sure.");
        }

        VirtualHost? named = group?.Find(name);
        VirtualHost host = named ?? group?.Default ?? table.Main;
        foreach ((string address, HostGroup other) in rivals.Where(rival => (rival.Group.Find(name) ?? rival.Group.Default) != host).Take(10))
        {
            matcher.Doubt((other.Find(name) ?? other.Default).Section, $"This host gets the request if it arrives at {address}. {(local is null ? "Give the local address to decide." : "Host names are not looked up.")}");
        }

        foreach (Directive unknown in table.WithVariables.Where(line => named is null || line.Index < named.Section.Index).Take(10))
        {
            matcher.DoubtVariable(unknown, unknown.Value);
        }

        return (host, group is null ? HostChoice.MainServer
            : named is null ? HostChoice.DefaultForAddress
            : name.Equals(named.ServerName, StringComparison.OrdinalIgnoreCase) ? HostChoice.ServerName
            : HostChoice.ServerAlias);
    }
}
