using System.Net;
using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Search;

/// <summary>Where a request goes.</summary>
/// <param name="Scheme">http or https.</param>
/// <param name="Host">The name.</param>
/// <param name="Port">The port.</param>
/// <param name="Local">The server's address; null where no host depends on it.</param>
internal sealed record Origin(string Scheme, string Host, int Port, IPAddress? Local)
{
    private const int MaxNames = 3;
    private const int MaxNameLength = 200;

    // Stands for any address that no host names.
    private static readonly IPAddress Elsewhere = IPAddress.Parse("192.0.2.1");

    /// <summary>What a browser sends as <c>Host</c>: the name, and the port unless it is the usual one.</summary>
    public string Authority => new RequestUrl(Scheme, Host, Port, "").Authority;

    /// <summary>The ways to reach a server, under its first few names.</summary>
    /// <param name="site">The server's side.</param>
    /// <param name="host">The server.</param>
    /// <param name="other">The hosts of the other side, which the request must also find its way among.</param>
    public static IEnumerable<Origin> AllOf(Site site, VirtualHost host, HostTable other)
    {
        IEnumerable<string> names = host.ServerAliases.Prepend(host.ServerName ?? site.DefaultHost)
            .Select(NameFor)
            .Where(IsName)
            .DefaultIfEmpty("localhost")
            .Take(MaxNames);
        return from name in names
               from end in EndsOf(site, host)
               let local = end.Address ?? AddressFor(end.Port, site.Hosts, other)
               from scheme in SchemesOf(site, host, end.Port)
               select new Origin(scheme, name, end.Port, local);
    }

    /// <summary>A name that a <c>ServerAlias</c> matches.</summary>
    public static string NameFor(string pattern) => pattern.Replace("*", "www").Replace('?', 'a').Lower();

    /// <summary>Whether httpd takes it as a <c>Host</c>, where only an address may end in a number.</summary>
    public static bool IsName(string text)
    {
        string[] labels = text.Split('.');
        if (text.Length > MaxNameLength || !labels.All(IsLabel))
        {
            return false;
        }

        return !char.IsAsciiDigit(labels[^1][0]) || (labels.Length == 4 && IPAddress.TryParse(text, out _));
    }

    /// <summary>Whether one side's hosts speak TLS at this address and port, and the other's do not.</summary>
    /// <remarks>httpd starts TLS before it knows the name, so the first host of the address decides.</remarks>
    public bool HasTlsOnOneSide(HostTable old, HostTable @new) =>
        (HostSelection.GroupOf(old, Port, Local), HostSelection.GroupOf(@new, Port, Local)) switch
        {
            (null, null) => old.Main.UsesTls != @new.Main.UsesTls,
            ({ } before, { } after) => before.Default.UsesTls != after.Default.UsesTls,
            _ => false,
        };

    public override string ToString() => new RequestUrl(Scheme, Host, Port, "").Origin;

    private static bool IsLabel(string text) =>
        text != "" && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_');

    private static IEnumerable<(IPAddress? Address, int Port)> EndsOf(Site site, VirtualHost host)
    {
        int[] listened = [.. site.Hosts.Listeners.Select(group => group.Key.Port).Distinct().DefaultIfEmpty(80)];
        if (host.IsMainServer)
        {
            return listened.Where(port => site.Hosts.GroupAt("*", port) is null)
                .Select(port => ((IPAddress?)null, port))
                .Concat(site.IsLone ? [(null, 443)] : []);
        }

        return from address in host.Addresses
               from port in address.Port is { } own ? [own] : listened
               where CanArriveAt(site.Hosts, address, port)
               select (address.IsWildcard ? null : address.IPAddress, port);
    }

    private static bool CanArriveAt(HostTable table, HostAddress address, int port) =>
        table.ListensOn(port) switch
        {
            null => true,
            false => false,
            _ => address.IsWildcard || address.IPAddress is null
                || table.Listeners.Contains(("*", port)) || table.Listeners.Contains((address.Group.Host, port)),
        };

    private static IPAddress? AddressFor(int port, HostTable own, HostTable other)
    {
        if (!new[] { own, other }.Any(table => table.Specific.Contains(port) || table.Specific.Contains(0)))
        {
            return null;
        }

        IEnumerable<IPAddress?> listened = own.Listeners.Where(group => group.Key.Port == port)
            .Select(group => group.Key.Host == "*" ? Elsewhere : group.First().Address.IPAddress);
        return listened.FirstOrDefault() ?? Elsewhere;
    }

    // A site's file alone may leave SSLEngine to a file that was not given.
    private static string[] SchemesOf(Site site, VirtualHost host, int port) =>
        host.UsesTls || (port == 443 && site.Hosts.ListensOn(port) is null) ? ["https"] : ["http"];
}
