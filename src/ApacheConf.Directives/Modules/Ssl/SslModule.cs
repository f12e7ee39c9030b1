using ApacheConf.Directives.Modules.Core;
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

    /// <summary>The word of <c>SSLVerifyClient</c>, in lower case.</summary>
    public Setting<string>? Verification { get; set; }

    /// <summary>The variable that <c>SSLUserName</c> names.</summary>
    public Setting<string>? UserVariable { get; set; }

    /// <summary><c>SSLProxyEngine</c>.</summary>
    public Setting<bool>? ReachesBackEnds { get; set; }

    /// <summary><c>SSLStrictSNIVHostCheck</c>.</summary>
    public Setting<bool>? NeedsName { get; set; }

    /// <summary>The word of <c>SSLVHostSNIPolicy</c>, in lower case.</summary>
    public string? NamePolicy { get; set; }

    /// <summary>Whether <c>SSLOptions</c> exports the certificates.</summary>
    public Setting<bool>? ExportsCertificates { get; set; }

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
        Reads("SSLVerifyClient", ParseVerification, (settings, value) => settings.Verification = value);
        Stores("SSLUserName", (settings, line) => settings.UserVariable = new(line[0], line.Directive));
        Stores("SSLProxyEngine", (settings, line) => settings.ReachesBackEnds = new(line.IsOn, line.Directive));
        Stores("SSLStrictSNIVHostCheck", (settings, line) => settings.NeedsName = new(line.IsOn, line.Directive));
        Stores("SSLVHostSNIPolicy", (settings, line) => settings.NamePolicy = line[0].Lower());
        Stores("SSLOptions", StoreOptions);
        ChecksFirst("SSLEngine", ValueRules.OneOf("on", "off", "optional"));
        ChecksFirst("SSLProxyVerify", ValueRules.OneOf(Verifications));
        Checks("SSLProtocol SSLProxyProtocol", CheckProtocols);
        DeclareChecks();
        Describes("SSLProtocol SSLProxyProtocol", ProtocolLine.Parse);
        Describes("SSLCipherSuite SSLProxyCipherSuite", CipherLine.Parse);
        Describes("SSLOpenSSLConfCmd", ParseCommand);
        On(Phase.Read, Hook.Middle, Handshake.Judge);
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

    /// <summary>Whether mod_proxy may speak TLS for this request. The trace says why not.</summary>
    public static bool MayReachBackEnds(Request request)
    {
        Setting<bool>? engine = Instance.For(request).ReachesBackEnds;
        if (engine is null)
        {
            request.Note(request.MappedBy, "a back end with TLS needs SSLProxyEngine On");
            return false;
        }

        request.Applied(engine.Source, engine.Value ? "allows TLS to the back end" : "forbids TLS to the back end");
        return engine.Value;
    }

    protected override SslSettings Merge(SslSettings outer, SslSettings inner) => new()
    {
        RequiresTls = inner.RequiresTls ?? outer.RequiresTls,
        Requirement = inner.Requirement ?? outer.Requirement,
        Verification = inner.Verification ?? outer.Verification,
        UserVariable = inner.UserVariable ?? outer.UserVariable,
        ReachesBackEnds = inner.ReachesBackEnds ?? outer.ReachesBackEnds,
        NeedsName = inner.NeedsName ?? outer.NeedsName,
        NamePolicy = inner.NamePolicy ?? outer.NamePolicy,
        ExportsCertificates = inner.ExportsCertificates ?? outer.ExportsCertificates,
        IsStrict = inner.IsStrict ?? outer.IsStrict,
        ExportsVariables = inner.ExportsVariables ?? outer.ExportsVariables,
    };

    // A word with no sign replaces all the options that are inherited.
    private static void StoreOptions(SslSettings settings, Line line)
    {
        if (line.Arguments.Any(word => word is not ['+' or '-', ..]))
        {
            Setting<bool> off = new(false, line.Directive);
            (settings.IsStrict, settings.ExportsVariables, settings.ExportsCertificates) = (false, off, off);
        }

        foreach (string word in line.Arguments)
        {
            string name = word.TrimStart('+', '-');
            bool isOn = !word.StartsWith('-');
            settings.IsStrict = name.Is("StrictRequire") ? isOn : settings.IsStrict;
            settings.ExportsVariables = name.Is("StdEnvVars") ? new(isOn, line.Directive) : settings.ExportsVariables;
            settings.ExportsCertificates = name.Is("ExportCertData") ? new(isOn, line.Directive) : settings.ExportsCertificates;
        }
    }

    private static Setting<string> ParseVerification(Line line)
    {
        line.RequireOneOf(0, line[0], Verifications);
        return new(line[0].Lower(), line.Directive);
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

        if (request.Exchange.Tls is not { } tls)
        {
            return Status.Declined;
        }

        if ((settings.Verification is { Value: "require" or "on" } needs ? needs.Source : settings.Requirement) is { } unknown)
        {
            request.Doubt(unknown, UndecidedCodes.Connection, "It depends on the client's certificate or cipher, which are not simulated.");
        }
        else if (settings.Verification is { Value: "optional" or "optional_no_ca" } wish && !CanAskForCertificate(tls))
        {
            request.Applied(wish.Source, "asks for a certificate after the handshake, which a browser cannot give over TLS 1.3; curl can");
            return Status.Forbidden;
        }

        if (settings.UserVariable is { } name && ServerVariables.Ssl(request, name.Source, name.Value) is { Length: > 0 } user)
        {
            (request.User, request.AuthType) = (user, "ClientCert");
            request.Applied(name.Source, "the user is {0}", user);
        }

        return Status.Declined;
    }

    // Either the handshake has asked already, or the version is one that can shake hands anew.
    private static bool CanAskForCertificate(TlsConnection tls) =>
        Instance.In(tls.Server.Settings).Verification is { Value: not ("none" or "off") }
        || !new TlsSettings(new ServerLines(tls.Server.Section)).Protocols.Contains("TLSv1.3");

    private static int SetVariables(Request request, SslSettings settings)
    {
        if (!request.Exchange.IsTls)
        {
            return Status.Declined;
        }

        request.Environment.Set("HTTPS", "on");
        if (request.Exchange.Tls!.Name is { } serverName)
        {
            request.Environment.Set("SSL_TLS_SNI", serverName);
        }

        if (settings.ExportsCertificates is { Value: true })
        {
            request.Environment.Set("SSL_SERVER_CERT", "", request.Unknowable("SSL_SERVER_CERT", UndecidedCodes.Connection));
            request.Environment.Set("SSL_CLIENT_CERT", "");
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
