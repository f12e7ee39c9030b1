using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>A protocol that mod_proxy speaks to back ends.</summary>
/// <param name="Module">The module that it needs.</param>
/// <param name="UsualPort">The port that its URLs leave out.</param>
/// <param name="HasQuery">Whether the query is a part of the URL. If not, it travels apart.</param>
internal sealed record ProxyScheme(string Module, int? UsualPort, bool HasQuery);

/// <summary>The schemes of back ends' URLs.</summary>
internal static class ProxySchemes
{
    private const string Tunnel = "proxy_wstunnel";

    private static readonly Dictionary<string, ProxyScheme> All = new(StringComparer.OrdinalIgnoreCase)
    {
        ["http"] = new("proxy_http", 80, HasQuery: true),
        ["https"] = new("proxy_http", 443, HasQuery: true),
        ["ws"] = new("proxy_http", 80, HasQuery: true),
        ["wss"] = new("proxy_http", 443, HasQuery: true),
        ["h2c"] = new("proxy_http2", 80, HasQuery: true),
        ["h2"] = new("proxy_http2", 443, HasQuery: true),
        ["ajp"] = new("proxy_ajp", 8009, HasQuery: true),
        ["ftp"] = new("proxy_ftp", 21, HasQuery: true),
        ["fcgi"] = new("proxy_fcgi", 8000, HasQuery: false),
        ["scgi"] = new("proxy_scgi", 4000, HasQuery: false),
        ["uwsgi"] = new("proxy_uwsgi", 3031, HasQuery: false),
    };

    public static bool UsesTls(string? scheme) => scheme is "https" or "wss" or "h2";

    public static bool IsWebSocket(string? scheme) => scheme is "ws" or "wss";

    /// <summary>The scheme with the module that speaks it on this server; null for one that httpd does not know.</summary>
    public static ProxyScheme? Find(string scheme, ServerFacts server)
    {
        ProxyScheme? known = All.GetValueOrDefault(scheme);
        bool needsTunnel = IsWebSocket(scheme.ToLowerInvariant())
            && (ProxyChanges.Upgrades.IsMissingIn(server) || (!server.MayHave("proxy_http") && server.MayHave(Tunnel)));
        return needsTunnel ? known! with { Module = Tunnel } : known;
    }

    /// <summary>Whether mod_proxy_wstunnel takes a scheme itself, and does not leave it to mod_proxy_http.</summary>
    public static bool IsTunnelled(string? scheme, ServerFacts server, ProxySettings settings) =>
        IsWebSocket(scheme) && (Find(scheme!, server)!.Module == Tunnel || settings.LeavesWebSocketsToHttp == false);

    /// <summary>Why the server surely cannot speak to such a back end, as a clause; null where it may.</summary>
    public static string? FaultOf(string? scheme, ServerFacts server)
    {
        string? module = scheme switch
        {
            "balancer" => "proxy_balancer",
            "fd" => "proxy_fdpass",
            _ => Find(scheme ?? "", server)?.Module,
        };
        if (module is null)
        {
            return server.Modules.HasUnknown ? null : $"no module of httpd speaks '{Problem.Brief(scheme ?? "")}' to a back end";
        }

        return server.SurelyLacks(module) ? $"{scheme}:// needs mod_{module}, which is not loaded" : null;
    }
}
