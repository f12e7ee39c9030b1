using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>A virtual host or the main server, with what it inherits. Immutable. A line that is malformed is left out; <c>Check</c> reports it.</summary>
public sealed class VirtualHost
{
    private readonly HostTable _table;

    internal VirtualHost(HostTable table, Directive section, int? defaultPort)
    {
        (_table, Section) = (table, section);
        Addresses = [.. section.Arguments.Select(word => HostAddress.OfVirtualHost(word, defaultPort)).OfType<HostAddress>().Where(address => !address.IsUnresolvable)];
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
    public IReadOnlyList<HostAddress> DefaultFor => [.. Addresses.Where(address => _table.DefaultOf(address) == this)];

    /// <summary>The name, without scheme or port. A host on a wildcard address inherits it. Null where httpd would ask DNS.</summary>
    public string? ServerName => field ??= (OwnLast("ServerName") ?? (Addresses.Any(address => address.IsWildcard) ? _table.Main.OwnLast("ServerName") : null)) is { } line
        ? ServerNames.Split(line.Arguments[0]).Name
        : null;

    /// <summary>The names and patterns of <c>ServerAlias</c>.</summary>
    public IReadOnlyList<string> ServerAliases => [.. Section.Lookup("ServerAlias").SelectMany(line => line.Arguments)];

    /// <summary>Null where httpd would use the folder that it was built with.</summary>
    public string? DocumentRoot => Inherited("DocumentRoot");

    /// <summary>The file, pipe or <c>syslog</c>. Null where httpd would use the file that it was built with.</summary>
    public string? ErrorLog => Inherited("ErrorLog");

    /// <summary>The host's own logs or, where it has none, the main server's; then each <c>GlobalLog</c>.</summary>
    public IReadOnlyList<AccessLog> AccessLogs => field ??=
    [
        .. Own.AllOf("CustomLog", "TransferLog").Where(log => log.Arguments.Count > 0).Select(log => new AccessLog(log, Scope)).ToList() is { Count: > 0 } own
            ? own
            : IsMainServer ? [] : _table.Main.AccessLogs.Where(log => !log.Source.Is("GlobalLog")).Select(log => log.Source.Is("TransferLog") ? new AccessLog(log.Source, Scope) : log),
        .. Main.All("GlobalLog").Where(log => log.Arguments.Count > 0).Select(log => new AccessLog(log, _table.Main.Scope)),
    ];

    /// <summary>Whether <c>SSLEngine</c> is on or, where it is not set, the host has a certificate and its protocol is https.</summary>
    public bool UsesTls => Inherited("SSLEngine") is { } engine ? IsOn(engine) : CertificateFiles.Count > 0 && "https".Equals(Protocol, StringComparison.OrdinalIgnoreCase);

    /// <summary>The host's own certificates, then the main server's, which mod_ssl adds to them.</summary>
    public IReadOnlyList<string> CertificateFiles => OwnThenMain("SSLCertificateFile");

    /// <summary>The keys, in the same order.</summary>
    public IReadOnlyList<string> CertificateKeyFiles => OwnThenMain("SSLCertificateKeyFile");

    /// <summary>Each <c>Alias</c> and <c>ScriptAlias</c> in the order that httpd tries them: those in locations, the host's own, the main server's.</summary>
    public IReadOnlyList<UrlMapping> Aliases => field ??= [.. InLocations(Mappings.Aliases), .. Scope.Layers.Reverse().SelectMany(Mappings.Aliases)];

    /// <summary>Each <c>Redirect</c> of the server and of its locations, in the same order.</summary>
    public IReadOnlyList<UrlMapping> Redirects => field ??= [.. InLocations(Mappings.Redirects), .. Scope.Layers.Reverse().SelectMany(Mappings.Redirects)];

    /// <summary>Whether <c>RewriteEngine</c> is on for <see cref="RewriteRules"/>. A host inherits that only if it has some directive of mod_rewrite.</summary>
    public bool RewritesUrls => IsOn(Inherited("RewriteEngine")) && (IsMainServer || RewriteInheritance.ReachesHost(Own));

    /// <summary>The rules outside directory sections, with the main server's where <c>RewriteOptions</c> asks for them.</summary>
    public IReadOnlyList<RewriteRule> RewriteRules => field ??= IsMainServer ? RewriteRule.ReadAll(Own).AsReadOnly() : RewriteInheritance.Rules(Own, Main, _table.Main.RewriteRules);

    /// <summary>Each <c>ProxyPass</c> in the order that httpd tries them (locations, the main server's, the host's own), then each rewrite rule with <c>[P]</c>.</summary>
    public IReadOnlyList<UrlMapping> Proxies => field ??=
    [
        .. InLocations(Mappings.Proxies),
        .. ServerProxies,
        .. RewriteRules.Concat(Scope.Layers.SelectMany(layer => layer.Sections).SelectMany(section => RewriteRule.ReadAll(ScopeLayer.Of(section))))
            .Where(rule => rule.IsProxy).Select(rule => new UrlMapping(rule.Source, rule.Pattern, true, rule.Substitution)),
    ];

    // Despite its name, ProxyPassInherit Off does not stop this.
    internal IEnumerable<UrlMapping> ServerProxies => Scope.Layers.SelectMany(Mappings.Proxies);

    private ScopeLayer Main => Scope.Layers[0];

    private ScopeLayer Own => Scope.Layers[^1];

    // That of a listener counts only where its address is the host's own: a wildcard matches only a wildcard.
    private string? Protocol => Inherited("Protocol") ?? Addresses.SelectMany(address => _table.Listeners[address.Group]).FirstOrDefault()?.Protocol;

    /// <summary>Returns the name and the addresses.</summary>
    public override string ToString() => $"{ServerName ?? "(no name)"} ({(IsMainServer ? "main server" : string.Join(' ', Addresses))})";

    internal Directive? OwnLast(string name) => Section.Lookup(name).LastOrDefault(line => line.Arguments.Count > 0);

    private static bool IsOn(string? value) => "on".Equals(value, StringComparison.OrdinalIgnoreCase);

    private string? Inherited(string name) => Scope.Last(name)?.Arguments.ElementAtOrDefault(0);

    private string[] OwnThenMain(string name) => [.. Scope.Layers.Reverse().SelectMany(layer => layer.All(name)).SelectMany(line => line.Arguments.Take(1))];

    // Of the locations that match a request, the last wins.
    private IEnumerable<UrlMapping> InLocations(Func<ScopeLayer, IEnumerable<UrlMapping>> read) => Scope.Layers.SelectMany(layer => layer.Sections)
        .Where(section => SectionKinds.Of(section) == DirectiveContexts.Location).Reverse().SelectMany(section => read(ScopeLayer.Of(section)));
}
