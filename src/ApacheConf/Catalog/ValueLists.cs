namespace ApacheConf.Catalog;

/// <summary>Says which arguments of a line are a list of values, any of which can be taken out.</summary>
internal static class ValueLists
{
    // Lists that their arity does not show, with the number of arguments before the first value.
    private static readonly Dictionary<string, int> Starts = new(StringComparer.OrdinalIgnoreCase)
    {
        ["AccessFileName"] = 0,
        ["AddOutputFilterByType"] = 1,
        ["AllowMethods"] = 0,
        ["AllowOverride"] = 0,
        ["AllowOverrideList"] = 0,
        ["BrowserMatch"] = 1,
        ["BrowserMatchNoCase"] = 1,
        ["DirectoryIndex"] = 0,
        ["FileETag"] = 0,
        ["IndexOptions"] = 0,
        ["MDCAChallenges"] = 0,
        ["MDCertificateAuthority"] = 0,
        ["MDMember"] = 0,
        ["MDMembers"] = 0,
        ["MDomain"] = 0,
        ["Options"] = 0,
        ["RegexDefaultOptions"] = 0,
        ["RemoteIPProxyProtocolExceptions"] = 0,
        ["RequestReadTimeout"] = 0,
        ["ServerAlias"] = 0,
        ["SetEnvIf"] = 2,
        ["SetEnvIfExpr"] = 1,
        ["SetEnvIfNoCase"] = 2,
        ["SSLOptions"] = 0,
        ["SSLProtocol"] = 0,
        ["SSLProxyProtocol"] = 0,
        ["UNCList"] = 0,
    };

    // Sections whose header is a list.
    private static readonly HashSet<string> Sections = new(StringComparer.OrdinalIgnoreCase)
    {
        "Limit", "LimitExcept", "MDomain", "MDomainSet", "VirtualHost",
    };

    // httpd compares the values of these without case.
    private static readonly HashSet<string> Caseless = new(StringComparer.OrdinalIgnoreCase)
    {
        "AddCharset", "AddEncoding", "AddHandler", "AddInputFilter", "AddLanguage", "AddOutputFilter",
        "AddOutputFilterByType", "AddType", "Allow", "AllowOverride", "AllowOverrideList", "Deny", "FileETag",
        "IndexOptions", "MDMember", "MDomain", "Options", "ServerAlias", "SSLOptions", "SSLProtocol",
        "SSLProxyProtocol",
    };

    // Require's providers whose arguments are one whole.
    private static readonly HashSet<string> WholeRequirements = new(StringComparer.OrdinalIgnoreCase)
    {
        "all", "expr", "ldap-dn", "ldap-filter", "ldap-group", "ldap-search",
    };

    /// <summary>Whether no value of the directive's list could start with a <c>#</c>.</summary>
    public static bool HoldsOnlyNames(string name) => name is "ServerAlias" or "DirectoryIndex" or "Require" or "AddType" or "AddHandler";

    public static StringComparer ComparerOf(string name) =>
        Caseless.Contains(name) ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>The index of the first value; null where the arguments are no list.</summary>
    public static int? StartOf(Directive directive)
    {
        IReadOnlyList<string> arguments = directive.Arguments;
        if (directive.IsSection)
        {
            return Sections.Contains(directive.Name) ? 0 : null;
        }

        if (directive.Is("Require"))
        {
            int provider = arguments is [var first, _, ..] && first.Equals("not", StringComparison.OrdinalIgnoreCase)
                ? 1
                : 0;
            return arguments.Count == 0 || WholeRequirements.Contains(arguments[provider]) ? null : provider + 1;
        }

        if (directive.Is("UserDir"))
        {
            bool namesUsers = arguments.Count > 0
                && arguments[0].ToLowerInvariant() is "enable" or "enabled" or "disable" or "disabled";
            return namesUsers ? 1 : 0;
        }

        if (Starts.TryGetValue(directive.Name, out int start))
        {
            return start;
        }

        return directive.Definition?.Arity switch
        {
            null or Arity.OneOrMore => 0,
            Arity.TwoOrMore => 1,
            _ => arguments.Count == 1 ? 0 : null,
        };
    }
}
