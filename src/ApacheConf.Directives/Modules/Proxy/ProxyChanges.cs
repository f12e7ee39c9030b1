using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>What the releases of 2.4 have changed in mod_proxy's answers.</summary>
internal static class ProxyChanges
{
    public static readonly VersionChange UsualPorts = new(8, "writes the usual port into the URL of an AJP or FastCGI back end");
    public static readonly VersionChange Handlers = new(10, "takes no handler that starts with proxy:");
    public static readonly VersionChange NoProxyVariable = new(26, "ignores the variable no-proxy");
    public static readonly VersionChange ScriptName = new(27, "gives FastCGI another SCRIPT_FILENAME") { From = 21 };
    public static readonly VersionChange Upgrades = new(47, "passes an Upgrade on only through mod_proxy_wstunnel", "CVE-2019-17567");
    public static readonly VersionChange MatchWorkers = new(47, "ignores the parameters of a ProxyPassMatch whose URL has $1");
    public static readonly VersionChange HopByHop = new(54, "lets a client's Connection header remove the X-Forwarded headers", "CVE-2022-31813");
    public static readonly VersionChange UnsafeUrls = new(56, "passes on a URL with a space or a control character", "CVE-2023-25690");
    public static readonly VersionChange EscapesTwice = new(57, "escapes the escapes of a path that was not decoded");
    public static readonly VersionChange HandlerUrls = new(60, "passes the URL of a proxy: handler on as it is", "CVE-2024-38473");
    public static readonly VersionChange BalancerUrls =
        new(62, "completes a balancer's URL before it picks a member, and makes its path the path info");
    public static readonly VersionChange RouteInQuery = new(63, "misses a session's route in the query") { From = 62 };
    public static readonly VersionChange MarkInScript = new(63, "gives FastCGI a file's name with a ? in it");
    public static readonly VersionChange EarlyUrls = new(63, "escapes a back end's URL before a section's rewrite rules see it");
    public static readonly VersionChange EscapedScripts = new(63, "escapes the file's name that FastCGI gets from a handler") { From = 60 };

    /// <summary>The first release that has a parameter, by its key in lower case; 0 for one that all have.</summary>
    public static int ReleaseOf(string key) => key switch
    {
        "enablereuse" => 11,
        "upgrade" => 26,
        "responsefieldsize" => 34,
        "secret" => 42,
        "mapping" => 49,
        "addressttl" => 59,
        _ => 0,
    };
}
