using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>The exchange with a back end that speaks HTTP or AJP. Its reply replaces the headers that httpd had so far.</summary>
internal static class HttpBackend
{
    private static readonly string[] OfOneHop = ["Keep-Alive", "Proxy-Authenticate", "TE", "Trailer", "Upgrade", "Transfer-Encoding"];

    public static int Exchange(Request request, Backend backend, Worker? worker)
    {
        bool isTunnelled = ProxySchemes.IsTunnelled(backend.Scheme, request.Exchange.Facts, ProxyModule.Instance.For(request));
        ByteString? upgrade = UpgradeOf(request, backend, worker, isTunnelled);
        if (isTunnelled && upgrade is null)
        {
            return RefuseTunnel(request, worker);
        }

        request.Exchange.Forwarded = ForwardedRequest.OfHeaders(BackendHeaders.Of(request, backend, upgrade));
        if (isTunnelled)
        {
            return PassOnUntouched(request);
        }

        int before = request.Status;
        TakeReply(request);
        ByteString? offered = request.ResponseHeaders["Upgrade"];
        if (request.Status == Status.SwitchingProtocols && (offered is null || !upgrade.Is(offered)))
        {
            request.Note(null, "the back end switches to a protocol that it was not asked for");
            request.Status = Status.Ok;
            return Status.BadGateway;
        }

        BackendHeaders.RemoveOfConnection(request.ResponseHeaders);
        Array.ForEach(OfOneHop, request.ResponseHeaders.Remove);
        if (BackendHeaders.ViaOf(request) is { } via)
        {
            request.ResponseHeaders.Add(via.Name, via.Value, via.Doubt);
        }

        if (offered is not null && MayUpgrade(backend, worker, offered) && !request.IsBefore(ProxyChanges.Upgrades))
        {
            request.ResponseHeaders.Set("Upgrade", offered);
        }

        return request.Status == Status.SwitchingProtocols ? Status.Done : Conclude(request, before);
    }

    /// <summary>AJP has fields for the client's address and the server's name, so it adds no header.</summary>
    public static int ExchangeOverAjp(Request request)
    {
        request.Exchange.Forwarded = ForwardedRequest.OfHeaders(request.RequestHeaders);
        int before = request.Status;
        TakeReply(request);
        return Conclude(request, before);
    }

    // The value of the client's Upgrade header, where the back end gets it.
    private static ByteString? UpgradeOf(Request request, Backend backend, Worker? worker, bool isTunnelled)
    {
        if (request.RequestHeaders["Upgrade"] is not { } wish)
        {
            return null;
        }

        if (!MayUpgrade(backend, worker, wish) || request.Environment.Has("force-proxy-request-1.0"))
        {
            request.Note(
                null,
                "the back end does not get Upgrade: {0}; that needs a ws:// URL, or upgrade={0} on the first line that names the back end",
                wish);
            return null;
        }

        bool isOld = request.IsBefore(ProxyChanges.Upgrades);
        if (worker?.Parameters.ContainsKey("upgrade") == true && !isOld)
        {
            request.Applied(worker.Source, "passes Upgrade: {0} on", wish);
        }

        return !isOld ? wish : isTunnelled ? worker?.Parameters.GetValueOrDefault("upgrade") ?? "WebSocket" : null;
    }

    private static bool MayUpgrade(Backend backend, Worker? worker, ByteString protocol)
    {
        string? allowed = worker?.Parameters.GetValueOrDefault("upgrade") ?? (ProxySchemes.IsWebSocket(backend.Scheme) ? "WebSocket" : null);
        return allowed == "*" || allowed?.Split(',', StringSplitOptions.TrimEntries).Any(name => protocol.Is(name)) == true;
    }

    private static int RefuseTunnel(Request request, Worker? worker)
    {
        request.Note(request.MappedBy, "mod_proxy_wstunnel takes only a request for a WebSocket");
        if (request.IsBefore(ProxyChanges.Upgrades))
        {
            return Status.ServerError;
        }

        request.AlwaysHeaders.Set("Upgrade", worker?.Parameters.GetValueOrDefault("upgrade") ?? "WebSocket");
        return Status.UpgradeRequired;
    }

    // A tunnel passes bytes, so no directive acts on the reply.
    private static int PassOnUntouched(Request request)
    {
        request.DropHeaders();
        request.TakeStatusOfReply(request.Exchange.Reply.Status ?? Status.Ok);
        foreach ((string name, string value) in request.Exchange.Reply.Headers)
        {
            request.ResponseHeaders.Add(name, value);
        }

        return Status.Done;
    }

    // Of what httpd had for a successful answer, only the cookies stay.
    private static void TakeReply(Request request)
    {
        request.TakeStatusOfReply(request.Exchange.Reply.Status ?? Status.Ok);
        request.ResponseHeaders.KeepOnly("Set-Cookie");
        foreach ((string name, string value) in request.Exchange.Reply.Headers)
        {
            request.ResponseHeaders.Add(name, ReverseMapping.Apply(request, name, value));
            if (name.Is("Content-Type"))
            {
                request.TakeTypeOfReply(value);
            }
        }
    }

    private static int Conclude(Request request, int statusBefore)
    {
        ProxySettings settings = ProxyModule.Instance.For(request);
        int status = request.Status;
        if (settings.OverrideOf(status) is { } line)
        {
            request.Applied(line, "httpd answers the back end's {0} with a page of its own", Numbers.Text(status));
            if (status == Status.Unauthorized && request.ResponseHeaders["WWW-Authenticate"] is { } challenge)
            {
                request.AlwaysHeaders.Set("WWW-Authenticate", challenge);
            }

            request.Status = Status.Ok;
            return status;
        }

        if (statusBefore != Status.Ok && settings.OverrideOf(statusBefore) is { } keeper && request.Method != "HEAD" && !Status.HasNoBody(status))
        {
            request.Applied(keeper, "the error's page keeps the status {0}", Numbers.Text(statusBefore));
            request.Status = statusBefore;
        }
        else if (statusBefore != Status.Ok && statusBefore != status)
        {
            request.Note(null, "the back end's status replaces the {0}, unless ProxyErrorOverride is On", Numbers.Text(statusBefore));
        }

        return Status.Handled;
    }
}
