using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Cgi;

/// <summary>PHP inside httpd. It gets a script's variables, but its headers are those of a file: <c>Header</c> acts on them.</summary>
internal static class PhpPages
{
    public static bool IsLoadedIn(ServerFacts server) =>
        server.Modules.AssumesAll || server.Modules.Added.Any(name => name.Begins("php"));

    public static int Run(Request request)
    {
        if (request.Handler is not { } handler || !handler.Contains("php", StringComparison.Ordinal)
            || handler.EndsWith("source", StringComparison.Ordinal))
        {
            return Status.Declined;
        }

        Table variables = CgiVariables.Of(request, request.FileName, areKept: IsLoadedIn(request.Exchange.Facts));
        request.Exchange.Forwarded = ForwardedRequest.OfVariables(variables);

        SimulatedReply reply = request.Exchange.Reply;
        request.Status = reply.Status ?? request.Status;
        foreach ((string name, string value) in reply.Headers)
        {
            if (name.Is("Content-Type"))
            {
                request.TakeTypeOfReply(value);
            }
            else if (name.Is("Set-Cookie"))
            {
                request.ResponseHeaders.Add(name, value);
            }
            else
            {
                request.ResponseHeaders.Set(name, value);
            }
        }

        return Status.Handled;
    }
}
