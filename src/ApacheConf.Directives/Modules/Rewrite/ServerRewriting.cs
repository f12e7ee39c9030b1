using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>The rules of a server, which see the URL path before it is mapped to a file.</summary>
internal static class ServerRewriting
{
    private static readonly ByteString[] UsualTopFolders =
        ["/bin", "/dev", "/etc", "/home", "/lib", "/media", "/mnt", "/opt", "/run", "/srv", "/tmp", "/usr", "/var"];

    public static int Run(Request request, RewriteSettings inForce)
    {
        // A <Location> can switch the server's rules on or off.
        if (!inForce.IsOn || RuleRun.HasEnded(request) || !request.Path.StartsWith('/'))
        {
            return Status.Declined;
        }

        if (RewriteModule.Instance.OfServer(request.Server) is not { } settings)
        {
            return Status.Declined;
        }

        SetScriptVariables(request);
        ByteString? oldQuery = request.Query;
        request.FileName ??= request.Path;
        RuleRun run = new(request, settings);
        RunResult result = run.Run();
        if (result == RunResult.Unchanged)
        {
            return Status.Declined;
        }

        if (RewrittenUrls.FinalStatus(request, result) is { } status)
        {
            return status;
        }

        ByteString target = request.FileName;
        if (target.Begins("proxy:") && target.Length > "proxy:".Length)
        {
            return RewrittenUrls.Proxy(request, result, request.PathInfo);
        }

        if (RewrittenUrls.IsAbsolute(target))
        {
            bool escapesAgain = oldQuery is not null && request.Escape(oldQuery) != oldQuery && request.IsBefore(RewriteChanges.UnchangedQuery);
            return RewrittenUrls.Redirect(request, result, escapesAgain ? null : oldQuery);
        }

        if (target.Begins("passthrough:") && target.Length > "passthrough:".Length)
        {
            request.Path = target["passthrough:".Length..];
            return Status.Declined;
        }

        return MapToFile(request, settings, run, target);
    }

    private static void SetScriptVariables(Request request)
    {
        ByteString? url = request.Parent is null
            ? request.Environment["REDIRECT_SCRIPT_URL"] ?? request.Path
            : request.Parent.Environment["SCRIPT_URL"];
        request.Environment.Set("SCRIPT_URL", url);

        int mark = request.Exchange.Doubts.Mark;
        string origin = request.Origin();
        request.Environment.Set("SCRIPT_URI", origin + url, request.Exchange.Doubts.TakeSince(mark));
    }

    private static int MapToFile(Request request, RewriteSettings settings, RuleRun run, ByteString target)
    {
        Directive? rule = request.MappedBy;
        if (!RewrittenUrls.IsPath(request, target))
        {
            return Status.BadRequest;
        }

        bool isUrlPath = run.WasReduced && !settings.Has(RewriteOptions.LegacyPrefixDocRoot);
        bool mayBeOfDisk = !isUrlPath || RewriteChanges.OwnUrl.IsMissingIn(request.Exchange.Facts);
        if (mayBeOfDisk && IsPathOfDisk(request, settings, run.LastSubstitution, target) && (!isUrlPath || request.IsBefore(RewriteChanges.OwnUrl)))
        {
            ByteString root = DocumentRoots.Guess(request);
            ByteString written = run.LastSubstitution?.Output.Text ?? "";
            request.SiteFolder = target.Begins(root) || !written.StartsWith('/') ? root : Urls.FolderOf(DocumentRoots.FixedPart(written));
            request.Note(rule, "{0} is taken as a path of the disk, since its first folder exists", target);
            return Status.Handled;
        }

        int status = DocumentRoots.Translate(request, target);
        request.MappedBy = rule;
        return status;
    }

    // A result is a path of the disk if its first name exists there, and that name did not come from the client.
    private static bool IsPathOfDisk(Request request, RewriteSettings settings, RewriteRule? rule, ByteString target)
    {
        ByteString path = request.Exchange.Facts.FilesIgnoreCase || ConfigPath.HasDrive(target) ? target : "/" + target.TrimStart('/');
        int slash = path.IndexOf('/', ConfigPath.RootLength(path));
        ByteString first = slash < 0 ? path : path[..slash];
        bool isInSite = target.Begins(DocumentRoots.Guess(request)) || (request.ContextFolder is { } folder && target.Begins(folder));
        if (isInSite)
        {
            return true;
        }

        bool isTrusted = rule is null || rule.Has(RewriteFlags.UnsafePrefixStat) || settings.Has(RewriteOptions.UnsafePrefixStat);
        if (isTrusted || rule!.Output.Text.Begins(first))
        {
            return ExistsAtTop(request, rule, first);
        }

        return RewriteChanges.PathOfDisk.IsMissingIn(request.Exchange.Facts) && ExistsAtTop(request, rule, first)
            && request.IsBefore(RewriteChanges.PathOfDisk);
    }

    // A copy has no top folders. The server has the usual ones, and the one that holds its site.
    private static bool ExistsAtTop(Request request, RewriteRule? rule, ByteString folder)
    {
        if (request.Exchange.Facts.Config.Options.Area is null)
        {
            return DocumentRoots.Find(request, folder).Exists;
        }

        bool isUsual = UsualTopFolders.Contains(folder) || ConfigPath.HasDrive(folder);
        return folder == "/"
            || Urls.IsWithin(DocumentRoots.Guess(request), folder)
            || (isUsual && request.Assume(rule?.Source, folder, FileKind.Folder, ordinarily: true));
    }
}
