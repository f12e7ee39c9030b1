using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>The <c>Upgrade</c> header, which offers the <c>Protocols</c> that come before HTTP/1.1.</summary>
internal static class UpgradeHeader
{
    /// <summary>Comes before every handler, whether or not a module speaks those protocols.</summary>
    public static void Add(Request request)
    {
        if (CoreModule.Instance.ForServer(request).Protocols is not { } protocols)
        {
            return;
        }

        if (request.RequestHeaders["Upgrade"] is { Length: > 0 } wish)
        {
            if (protocols.Value.Contains("h2c") && wish.Contains("h2c"))
            {
                const string Reason = "A switch to HTTP/2 is not simulated. Leave out Upgrade.";
                request.Doubt(protocols.Source, UndecidedCodes.Connection, Reason);
            }

            return;
        }

        // Over TLS, h2 is agreed on in the handshake.
        string offer = string.Join(',', protocols.Value
            .TakeWhile(name => name != "http/1.1")
            .Where(name => name != "h2" || !request.Exchange.IsTls || request.IsBefore(CoreChanges.Http2Offer)));
        if (offer != "" && !request.IsBefore(CoreChanges.UpgradeOffer))
        {
            request.ResponseHeaders.Set("Upgrade", offer);
            request.Applied(protocols.Source, "offers {0}", offer);
        }
    }
}
