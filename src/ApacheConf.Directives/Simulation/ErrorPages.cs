using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>What httpd does with a status that a module gives in place of an answer: its <c>ap_die</c>.</summary>
internal static class ErrorPages
{
    /// <summary>Sets the status, and gives the URL path of its <c>ErrorDocument</c>; null where httpd sends its own page.</summary>
    /// <param name="request">The request that has failed.</param>
    /// <param name="status">The status.</param>
    /// <param name="answered">The request that the page is for. Where an error document fails too, the first error counts.</param>
    public static ByteString? Fail(Request request, int status, out Request answered)
    {
        bool isSecondError = request.Previous is not null && request.Status != Status.Ok;
        request.Status = status is >= 100 and < 600 ? status : Status.ServerError;
        answered = request;
        if (isSecondError)
        {
            while (answered.Previous is { Status: not Status.Ok } earlier)
            {
                answered = earlier;
            }

            return null;
        }

        // httpd files a status that it has no line for under 500.
        int code = Status.IsKnown(request.Status) ? request.Status : Status.ServerError;
        ErrorDocument? document = CoreModule.Instance.For(request).ErrorDocuments.FindLast(found => found.Code == code);
        if (document?.Target is null || request.ExpandSince(CoreChanges.ErrorExpressions, document.Source, document.Target) is not { } target)
        {
            return null;
        }

        request.Applied(document.Source, "the page for status {0} is {1}", Numbers.Text(request.Status), target);
        if (Urls.IsUrl(target))
        {
            request.Status = Status.Found;
            request.ResponseHeaders.Set("Location", target);
        }

        return target.StartsWith('/') ? target : null;
    }
}
