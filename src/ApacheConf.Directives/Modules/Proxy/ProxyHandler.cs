using System.Net;
using ApacheConf.Catalog;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Ssl;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>mod_proxy's handler: finds the back end of a request, and passes the request on or refuses to.</summary>
/// <remarks>A back end is taken to be up, and its certificate to be good.</remarks>
internal static class ProxyHandler
{
    /// <summary>Whether the request has a handler such as <c>proxy:fcgi://localhost</c>.</summary>
    public static bool IsNamedBy(Request request) => request.Handler?.Begins(ProxyUrls.Prefix) == true;

    public static int Run(Request request)
    {
        if (!ProxyUrls.IsForBackEnd(request) && !IsNamedBy(request))
        {
            return Status.Declined;
        }

        int status = ProxyUrls.IsForBackEnd(request) ? Status.Handled : ProxyUrls.TakeFromHandler(request);
        return status == Status.Handled ? CountHop(request) ?? RefusalOfTrace(request) ?? PassOn(request) : status;
    }

    // Null where the request may go on.
    private static int? CountHop(Request request)
    {
        if (request.RequestHeaders["Max-Forwards"] is { } text)
        {
            bool isNumber = text.All(char.IsAsciiDigit);
            long left = Numbers.LeadingLong(text.ToString());
            if (!isNumber || left == 0)
            {
                request.Note(null, "Max-Forwards lets the request go no further");
                return isNumber && request.Method is "TRACE" or "OPTIONS" ? RefusalOfTrace(request) ?? Status.Handled : Status.BadRequest;
            }

            request.RequestHeaders.Set("Max-Forwards", Numbers.Text(left - 1));
        }
        else if (ProxyModule.Instance.ForServer(request).MaxForwards is { Value: >= 0 } most)
        {
            request.RequestHeaders.Set("Max-Forwards", Numbers.Text(most.Value));
            request.Applied(most.Source, "adds Max-Forwards");
        }

        return null;
    }

    private static int? RefusalOfTrace(Request request) =>
        request.Method == "TRACE" && FileHandler.RefusesTrace(request) ? Status.MethodNotAllowed : null;

    private static int PassOn(Request request)
    {
        Worker? worker;
        if (KnownWorkers.IsBalancer(ProxyUrls.Of(request).ToString()))
        {
            int status = Balancing.Choose(request, out worker);
            if (worker is null)
            {
                return status;
            }
        }
        else
        {
            worker = Workers.Of(request.Server).For(request, ProxyUrls.Of(request).ToString());
        }

        Backend backend = new(request.MappedBy ?? request.Server.Section, ProxyUrls.Of(request).ToString());
        return RefusalOf(request, backend, worker) ?? Speak(request, backend, worker);
    }

    private static int? RefusalOf(Request request, Backend backend, Worker? worker)
    {
        if (UnknownVariables.Start(backend.Url))
        {
            return null;
        }

        if (ProxySchemes.FaultOf(backend.Scheme, request.Exchange.Facts) is { } fault)
        {
            request.Note(request.MappedBy, "{0}", fault);
            return Status.ServerError;
        }

        if (backend.Url.Cut('?').Before.Split('/') is [_, _, ['[', ..] host, ..] && !host.Contains(']'))
        {
            request.Note(request.MappedBy, "the back end's URL has no valid host");
            return Status.BadRequest;
        }

        if (worker is { IsUsable: false })
        {
            request.Applied(worker.Source, "the back end is switched off by its status");
            return Status.Unavailable;
        }

        if (ProxyModule.Instance.ForServer(request).Blocked.Find(word => Blocks(request, word, backend)) is { } block)
        {
            request.Applied(block.Source, "blocks {0}", backend.Host);
            return Status.Forbidden;
        }

        return ProxySchemes.UsesTls(backend.Scheme) && !SslModule.MayReachBackEnds(request) ? Status.ServerError : null;
    }

    // A word blocks each name that holds it, and each name that has the same address.
    private static bool Blocks(Request request, Setting<string> word, Backend backend)
    {
        string host = backend.Host ?? "";
        if (word.Value.StartsWith('*') || host.Contains(word.Value, StringComparison.Ordinal))
        {
            return true;
        }

        if (AddressOf(host) is { } one && AddressOf(word.Value) is { } other)
        {
            return one.Equals(other) && request.Notes[ProxyUrls.SocketNote] is null or [];
        }

        string name = Problem.Brief(word.Value);
        request.Doubt(
            word.Source,
            UndecidedCodes.Dns,
            "httpd also compares the addresses of the two names.",
            $"{name} has another address than {Problem.Brief(host)}");
        return false;

        static IPAddress? AddressOf(string text) =>
            text.Is("localhost") ? IPAddress.Loopback : IPAddress.TryParse(text, out IPAddress? address) ? address : null;
    }

    private static int Speak(Request request, Backend backend, Worker? worker)
    {
        // The worker for URLs that no line defines closes each connection.
        if (worker is null)
        {
            request.Environment.Set("proxy-nokeepalive", "1");
        }

        request.Note(null, "the back end gets {0}", Secrets.WithoutUrlPassword(backend.Url));
        return backend.Scheme switch
        {
            "http" or "https" or "ws" or "wss" => HttpBackend.Exchange(request, backend, worker),
            "ajp" => HttpBackend.ExchangeOverAjp(request),
            "fcgi" => FastCgiBackend.Exchange(request),
            _ => Status.Declined,
        };
    }
}
