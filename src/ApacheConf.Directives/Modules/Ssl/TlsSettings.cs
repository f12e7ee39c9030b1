using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Ssl;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>What a server offers its clients over TLS, with all that it inherits. Immutable.</summary>
/// <remarks>This is what the files ask for. The server's OpenSSL may allow less, by its build or its own configuration.</remarks>
public sealed class TlsSettings
{
    private readonly ServerLines _lines;

    internal TlsSettings(ServerLines lines) => _lines = lines;

    /// <summary>The versions, oldest first, spelt as httpd does: <c>SSLv3</c>, <c>TLSv1</c>, <c>TLSv1.1</c>, <c>TLSv1.2</c>, <c>TLSv1.3</c>.</summary>
    /// <remarks>httpd allows no gap, so it drops every version below one. SSLv3 counts only where a line names it.</remarks>
    public IReadOnlyList<string> Protocols => field ??= ReadProtocols().AsReadOnly();

    /// <summary>The last line that bears on <see cref="Protocols"/>; null where they are httpd's default.</summary>
    public Directive? ProtocolsSource => Commands("Protocol", "MinProtocol", "MaxProtocol").LastOrDefault() ?? OwnProtocols?.Source;

    /// <summary>The entries of OpenSSL's list up to TLS 1.2, such as <c>HIGH</c> and <c>!aNULL</c>. None for its default.</summary>
    public IReadOnlyList<string> Ciphers => CiphersFor(isTls13: false)?.Entries ?? [];

    /// <summary>The line behind <see cref="Ciphers"/>, or null.</summary>
    public Directive? CiphersSource => CiphersFor(isTls13: false)?.Source;

    /// <summary>The same for TLS 1.3, which has a list of its own.</summary>
    public IReadOnlyList<string> Tls13Ciphers => CiphersFor(isTls13: true)?.Entries ?? [];

    /// <summary>The line behind <see cref="Tls13Ciphers"/>, or null.</summary>
    public Directive? Tls13CiphersSource => CiphersFor(isTls13: true)?.Source;

    /// <summary>The certificates with their keys. A host's first replaces the main server's first, and so on.</summary>
    public IReadOnlyList<TlsCertificate> Certificates =>
        [.. CertificateLines.Select((line, index) => new TlsCertificate(line, KeyLines.ElementAtOrDefault(index)))];

    /// <summary>The includes that a copy lacks and the unknown variables that could change any of this.</summary>
    public IReadOnlyList<Undecided> Undecided => field ??= [.. UnreadIncludes().Concat(UnknownValues())];

    internal IEnumerable<Directive> CertificateLines => FileLines("SSLCertificateFile");

    internal IEnumerable<Directive> KeyLines => FileLines("SSLCertificateKeyFile");

    /// <summary>Equal for two servers whose <c>SSLProtocol</c> switches the same versions on.</summary>
    internal string ProtocolsAsWritten => string.Join(' ', ProtocolLine.Versions.Where(version =>
        version == "SSLv3"
            ? OwnProtocols?.Enabled.Contains(version) == true && OwnProtocols.Named.Contains(version)
            : OwnProtocols?.Enabled.Contains(version) != false));

    private ProtocolLine? OwnProtocols => _lines.MainThenOwn("SSLProtocol").Select(line => line.Parsed<ProtocolLine>()).LastOrDefault(line => line is not null);

    private ServerFacts Server => ServerFacts.Of(_lines.Section.View.Owner);

    /// <summary>Returns the protocols, the ciphers and the certificates, each on a line.</summary>
    public override string ToString()
    {
        object?[] lines = [$"SSLProtocol -all{string.Concat(Protocols.Select(name => " +" + name))}", CiphersSource, Tls13CiphersSource, .. Certificates];
        return string.Join('\n', lines.OfType<object>());
    }

    /// <summary>certbot writes a host so, and leaves <c>SSLEngine</c> to a file that it includes.</summary>
    internal static bool HasCertificateWithoutEngine(ScopeLayer server) =>
        server.Last("SSLCertificateFile") is not null && server.Last("SSLEngine") is null;

    internal static bool IsSwitch(Directive line) => line.Is("SSLEngine");

