using System.Text.Json;
using System.Text.Json.Serialization;
using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Log;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Printing;

namespace ApacheConf.Directives;

/// <summary>A virtual host or the main server, with what it inherits. Immutable. A line that is malformed is left out; <c>Check</c> reports it.</summary>
[JsonConverter(typeof(ResultJsonConverter<VirtualHost>))]
public sealed class VirtualHost : IHasJson
{
    private readonly HostTable _table;
    private readonly int? _defaultPort;
    private readonly ServerLines _lines;
    private ServerRecord? _record;

    internal VirtualHost(HostTable table, Directive section, IReadOnlyList<HostAddress> addresses, int? defaultPort)
    {
        _table = table;
        _defaultPort = defaultPort;
        Section = section;
        _lines = new ServerLines(section);
        Addresses = addresses;
    }

    /// <summary>The <c>&lt;VirtualHost&gt;</c>, or the root for the main server.</summary>
    public Directive Section { get; }

    /// <summary>Whether this is the server outside every <c>&lt;VirtualHost&gt;</c>.</summary>
    public bool IsMainServer => Section.Parent is null;

    /// <summary>The main server's directives, then this host's. <see cref="Scope.Last"/> gives the line behind a single value, and <see cref="Scope.All"/> those behind a list.</summary>
    public Scope Scope => field ??= Scope.Of(Section);

    /// <summary>The addresses of the header; none for the main server.</summary>
    public IReadOnlyList<HostAddress> Addresses { get; }

    /// <summary>Those of <see cref="Addresses"/> for which this is the first host, and so gets the requests that no name matches.</summary>
    public IReadOnlyList<HostAddress> DefaultFor => Addresses is [var only] && _table.DefaultOf(only) != this
        ? []
        : [.. Addresses.Where(address => _table.DefaultOf(address) == this)];

    /// <summary>The name, without scheme or port. A host on a wildcard address inherits it. Null where httpd would ask DNS.</summary>
    public string? ServerName => field ??= ReadServerName();

    /// <summary>The names and patterns of <c>ServerAlias</c>.</summary>
    public IReadOnlyList<string> ServerAliases => Section.ArgumentsOfChildren("ServerAlias") switch
    {
        [var only] => [.. only],
        var lines => [.. lines.SelectMany(words => words)],
    };

    /// <summary>Null where httpd would use the folder that it was built with.</summary>
    public string? DocumentRoot => _lines.Inherited("DocumentRoot");

    /// <summary>The file, pipe or <c>syslog</c>. Null where httpd would use the file that it was built with.</summary>
    public string? ErrorLog => _lines.Inherited("ErrorLog");

    /// <summary>The host's own logs or, where it has none, the main server's; then each <c>GlobalLog</c>.</summary>
    public IReadOnlyList<AccessLog> AccessLogs => field ??= LogModule.LogsOf(_lines).AsReadOnly();

    /// <summary>Whether <c>SSLEngine</c> is on or, where it is not set, the host has a certificate and its protocol is https.</summary>
    /// <remarks>In a copy, a certificate and an include that the copy lacks count too.</remarks>
    public bool UsesTls => Tls.IsOn(ProtocolOfListener);

    /// <summary>The protocols, ciphers and certificates. They count only where <see cref="UsesTls"/> is true.</summary>
    public TlsSettings Tls => field ??= new TlsSettings(_lines);

    /// <summary>The files of <see cref="TlsSettings.Certificates"/>.</summary>
    public IReadOnlyList<string> CertificateFiles => [.. Tls.CertificateLines.Select(line => line.Arguments[0])];

    /// <summary>The keys, in the same order.</summary>
    public IReadOnlyList<string> CertificateKeyFiles => [.. Tls.KeyLines.Select(line => line.Arguments[0])];

    /// <summary>Each <c>Alias</c> and <c>ScriptAlias</c> in the order that httpd tries them: those in locations, the host's own, the main server's.</summary>
    public IReadOnlyList<UrlMapping> Aliases => field ??= MappingsOf<AliasRule>();

    /// <summary>Each <c>Redirect</c> of the server and of its locations, in the same order.</summary>
    public IReadOnlyList<UrlMapping> Redirects => field ??= MappingsOf<RedirectRule>();

    /// <summary>Whether <c>RewriteEngine</c> is on for <see cref="RewriteRules"/>. A host inherits that only if it has some directive of mod_rewrite.</summary>
    public bool RewritesUrls => Rewriting?.IsOn == true;

    /// <summary>The rules outside directory sections, with the main server's where <c>RewriteOptions</c> asks for them.</summary>
    public IReadOnlyList<RewriteRule> RewriteRules => field ??= Rewriting?.Rules.AsReadOnly() ?? [];

