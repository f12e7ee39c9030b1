namespace ApacheConf.Directives;

/// <summary>The names of the rules, for <see cref="Diagnostic.Rule"/> and <see cref="LintOptions.Ignore"/>.</summary>
public static class LintRules
{
    /// <summary>A stranger can fetch other servers' URLs through this one.</summary>
    public const string OpenProxy = "open-proxy";

    /// <summary>Text from the request can change the host of a redirect or a back end.</summary>
    public const string ClientPicksHost = "client-picks-host";

    /// <summary>A <c>&lt;Location&gt;</c> undoes the access rules of a folder.</summary>
    public const string LocationReopens = "location-reopens";

    /// <summary>One <c>Require</c> lets everybody in, so the others do nothing.</summary>
    public const string RequireGrantsAll = "require-grants-all";

    /// <summary>Access rules inside <c>&lt;Limit&gt;</c> leave the other methods open.</summary>
    public const string LimitLeavesOpen = "limit-leaves-open";

    /// <summary>A stranger can fetch a password file, a key, a repository or the like.</summary>
    public const string SecretServed = "secret-served";

    /// <summary>A stranger reaches a status or management page.</summary>
    public const string StatusOpen = "status-open";

    /// <summary>Every client may say what its address is.</summary>
    public const string RemoteIpTrustsAll = "remoteip-trusts-all";

    /// <summary><c>Order</c>, <c>Allow</c> or <c>Deny</c> contradicts <c>Require</c>.</summary>
    public const string MixedAccess = "mixed-access";

    /// <summary>A folder's rewrite rules replace a parent's rule that refuses requests.</summary>
    public const string ChildDropsRules = "child-drops-rules";

    /// <summary>A handler also runs a file such as <c>x.php.jpg</c>.</summary>
    public const string HandlerAnyExtension = "handler-any-extension";

    /// <summary>A request is redirected or rewritten for ever.</summary>
    public const string Loop = "loop";

    /// <summary>A redirect's location holds a path of the disk.</summary>
    public const string RedirectLeaksPath = "redirect-leaks-path";

    /// <summary>A rule can never match.</summary>
    public const string DeadRule = "dead-rule";

    /// <summary>An earlier proxy, redirect or alias takes all of this one's requests.</summary>
    public const string ShadowedMapping = "shadowed-mapping";

    /// <summary>Only one side of a <c>ProxyPass</c> ends in a slash.</summary>
    public const string ProxySlash = "proxy-slash";

    /// <summary>An outdated protocol or a weak cipher is switched on.</summary>
    public const string WeakTls = "weak-tls";

    /// <summary>An answer has two values for a header that may have one.</summary>
    public const string HeaderTwice = "header-twice";

    /// <summary>A variable of mod_rewrite is written with <c>$</c> in place of <c>%</c>.</summary>
    public const string DollarForPercent = "dollar-for-percent";

    /// <summary>An empty alternative makes an <c>[F]</c> rule refuse every URL.</summary>
    public const string EmptyAlternative = "empty-alternative";

    /// <summary>Any site may read an answer with its visitor's cookies or login.</summary>
    public const string CorsAnyOrigin = "cors-any-origin";

    /// <summary>httpd ignores an .htaccess file that denies access or holds a front controller.</summary>
    public const string HtaccessIgnored = "htaccess-ignored";
}
