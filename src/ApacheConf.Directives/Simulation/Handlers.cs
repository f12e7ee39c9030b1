using ApacheConf.Directives.Modules.Actions;
using ApacheConf.Directives.Modules.Cgi;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Others;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Simulation;

/// <summary>Tells the requests that a module or an application answers from those that httpd answers itself.</summary>
internal static class Handlers
{
    /// <summary>Whether something else than httpd's own file serving makes the answer.</summary>
    public static bool HandOver(Request request)
    {
        if (request.Handler == MimeNotes.RedirectHandler)
        {
            return false;
        }

        // Which part of the path is the file, and so which sections and handler apply, is only a guess.
        if (request.File.Kind == FileKind.Unknown && !request.Exchange.AssumesPages && !request.HasHandlerOfLocation())
        {
            request.AssumeOwnFile(request.MappedBy);
        }

        request.Handler ??= HandlerOfType(request);

        // mod_proxy takes its requests before any handler that a section names.
        bool isOwn = request.Handler is null or "" or MimeNotes.FileHandler or MimeNotes.Folder
            || ActionsModule.Instance.Answers(request) || IsForMissingProxy(request);
        if (!isOwn || ProxyUrls.IsForBackEnd(request))
        {
            request.HandOver();
        }

        if (request.IsHandedOver || request.HasHandlerOfLocation())
        {
            request.AssumeFolderOfFile(request.MappedBy);
        }

        if (request.IsHandedOver && !ProxyUrls.IsForBackEnd(request))
        {
            request.Note(null, "the handler {0} gets {1}", request.Handler, request.FileName);
        }

        return request.IsHandedOver;
    }

    // httpd then serves the script's own text. A copy may just lack the line that loads the module.
    private static bool IsForMissingProxy(Request request)
    {
        ServerFacts server = request.Exchange.Facts;
        if (ProxyHandler.IsNamedBy(request) && server.SurelyLacks("proxy") && server.Config.Options.Area is null)
        {
            request.Note(null, "the handler {0} needs mod_proxy, which is not loaded, so httpd serves the file itself", request.Handler);
            return true;
        }

        return false;
    }

    // With no handler, httpd offers the type in its place, and some modules answer to a type.
    private static string? HandlerOfType(Request request)
    {
        string? type = request.ContentType is { } whole ? MimeNotes.Plain(whole) : null;
        bool isAnswered = type switch
        {
            not null when type.Contains("x-httpd-", StringComparison.Ordinal) && OtherModules.Instance.RunsScripts(request) => true,
            "application/x-httpd-php" or "application/x-httpd-php-source" => PhpPages.IsLoadedIn(request.Exchange.Facts),
            MimeNotes.CgiType => CgiModule.IsLoadedIn(request.Exchange.Facts),
            _ => false,
        };
        if (isAnswered && request.HasBecomeAnother)
        {
            request.DoubtBefore(CoreChanges.LostHandlers, null);
        }

        return isAnswered && (!request.HasInheritedType || request.IsBefore(CoreChanges.InheritedType)) ? type : null;
    }
}
