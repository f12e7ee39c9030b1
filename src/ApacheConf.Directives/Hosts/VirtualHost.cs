using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>A virtual host or the main server, with what it inherits. Immutable. A line that is malformed is left out; <c>Check</c> reports it.</summary>
public sealed class VirtualHost
{
    private readonly HostTable _table;
    private readonly int? _defaultPort;
    private readonly bool _needsLayer;
    private ServerRecord? _record;

    internal VirtualHost(HostTable table, Directive section, IReadOnlyList<HostAddress> addresses, int? defaultPort)
    {
        _table = table;
        _defaultPort = defaultPort;
        Section = section;
        _needsLayer = IsMainServer || section.ChildrenNamed("Limit", "LimitExcept").Length > 0;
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
    public string? DocumentRoot => Inherited("DocumentRoot");

    /// <summary>The file, pipe or <c>syslog</c>. Null where httpd would use the file that it was built with.</summary>
    public string? ErrorLog => Inherited("ErrorLog");

    /// <summary>The host's own logs or, where it has none, the main server's; then each <c>GlobalLog</c>.</summary>
    public IReadOnlyList<AccessLog> AccessLogs => field ??= ReadAccessLogs().AsReadOnly();

    /// <summary>Whether <c>SSLEngine</c> is on or, where it is not set, the host has a certificate and its protocol is https.</summary>
    /// <remarks>In a copy, a certificate and an include that the copy lacks count too.</remarks>
    public bool UsesTls => Inherited("SSLEngine") is { } engine
        ? IsOn(engine)
        : CertificateFiles.Count > 0 && (Protocol.Is("https") || MayGetTlsFromUnreadFile);

    /// <summary>The host's own certificates, then the main server's, which mod_ssl adds to them.</summary>
    public IReadOnlyList<string> CertificateFiles => OwnThenMain("SSLCertificateFile");

    /// <summary>The keys, in the same order.</summary>
    public IReadOnlyList<string> CertificateKeyFiles => OwnThenMain("SSLCertificateKeyFile");

    /// <summary>Each <c>Alias</c> and <c>ScriptAlias</c> in the order that httpd tries them: those in locations, the host's own, the main server's.</summary>
    public IReadOnlyList<UrlMapping> Aliases => field ??= AliasRules(rule => rule.Code is null);

    /// <summary>Each <c>Redirect</c> of the server and of its locations, in the same order.</summary>
    public IReadOnlyList<UrlMapping> Redirects => field ??= AliasRules(rule => rule.Code is not null);

    /// <summary>Whether <c>RewriteEngine</c> is on for <see cref="RewriteRules"/>. A host inherits that only if it has some directive of mod_rewrite.</summary>
    public bool RewritesUrls => Rewriting?.IsOn == true;

    /// <summary>The rules outside directory sections, with the main server's where <c>RewriteOptions</c> asks for them.</summary>
    public IReadOnlyList<RewriteRule> RewriteRules => field ??= Rewriting?.Rules.AsReadOnly() ?? [];

    /// <summary>Each <c>ProxyPass</c> in the order that httpd tries them (locations, the main server's, the host's own), then each rewrite rule with <c>[P]</c>.</summary>
    public IReadOnlyList<UrlMapping> Proxies => field ??=
    [
        .. LocationsLastFirst().Concat(Record.Layers).SelectMany(layer => ProxyModule.Instance.In(layer).Written).Select(rule => rule.Mapping),
        .. RewriteRules.Concat(Sections().SelectMany(section => RewriteModule.Instance.In(section).Rules))
            .Where(rule => rule.Has(RuleFlag.Proxy))
            .Select(rule => new UrlMapping(rule.Source, rule.Pattern, true, rule.Substitution)),
    ];

    /// <summary>The host as a request needs it. Made once, since requests compare their settings by identity.</summary>
    internal ServerRecord Record => LazyInitializer.EnsureInitialized(ref _record, NewRecord);

    private RewriteSettings? Rewriting => RewriteModule.Instance.OfServer(Record);

    private ScopeLayer Main => ScopeLayer.Of(_table.Main.Section);

    private ScopeLayer Own => ScopeLayer.Of(Section);

    // That of a listener counts only where its address is the host's own: a wildcard matches only a wildcard.
    // certbot leaves SSLEngine to a file that it includes.
    private bool MayGetTlsFromUnreadFile =>
        OwnLast("SSLCertificateFile") is not null && ServerFacts.Of(Section.View.Owner).UnreadIn(Section).Any(unread => !unread.Line.IsSection);

    private string? Protocol => Inherited("Protocol") ?? Addresses.SelectMany(address => _table.Listeners[address.Group]).FirstOrDefault()?.Protocol;

    /// <summary>Returns the name and the addresses.</summary>
    public override string ToString() => $"{ServerName ?? "(no name)"} ({(IsMainServer ? "main server" : string.Join(' ', Addresses))})";

    internal Directive? OwnLast(string name) =>
        Array.FindLast(Section.ChildrenNamed(name), line => line.Arguments.Count > 0);

    private static bool IsOn(string? value) => "on".Equals(value, StringComparison.OrdinalIgnoreCase);

    // What the host's layer would give. That holds all of its lines, which is too much for a list of 100,000 hosts.
    private IReadOnlyList<Directive> OwnLines(params ReadOnlySpan<string> names) =>
        _needsLayer ? Own.AllOf(names) : Section.ChildrenNamed(names);

    private string? ReadServerName()
    {
        if (Array.FindLast(Section.ArgumentsOfChildren("ServerName"), words => words.Length > 0) is [var own, ..])
        {
            return ServerNames.Split(own).Name;
        }

        return Addresses.Any(address => address.IsWildcard) ? _table.Main.ServerName : null;
    }

    private string? Inherited(string name)
    {
        if (!_needsLayer && Section.ArgumentsOfChildren(name) is [.., var words])
        {
            return words.Length > 0 ? words[0] : null;
        }

        Directive? line = (_needsLayer ? Own.Last(name) : null) ?? Main.Last(name);
        return line is { Arguments.Count: > 0 } ? line.Arguments[0] : null;
    }

    private string[] OwnThenMain(string name)
    {
        IReadOnlyList<Directive> own = OwnLines(name);
        IReadOnlyList<Directive> main = IsMainServer ? [] : Main.AllOf(name);
        return own.Count + main.Count == 0 ? [] : [.. own.Concat(main).SelectMany(line => line.Arguments.Take(1))];
    }

    private AccessLog[] ReadAccessLogs()
    {
        IReadOnlyList<Directive> mainFormats = Main.AllOf("LogFormat");
        Directive[] formats = IsMainServer ? [.. mainFormats] : [.. mainFormats, .. OwnLines("LogFormat")];
        List<AccessLog> logs = [];
        AddLogs(OwnLines("CustomLog", "TransferLog"), formats);
        if (logs.Count == 0 && !IsMainServer)
        {
            // An inherited TransferLog takes this host's format.
            logs.AddRange(_table.Main.AccessLogs
                .Where(log => !log.Source.Is("GlobalLog"))
                .Select(log => log.Source.Is("TransferLog") ? new AccessLog(log.Source, formats) : log));
        }

        AddLogs(Main.AllOf("GlobalLog"), mainFormats);
        return [.. logs];

        void AddLogs(IReadOnlyList<Directive> lines, IReadOnlyList<Directive> known)
        {
            foreach (Directive line in lines)
            {
                if (line.Arguments.Count > 0)
                {
                    logs.Add(new AccessLog(line, known));
                }
            }
        }
    }

    private IEnumerable<MergedSettings> Sections(DirectiveContexts kinds = DirectiveContexts.All) => Scope.Layers
        .SelectMany(layer => layer.Sections)
        .Where(section => kinds.HasFlag(SectionKinds.Of(section)))
        .Select(ModuleTable.SettingsOf);

    // Of the locations that match a request, the last wins.
    private IEnumerable<MergedSettings> LocationsLastFirst() => Sections(DirectiveContexts.Location).Reverse();

    private UrlMapping[] AliasRules(Func<AliasRule, bool> counts) =>
    [
        .. LocationsLastFirst().Concat(Record.Layers.Reverse())
            .SelectMany(layer => AliasModule.Instance.In(layer).Written)
            .Where(counts)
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
            ClaimsHttps = Own.All("ServerName")
                .SelectMany(line => line.Arguments.Take(1))
                .Select(name => ServerNames.Split(name).Scheme)
                .LastOrDefault(scheme => scheme is not null) == "https",
            IsCalled = (name, asked) => HasAddress(name, asked) || (asked == port && HasName(name)),
        };
    }

    private bool HasAddress(string name, int port) =>
        Addresses.Any(address => address.Host.Is(name) && (address.Port ?? port) == port);

    private bool HasName(string name) => ServerName.Is(name) || ServerAliases.Any(alias => ServerNames.Matches(alias, name));
}
