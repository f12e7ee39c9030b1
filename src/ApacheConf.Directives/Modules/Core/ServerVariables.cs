using System.Globalization;
using System.Net.Sockets;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>The variables that expressions and mod_rewrite have in common, such as <c>REQUEST_URI</c>.</summary>
internal static class ServerVariables
{
    /// <summary>A variable by its name in upper case; null where there is none of that name.</summary>
    public static ByteString? Find(Request request, Directive source, string name) => name switch
    {
        "REQUEST_URI" => request.Path,
        "REQUEST_FILENAME" or "SCRIPT_FILENAME" => request.FileName ?? "",
        "REQUEST_METHOD" => request.Method,
        "REQUEST_SCHEME" => request.Scheme(),
        "QUERY_STRING" => request.ReadQuery(),
        "PATH_INFO" => request.PathInfo ?? "",
        "THE_REQUEST" => request.Exchange.RequestLine,
        "HTTPS" => request.Exchange.IsTls ? "on" : "off",
        "IS_SUBREQ" => request.Parent is null ? "false" : "true",
        "DOCUMENT_ROOT" => request.DocumentRoot(),
        "CONTEXT_PREFIX" => request.ContextPrefix,
        "CONTEXT_DOCUMENT_ROOT" => request.ContextDocumentRoot(),
        "SERVER_NAME" => request.ServerName(),
        "SERVER_PORT" => Numbers.Text(request.ServerPort()),
        "SERVER_PROTOCOL" => request.Parent is null ? "HTTP/1.1" : "INCLUDED",
        "SERVER_ADMIN" => CoreModule.Instance.ForServer(request).ServerAdmin ?? "[no address given]",
        "SERVER_ADDR" => LocalAddress(request, source),
        "REMOTE_ADDR" => request.Client.ToString(),
        "CONN_REMOTE_ADDR" => request.Exchange.Peer.ToString(),
        "REMOTE_HOST" => request.RemoteHost(source),
        "REMOTE_USER" => request.User ?? "",
        "REMOTE_IDENT" => "",
        "AUTH_TYPE" => request.AuthType ?? "",
        "IPV6" => request.Client.AddressFamily == AddressFamily.InterNetworkV6 ? "on" : "off",
        "REMOTE_PORT" => DoubtAbout(request, source, UndecidedCodes.Connection, name),
        "SCRIPT_USER" or "SCRIPT_GROUP" or "SERVER_SOFTWARE" or "API_VERSION" => DoubtAbout(request, source, UndecidedCodes.Machine, name),
        _ => Time(request.Exchange.Time, name),
    };

    /// <summary>The request header for which a variable stands, or null.</summary>
    public static string? HeaderOf(string variable) => variable switch
    {
        "HTTP_HOST" => "Host",
        "HTTP_ACCEPT" => "Accept",
        "HTTP_COOKIE" => "Cookie",
        "HTTP_REFERER" => "Referer",
        "HTTP_FORWARDED" => "Forwarded",
        "HTTP_USER_AGENT" => "User-Agent",
        "HTTP_PROXY_CONNECTION" => "Proxy-Connection",
        _ => null,
    };

    /// <summary>A variable of mod_ssl, for a client with no certificate.</summary>
    public static ByteString Ssl(Request request, Directive source, string name)
    {
        name = name.Upper();
        if (!name.Begins("SSL_"))
        {
            return name.Cut(':') switch
            {
                ("HTTP", { } header) => request.RequestHeaders[header],
                ("ENV", { } variable) => request.Notes[variable] ?? request.Environment[variable],
                _ => HeaderOf(name) is { } header ? request.RequestHeaders[header] : Find(request, source, name),
            } ?? "";
        }

        if (!request.Exchange.IsTls)
        {
            return "";
        }

        if (name == "SSL_TLS_SNI")
        {
            return request.Exchange.Tls!.Name ?? "";
        }

        if (name.Begins("SSL_CLIENT_"))
        {
            return name == "SSL_CLIENT_VERIFY" ? "NONE" : "";
        }

        return DoubtAbout(request, source, UndecidedCodes.Connection, name);
    }

    /// <summary>A variable of httpd's own process, as far as the load was told of it.</summary>
    public static ByteString? OfProcess(Request request, string name) =>
        request.Exchange.Facts.Config.State.Variables.EnvironmentValue(name) is { } value ? ByteString.Of(value) : null;

    public static string LocalAddress(Request request, Directive source)
    {
        if (request.Exchange.LocalAddress is null)
        {
            request.Doubt(
                source,
                UndecidedCodes.Address,
                "It depends on the address at which the request arrives. To decide, set SimulatedRequest.LocalAddress.");
        }

        return request.Exchange.LocalAddress?.ToString() ?? "";
    }

    public static string DoubtAbout(Request request, Directive source, string code, string name)
    {
        request.Doubt(source, code, $"Only the running server knows %{{{Problem.Brief(name)}}}.");
        return "";
    }

    private static string? Time(DateTimeOffset time, string name)
    {
        if (name == "TIME_WDAY")
        {
            return Numbers.Text((int)time.DayOfWeek);
        }

        string? format = name switch
        {
            "TIME" => "yyyyMMddHHmmss",
            "TIME_YEAR" => "yyyy",
            "TIME_MON" => "MM",
            "TIME_DAY" => "dd",
            "TIME_HOUR" => "HH",
            "TIME_MIN" => "mm",
            "TIME_SEC" => "ss",
            _ => null,
        };
        return format is null ? null : time.ToString(format, CultureInfo.InvariantCulture);
    }
}
