using System.Net;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Hosts;

/// <summary>The servers of one configuration, grouped by address as httpd groups them. Made once, and safe for many threads.</summary>
internal sealed class HostTable
{
    private readonly OrderedDictionary<(string Host, int Port), HostGroup> _groups = [];
    private readonly HashSet<int>? _ports;
    private Dictionary<VirtualHost, VirtualHost>? _hiders;

    private HostTable(LoadedConfig config)
    {
        Directive root = config.Effective[0];
        Main = new VirtualHost(this, root, [], null);
        Hosts = ReadHosts(config, root);
        foreach (VirtualHost host in Hosts)
        {
            foreach (HostAddress address in host.Addresses)
            {
                if (!_groups.TryGetValue(address.Group, out HostGroup? group))
                {
                    group = new HostGroup();
                    _groups[address.Group] = group;
                }

                group.Add(host);
            }
        }

        IReadOnlyList<Listener> listeners = Listener.ReadAll(root);
        bool areAllKnown = listeners.Count > 0 && listeners.Count >= root.Lookup("Listen").Count();
        _ports = areAllKnown ? [.. listeners.Select(listener => listener.Address.Port!.Value)] : null;
        Listeners = listeners.ToLookup(listener => listener.Address.Group);
        Specific = _groups.Keys.Where(key => key.Host != "*").ToLookup(key => key.Port, key => key.Host);
        Named = [.. _groups.Keys.Where(key => key.Host != "*" && !IPAddress.TryParse(key.Host, out _))];
        WithVariables = ServerFacts.HasUnknownVariables(config)
            ? [.. root.FindDown("VirtualHost", "ServerName", "ServerAlias").Where(line => IsOfHost(line) && UnknownVariables.AreIn(line.Value))]
            : [];

        bool IsOfHost(Directive line) => line.IsSection || line.Parent != root;
    }

    public VirtualHost Main { get; }

    public IReadOnlyList<VirtualHost> Hosts { get; }

    public ILookup<(string Host, int Port), Listener> Listeners { get; }

    /// <summary>The addresses that are not wildcards, by port; 0 is any port.</summary>
    public ILookup<int, string> Specific { get; }

    /// <summary>The addresses that are host names, which httpd looks up and we do not.</summary>
    public IReadOnlyList<(string Host, int Port)> Named { get; }

    /// <summary>The hosts' headers and names that hold a variable with no known value.</summary>
    public IReadOnlyList<Directive> WithVariables { get; }

    public static HostTable Of(LoadedConfig config) => config.Cache.GetOrAdd(config, loaded => new HostTable(loaded));

    /// <summary>The hosts for an address, or for <c>*</c>: those with this port, else those with any port.</summary>
    public HostGroup? GroupAt(string address, int port) =>
        _groups.GetValueOrDefault((address, port)) ?? _groups.GetValueOrDefault((address, 0));

    public VirtualHost DefaultOf(HostAddress address) => _groups[address.Group].Default;

    /// <summary>Whether any server has this name.</summary>
    public bool HasName(string name) => Main.ServerName.Is(name) || _groups.Values.Any(group => group.Find(name) is not null);

    /// <summary>Null where the configuration does not say, as one site's file does not.</summary>
    public bool? ListensOn(int port) => _ports?.Contains(port);

    /// <summary>An earlier host, where earlier ones take every name of this one on every one of its addresses; else null.</summary>
    public VirtualHost? HiderOf(VirtualHost host) => FindHidden().GetValueOrDefault(host);

    /// <summary>Each host that has a <see cref="HiderOf"/>, with that. Worked out once.</summary>
    public IReadOnlyDictionary<VirtualHost, VirtualHost> FindHidden() => _hiders ??= Hosts
        .Select(host => (Host: host, Hider: FindHider(host)))
        .Where(pair => pair.Hider is not null)
        .ToDictionary(pair => pair.Host, pair => pair.Hider!);

    private static IReadOnlyList<HostAddress> AddressesOf(Directive section, int? defaultPort) =>
    [
        .. section.Arguments
            .Select(word => HostAddress.OfVirtualHost(word, defaultPort))
            .OfType<HostAddress>()
            .Where(address => !address.IsUnresolvable),
    ];

    private VirtualHost? FindHider(VirtualHost host)
    {
        if (host.ServerName is not { } own || UnknownVariables.AreIn(own))
        {
            return null;
        }

        // Nearly every host answers to its own name.
        bool keepsName = host.Addresses is [var first, ..] && !ServerNames.IsPattern(own)
            && _groups[first.Group].Find(own) == host;
        if (keepsName || host.OwnLast("ServerPath") is not null || host.DefaultFor.Count > 0)
        {
            return null;
        }

        List<VirtualHost?> takers =
        [
            .. from address in host.Addresses
               let hosts = _groups[address.Group]
               from name in host.ServerAliases.Prepend(own)
               select ServerNames.IsPattern(name) ? hosts.FindPattern(name) : hosts.Find(name),
        ];
        return takers.Contains(host) ? null : takers.FirstOrDefault();
    }

    // A host with no port of its own takes that of the main server's ServerName, as far as httpd has read it by then.
    private List<VirtualHost> ReadHosts(LoadedConfig config, Directive root)
    {
        int? oldPort = config.Options.IsBefore24 && Main.OwnLast("Port") is { } old ? Numbers.Leading(old.Arguments[0]) : null;
        int? port = null;
        List<VirtualHost> hosts = [];
        Dictionary<(string Header, int? Port), IReadOnlyList<HostAddress>> shared = [];
        foreach (Directive line in root.ChildrenNamed("ServerName", "VirtualHost"))
        {
            if (line.IsSection && line.Is("VirtualHost"))
            {
                // Most hosts have one of a few headers.
                (string Header, int? Port) key = (line.Value, port ?? oldPort);
                if (!shared.TryGetValue(key, out IReadOnlyList<HostAddress>? addresses))
                {
                    addresses = AddressesOf(line, key.Port);
                    shared[key] = addresses;
                }

                hosts.Add(new VirtualHost(this, line, addresses, key.Port));
            }
            else if (line.Is("ServerName") && line.Arguments is [var name, ..])
            {
                port = ServerNames.Split(name).Port;
            }
        }

        return hosts;
    }
}
