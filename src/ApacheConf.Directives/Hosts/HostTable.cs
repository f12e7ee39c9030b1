using System.Runtime.CompilerServices;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Hosts;

/// <summary>The servers of one configuration, grouped by address as httpd groups them. Made once, and safe for many threads.</summary>
internal sealed class HostTable
{
    private static readonly ConditionalWeakTable<LoadedConfig, HostTable> Known = [];

    private readonly OrderedDictionary<(string Host, int Port), HostGroup> _groups = [];

    private HostTable(LoadedConfig config)
    {
        Directive root = config.Effective[0];
        Main = new VirtualHost(this, root, null);
        int? port = Main.OwnLast("ServerName") is { } name ? ServerNames.Split(name.Arguments[0]).Port : null;
        port ??= Main.OwnLast("Port") is { } old && config.Options.IsBefore24 ? Checking.CoreRules.LeadingNumber(old.Arguments[0]) : null;
        Hosts = [.. root.Lookup("VirtualHost").Where(section => section.IsSection).Select(section => new VirtualHost(this, section, port))];
        foreach (VirtualHost host in Hosts)
        {
            foreach (HostAddress address in host.Addresses)
            {
                _groups.TryAdd(address.Group, new HostGroup());
                _groups[address.Group].Add(host);
            }
        }

        Listeners = Listener.ReadAll(root).ToLookup(listener => listener.Address.Group);
        Specific = _groups.Keys.Where(key => key.Host != "*").ToLookup(key => key.Port, key => key.Host);
        Named = [.. _groups.Keys.Where(key => key.Host != "*" && !System.Net.IPAddress.TryParse(key.Host, out _))];
        WithVariables = config.Diagnostics.Items.Any(found => found.Code == Problems.UndefinedVariableCode)
            ? [.. root.FindDown("VirtualHost", "ServerName", "ServerAlias").Where(line => line.Parent != root == !line.IsSection && Checking.ValueRules.HasVariable(line.Value))]
            : [];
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

    public static HostTable Of(LoadedConfig config) => Known.GetValue(config, loaded => new HostTable(loaded));

    /// <summary>The hosts for an address, or for <c>*</c>: those with this port, else those with any port.</summary>
    public HostGroup? GroupAt(string address, int port) => _groups.GetValueOrDefault((address, port)) ?? _groups.GetValueOrDefault((address, 0));

    public VirtualHost DefaultOf(HostAddress address) => _groups[address.Group].Default;

    /// <summary>An earlier host, where earlier ones take every name of this one on every one of its addresses; else null.</summary>
    public VirtualHost? HiderOf(VirtualHost host)
    {
        if (host.ServerName is not { } own || host.OwnLast("ServerPath") is not null || host.DefaultFor.Count > 0 || Checking.ValueRules.HasVariable(own))
        {
            return null;
        }

        List<VirtualHost?> takers =
        [
            .. from address in host.Addresses
               from name in host.ServerAliases.Prepend(own)
               select ServerNames.IsPattern(name) ? _groups[address.Group].FindPattern(name) : _groups[address.Group].Find(name),
        ];
        return takers.Contains(host) ? null : takers.FirstOrDefault();
    }
}
