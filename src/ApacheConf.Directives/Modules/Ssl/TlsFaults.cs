using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Ssl;

/// <summary>What <c>httpd -t</c> lets pass in the TLS of a server, though it cannot work.</summary>
internal static class TlsFaults
{
    /// <summary>The servers that have a line about TLS. Most of a long list of hosts may have none.</summary>
    public static IEnumerable<Directive> ServersWithTls(ServerFacts server) => server.Config.Effective[0]
        .FindDown("SSLEngine", "SSLCertificateFile", "SSLUseStapling")
        .Select(ServerLines.SectionOf)
        .Distinct();

    /// <summary>What keeps httpd from starting; null where nothing does, or a file that was not read may mend it.</summary>
    public static Diagnostic? AtStart(ServerLines host, ServerFacts server)
    {
        if (server.IsPartial || MayHaveMoreLines(host, server) || server.Modules.HasUnknown
            || host.MainThenOwn("SSLEngine").LastOrDefault() is not { Arguments: [var word] } engine || !word.Is("on"))
        {
            return null;
        }

        if (!new TlsSettings(host).CertificateLines.Any() && !server.Modules.Has("md"))
        {
            return engine.Diagnose(Findings.FailsAtStart("TLS is on, and this server has no certificate. Add SSLCertificateFile."));
        }

        bool lacksCache = host.Inherited("SSLUseStapling").Is("on") && host.Inherited("SSLStaplingCache") is null && !server.Modules.Has("md");
        return lacksCache
            ? host.MainThenOwn("SSLUseStapling").Last().Diagnose(Findings.FailsAtStart("stapling needs a cache. Add SSLStaplingCache outside the hosts."))
            : null;
    }

    /// <summary>The certificate of a host that has no <c>SSLEngine</c>, or null.</summary>
    public static Directive? CertificateWithoutEngine(ServerLines host, ServerFacts server) =>
        host.Inherited("SSLEngine") is null && !MayHaveMoreLines(host, server) && host.Own("SSLCertificateFile") is [var first, ..] ? first : null;

    private static bool MayHaveMoreLines(ServerLines host, ServerFacts server) =>
        server.MayLackModules || server.UnreadIn(host.Section).Any() || host.Section.Children.Any(line => UnknownVariables.AreIn(line.Name));
}
