using ApacheConf.Directives.Modules.Actions;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Others;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Simulation;

/// <summary>Tells the requests that a module or an application answers from those that httpd answers itself.</summary>
internal static class Handlers
{
    /// <summary>Whether the simulation ends here, because something else makes the answer.</summary>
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
            || ActionsModule.Instance.Answers(request);
        request.IsHandedOver = !isOwn || ProxyUrls.IsForBackEnd(request);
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

    // With no handler, httpd offers the type in its place, and some modules answer to a type.
    private static string? HandlerOfType(Request request)
    {
        string? type = request is { ContentType: { } whole, HasInheritedType: false } ? MimeNotes.Plain(whole) : null;
        ModuleSet modules = request.Exchange.Facts.Modules;
        bool isAnswered = type switch
        {
            not null when type.Contains("x-httpd-", StringComparison.Ordinal) && OtherModules.Instance.RunsScripts(request) => true,
            "application/x-httpd-php" or "application/x-httpd-php-source" => modules.AssumesAll || modules.Added.Any(name => name.Begins("php")),
            MimeNotes.CgiType => modules.Has("cgi") || modules.Has("cgid"),
            _ => false,
        };
        return isAnswered ? type : null;
    }
}
