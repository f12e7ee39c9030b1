using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Dir;

/// <summary>What mod_dir does with a request for a folder.</summary>
internal static class FolderIndex
{
    private static readonly ByteString[] UsualIndexes = ["index.html"];

    private static readonly VersionChange RewrittenFolder = new(8, "looks for an index even where a rule has rewritten the folder");

    public static int Find(Request request, DirSettings settings)
    {
        request.Handler ??= MimeNotes.Folder;
        if (request.PathInfo is not (null or []))
        {
            return Status.Declined;
        }

        if (!request.Path.EndsWith('/'))
        {
            return AddSlash(request, settings);
        }

        bool isTaken = (request.Handler == MimeNotes.RedirectHandler && !request.IsBefore(RewrittenFolder))
            || (settings.ChecksHandler == true && request.Handler != MimeNotes.Folder);
        if (!isTaken)
        {
            return TryIndexes(request, settings);
        }

        request.ContentType = request.ContentType == MimeNotes.Folder ? null : request.ContentType;
        return Status.Declined;
    }

    /// <summary>Whether a subrequest has found something that can answer.</summary>
    public static bool IsUsable(Request lookup, Directive? source)
    {
        if (lookup is { Status: Status.Ok, File.Kind: FileKind.Unknown, Exchange.AssumesPages: false } && lookup.AssumeOwnFile(source))
        {
            lookup.File = SiteFile.PretendedFile;
        }

        return lookup.Status == Status.Ok && (lookup.Handler == MimeNotes.ProxyHandler || lookup.File.Kind == FileKind.File);
    }

    private static int AddSlash(Request request, DirSettings settings)
    {
        bool isCareful = !request.IsGet && request.Environment["redirect-carefully"] is not null;
        if (settings.AddsSlash?.Value == false || isCareful)
        {
            return Status.Declined;
        }

        ByteString url = Urls.WithQuery($"{request.Origin()}{request.Escape(request.Path)}/", request.Query);
        request.ResponseHeaders.Set("Location", url);
        request.MappedBy = settings.AddsSlash?.Source;
        request.Note(request.MappedBy, "{0} is a folder, so httpd redirects to {1}", request.Path, url);
        return Status.MovedPermanently;
    }

    private static int TryIndexes(Request request, DirSettings settings)
    {
        ByteString[] names = settings.Indexes?.Value ?? UsualIndexes;
        Directive? source = settings.Indexes?.Source;
        int failure = Status.Declined;
        Request? assumed = null;
        for (int i = 0; i < names.Length; i++)
        {
            Request lookup = request.LookUpUrl(source, Urls.WithQuery(names[i], request.Query));
            if (IsUsable(lookup, source))
            {
                return Take(request, settings, lookup);
            }

            bool isLast = i == names.Length - 1;
            if (Status.IsRedirect(lookup.Status) || (isLast && lookup.Status is Status.NotAcceptable or Status.Unauthorized))
            {
                request.TakeHeadersOf(lookup);
                return lookup.Status;
            }

            failure = lookup.Status is Status.Ok or Status.NotFound ? failure : lookup.Status;
            assumed ??= request.Exchange.AssumesPages && lookup.Status == Status.Ok ? lookup : null;
        }

        if (assumed is not null)
        {
            return Take(request, settings, assumed);
        }

        request.Note(source, "the folder has no index file that may be served");
        return failure;
    }

    private static int Take(Request request, DirSettings settings, Request index)
    {
        Directive? source = settings.Indexes?.Source;
        request.Exchange.Record(request, TraceStepKind.Applied, source, "the index is {0}", index.Path, null);
        if (settings.IndexRedirect is { } status && Status.IsRedirect(status))
        {
            request.ResponseHeaders.Set("Location", request.Origin() + index.Path);
            request.MappedBy = source;
            return status;
        }

        request.Become(index);
        return Status.Handled;
    }
}