    /// <summary>Each <c>ProxyPass</c> in the order that httpd tries them (locations, the main server's, the host's own), then each rewrite rule with <c>[P]</c>.</summary>
    public IReadOnlyList<UrlMapping> Proxies => field ??=
    [
        .. LocationsLastFirst().Concat(Record.Layers).SelectMany(layer => ProxyModule.Instance.In(layer).Written).Select(rule => rule.Mapping),
        .. RewriteRules.Concat(Sections().SelectMany(section => RewriteModule.Instance.In(section).Rules))
            .Where(rule => rule.Has(RewriteFlags.Proxy))
            .Select(rule => new UrlMapping(rule.Source, rule.Pattern, true, rule.Substitution)),
    ];

    /// <summary>
    /// Every back end that the host's sections and those of the main server name: by <c>ProxyPass</c>, by <c>[P]</c>, or by a
    /// handler that starts with <c>proxy:</c>. A balancer is replaced by its members. No .htaccess file is read for this.
    /// </summary>
    public IReadOnlyList<Backend> Backends => field ??= new ServerBackends(Record).Backends().AsReadOnly();

    /// <summary>The host's own balancers, and then those that it inherits.</summary>
    public IReadOnlyList<Balancer> Balancers => field ??= new ServerBackends(Record).Balancers().AsReadOnly();

    /// <summary>The host as a request needs it. Made once, since requests compare their settings by identity.</summary>
    internal ServerRecord Record => LazyInitializer.EnsureInitialized(ref _record, NewRecord);

    private RewriteSettings? Rewriting => RewriteModule.Instance.OfServer(Record);

    /// <summary>Returns the name and the addresses.</summary>
    public override string ToString() => $"{ServerName ?? "(no name)"} ({(IsMainServer ? "main server" : string.Join(' ', Addresses))})";

    /// <summary>The host as <c>apacheconf vhosts --json</c> gives it.</summary>
    public string ToJson() => JsonText.Of(this);

    /// <summary>Writes the object of <see cref="ToJson"/>, as for one of very many hosts.</summary>
    /// <param name="writer">A writer that expects a value.</param>
    public void WriteJson(Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.WriteObject(() => writer.WriteHost(this));
    }

    internal Directive? OwnLast(string name) =>
        Array.FindLast(Section.ChildrenNamed(name), line => line.Arguments.Count > 0);

    // A listener counts only where its address is the host's own: a wildcard matches only a wildcard.
    private string? ProtocolOfListener() => Addresses.SelectMany(address => _table.Listeners[address.Group]).FirstOrDefault()?.Protocol;

    private string? ReadServerName()
    {
        if (Array.FindLast(Section.ArgumentsOfChildren("ServerName"), words => words.Length > 0) is [var own, ..])
        {
            return ServerNames.Split(own).Name;
        }

        return Addresses.Any(address => address.IsWildcard) ? _table.Main.ServerName : null;
    }

    private IEnumerable<MergedSettings> Sections(DirectiveContexts kinds = DirectiveContexts.All) => Scope.Layers
        .SelectMany(layer => layer.Sections)
        .Where(section => kinds.HasFlag(SectionKinds.Of(section)))
        .Select(ModuleTable.SettingsOf);

    // Of the locations that match a request, the last wins.
    private IEnumerable<MergedSettings> LocationsLastFirst() => Sections(DirectiveContexts.Location).Reverse();

    private UrlMapping[] MappingsOf<T>()
        where T : MappingRule =>
    [
        .. LocationsLastFirst().Concat(Record.Layers.Reverse())
            .SelectMany(layer => AliasModule.Instance.In(layer).Written)
            .OfType<T>()
            .Select(rule => rule.Mapping),
    ];

    private ServerRecord NewRecord()
    {
        MergedSettings[] layers = [.. Scope.Layers.Select(ModuleTable.SettingsOf)];

        // A ServerName with no port takes away the one that the host's header gave.
        string? own = OwnLast("ServerName")?.Arguments[0];
        int? port = own is null ? (Addresses is [var first, ..] ? first.Port : null) ?? _defaultPort : ServerNames.Split(own).Port;
        return new ServerRecord
        {
            Section = Section,
            Settings = layers is [var main, var host] ? main.With(host) : layers[0],
            Layers = layers,
            Name = ServerName ?? Addresses.FirstOrDefault(address => address is { IPAddress: null, IsWildcard: false })?.Host,
            Port = port,
            UsesTls = UsesTls,
            ClaimsHttps = _lines.Own("ServerName")
                .SelectMany(line => line.Arguments.Take(1))
                .Select(name => ServerNames.Split(name).Scheme)
                .LastOrDefault(scheme => scheme is not null) == "https",
            IsCalled = (name, asked) => HasAddress(name, asked) || (asked == port && HasName(name)),
        };
    }

    private bool HasAddress(string name, int? port) =>
        Addresses.Any(address => address.Host.Is(name) && (address.Port ?? port) == port);

    private bool HasName(string name) => ServerName.Is(name) || ServerAliases.Any(alias => ServerNames.Matches(alias, name));
}
