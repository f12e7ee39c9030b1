using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Modules.Ssl;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Checking;

/// <summary>What <c>httpd -t</c> lets pass, and only a running httpd shows. These are warnings, since the verdict is that of <c>-t</c>.</summary>
internal static class RunningFaults
{
    private const int TlsPort = 443;

    public static IEnumerable<Diagnostic> Of(ServerFacts server) => server.Config.Options.IsBefore24 ? []
        : AtStart(server).Concat(ProxyFaults.OnEveryRequest(server)).Concat(CertificatesWithoutEngine(server))
            .Take(server.Config.Options.Limits.MaxDiagnostics);

    /// <summary>Those with which httpd does not start.</summary>
    public static IEnumerable<Diagnostic> AtStart(ServerFacts server) => server.Config.Options.IsBefore24 ? []
        : ProxyFaults.AtStart(server)
            .Concat(TlsFaults.ServersWithTls(server).Select(section => TlsFaults.AtStart(new ServerLines(section), server)).OfType<Diagnostic>());

    private static IEnumerable<Diagnostic> CertificatesWithoutEngine(ServerFacts server) =>
        from host in HostTable.Of(server.Config).Hosts
        where host.Addresses.Any(address => address.Port == TlsPort)
        let line = TlsFaults.CertificateWithoutEngine(new ServerLines(host.Section), server)
        where line is not null
        select line.Diagnose(Findings.CertificateWithoutEngine(speaksTls: host.UsesTls));
}
