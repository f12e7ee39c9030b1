using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Values;
using ApacheConf.Editing;

namespace ApacheConf.Directives.Tls;

/// <summary>
/// The <c>Listen</c> lines that a host on port 443 lacks. They follow those of the plain port, so that a server which
/// listens on 127.0.0.1 alone is not opened to all. httpd does not start with two that overlap.
/// </summary>
internal sealed class TlsListeners
{
    private readonly List<(string Address, Directive? After)> _missing = [];

    /// <param name="server">The server.</param>
    /// <param name="addresses">The addresses on which the host is to be reached.</param>
    /// <param name="plain">The site's plain host, if it has one.</param>
    public TlsListeners(EditedServer server, IReadOnlyList<HostAddress> addresses, VirtualHost? plain)
    {
        IReadOnlyList<Listener> all = server.Now.Listeners();
        Listener[] secure = [.. all.Where(listener => listener.Address.Port == TlsNeighbours.Port)];
        Directive top = server.Now.Effective;
        bool lacksAll = all.Count == 0 && !top.Lookup("Listen").Any() && server.Now.Root.FindDown("LoadModule").Any() && server.Now.Loaded.Unread.Count == 0;
        if (addresses.Count == 0 || (HostTable.Of(server.Now.Loaded).ListensOn(TlsNeighbours.Port) is null && !lacksAll))
        {
            AreKnown = addresses.Count == 0 || secure.Length > 0;
            return;
        }

        Listener[] models = [.. all.Where(listener => plain?.Addresses.Any(address => (address.Port ?? listener.Address.Port) == listener.Address.Port) != false).Except(secure)];
        foreach (HostAddress address in addresses.Where(address => !secure.Any(listener => Overlap(listener.Address, address))))
        {
            Listener[] serving = [.. models.Where(listener => Overlap(listener.Address, address))];
            foreach (Listener? model in serving.DefaultIfEmpty())
            {
                HostAddress wanted = model is null || (model.Address.IsWildcard && secure.Length > 0) ? address : model.Address;
                string word = wanted.Host is "*" || wanted.Host.Is("_default_") ? "" : Urls.BracketIPv6(wanted.Host) + ":";
                _missing.Add(($"{word}{TlsNeighbours.Port}", model is null ? null : server.TryEditable(model.Source)));
            }
        }
    }

    /// <summary>False where the files do not tell, as one site's file does not.</summary>
    public bool AreKnown { get; } = true;

    public void Add(Directive tlsHost)
    {
        bool isForAll = _missing.Exists(line => line.Address == $"{TlsNeighbours.Port}");
        foreach ((string address, Directive? after) in _missing.DistinctBy(line => line.Address).Where(line => !isForAll || !line.Address.Contains(':')))
        {
            _ = after is null ? tlsHost.InsertBefore("Listen", address) : after.Editor.Insert(after, Placement.AfterBlock, NewLines.Directive("Listen", [address], _ => false))[0];
        }
    }

    private static bool Overlap(HostAddress one, HostAddress other) => one.IsWildcard || other.IsWildcard || one.Group.Host == other.Group.Host;
}
