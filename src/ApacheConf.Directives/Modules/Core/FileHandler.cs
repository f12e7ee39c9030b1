using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>The handler that answers when no module does, and serves a file from the disk.</summary>
internal static class FileHandler
{
    private static readonly string[] Preconditions = ["If-Match", "If-None-Match", "If-Modified-Since", "If-Unmodified-Since", "Range"];

    public static int Serve(Request request)
    {
        if (request.Method == "OPTIONS")
        {
            return Status.Handled;
        }

        if (!request.IsGet && request.Method != "POST")
        {
            request.Note(null, "httpd serves no file for {0}", request.Method);
            bool isKnown = MethodNames.IsKnown(request.Method, request.Exchange.Facts);
            return isKnown ? Status.MethodNotAllowed : Status.NotImplemented;
        }

        if (!IsFile(request))
        {
            request.Note(null, "there is no file {0}", request.FileName);
            return Status.NotFound;
        }

        CoreSettings settings = CoreModule.Instance.For(request);
        if (request.PathInfo is not (null or []) && settings.PathInfo != PathInfoRule.On)
        {
            request.Note(null, "{0} follows the file's name, and AcceptPathInfo is not On", request.PathInfo);
            return Status.NotFound;
        }

        if (settings.BodyLimit is { } limit && request.RequestHeaders["Content-Length"] is not (null or ['0']))
        {
            request.Doubt(limit, UndecidedCodes.Connection, "A request's body is not simulated. Leave out its Content-Length.");
        }

        foreach (string header in Preconditions)
        {
            if (request.RequestHeaders[header] is not null)
            {
                request.Doubt(null, UndecidedCodes.Disk, $"The answer to {header} depends on the file's date and size on the server. Leave it out.");
            }
        }

        // A folder's rule with [H=default-handler] leaves "redirect:" before the name.
        if (!UnknownVariables.IsRooted(request.FileName!))
        {
            request.Note(null, "httpd cannot open {0}", request.FileName);
            return Status.Forbidden;
        }

        request.Note(null, "serves {0}", request.FileName);
        return Status.Handled;
    }

    /// <summary>httpd answers TRACE before it looks for a file.</summary>
    public static int AnswerTrace(Request request)
    {
        if (request.Method != "TRACE")
        {
            return Status.Declined;
        }

        if (RefusesTrace(request))
        {
            return Status.MethodNotAllowed;
        }

        request.ContentType = "message/http";
        return Status.Done;
    }

    public static bool RefusesTrace(Request request)
    {
        bool isOff = CoreModule.Instance.ForServer(request).Trace == TraceRule.Off;
        if (isOff)
        {
            request.Note(null, "TraceEnable is off");
        }

        return isOff;
    }

    /// <summary>Whether the request's file is there, or is taken to be.</summary>
    public static bool IsFile(Request request)
    {
        if (request.File.Kind is FileKind.File or FileKind.Folder or FileKind.Unusable)
        {
            return request.File.Kind == FileKind.File;
        }

        if (request.File.Kind == FileKind.Unknown && !request.Exchange.AssumesPages)
        {
            return request.AssumeOwnFile(request.MappedBy);
        }

        // A filename that is no path is what a rewrite rule has left behind.
        return request.Exchange.AssumesPages && UnknownVariables.IsRooted(request.FileName ?? "");
    }
}
