using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Cgi;

/// <summary>
/// Takes the reply of a CGI or FastCGI script. Most of its headers land in the table of <c>Header always</c>, so a plain
/// <c>Header unset X-Powered-By</c> misses them.
/// </summary>
internal static class ScriptReply
{
    private static readonly string[] InUsualTable = ["Location", "Content-Range", "ETag", "Last-Modified"];
    private static readonly string[] Dropped = ["Status", "Content-Length", "Transfer-Encoding"];

    public static void Take(Request request)
    {
        SimulatedReply reply = request.Exchange.Reply;
        if (reply.Status is { } status)
        {
            request.TakeStatusOfReply(status);
        }
        else if (request.Status != Status.Ok)
        {
            request.Note(null, "the script sets no status, so the {0} stays", Numbers.Text(request.Status));
        }

        foreach ((string name, string value) in reply.Headers.Where(header => !Dropped.Any(header.Key.Is)))
        {
            TakeHeader(request, name, value);
        }

        if (reply.Status is null && request.IsGet && HasValidator(request))
        {
            request.Doubt(
                null,
                UndecidedCodes.Connection,
                "httpd tests the request's If- headers against the reply, which is not simulated. Give the reply a status.");
        }
    }

    private static void TakeHeader(Request request, string name, string value)
    {
        if (name.Is("Content-Type"))
        {
            (string type, string? parameters) = value.Cut(';');
            request.TakeTypeOfReply(type.Lower() + (parameters is null ? "" : $";{parameters}"));
        }
        else if (InUsualTable.Any(name.Is))
        {
            request.ResponseHeaders.Set(name, value);
        }
        else if (name.Is("Set-Cookie"))
        {
            request.AlwaysHeaders.Add(name, value);
        }
        else
        {
            request.AlwaysHeaders.Append(name, value);
        }
    }

    private static bool HasValidator(Request request) =>
        request.RequestHeaders.Has("If-Match")
        || (request.ResponseHeaders.Has("ETag") && request.RequestHeaders.Has("If-None-Match"))
        || (request.ResponseHeaders.Has("Last-Modified")
            && (request.RequestHeaders.Has("If-Modified-Since") || request.RequestHeaders.Has("If-Unmodified-Since")));
}
