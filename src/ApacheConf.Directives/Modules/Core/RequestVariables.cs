using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>The names for <c>%{…}</c> in plain words. mod_rewrite and expressions each have a few that the other lacks.</summary>
internal static class RequestVariables
{
    private static readonly Term[] Common =
    [
        new("HTTP_HOST", "The Host header: the name that the client asked for, with any port."),
        new("HTTPS", "on for a request over TLS, else off."),
        new("REQUEST_URI", "The URL's path, unescaped and without the query string."),
        new("REQUEST_FILENAME", "The file on disk. Before that is known, the URL's path."),
        new("QUERY_STRING", "What follows the question mark, still escaped."),
        new("REQUEST_METHOD", "The method, such as GET."),
        new("REQUEST_SCHEME", "http or https."),
        new("THE_REQUEST", "The first line as the client sent it, such as GET /a%20b?c HTTP/1.1. No rewrite changes it."),
        new("REMOTE_ADDR", "The client's address, or the one that mod_remoteip has put in its place."),
        new("HTTP:", "The request header whose name follows."),
        new("ENV:", "The note or environment variable whose name follows."),
        new("SSL:", "The variable of mod_ssl whose name follows."),
        new("HTTP_ACCEPT", "The Accept header."),
        new("HTTP_COOKIE", "The Cookie header."),
        new("HTTP_FORWARDED", "The Forwarded header."),
        new("HTTP_PROXY_CONNECTION", "The Proxy-Connection header."),
        new("HTTP_REFERER", "The Referer header."),
        new("HTTP_USER_AGENT", "The User-Agent header."),
        new("API_VERSION", "The version of httpd's interface for modules."),
        new("AUTH_TYPE", "How the user has logged in, such as Basic."),
        new("CONN_REMOTE_ADDR", "The address at the other end of the connection, whatever mod_remoteip says."),
        new("CONTEXT_DOCUMENT_ROOT", "The folder of the Alias that applies, or else the document root."),
        new("CONTEXT_PREFIX", "The URL path of the Alias that applies."),
        new("DOCUMENT_ROOT", "The host's DocumentRoot."),
        new("IPV6", "on where the client uses IPv6, else off."),
        new("IS_SUBREQ", "true in a subrequest, else false."),
        new("PATH_INFO", "What follows the file's name in the path."),
        new("REMOTE_HOST", "The client's name where httpd looks that up, else its address."),
        new("REMOTE_IDENT", "The user that the client's ident service names."),
        new("REMOTE_PORT", "The client's port."),
        new("REMOTE_USER", "The user who has logged in."),
        new("SCRIPT_FILENAME", "The same as REQUEST_FILENAME."),
        new("SCRIPT_GROUP", "The group of the requested file."),
        new("SCRIPT_USER", "The owner of the requested file."),
        new("SERVER_ADMIN", "The host's ServerAdmin."),
        new("SERVER_NAME", "The name that the client asked for, or with UseCanonicalName On the ServerName."),
        new("SERVER_PORT", "The port that httpd takes for its own."),
        new("SERVER_PROTOCOL", "The request's protocol, such as HTTP/1.1."),
        new("SERVER_SOFTWARE", "What httpd says of itself in the Server header."),
        new("TIME", "The server's date and time, such as 20270131235959."),
        new("TIME_YEAR", "The year."),
        new("TIME_MON", "The month, from 01 to 12."),
        new("TIME_DAY", "The day of the month, from 01."),
        new("TIME_HOUR", "The hour, from 00 to 23."),
        new("TIME_MIN", "The minute."),
        new("TIME_SEC", "The second."),
        new("TIME_WDAY", "The day of the week, from 0 for Sunday."),
    ];

    private static readonly Term[] OnlyInExpressions =
    [
        new("CONTENT_TYPE", "The content type of the answer, once that is known."),
        new("DOCUMENT_URI", "The same as REQUEST_URI."),
        new("HANDLER", "The handler that answers the request, once that is known."),
        new("HTTP2", "on for a request over HTTP/2, else off."),
        new("REQUEST_STATUS", "The status of the answer, once that is known."),
        new("resp:", "The response header whose name follows."),
    ];

    public static IReadOnlyList<Term> OfRewrite { get; } =
    [
        .. Common,
        new("SERVER_ADDR", "The address on which the request arrived."),
        new("LA-U:", "The variable whose name follows, as a subrequest for the URL would have it."),
        new("LA-F:", "The variable whose name follows, as a subrequest for the file would have it."),
    ];

    public static IReadOnlyList<Term> OfExpressions { get; } =
        [.. Common.Concat(OnlyInExpressions).UnionBy(Vocabulary.Variables.Select(name => new Term(name, "A variable of httpd's core.")), term => term.Name)];
}
