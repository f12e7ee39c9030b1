using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Simulation;

/// <summary>
/// A copy of a request on which to ask "what if". It has an exchange of its own, so its doubts, steps and work never
/// reach the real answer.
/// </summary>
internal static class SideRequest
{
    public static Request CopyOf(Request real)
    {
        Exchange exchange = CopyOf(real.Exchange);
        Table headers = new(exchange.Doubts);
        headers.AddAll(real.RequestHeaders);
        Request copy = new(exchange, real.Server, real.Method, real.Target, headers, real.Client)
        {
            Settings = real.Settings,
            Path = real.Path,
            Query = real.Query,
            QueryDoubt = real.QueryDoubt,
            FileName = real.FileName,
            PathInfo = real.PathInfo,
            File = real.File,
            SiteFolder = real.SiteFolder,
            OwnDocumentRoot = real.OwnDocumentRoot,
            ContextPrefix = real.ContextPrefix,
            ContextFolder = real.ContextFolder,
            IsProxied = real.IsProxied,
            ContentType = real.ContentType,
            Status = real.Status,
        };
        copy.Environment.AddAll(real.Environment);
        copy.ResponseHeaders.AddAll(real.ResponseHeaders);
        return copy;
    }

    /// <summary>Puts a question to a copy. Gives the default where the reply is in doubt.</summary>
    public static T? Ask<T>(Request real, Func<Request, T> question)
    {
        Request copy = CopyOf(real);
        try
        {
            T reply = question(copy);
            return copy.Exchange.Doubts.Mark == 0 ? reply : default;
        }
        catch (SimulationStoppedException)
        {
            return default;
        }
    }

    private static Exchange CopyOf(Exchange real)
    {
        Exchange copy = new()
        {
            Facts = real.Facts,
            Files = real.Files,
            Prepare = real.Prepare,
            RequestLine = real.RequestLine,
            HostName = real.HostName,
            HostPort = real.HostPort,
            LocalPort = real.LocalPort,
            LocalAddress = real.LocalAddress,
            Peer = real.Peer,
            Tls = real.Tls,
            Login = real.Login,
            Time = real.Time,
            AssumesPages = real.AssumesPages,
            Cancellation = real.Cancellation,
            Doubts = new Doubts(),
            Detail = TraceDetail.None,
        };
        copy.Marks.UnionWith(real.Marks);
        return copy;
    }
}
