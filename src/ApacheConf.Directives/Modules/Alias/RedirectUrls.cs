using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Alias;

/// <summary>httpd takes a redirect's expanded target apart and puts it together again.</summary>
internal static class RedirectUrls
{
    /// <summary>Escapes the URL up to its query or fragment, drops a default port and hides a password.</summary>
    public static ByteString Rebuilt(Request request, ByteString url)
    {
        int end = url.AsSpan().IndexOfAny('?', '#');
        ByteString beforeQuery = end < 0 ? url : url[..end];
        ByteString query = url[beforeQuery.Length..];
        int separator = beforeQuery.IndexOf("://");
        if (separator < 0 || !Urls.IsUrl(url[..(separator + 1)]))
        {
            return request.Escape(beforeQuery) + query;
        }

        ByteString scheme = url[..separator];
        (ByteString authority, ByteString? path) = beforeQuery[(separator + 3)..].Cut('/');
        int hostStart = authority.LastIndexOf('@') + 1;
        int colon = authority.IndexOf(':', Math.Max(hostStart, authority.LastIndexOf(']')));
        ByteString host = colon < 0 ? authority[hostStart..] : authority[hostStart..colon];
        ByteString port = colon < 0 ? "" : authority[(colon + 1)..];
        ByteString origin = $"{scheme}://{WithoutPassword(authority[..hostStart])}{host}{ShownPort(scheme, port)}";

        // At a port that is no number, httpd stops reading.
        return port.All(char.IsAsciiDigit)
            ? request.Escape(path is null ? origin : origin + "/" + path) + query
            : request.Escape(origin);
    }

    private static ByteString WithoutPassword(ByteString login) =>
        login.Contains(':') ? $"{login.Cut(':').Before}:XXXXXXXX@" : login;

    private static ByteString ShownPort(ByteString scheme, ByteString port) => (scheme.Lower().ToString(), Numbers.Leading(port)) switch
    {
        (_, 0) or ("http", 80) or ("https", 443) or ("ftp", 21) => "",
        _ => ":" + port,
    };
}
