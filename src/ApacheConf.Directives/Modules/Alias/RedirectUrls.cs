using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Alias;

/// <summary>httpd takes a redirect's expanded target apart and puts it together again.</summary>
internal static class RedirectUrls
{
    /// <summary>Escapes the URL up to its query or fragment, drops a default port and hides a password.</summary>
    public static string Rebuilt(string url)
    {
        int end = url.AsSpan().IndexOfAny('?', '#');
        string beforeQuery = end < 0 ? url : url[..end];
        string query = url[beforeQuery.Length..];
        int separator = beforeQuery.IndexOf("://", StringComparison.Ordinal);
        if (separator < 0 || !Urls.IsUrl(url[..(separator + 1)]))
        {
            return Urls.Escape(beforeQuery) + query;
        }

        string scheme = url[..separator];
        (string authority, string? path) = beforeQuery[(separator + 3)..].Cut('/');
        int hostStart = authority.LastIndexOf('@') + 1;
        int colon = authority.IndexOf(':', Math.Max(hostStart, authority.LastIndexOf(']')));
        string host = colon < 0 ? authority[hostStart..] : authority[hostStart..colon];
        string port = colon < 0 ? "" : authority[(colon + 1)..];
        string origin = $"{scheme}://{WithoutPassword(authority[..hostStart])}{host}{ShownPort(scheme, port)}";

        // At a port that is no number, httpd stops reading.
        return port.All(char.IsAsciiDigit)
            ? Urls.Escape(path is null ? origin : $"{origin}/{path}") + query
            : Urls.Escape(origin);
    }

    private static string WithoutPassword(string login) =>
        login.Contains(':') ? $"{login.Cut(':').Before}:XXXXXXXX@" : login;

    private static string ShownPort(string scheme, string port) => (scheme.Lower(), Numbers.Leading(port)) switch
    {
        (_, 0) or ("http", 80) or ("https", 443) or ("ftp", 21) => "",
        _ => ":" + port,
    };
}
