using ApacheConf.Catalog;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>What <c>httpd -t</c> lets pass in a reverse proxy, though it cannot work.</summary>
internal static class ProxyFaults
{
    private const string UsualMethod = "byrequests";

    /// <summary>What keeps httpd from starting.</summary>
    public static IEnumerable<Diagnostic> AtStart(ServerFacts server)
    {
        Directive root = server.Config.Effective[0];
        if (!server.Modules.Added.Contains("proxy_balancer"))
        {
            yield break;
        }

        if (server.SurelyLacks("slotmem_shm"))
        {
            Directive? load = server.Config.Written[0].FindDown("LoadModule").FirstOrDefault(line => line.IsActive && line.Arguments is ["proxy_balancer_module", ..]);
            yield return (load ?? root).Diagnose(Findings.FailsAtStart(Needs("mod_proxy_balancer", "slotmem_shm")));
        }

        // httpd -t has checked each method that a line names.
        IEnumerable<Balancer> balancers = server.SurelyLacks($"lbmethod_{UsualMethod}") ? Balancer.AllIn(BalancerLines(root)) : [];
        foreach (Balancer balancer in balancers.Where(one => !one.Parameters.ContainsKey("lbmethod")))
        {
            yield return balancer.Source.Diagnose(Findings.FailsAtStart(Needs($"{Problem.Brief(balancer.Url)} has no lbmethod, and so", $"lbmethod_{UsualMethod}")));
        }
    }

    /// <summary>The lines whose back end no request can reach.</summary>
    public static IEnumerable<Diagnostic> OnEveryRequest(ServerFacts server)
    {
        Directive root = server.Config.Effective[0];
        HashSet<Directive>? withEngine = null;
        Dictionary<string, Balancer>? balancers = null;
        foreach (Directive line in root.FindDown("ProxyPass", "ProxyPassMatch", "BalancerMember", "SetHandler", "AddHandler", "RewriteRule"))
        {
            if (MayNameBackend(line) && line.Parsed<Backend>() is { Scheme: { } scheme } backend && scheme.All(char.IsAsciiLetterOrDigit)
                && !server.SurelyLacks("proxy") && FaultOf(backend) is var (status, fault))
            {
                yield return line.Diagnose(Findings.FailsEveryRequest(status, fault));
            }
        }

        (int Status, string Fault)? FaultOf(Backend backend)
        {
            if (ProxySchemes.FaultOf(backend.Scheme, server) is { } fault)
            {
                return (Status.ServerError, $"{fault}.");
            }

            Directive host = ServerLines.SectionOf(backend.Source);
            if (server.MayLackModules || server.UnreadIn(host).Any() || UnknownVariables.AreIn(backend.Host ?? ""))
            {
                return null;
            }

            if (ProxySchemes.UsesTls(backend.Scheme))
            {
                // A line of the main server may be meant for any host that has the engine.
                withEngine ??= [.. root.FindDown("SSLProxyEngine").Where(line => !line.Value.Is("off")).Select(ServerLines.SectionOf)];
                bool hasEngine = host == root ? withEngine.Count > 0 : withEngine.Contains(host) || withEngine.Contains(root);
                return hasEngine ? null : (Status.ServerError, "a back end with TLS needs SSLProxyEngine On.");
            }

            balancers ??= Balancer.AllIn(BalancerLines(root)).ToDictionary(balancer => balancer.Url);
            return server.IsPartial || Balancer.UrlIn(backend.Url) is not { } url || url.AsSpan().ContainsAny('$', '%')
                ? null
                : FaultOfBalancer(Problem.Brief(url), balancers.GetValueOrDefault(url));
        }
    }

    private static (int Status, string Fault)? FaultOfBalancer(string url, Balancer? balancer) => balancer switch
    {
        null => (Status.ServerError, $"no line defines {url}."),
        { Members.Count: 0 } => (Status.Unavailable, $"{url} has no BalancerMember."),
        _ => balancer.Members.Any(member => Worker.Of(member).IsUsable) ? null : (Status.Unavailable, $"each member of {url} is disabled."),
    };

    // Most rewrite rules and handlers have none, and need not be parsed.
    private static bool MayNameBackend(Directive line) => line.Arguments switch
    {
        [_, var target, _] when line.Is("RewriteRule") => target.Contains("://", StringComparison.Ordinal),
        [var handler, ..] when line.Name.EndsWith("Handler", StringComparison.OrdinalIgnoreCase) => handler.BeginsInAnyCase(ProxyUrls.Prefix),
        _ => !line.Is("RewriteRule"),
    };

    private static IEnumerable<Directive> BalancerLines(Directive root) =>
        root.FindDown("ProxyPass", "ProxyPassMatch", "BalancerMember", "Proxy", "ProxySet");

    private static string Needs(string who, string module) =>
        $"{who} needs mod_{module}, which is not loaded. Add a LoadModule {ModuleNames.Identifier(module)} line.";
}
