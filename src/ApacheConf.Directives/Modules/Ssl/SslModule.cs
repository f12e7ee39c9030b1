using System.Net;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Ssl;

internal sealed class SslSettings
{
    /// <summary>The <c>SSLRequireSSL</c>, which no inner section can undo.</summary>
    public Directive? RequiresTls { get; set; }

    /// <summary>An <c>SSLRequire</c>, whose expressions have a syntax of their own.</summary>
    public Directive? Requirement { get; set; }

    /// <summary>Whether <c>SSLVerifyClient</c> demands a certificate.</summary>
    public Setting<bool>? NeedsCertificate { get; set; }

    /// <summary>Whether <c>SSLOptions</c> keeps a login from making up for missing TLS under <c>Satisfy Any</c>.</summary>
    public bool? IsStrict { get; set; }

    /// <summary>Whether <c>SSLOptions</c> exports the facts of the connection.</summary>
    public Setting<bool>? ExportsVariables { get; set; }
}

/// <summary>mod_ssl, for a client that has no certificate.</summary>
internal sealed partial class SslModule : Module<SslSettings>
{
    private static readonly string[] Verifications = ["none", "off", "require", "on", "optional", "optional_no_ca"];

    private static readonly string[] Exported =
    [
        "SSL_PROTOCOL", "SSL_SESSION_ID", "SSL_SESSION_RESUMED", "SSL_SECURE_RENEG", "SSL_COMPRESS_METHOD",
        "SSL_CIPHER", "SSL_CIPHER_EXPORT", "SSL_CIPHER_USEKEYSIZE", "SSL_CIPHER_ALGKEYSIZE",
        "SSL_VERSION_INTERFACE", "SSL_VERSION_LIBRARY", "SSL_SERVER_M_VERSION", "SSL_SERVER_M_SERIAL",
        "SSL_SERVER_V_START", "SSL_SERVER_V_END", "SSL_SERVER_A_KEY", "SSL_SERVER_A_SIG", "SSL_SERVER_SAN_DNS_0",
        .. from party in (string[])["S", "I"]
           from part in (string[])["", "_C", "_ST", "_L", "_O", "_OU", "_CN", "_Email"]
           select $"SSL_SERVER_{party}_DN{part}",
    ];

    private SslModule()
        : base("ssl")
    {
        Stores("SSLRequireSSL", (settings, line) => settings.RequiresTls = line.Directive);
        Stores("SSLRequire", (settings, line) => settings.Requirement = line.Directive);
        Reads("SSLVerifyClient", ParseVerification, (settings, value) => settings.NeedsCertificate = value);
        Stores("SSLOptions", StoreOptions);
        ChecksFirst("SSLEngine", ValueRules.OneOf("on", "off", "optional"));
        ChecksFirst("SSLProxyVerify", ValueRules.OneOf(Verifications));
        Checks("SSLProtocol SSLProxyProtocol", CheckProtocols);
        DeclareChecks();
        Describes("SSLProtocol SSLProxyProtocol", ProtocolLine.Parse);
        Describes("SSLCipherSuite SSLProxyCipherSuite", CipherLine.Parse);
        Describes("SSLOpenSSLConfCmd", ParseCommand);
        On(Phase.Access, Hook.Middle, CheckAccess);
        On(Phase.Fixups, Hook.Middle, request => SetVariables(request, For(request)));
    }

    public static SslModule Instance { get; } = new();

    /// <summary>The lines of one section that name a file with a private key. With no key file, the certificate's has it.</summary>
    public static IEnumerable<Directive> KeyLinesIn(ScopeLayer layer) =>
    [
        .. layer.AllOf("SSLCertificateKeyFile", "SSLProxyMachineCertificateFile", "SSLSessionTicketKeyFile"),
        .. layer.IsServer && !new TlsSettings(new ServerLines(layer.Section)).KeyLines.Any() ? layer.AllOf("SSLCertificateFile") : [],
    ];

    protected override SslSettings Merge(SslSettings outer, SslSettings inner) => new()
    {
        RequiresTls = inner.RequiresTls ?? outer.RequiresTls,
        Requirement = inner.Requirement ?? outer.Requirement,
        NeedsCertificate = inner.NeedsCertificate ?? outer.NeedsCertificate,
        IsStrict = inner.IsStrict ?? outer.IsStrict,
        ExportsVariables = inner.ExportsVariables ?? outer.ExportsVariables,
    };

    // A word with no sign replaces all the options that are inherited.
    private static void StoreOptions(SslSettings settings, Line line)
    {
        if (line.Arguments.Any(word => word is not ['+' or '-', ..]))
        {
            (settings.IsStrict, settings.ExportsVariables) = (false, null);
        }

        foreach (string word in line.Arguments)
        {
            string name = word.TrimStart('+', '-');
            bool isOn = !word.StartsWith('-');
            settings.IsStrict = name.Is("StrictRequire") ? isOn : settings.IsStrict;
            settings.ExportsVariables = name.Is("StdEnvVars") ? new(isOn, line.Directive) : settings.ExportsVariables;
        }
    }

    private static Setting<bool> ParseVerification(Line line)
    {
        line.RequireOneOf(0, line[0], Verifications);
        return new(line.IsOn || line[0].Is("require"), line.Directive);
    }

    private static void CheckProtocols(Line line)
    {
        bool leavesNone = ProtocolLine.Parse(line).Enabled.Count == 0;

        // An older httpd accepts the line, and fails only when a host that uses it starts.
        if (leavesNone && line.Server.Is2472OrLater && !line.IsFaulty && !line.Arguments.Any(UnknownVariables.AreIn))
        {
            line.Refuse("this leaves no protocol; add one, such as +TLSv1.2");
        }
    }

    private static object? ParseCommand(Line line) => line[0].Lower() switch
    {
        "protocol" => ProtocolLine.OfOpenSsl(line.Directive, line[1]),
        "cipherstring" => new CipherLine(line.Directive, IsForTls13: false),
        "ciphersuites" => new CipherLine(line.Directive, IsForTls13: true),
        _ => null,
    };

    private static int CheckAccess(Request request, SslSettings settings)
    {
        if (!request.Exchange.IsTls && settings.RequiresTls is { } rule)
        {
            request.Applied(rule, "shuts out a request that is not over TLS");
            request.ForbidsLogin = settings.IsStrict == true;
            return Status.Forbidden;
        }

        Directive? unknown = settings.NeedsCertificate is { Value: true } needs ? needs.Source : settings.Requirement;
        if (request.Exchange.IsTls && unknown is not null)
        {
            request.Doubt(unknown, UndecidedCodes.Connection, "It depends on the client's certificate or cipher, which are not simulated.");
        }

        return Status.Declined;
    }

    private static int SetVariables(Request request, SslSettings settings)
    {
        if (!request.Exchange.IsTls)
        {
            return Status.Declined;
        }

        request.Environment.Set("HTTPS", "on");
        if (!IPAddress.TryParse(request.Exchange.HostName, out _))
        {
            request.Environment.Set("SSL_TLS_SNI", request.Exchange.HostName);
        }

        if (settings.ExportsVariables is { Value: true } exports)
        {
            Undecided doubt = new(exports.Source, UndecidedCodes.Connection, "The answer reads a fact of the TLS connection.");
            request.Environment.Set("SSL_CLIENT_VERIFY", "NONE");
            Array.ForEach(Exported, name => request.Environment.Set(name, "", doubt));
        }

        return Status.Declined;
    }
}
