using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>
/// The note on where the <c>http://www.example.com</c> of a redirect comes from, if its line gave only a path.
/// Behind a proxy that ends TLS, this is why visitors of an https page are sent to http.
/// </summary>
internal static class RedirectOriginNote
{
    /// <summary>Null where the line spells the URL, or the client is sent to the https address that it asked.</summary>
    public static string? For(Ending ending)
    {
        Request answered = ending.Answered;
        if (!Status.IsRedirect(answered.Status))
        {
            return null;
        }

        // With an ErrorDocument for the redirect, an earlier request has made the URL.
        Request request = answered.Previous is { } earlier && Status.IsRedirect(earlier.Status) ? earlier : answered;
        ByteString? location = request.ResponseHeaders.Entries.FirstOrDefault(entry => entry.Name.Is("Location")).Value;
        if (location is null || !GivesOnlyPath(request))
        {
            return null;
        }

        return SideRequest.Ask(request, copy => location.Begins(copy.Origin() + "/") ? Explain(copy) : null);
    }

    private static bool GivesOnlyPath(Request request)
    {
        // An ErrorDocument that is a URL turns an error into a redirect, whatever mapped the request.
        bool maySendErrorsAway = CoreModule.Instance.For(request).ErrorDocuments
            .Any(document => Urls.IsUrl(document.Source.Arguments[^1]));
        return request.MappedBy switch
        {
            _ when maySendErrorsAway && request.Exchange.Trace.Exists(IsErrorDocument) => false,
            null => true,
            var line when line.Parsed<RewriteRule>() is { } rule => IsPath(rule.Substitution),
            var line when line.Parsed<RedirectRule>() is { } rule => rule.Target is ['/', ..],
            var line => line.Is("DirectorySlash") || line.Is("DirectoryIndex"),
        };

        static bool IsErrorDocument(TraceStep step) => step.Source?.Is("ErrorDocument") == true;
    }

    // A substitution that starts with a variable or a map may give a whole URL.
    private static bool IsPath(string substitution) =>
        substitution.StartsWith('/')
        || substitution.Begins("%{REQUEST_URI}")
        || !(substitution.Contains("://", StringComparison.Ordinal) || substitution is ['%', ..] or ['$', '{', ..]);

    private static string? Explain(Request request)
    {
        Exchange exchange = request.Exchange;
        bool isCanonical = CoreModule.Instance.For(request).CanonicalName == CanonicalName.On;
        bool isAsAsked = request.ServerName() == Urls.BracketIPv6(exchange.HostName)
            && request.ServerPort() == (exchange.HostPort ?? request.DefaultPort());
        if (exchange.IsTls && isAsAsked)
        {
            return null;
        }

        string scheme = request.Server.ClaimsHttps && !exchange.IsTls ? "ServerName" : "the connection";
        string name = isCanonical ? "ServerName (UseCanonicalName On)" : "the Host header";
        string port = request.ServerPort() == request.DefaultPort()
            ? ""
            : $", the port from {SourceOfPort(request, isCanonical)}";
        string advice = request.Scheme() == "http"
            ? "; behind a proxy that ends TLS, write ServerName https://..."
            : "";
        return $"httpd puts {request.Origin()} before the path: the scheme is from {scheme}, "
            + $"the name from {name}{port}{advice}";
    }

    private static string SourceOfPort(Request request, bool isCanonical)
    {
        if (!isCanonical && request.Exchange.HostPort is not null)
        {
            return "the Host header";
        }

        bool isPhysical = CoreModule.Instance.For(request).UsesPhysicalPort == true
            && (!isCanonical || request.Server.Port is null);
        return isPhysical ? "the connection (UseCanonicalPhysicalPort On)" : "ServerName";
    }
}