    /// <summary>Whether the server speaks TLS.</summary>
    /// <param name="protocolOfListener">Gives the protocol that the <c>Listen</c> for the server's address names.</param>
    internal bool IsOn(Func<string?> protocolOfListener)
    {
        if (_lines.Inherited("SSLEngine") is { } engine)
        {
            return engine.Is("on");
        }

        bool mayBeInUnreadFile = Server.UnreadIn(_lines.Section).Any(unread => !unread.Line.IsSection) && _lines.Own("SSLCertificateFile").Any(HasArguments);
        return CertificateLines.Any() && (mayBeInUnreadFile || (_lines.Inherited("Protocol") ?? protocolOfListener()).Is("https"));
    }

    private static bool HasArguments(Directive line) => line.Arguments.Count > 0;

    // httpd lets only a host's first three lines take the place of the main server's.
    private IEnumerable<Directive> FileLines(string name)
    {
        const int MaxReplacing = 3;
        Directive[] own = [.. _lines.Own(name).Where(HasArguments)];
        IEnumerable<Directive> inherited = (_lines.Main?.Own(name) ?? []).Where(HasArguments).Skip(Math.Min(own.Length, MaxReplacing));
        return own.Take(MaxReplacing).Concat(inherited).Concat(own.Skip(MaxReplacing));
    }

    // OpenSSL gets these after mod_ssl's own settings.
    private IEnumerable<Directive> Commands(params string[] names) =>
        _lines.MainThenOwn("SSLOpenSSLConfCmd").Where(line => line.Arguments is [var name, _] && names.Any(name.Is));

    private CipherLine? CiphersFor(bool isTls13) => _lines.MainThenOwn("SSLCipherSuite")
        .Concat(Commands("CipherString", "Ciphersuites"))
        .Select(line => line.Parsed<CipherLine>())
        .LastOrDefault(line => line?.IsForTls13 == isTls13);

    private string[] ReadProtocols()
    {
        string[] versions = ProtocolLine.Versions;
        bool hasTls13 = Server.Config.Options.ServerVersion >= new Version(2, 4, 37);
        ProtocolLine? own = OwnProtocols;

        // mod_ssl gives OpenSSL a range: from the newest version that is switched on, down to the first gap.
        int newest = Array.FindLastIndex(versions, IsSwitchedOn);
        int oldest = Array.FindLastIndex(versions[..(newest + 1)], version => !IsSwitchedOn(version)) + 1;
        HashSet<string> removed = [];
        foreach (Directive command in Commands("Protocol", "MinProtocol", "MaxProtocol"))
        {
            int limit = Array.FindIndex(versions, version => version.Is(command.Arguments[1]));
            if (command.Parsed<ProtocolLine>() is { } list)
            {
                removed = [.. removed.Except(list.Enabled), .. list.Removed];
            }
            else if (command.Arguments[0].Is("MinProtocol"))
            {
                oldest = limit >= 0 ? limit : 1;
            }
            else
            {
                newest = limit >= 0 ? limit : versions.Length - 1;
            }
        }

        return [.. versions.Take(oldest..(newest + 1)).Except(removed)];

        bool IsSwitchedOn(string version) => version switch
        {
            "SSLv3" when !Server.Config.Options.IsBefore24 => own?.Named.Contains(version) == true,
            "TLSv1.3" when !hasTls13 => false,
            _ => own?.Enabled.Contains(version) != false,
        };
    }

    private IEnumerable<Undecided> UnreadIncludes() =>
        from server in new[] { _lines.Main, _lines }.OfType<ServerLines>()
        from unread in Server.UnreadIn(server.Section)
        select new Undecided(unread.Line, UndecidedCodes.Disk, $"{unread.Path} is not in this copy of the server, and may set up TLS.");

    private IEnumerable<Undecided> UnknownValues() =>
        from line in new[] { OwnProtocols?.Source, CiphersSource, Tls13CiphersSource }.OfType<Directive>()
            .Concat(Commands("Protocol", "MinProtocol", "MaxProtocol")).Concat(CertificateLines).Concat(KeyLines).Distinct()
        where UnknownVariables.AreIn(line.Value)
        select VariableDoubts.Of(line, assumption: null);
}
