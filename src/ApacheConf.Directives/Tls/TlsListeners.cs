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
    private static readonly string OnEveryAddress = Numbers.Text(TlsNeighbours.Port);

    // Each with the line that it follows, if there is one.
    private readonly List<(string Address, Directive? After)> _missing = [];

    /// <param name="server">The server.</param>
    /// <param name="addresses">The addresses on which the host is to be reached.</param>
    /// <param name="plain">The site's plain host, if it has one.</param>
    public TlsListeners(EditedServer server, IReadOnlyList<HostAddress> addresses, VirtualHost? plain)
    {
        ILookup<bool, Listener> byTls = server.Now.Listeners().ToLookup(listener => listener.Address.Port == TlsNeighbours.Port);
        bool hasTlsPort = byTls[true].Any();
        if (!TellsAllListeners(server.Now))
        {
            AreKnown = addresses.Count == 0 || hasTlsPort;
            return;
        }

        foreach (HostAddress address in addresses.Where(address => !byTls[true].Any(listener => listener.Address.Overlaps(address))))
        {
            IEnumerable<Listener> models = byTls[false].Where(listener => listener.Address.Overlaps(address) && Serves(listener, plain));
            foreach (Listener? model in models.DefaultIfEmpty())
            {
                bool wouldOverlap = model is { Address.IsWildcard: true } && hasTlsPort;
                HostAddress wanted = model is null || wouldOverlap ? address : model.Address;
                _missing.Add((Spell(wanted), model is null ? null : server.TryEditable(model.Source)));
            }
        }
    }

    /// <summary>False where the files do not tell, as one site's file does not.</summary>
    public bool AreKnown { get; } = true;

    public void Add(Directive tlsHost)
    {
        List<(string Address, Directive? After)> onEvery = _missing.FindAll(line => line.Address == OnEveryAddress);
        foreach ((string address, Directive? after) in (onEvery.Count > 0 ? onEvery : _missing).DistinctBy(line => line.Address))
        {
            Placement placement = after is null ? Placement.Before : Placement.AfterBlock;
            Directive anchor = after ?? tlsHost;
            anchor.Editor.Insert(anchor, placement, NewLines.Directive("Listen", [address], wouldSplit: _ => false));
        }
    }

    // A file with no Listen is a whole server only if it loads modules, and lacks none of its includes.
    private static bool TellsAllListeners(ApacheConfig server) => server.Effective.Lookup("Listen").Any()
        ? HostTable.Of(server.Loaded).ListensOn(TlsNeighbours.Port) is not null
        : server.Root.FindDown("LoadModule").Any() && server.Loaded.Unread.Count == 0;

    private static bool Serves(Listener listener, VirtualHost? plain) =>
        plain is null || plain.Addresses.Any(address => address.Port is null || address.Port == listener.Address.Port);

    private static string Spell(HostAddress address) =>
        address.Host is "*" || address.Host.Is("_default_") ? OnEveryAddress : $"{Urls.BracketIPv6(address.Host)}:{TlsNeighbours.Port}";
}
