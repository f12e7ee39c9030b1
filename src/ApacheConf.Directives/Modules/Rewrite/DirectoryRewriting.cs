using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>The rules of sections and .htaccess files. They see the file's path, and a change starts the request anew.</summary>
internal static class DirectoryRewriting
{
    private const string RedirectPrefix = "redirect:";

    public static int Run(Request request, RewriteSettings settings)
    {
        if (settings.Prefix is not { } prefix || RuleRun.HasEnded(request))
        {
            return Status.Declined;
        }

        if (!settings.IsOn)
        {
            if (settings.Rules is [var first, ..])
            {
                request.Note(first.Source, "is not tried, since RewriteEngine is not On here");
            }

            return Status.Declined;
        }

        // A folder's own URL without its slash is left to mod_dir.
        if (!settings.Has(RewriteOptions.AllowNoSlash) && request.FileName is { } name && name.AsSpan().SequenceEqual(prefix.AsSpan()[..^1]))
        {
            return Status.Declined;
        }

        if ((request.Options() & (DirectoryOptions.FollowSymLinks | DirectoryOptions.SymLinksIfOwnerMatch)) == 0)
        {
            request.MappedBy = settings.Engine!.Source;
            request.Applied(request.MappedBy, "is forbidden without Options FollowSymLinks or SymLinksIfOwnerMatch");
            return Status.Forbidden;
        }

        (ByteString? oldFile, ByteString? oldQuery) = (request.FileName, request.Query);
        request.FileName ??= request.Path;
        RunResult result = new RuleRun(request, settings).Run();
        if (result == RunResult.Unchanged)
        {
            request.FileName = oldFile;
            return Status.Declined;
        }

        return RewrittenUrls.FinalStatus(request, result) ?? Follow(request, settings, result, oldFile, oldQuery);
    }

    /// <summary>The handler that starts the request anew.</summary>
    public static int Redirect(Request request)
    {
        if (request.Handler != MimeNotes.RedirectHandler || request.FileName?.Begins(RedirectPrefix) != true)
        {
            return Status.Declined;
        }

        request.InternalRedirect = Urls.WithQuery(request.FileName[RedirectPrefix.Length..], request.Query);
        return Status.Handled;
    }

    private static int Follow(Request request, RewriteSettings settings, RunResult result, ByteString? oldFile, ByteString? oldQuery)
    {
        ByteString target = request.FileName!;
        if (target.Begins("proxy:") && target.Length > "proxy:".Length)
        {
            return request.IsBefore(RewriteChanges.ProxyInFolder) ? ProxyAsWritten(request, result) : RewrittenUrls.Proxy(request, result, null);
        }

        if (RewrittenUrls.IsAbsolute(target))
        {
            // Without RewriteBase, a relative target leaves the folder's path of the disk in the URL.
            int path = target.IndexOf('/', RewrittenUrls.SchemeLength(target)) + 1;
            if (settings.Base is not null && path > 0)
            {
                ByteString folder = settings.Prefix!.StartsWith('/') ? settings.Prefix[1..] : settings.Prefix;
                request.FileName = target[..path] + (Replaced(target[path..], folder, settings.Base[1..]) ?? target[path..]);
            }

            return RewrittenUrls.Redirect(request, result, oldQuery);
        }

        if (target.Begins("passthrough:") && target.Length > "passthrough:".Length)
        {
            request.FileName = target = target["passthrough:".Length..];
        }

        if (!RewrittenUrls.IsPath(request, target))
        {
            request.Note(request.MappedBy, "{0} is no path", target);
            return Status.BadRequest;
        }

        if (target == oldFile)
        {
            request.Note(request.MappedBy, "the result is the file itself, so the request does not start anew");
            return Status.Handled;
        }

        request.FileName = RedirectPrefix + UrlPathOf(request, settings, target);
        request.Handler = MimeNotes.RedirectHandler;
        if (!request.ResponseHeaders.Has("Vary") || !request.IsBefore(RewriteChanges.VaryInFolder))
        {
            request.Notes.Set("redirect-keeps-vary", "");
        }

        return Status.Handled;
    }

    private static int ProxyAsWritten(Request request, RunResult result)
    {
        ByteString url = result == RunResult.RewrittenUnescaped ? request.FileName! : request.Escape(request.FileName!);
        (request.FileName, request.IsProxied, request.Handler) = (Urls.WithQuery(url, request.Query), true, MimeNotes.ProxyHandler);
        request.Notes.Set(ProxyUrls.FinalNote, "");
        return Status.Handled;
    }

    // Takes a path of the disk back to a URL path: by RewriteBase, else by the document root, else by the alias that led here.
    private static ByteString UrlPathOf(Request request, RewriteSettings settings, ByteString target)
    {
        ByteString? path = settings.Base is not null
            ? Replaced(target, settings.Prefix!, settings.Base)
            : Replaced(target, DocumentRoots.Guess(request), "/");
        if (path is null && !settings.Has(RewriteOptions.IgnoreContextInfo))
        {
            path = Replaced(target, request.ContextFolder ?? DocumentRoots.Guess(request), request.ContextPrefix);
            path = path is not null && request.IsBefore(RewriteChanges.ContextInfo) ? null : path;
        }

        return path ?? target;
    }

    // The path with another folder at its start; null where it does not start with the old one.
    private static ByteString? Replaced(ByteString path, ByteString oldFolder, ByteString newFolder)
    {
        oldFolder = oldFolder.EndsWith('/') ? oldFolder : oldFolder + "/";
        newFolder = newFolder is [] or [.., '/'] ? newFolder : newFolder + "/";
        return path.Begins(oldFolder) ? newFolder + path[oldFolder.Length..] : null;
    }
}
