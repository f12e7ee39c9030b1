using System.Net;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Probing;

/// <summary>How a client addresses a server.</summary>
internal sealed record Origin(VirtualHost Host, string Scheme, string Name, int Port, IPAddress? LocalAddress);

/// <summary>Finds the addresses at which a stranger reaches each server.</summary>
internal sealed class Origins(Site site)
{
    /// <summary>A name that no configuration has, for the site of a lone .htaccess file.</summary>
    public const string UnknownName = "site.example";

    public static readonly IPAddress SomeLocalAddress = IPAddress.Parse("198.51.100.1");

    private readonly Listener[] _listeners = [.. site.Hosts.Listeners.SelectMany(group => group)];

    /// <summary>The virtual hosts that a stranger reaches, and then the main server if it gets any request.</summary>
    public IReadOnlyList<VirtualHost> Reachable =>
        field ??= [.. site.Hosts.Hosts.Append(site.Hosts.Main).Where(host => Of(host).Any())];

    // A server that listens only on loopback addresses stands behind a proxy, which passes strangers on.
    private Listener[] Public =>
        field ??= _listeners.All(IsLoopback) ? _listeners : [.. _listeners.Where(one => !IsLoopback(one))];

    /// <summary>The names of a host, with a word in place of each wildcard.</summary>
    public static IEnumerable<string> NamesOf(VirtualHost host) =>
        host.ServerAliases.Prepend(host.ServerName).OfType<string>()
            .Select(name => name.Replace("*", "www", StringComparison.Ordinal).Replace('?', 'w'))
            .Where(name => HostNames.Parse(name) is not null);

    public IEnumerable<Origin> Of(VirtualHost host)
    {
        if (site.IsLone)
        {
            return [new(host, "http", UnknownName, 80, null), new(host, "https", UnknownName, 443, null)];
        }

        if (host.IsMainServer)
        {
            return PortsFor(host, null).Where(port => site.Hosts.GroupAt("*", port) is null)
                .Select(port => At(host, port, null));
        }

        return
            from address in host.Addresses
            where !IsLoopback(address)
            from port in PortsFor(host, address.Port)
            select At(host, port, address);
    }

    private static bool IsLoopback(Listener listener) => IsLoopback(listener.Address);

    private static bool IsLoopback(HostAddress address) =>
        address.IPAddress is { } number ? IPAddress.IsLoopback(number) : address.Host.Is("localhost");

    private IEnumerable<int> PortsFor(VirtualHost host, int? port)
    {
        if (_listeners.Length == 0)
        {
            return [port ?? (host.UsesTls ? 443 : 80)];
        }

        return Public.Select(listener => listener.Address.Port!.Value).Where(own => own == (port ?? own)).Distinct();
    }

    private Origin At(VirtualHost host, int port, HostAddress? address)
    {
        string scheme = host.UsesTls ? "https" : "http";
        if (address is { IsWildcard: false, IPAddress: null })
        {
            return new Origin(host, scheme, NamesOf(host).FirstOrDefault(address.Host), port, null);
        }

        // With hosts on particular addresses, a request must say that it arrives at none of those.
        bool hasRivals = site.Hosts.Specific.Contains(port) || site.Hosts.Specific.Contains(0);
        IPAddress? own = address is { IsWildcard: false } ? address.IPAddress : null;
        string name = NamesOf(host).FirstOrDefault("localhost");
        return new Origin(host, scheme, name, port, own ?? (hasRivals ? SomeLocalAddress : null));
    }
}
