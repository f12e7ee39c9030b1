namespace ApacheConf.Directives;

/// <summary>What becomes of a request.</summary>
public enum RequestOutcome
{
    /// <summary>It is mapped to <see cref="RequestScope.FileName"/>. Whether that exists, and whether access is granted, is not judged.</summary>
    File,

    /// <summary>A redirect answers it with <see cref="RequestScope.Status"/> and, for a 3xx status, <see cref="RequestScope.Target"/>.</summary>
    Redirect,

    /// <summary>It is passed to <see cref="RequestScope.Target"/>.</summary>
    Proxy,

    /// <summary>httpd refuses it with <see cref="RequestScope.Status"/>: its path is not valid, an .htaccess file is broken, or a rewrite rule says so.</summary>
    Error,
}

/// <summary>Why a server gets a request.</summary>
public enum HostChoice
{
    /// <summary>No virtual host is for the address and port.</summary>
    MainServer,

    /// <summary>It is the first for the address and port, and no host there has the name.</summary>
    DefaultForAddress,

    /// <summary>Its <c>ServerName</c> matches.</summary>
    ServerName,

    /// <summary>One of its <c>ServerAlias</c> names matches.</summary>
    ServerAlias,
}

/// <summary>The scope of one request. All of it holds only as far as <see cref="Undecided"/> is empty.</summary>
public sealed class RequestScope : Scope
{
    internal RequestScope(IEnumerable<ScopeLayer> layers, VirtualHost host, string path)
        : base(layers) => (VirtualHost, Path) = (host, path);

    /// <summary>The server that gets the request.</summary>
    public VirtualHost VirtualHost { get; }

    /// <summary>Why it does.</summary>
    public HostChoice HostChoice { get; internal init; }

    /// <summary>The URL's path, decoded and normalised, after any internal redirect.</summary>
    public string Path { get; }

    /// <summary>Whether the request leads to a file, a redirect, a proxy or an error.</summary>
    public RequestOutcome Outcome { get; internal init; }

    /// <summary>The file or folder; null where the request is not mapped to one.</summary>
    public string? FileName { get; internal init; }

    /// <summary>What is left of the path after <see cref="FileName"/>, as for <c>/script.php/more</c>; else empty.</summary>
    public string PathInfo { get; internal init; } = "";

    /// <summary>The URL of a redirect or proxy; else null.</summary>
    public string? Target { get; internal init; }

    /// <summary>The handler, where a module or an application answers and not httpd's own file serving; else null.</summary>
    public string? Handler { get; internal init; }

    /// <summary>The HTTP status of a redirect or error; else null.</summary>
    public int? Status { get; internal init; }

    /// <summary>The <c>DocumentRoot</c>, <c>Alias</c>, <c>Redirect</c>, <c>ProxyPass</c> or <c>RewriteRule</c> that decides the outcome, or null.</summary>
    public Directive? MappedBy { get; internal init; }

    /// <summary>The <c>Options</c> in force, with <c>+</c> and <c>-</c> merged.</summary>
    public DirectoryOptions Options { get; internal init; }

    /// <summary>
    /// All access rules for the method as one tree: <c>Require</c> with <c>Order</c>, <c>Allow</c>, <c>Deny</c> and
    /// <c>Satisfy</c>. Where none counts, it is a <c>Require all granted</c>, whose source is a section.
    /// </summary>
    /// <remarks>httpd checks access again after an internal redirect, so the tree then demands the rules of each round.</remarks>
    public Requirement Access => field ??= Modules.Access.Requirements.TreeOf([.. Passage!.AccessChecks.DefaultIfEmpty(Settings), Settings], Method!, VirtualHost.Section);

    /// <summary>The <c>Require</c> lines and <c>&lt;RequireAll&gt;</c>-like sections in force for the method, after <c>AuthMerging</c>.</summary>
    /// <remarks>A <c>Deny</c> may still shut the client out: see <see cref="Access"/>.</remarks>
    public IReadOnlyList<Directive> Requirements { get; internal init; } = [];

    /// <summary>
    /// The .htaccess files on the way to the file, which <c>AllowOverride None</c> makes httpd ignore.
    /// </summary>
    public IReadOnlyList<string> IgnoredHtaccessFiles { get; internal init; } = [];

    /// <summary>What the files cannot tell, and could change this answer.</summary>
    public IReadOnlyList<Undecided> Undecided { get; internal init; } = [];

    /// <summary>The errors and warnings of the .htaccess files that were read.</summary>
    /// <remarks>Also a warning if the configuration was edited after its load.</remarks>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    private Dictionary<Directive, Directive> Overriders => field ??= Simulation.Overriders.Among(Directives, Requirements);

    /// <summary>The later directive that replaces one of <see cref="Scope.Directives"/>; null where there is none, or its merging is not known.</summary>
    public Directive? OverriderOf(Directive directive) => Overriders.GetValueOrDefault(directive);
}
