namespace ApacheConf.Catalog;

/// <summary>Says when two uses of a directive set the same thing, so that the later one wins.</summary>
internal static class Overriding
{
    // The first argument names what is set.
    private static readonly HashSet<string> Keyed = new(StringComparer.OrdinalIgnoreCase)
    {
        "SetEnv", "PerlSetVar", "PerlSetEnv", "ErrorDocument", "ExpiresByType", "Action", "Script", "Define", "LoadModule", "RewriteMap",
        "AcceptFilter", "CGIVar", "SSLOpenSSLConfCmd", "php_value", "php_flag", "php_admin_value", "php_admin_flag",
    };

    // The first argument is a URL path, and the earliest match wins.
    private static readonly HashSet<string> Mappings = new(StringComparer.OrdinalIgnoreCase)
    {
        "Alias", "AliasMatch", "ScriptAlias", "ScriptAliasMatch", "ProxyPass", "ProxyPassMatch", "ProxyPassReverse", "RedirectPermanent", "RedirectTemp",
    };

    // Every use counts, and none replaces another.
    private static readonly HashSet<string> Accumulating = new(StringComparer.OrdinalIgnoreCase)
    {
        "AddCharset", "AddEncoding", "AddHandler", "AddIcon", "AddInputFilter", "AddLanguage", "AddOutputFilter", "AddOutputFilterByType", "AddType", "Allow",
        "BalancerMember", "BrowserMatch", "BrowserMatchNoCase", "CustomLog", "Deny", "ErrorLogFormat", "Include", "IncludeOptional", "Listen", "LoadFile",
        "PassEnv", "PerlAddVar", "PerlModule", "PerlRequire", "Require", "RewriteCond", "RewriteRule", "ServerAlias", "SetEnvIf", "SetEnvIfExpr",
        "SetEnvIfNoCase", "TransferLog", "UnsetEnv", "Use",
    };

    // Besides every flag.
    private static readonly HashSet<string> Single = new(StringComparer.OrdinalIgnoreCase)
    {
        "AcceptPathInfo", "AccessFileName", "AddDefaultCharset", "AllowEncodedSlashes", "AllowMethods", "AllowOverride", "AllowOverrideList",
        "AuthBasicProvider", "AuthGroupFile", "AuthName", "AuthType", "AuthUserFile", "Dav", "DefaultLanguage", "DocumentRoot", "EnableMMAP",
        "EnableSendfile", "ErrorLog", "ExpiresDefault", "FallbackResource", "ForceType", "HostnameLookups", "KeepAliveTimeout", "LimitRequestBody",
        "MaxKeepAliveRequests", "Order", "ProxyTimeout", "RewriteBase", "Satisfy", "ServerAdmin", "ServerName", "ServerSignature", "SetHandler",
        "SetInputFilter", "SetOutputFilter", "SSLEngine", "SSLVerifyClient", "SSLVerifyDepth", "Timeout", "TraceEnable", "UseCanonicalName",
    };

    /// <summary>
    /// What this use sets, where uses of the directive stand side by side: the variable of a <c>SetEnv</c>, the
    /// header of a <c>Header</c>. Empty for other directives.
    /// </summary>
    public static string SubjectOf(string name, IReadOnlyList<string> arguments) => name.ToLowerInvariant() switch
    {
        _ when arguments.Count == 0 => "",
        "header" or "requestheader" => HeaderSubject(arguments),
        "logformat" => arguments.Count > 1 ? arguments[1].ToLowerInvariant() : "",
        "loglevel" => arguments[0][..Math.Max(0, arguments[0].LastIndexOf(':'))],

        // Inside <Location> these have no URL path, and so no subject.
        "redirect" or "redirectmatch" => arguments switch
        {
            [_, var path, _] => path,
            [['/' or '^', ..] path, _] => path,
            [var status, var path] when status is ['4' or '5', ..] || status.Equals("gone", StringComparison.OrdinalIgnoreCase) => path,
            _ => "",
        },
        "proxypass" or "proxypassmatch" => arguments is [var path, var url, ..] && (url == "!" || url.Contains("://", StringComparison.Ordinal)) ? path : "",
        "define" => arguments[0],
        "use" or ['a', 'd', 'd', ..] when Accumulates(name) => arguments[0].ToLowerInvariant(),
        _ when Mappings.Contains(name) => arguments.Count > 1 ? arguments[0] : "",
        _ => Keyed.Contains(name) ? arguments[0].ToLowerInvariant() : "",
    };

    public static bool Accumulates(string name) => Accumulating.Contains(name);

    /// <summary>Whether, of two uses in one section with one subject, httpd takes the earlier.</summary>
    public static bool EarliestWins(string name) => Mappings.Contains(name) || name.StartsWith("Redirect", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether this use is known to replace every earlier one with the same subject.</summary>
    public static bool Replaces(string name, Arity? arity, IReadOnlyList<string> arguments) => name.ToLowerInvariant() switch
    {
        "options" => arguments is [not ['+' or '-', ..], ..],
        "header" or "requestheader" => WithoutTable(arguments) is ["set", _, _] or ["unset", _],
        _ => arity == Arity.Flag || Single.Contains(name) || Keyed.Contains(name),
    };

    // An edit works on what another line set, and a line with a condition is for other requests.
    private static string HeaderSubject(IReadOnlyList<string> arguments) => WithoutTable(arguments) is [var action, var header, .. var rest]
        ? string.Join(' ', arguments[0].Equals("always", StringComparison.OrdinalIgnoreCase), header.TrimEnd(':'), action.StartsWith("edit", StringComparison.Ordinal) ? rest.FirstOrDefault() : null,
            rest.ElementAtOrDefault(action switch { "unset" or "echo" => 0, "edit" or "edit*" => 2, _ => 1 }))
        : "";

    private static string[] WithoutTable(IReadOnlyList<string> arguments) =>
        [.. arguments.Select(argument => argument.ToLowerInvariant()).SkipWhile((argument, i) => i == 0 && argument is "always" or "onsuccess")];
}
