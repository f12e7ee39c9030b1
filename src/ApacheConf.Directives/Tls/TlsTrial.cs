using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Tls;

/// <summary>
/// Simulates requests to a TLS host that was just edited. That finds what no look at single lines can, such as a
/// loop through an <c>&lt;Else&gt;</c> or an .htaccess file. What cannot be decided counts as sound.
/// </summary>
internal sealed class TlsTrial
{
    private readonly VirtualHost _host;
    private readonly List<RedirectChain> _chains;

    /// <param name="server">The server after the edits.</param>
    /// <param name="section">The TLS host's editable section.</param>
    /// <param name="site">The host whose names are tried.</param>
    public TlsTrial(EditedServer server, Directive section, VirtualHost site)
    {
        // A load that stops at a limit may lack the host, which no request then reaches.
        _host = server.HostsOf(section).FirstOrDefault(site);
        Simulator simulator = server.NewSimulator();
        HostAddress? address = _host.Addresses.FirstOrDefault(own => own.Port == TlsNeighbours.Port);
        _chains =
        [
            .. from name in TlsNeighbours.ExampleNamesOf(site)
               where name != TlsNeighbours.AnyName || !TlsNeighbours.HasOwnName(site)
               from path in (string[])["/", HttpsTarget.AnyPath]
               select simulator.Follow(EditedServer.RequestTo($"https://{name}{path}", address)),
        ];
    }

    /// <summary>A rule that sends a request to the very same URL; null for none.</summary>
    public Directive? LoopingRule => _chains.Where(chain => chain.IsLoop)
        .Select(chain => chain.Responses[^1].Answer)
        .Where(last => last?.VirtualHost == _host && last.Location == last.Request.Url)
        .Select(last => last!.Trace.Select(step => step.Source).LastOrDefault(line => line.IsA<RewriteRule>() || line.IsA<RedirectRule>()))
        .FirstOrDefault(rule => rule is not null);

    /// <summary>Why the plain host must not send its clients here; null where it may.</summary>
    public Problem? ObstacleToRedirect(VirtualHost plain)
    {
        List<SimulatedResponse> first = _chains.ConvertAll(chain => chain.Responses[0]);
        if (first.Find(response => response.VirtualHost != _host) is { } astray)
        {
            return TlsProblems.NoRedirect($"{astray.Request.Url} does not reach it");
        }

        if (first.Exists(response => LeadsTo(plain, response.Answer?.Location)) || _host.Backends.Any(backend => LeadsTo(plain, backend)))
        {
            return TlsProblems.NoRedirect("it sends requests to the plain host, which would make a loop");
        }

        return _chains.Exists(chain => chain.IsLoop) ? TlsProblems.NoRedirect("its redirects go round in a loop") : null;
    }

    private static bool LeadsTo(VirtualHost plain, string? url) =>
        Uri.TryCreate(url, UriKind.Absolute, out Uri? target)
        && target.Scheme == "http"
        && TlsNeighbours.Answers(plain, target.Host) && IsOn(plain, target.Port);

    private static bool LeadsTo(VirtualHost plain, Backend backend) =>
        backend is { Scheme: "http", Host: { } name, Port: { } port }
        && IsOn(plain, port)
        && (TlsNeighbours.Answers(plain, name)
            || plain.Addresses.Any(address => address.Host == name || (address.IsWildcard && HostAddress.IsLoopback(name))));

    private static bool IsOn(VirtualHost plain, int port) => plain.Addresses.Any(address => (address.Port ?? 80) == port);
}
