using ApacheConf.Directives.Checking;

namespace ApacheConf.Directives.Hosts;

/// <summary>What mod_rewrite lets a virtual host take from the main server.</summary>
internal static class RewriteInheritance
{
    private static readonly string[] Names = ["RewriteEngine", "RewriteRule", "RewriteCond", "RewriteOptions", "RewriteMap", "RewriteBase"];

    /// <summary>httpd makes no settings for a host that has no directive of the module anywhere in it, and the module then passes over that host.</summary>
    public static bool ReachesHost(ScopeLayer host) => host.AllOf(Names).Count > 0 || host.Section.FindDown(Names).Any();

    /// <summary>The host's rules, with the main server's before or after them where <c>RewriteOptions</c> asks for that.</summary>
    public static IReadOnlyList<RewriteRule> Rules(ScopeLayer host, ScopeLayer main, IReadOnlyList<RewriteRule> inheritable)
    {
        // A host with no options of its own has the main server's.
        ScopeLayer options = host.Last("RewriteOptions") is null ? main : host;
        List<RewriteRule> own = RewriteRule.ReadAll(host);
        return !ReachesHost(host) ? []
            : Asks("Inherit", "InheritDown") ? [.. own, .. inheritable]
            : Asks("InheritBefore", "InheritDownBefore") ? [.. inheritable, .. own]
            : own.AsReadOnly();

        bool Asks(string inHost, string inMain) => Has(options, inHost) || (Has(main, inMain) && !Has(options, "IgnoreInherit"));
    }

    private static bool Has(ScopeLayer layer, string option) =>
        layer.All("RewriteOptions").Any(line => line.Arguments.Any(word => ValueRules.IsOneOf(word, option)));
}
