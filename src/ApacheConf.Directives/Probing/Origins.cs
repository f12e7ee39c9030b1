using System.Net;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Simulation;

namespace ApacheConf.Directives.Probing;

/// <summary>Finds the names, addresses and ports at which a client reaches each server.</summary>
internal sealed class Origins(Site site)
{
    /// <summary>A name that no configuration has, for the site of a lone .htaccess file.</summary>
    public const string UnknownName = "site.example";

    /// <summary>Stands for any address of the server that no host names.</summary>
    public static readonly IPAddress OtherLocalAddress = IPAddress.Parse("198.51.100.1");

    private const int MaxNames = 3;

    private readonly HostAddress[] _listeners = [.. site.Hosts.Listeners.SelectMany(group => group).Select(listener => listener.Address)];

    /// <summary>The virtual hosts that a stranger reaches, and then the main server if it gets any request.</summary>
    public IReadOnlyList<VirtualHost> Reachable => field ??= [.. site.Hosts.Hosts.Append(site.Hosts.Main).Where(host => ForStranger(host).Any())];

    // A server that listens only on loopback addresses stands behind a proxy, which passes strangers on.
    private HostAddress[] PublicListeners => field ??= _listeners.All(IsLoopback) ? _listeners : [.. _listeners.Where(one => !IsLoopback(one))];

    /// <summary>The names of a host, with a word in place of each wildcard.</summary>
    public static IEnumerable<string> NamesOf(VirtualHost host) =>
        WrittenNamesOf(host).Select(Origin.NameFor).Where(Origin.IsName);

    /// <summary>The ways in which a client on another machine reaches a server, under its first name.</summary>
    public IEnumerable<Origin> ForStranger(VirtualHost host)
    {
        IEnumerable<HostAddress> addresses = host.Addresses.Where(address => !IsLoopback(address));
        string? name = site.IsLone ? UnknownName : NamesOf(host).FirstOrDefault();
        name ??= addresses.FirstOrDefault(address => address is { IsWildcard: false, IPAddress: null })?.Host ?? "localhost";
        return At(host, name, addresses, PublicListeners, [site.Hosts]);
    }

    /// <summary>All ways to reach a server, under its first few names.</summary>
    /// <param name="host">The server.</param>
    /// <param name="other">The hosts of another configuration, among which the same request must find its way.</param>
    public IEnumerable<Origin> ForAnyone(VirtualHost host, HostTable other) =>
        (host.ServerName is null ? NamesOf(host).Prepend(Origin.NameFor(site.DefaultHost)).Where(Origin.IsName) : NamesOf(host))
            .DefaultIfEmpty("localhost")
            .Take(MaxNames)
            .SelectMany(name => At(host, name, host.Addresses, _listeners, [site.Hosts, other]));

    // Most callers stop at the first, and the aliases are read anew each time.
    private static IEnumerable<string> WrittenNamesOf(VirtualHost host)
    {
        if (host.ServerName is { } name)
        {
            yield return name;
        }

        foreach (string alias in host.ServerAliases)
        {
            yield return alias;
        }
    }

    private static bool IsLoopback(HostAddress address) => HostAddress.IsLoopback(address.Host);

    private IEnumerable<Origin> At(VirtualHost host, string name, IEnumerable<HostAddress> addresses, HostAddress[] listeners, HostTable[] tables)
    {
        if (site.IsLone)
        {
            return [new("http", name, 80, null), new("https", name, 443, null)];
        }

        return host.IsMainServer
            ? PortsFor(null).Where(port => site.Hosts.GroupAt("*", port) is null).Select(port => OriginAt(port, null))
            : addresses.SelectMany(address => PortsFor(address).Select(port => OriginAt(port, address)));

        // One site's file does not say where the server listens.
        IEnumerable<int> PortsFor(HostAddress? address) => site.Hosts.ListensOn(80) is null
            ? listeners.Select(listener => listener.Port!.Value).Where(_ => address?.Port is null).DefaultIfEmpty(address?.Port ?? (host.UsesTls ? 443 : 80)).Distinct()
            : listeners.Where(listener => Accepts(listener, address)).Select(listener => listener.Port!.Value).Distinct();

        Origin OriginAt(int port, HostAddress? address)
        {
            IPAddress? local = address is { IsWildcard: false } ? address.IPAddress : null;
            // Where some hosts are for particular addresses, a request must say at which one it arrives.
            if (address is not { IsWildcard: false } && tables.Any(table => table.Specific.Contains(port) || table.Specific.Contains(0)))
            {
                local = listeners.FirstOrDefault(listener => listener.Port == port) is { IsWildcard: false } own ? own.IPAddress : null;
                local ??= OtherLocalAddress;
            }

            // Such a file may also leave SSLEngine to a file that was not given.
            bool usesTls = host.UsesTls || (port == 443 && site.Hosts.ListensOn(port) is null);
            return new Origin(usesTls ? "https" : "http", name, port, local);
        }
    }

    private static bool Accepts(HostAddress listener, HostAddress? address) =>
        (address?.Port ?? listener.Port) == listener.Port
        && (listener.IsWildcard || address is null or { IsWildcard: true } or { IPAddress: null } || listener.Group.Host == address.Group.Host);
}
