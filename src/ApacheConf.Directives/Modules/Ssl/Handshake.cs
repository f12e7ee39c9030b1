using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Ssl;

/// <summary>
/// mod_ssl sets a connection up for the host that the client names by SNI. It refuses a request whose <c>Host</c> header
/// leads to a host with other TLS settings.
/// </summary>
internal static class Handshake
{
    private static readonly VersionChange OtherNames = new(17, "refuses each Host that is not the name in SNI");
    private static readonly VersionChange ComparesSettings = new(18, "refuses each Host of another virtual host than the one in SNI");
    private static readonly VersionChange WithoutName = new(64, "does not compare TLS settings for a client without SNI", "CVE-2025-23048");
    private static readonly VersionChange MoreSettings = new(66, "does not compare the TLS settings for revocation and OpenSSL");

    private static readonly string[] OfClients =
        ["SSLVerifyClient", "SSLVerifyDepth", "SSLCACertificateFile", "SSLCACertificatePath", "SSLCADNRequestFile", "SSLCADNRequestPath"];

    private static readonly string[] OfRevocation =
    [
        "SSLCARevocationFile", "SSLCARevocationPath", "SSLCARevocationCheck", "SSLOCSPEnable", "SSLOCSPOverrideResponder",
        "SSLOCSPDefaultResponder", "SSLSRPVerifierFile",
    ];

    /// <summary>The hook, for a request that has just been read.</summary>
    public static int Judge(Request request)
    {
        if (request.Previous is not null || request.Exchange.Tls is not { } tls || request.Notes.Has(Proxy.ProxyPassing.ForwardProxyNote))
        {
            return Status.Declined;
        }

        if (tls.Name is null && tls.HasOtherHosts && (StrictLineOf(request.Server) ?? StrictLineOf(tls.Server)) is { } strict)
        {
            request.Applied(strict, "refuses a client that names no host by SNI, as one does for an address");
            return Status.Forbidden;
        }

        if (tls.Name is not null && !tls.Name.Is(request.Exchange.HostName) && request.IsBefore(OtherNames))
        {
            return Status.BadRequest;
        }

        if (tls.Server == request.Server || DifferenceOf(request, tls) is not { } difference || (tls.Name is null && request.IsBefore(WithoutName)))
        {
            return Status.Declined;
        }

        string how = tls.Name is null ? "with no SNI, TLS was set up for the port's first host" : $"by SNI, TLS was set up for {tls.Name}";
        request.Note(null, "{0}, and the host of the request has {1}", how, difference);
        return Status.Misdirected;
    }

    private static Directive? StrictLineOf(ServerRecord server) =>
        SslModule.Instance.In(server.Settings).NeedsName is { Value: true } line ? line.Source : null;

    // Null where the two hosts may share a connection.
    private static string? DifferenceOf(Request request, TlsConnection tls)
    {
        string policy = SslModule.Instance.ForServer(request).NamePolicy ?? "secure";
        if (policy is "insecure" or "strict" || request.IsBefore(ComparesSettings))
        {
            return policy == "insecure" ? null : "a section of its own";
        }

        ServerLines[] both = [new(tls.Server.Section), new(request.Server.Section)];
        string? Differing(string name, Func<ServerLines, string?> read) => read(both[0]) == read(both[1]) ? null : "another " + name;
        string? FirstDiffering(string[] names) =>
            names.Select(name => Differing(name, lines => ValueOf(lines, name))).FirstOrDefault(found => found is not null);

        string? ofServer = policy == "authonly" ? null
            : Differing("SSLProtocol", lines => new TlsSettings(lines).ProtocolsAsWritten)
            ?? Differing("SSLCipherSuite", CiphersOf)
            ?? Differing("certificate", lines => FilesOf(new TlsSettings(lines).CertificateLines))
            ?? Differing("key", lines => FilesOf(new TlsSettings(lines).KeyLines));
        string? rare = FirstDiffering(OfRevocation)
            ?? Differing("SSLOpenSSLConfCmd", lines => string.Join('\n', lines.MainThenOwn("SSLOpenSSLConfCmd").Select(line => string.Join(' ', line.Arguments))));
        return ofServer ?? FirstDiffering(OfClients) ?? (rare is null || request.IsBefore(MoreSettings) ? null : rare);
    }

    // A host that spells out one of these defaults is like one that leaves it unset.
    private static string? ValueOf(ServerLines lines, string name) => (name, lines.Inherited(name)) switch
    {
        ("SSLVerifyClient", var word) => word?.Lower() switch { null or "off" => "none", "on" => "require", var other => other },
        ("SSLVerifyDepth", var depth) => depth ?? "1",
        ("SSLCARevocationCheck", var word) => word?.Lower() ?? "none",
        ("SSLOCSPEnable", var word) => word?.Lower() ?? "off",
        (_, var value) => value,
    };

    private static string CiphersOf(ServerLines lines) => string.Join('\n', lines.MainThenOwn("SSLCipherSuite")
        .Where(line => line.Arguments.Count > 0)
        .GroupBy(line => line.Arguments is ["TLSv1.3", _])
        .OrderBy(group => group.Key)
        .Select(group => $"{group.Key} {group.Last().Arguments[^1]}"));

    private static string FilesOf(IEnumerable<Directive> lines) =>
        string.Join('\n', lines.Select(line => line.Arguments[0]).Order(StringComparer.Ordinal));
}
