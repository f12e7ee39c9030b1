using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Modules.RemoteIp;

/// <summary>
/// The ports on which <c>RemoteIPProxyProtocol</c> expects a line from a proxy before each request. It counts for every
/// host of a port, whichever of them has the directive.
/// </summary>
internal sealed class ProxyProtocol
{
    private const string Reason = "httpd closes a connection to this port unless it starts with a line of the PROXY protocol.";

    private readonly List<(Directive Line, int? Port)> _switches;
    private readonly Subnet[] _exceptions;

    private ProxyProtocol(LoadedConfig config)
    {
        Directive root = config.Effective[0];
        _switches = [.. root.FindDown("RemoteIPProxyProtocol").SelectMany(line => PortsOf(line).Select(port => (line, port)))];
        _exceptions = [.. root.FindDown("RemoteIPProxyProtocolExceptions").SelectMany(line => line.Arguments).Select(Subnet.Parse).OfType<Subnet>()];
    }

    public static int Expect(Request request)
    {
        LoadedConfig config = request.Exchange.Facts.Config;
        if (request.Previous is null
            && config.Cache.GetOrAdd(config, static loaded => new ProxyProtocol(loaded)).SwitchFor(request.Exchange) is { } line)
        {
            request.Doubt(line, UndecidedCodes.Connection, Reason, "a proxy in front names the client with the PROXY protocol");
        }

        return Status.Declined;
    }

    private static IEnumerable<int?> PortsOf(Directive line) => ServerLines.SectionOf(line) is { Parent: not null } host
        ? host.Arguments.Select(word => HostAddress.OfVirtualHost(word)?.Port)
        : [null];

    // A line for the very port wins over one for all ports.
    private Directive? SwitchFor(Exchange exchange)
    {
        Directive? line = _switches.FindLast(found => found.Port == exchange.LocalPort).Line ?? _switches.FindLast(found => found.Port is null).Line;
        return line?.Value.Is("on") == true && !Array.Exists(_exceptions, subnet => subnet.Contains(exchange.Peer)) ? line : null;
    }
}
