using ApacheConf.Catalog;

namespace ApacheConf.Editing;

/// <summary>Finds several words that were given as one argument, as in <c>Add("Require", "all granted")</c>.</summary>
internal static class QuotedWords
{
    // Their first argument is a keyword, a name or an address, and their arity does not show that.
    private static readonly HashSet<string> StartWithOneWord = new(StringComparer.OrdinalIgnoreCase)
    {
        "AllowMethods", "AllowOverride", "AllowOverrideList", "BalancerMember", "DirectoryIndex", "ErrorDocument", "FileETag",
        "Header", "IndexOptions", "Limit", "LimitExcept", "Listen", "LogLevel", "Options", "Order", "Protocols", "ProxyPass",
        "ProxyPassReverse", "Redirect", "RequestHeader", "RequestReadTimeout", "Require", "ServerAlias", "ServerName", "SetEnv", "SSLOptions",
        "SSLProtocol", "SSLProxyProtocol", "VirtualHost",
    };

    // With more arguments, their first is a path or a pattern, which may have spaces.
    private static readonly HashSet<string> NeedMoreThanOne = new(StringComparer.OrdinalIgnoreCase)
    {
        "Alias", "BrowserMatch", "BrowserMatchNoCase", "ProxyPassMatch", "RedirectMatch", "RewriteCond", "RewriteRule", "ScriptAlias",
        "SetEnvIf", "SetEnvIfNoCase",
    };

    /// <summary>The index of such an argument, or -1.</summary>
    public static int IndexIn(Directive line, string[] arguments)
    {
        if (arguments is not [var first, ..] || !HasSpace(first))
        {
            // The keyword is right, as in "from" or "ip", and a list follows it.
            bool requiresList = line.Is("Require") && arguments is ["ip" or "host" or "method" or "all", ..];
            return requiresList || line.Is("Allow") || line.Is("Deny") || line.Is("ServerAlias") ? Array.FindIndex(arguments, HasSpace) : -1;
        }

        bool isPathWithTarget = first.StartsWith('/') && arguments.Length > 1;
        bool isShortAlias = (line.Is("Alias") || line.Is("ScriptAlias")) && (line.Parent!.Is("Location") || line.Parent.Is("LocationMatch"));
        bool lacksArguments = arguments.Length == 1 && (NeedMoreThanOne.Contains(line.Name) || line.Definition?.Arity.Accepts(arguments) == false);
        return (StartWithOneWord.Contains(line.Name) && !isPathWithTarget) || (lacksArguments && !isShortAlias) ? 0 : -1;
    }

    private static bool HasSpace(string argument) => argument.Trim().AsSpan().ContainsAny(' ', '\t');
}
