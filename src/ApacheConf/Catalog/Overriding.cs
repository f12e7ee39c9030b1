namespace ApacheConf.Catalog;

/// <summary>
/// Says when a use of a directive is known to replace one of an earlier section, as httpd merges them.
/// What uses do to each other within one section is for <see cref="DirectiveUse"/> to say.
/// </summary>
internal static class Overriding
{
    // The first argument names what is set.
    private static readonly HashSet<string> Keyed = new(StringComparer.OrdinalIgnoreCase)
    {
        "SetEnv", "PerlSetVar", "PerlSetEnv", "ErrorDocument", "ExpiresByType", "Action", "Script", "Define",
        "LoadModule", "RewriteMap", "AcceptFilter", "CGIVar", "SSLOpenSSLConfCmd", "php_value", "php_flag",
        "php_admin_value", "php_admin_flag",
    };

    // Besides every flag.
    private static readonly HashSet<string> Single = new(StringComparer.OrdinalIgnoreCase)
    {
        "AcceptPathInfo", "AccessFileName", "AddDefaultCharset", "AllowEncodedSlashes", "AllowMethods", "AllowOverride",
        "AllowOverrideList", "AuthBasicProvider", "AuthGroupFile", "AuthName", "AuthType", "AuthUserFile", "Dav",
        "DefaultLanguage", "DocumentRoot", "EnableMMAP", "EnableSendfile", "ErrorLog", "ExpiresDefault",
        "FallbackResource", "ForceType", "HostnameLookups", "KeepAliveTimeout", "LimitRequestBody",
        "MaxKeepAliveRequests", "Order", "ProxyTimeout", "RewriteBase", "Satisfy", "ServerAdmin", "ServerName",
        "ServerSignature", "SetHandler", "SetInputFilter", "SetOutputFilter", "SSLEngine", "SSLVerifyClient",
        "SSLVerifyDepth", "Timeout", "TraceEnable", "UseCanonicalName",
    };

    /// <summary>
    /// What this use sets, where uses of the directive stand side by side: the variable of a <c>SetEnv</c>, the
    /// header of a <c>Header</c>. Empty for other directives.
    /// </summary>
    public static string SubjectOf(string name, IReadOnlyList<string> arguments) => KindTable.Find(name).Key switch
    {
        KeyRule.Header => HeaderLine.Parse(arguments)?.Target ?? "",
        KeyRule.Switches => "",
        _ => DirectiveUse.Of(name, arguments).Key,
    };

    /// <summary>Whether this use is known to replace every earlier one with the same subject.</summary>
    public static bool Replaces(string name, Arity? arity, IReadOnlyList<string> arguments) =>
        name.ToLowerInvariant() switch
        {
            "options" => arguments is [not ['+' or '-', ..], ..],
            "header" or "requestheader" => HeaderLine.Parse(arguments) is { Overwrites: true, Condition: null },
            _ => arity == Arity.Flag || Single.Contains(name) || Keyed.Contains(name),
        };
}
