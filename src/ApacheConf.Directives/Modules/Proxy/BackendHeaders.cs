using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>The headers that mod_proxy sends to a back end that speaks HTTP.</summary>
internal static class BackendHeaders
{
    private static readonly string[] OfOneHop = ["Keep-Alive", "Upgrade", "Trailer", "TE"];

    /// <param name="request">The request, after every <c>RequestHeader</c>.</param>
    /// <param name="backend">The URL that it goes to.</param>
    /// <param name="upgrade">The protocol that the back end is asked to switch to, or null.</param>
    public static Table Of(Request request, Backend backend, ByteString? upgrade)
    {
        ProxySettings settings = ProxyModule.Instance.For(request);
        Table headers = request.RequestHeaders.Copy();
        bool addsFirst = headers["Connection"]?.ContainsInAnyCase("X-Forwarded") == true && request.IsBefore(ProxyChanges.HopByHop);
        if (addsFirst)
        {
            AddForwarded(request, settings, headers);
        }

        RemoveOfConnection(headers);
        Array.ForEach(OfOneHop, headers.Remove);
        SetVia(request, headers);
        if (!addsFirst)
        {
            AddForwarded(request, settings, headers);
        }

        if (settings.PassesExpect == false)
        {
            headers.Remove("Expect");
        }

        if (request.User is not null && !request.Environment.Has("Proxy-Chain-Auth"))
        {
            headers.Remove("Proxy-Authorization");
        }

        if (headers.Has("Transfer-Encoding"))
        {
            // How a body is framed depends on its size.
            headers.MarkUnknown("Transfer-Encoding", request.Unknowable("the body", UndecidedCodes.Connection));
            headers.MarkUnknown("Content-Length", request.Unknowable("the body", UndecidedCodes.Connection));
        }

        if (upgrade is not null)
        {
            headers.Add("Connection", "Upgrade");
            headers.Add("Upgrade", upgrade);
        }

        headers.Remove("Host");
        Table withHost = new(request.Exchange.Doubts);
        withHost.Set(request.EntryFor("Host", _ => HostOf(request, settings, backend)));
        withHost.AddAll(headers);
        return withHost;
    }

    /// <summary>Removes the <c>Connection</c> header, and each header that it names.</summary>
    public static void RemoveOfConnection(Table headers)
    {
        foreach (ByteString name in headers["Connection"]?.Split(',', StringSplitOptions.TrimEntries) ?? [])
        {
            headers.Remove(name.ToString());
        }

        headers.Remove("Connection");
        headers.Remove("Proxy-Connection");
    }

    /// <summary>What <c>ProxyVia</c> adds in both directions, or null.</summary>
    public static Table.Entry? ViaOf(Request request)
    {
        if (ProxyModule.Instance.ForServer(request).Via is not { Value: ViaRule.On or ViaRule.Full } via)
        {
            return null;
        }

        request.Applied(via.Source, "adds Via");
        string port = request.ServerPort() == request.DefaultPort() ? "" : ":" + Numbers.Text(request.ServerPort());
        string product = via.Value == ViaRule.Full ? $" (Apache/{request.Exchange.Facts.Config.Options.ServerVersion})" : "";
        return new Table.Entry("Via", $"1.1 {request.Server.Name}{port}{product}", DoubtOfName(request));
    }

    private static void SetVia(Request request, Table headers)
    {
        if (ProxyModule.Instance.ForServer(request).Via is { Value: ViaRule.Block } block)
        {
            headers.Remove("Via");
            request.Applied(block.Source, "removes Via");
        }
        else if (ViaOf(request) is { } via)
        {
            headers.Append(via.Name, via.Value!, via.Doubt);
        }
    }

    private static void AddForwarded(Request request, ProxySettings settings, Table headers)
    {
        if (settings.AddsHeaders is { } line)
        {
            request.Applied(line.Source, line.Value ? "adds the X-Forwarded headers" : "leaves the X-Forwarded headers out");
        }

        if (settings.AddsHeaders?.Value == false || request.Notes.Has(ProxyPassing.ForwardProxyNote))
        {
            return;
        }

        headers.Append("X-Forwarded-For", request.Client.ToString());
        if (request.EntryFor("Host", asked => asked.RequestHeaders["Host"]) is { Value: { } host } sent)
        {
            headers.Append("X-Forwarded-Host", host, sent.Doubt);
        }

        headers.Append("X-Forwarded-Server", request.Server.Name ?? "", DoubtOfName(request));
    }

    private static Undecided? DoubtOfName(Request request) =>
        request.Server.Name is { } name && !UnknownVariables.AreIn(name) ? null : request.Unknowable("its own name", UndecidedCodes.Dns);

    private static ByteString? HostOf(Request request, ProxySettings settings, Backend backend)
    {
        if (settings.PreservesHost is { } line)
        {
            request.Applied(line.Source, line.Value ? "the back end gets the client's Host" : "the back end gets its own name as Host");
        }

        if (settings.PreservesHost?.Value == true)
        {
            return request.RequestHeaders["Host"] ?? request.Server.Name;
        }

        _ = request.Notes[Balancing.MemberNote];
        request.Uses(backend.Source, backend.Url);
        bool hasUsualPort = backend.Port is null or 80 || (backend.Port == 443 && ProxySchemes.UsesTls(backend.Scheme));
        return Urls.BracketIPv6(backend.Host ?? "") + (hasUsualPort ? "" : ":" + Numbers.Text(backend.Port!.Value));
    }
}
