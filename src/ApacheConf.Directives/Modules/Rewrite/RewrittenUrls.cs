using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>What mod_rewrite makes of the text that a rule gives.</summary>
internal static class RewrittenUrls
{
    private static readonly string[] SchemesWithQuery =
    [
        "http://", "https://", "ajp://", "balancer://", "fcgi://", "scgi://", "h2://", "h2c://", "ws://", "wss://",
        "mailto:", "unix://", "unix:",
    ];

    private static readonly string[] SchemesWithoutQuery = ["ftp://", "gopher://", "ldap://", "news:", "nntp://"];

    /// <summary>Whether the text starts with one of the schemes that mod_rewrite knows. Any other is a relative path to it.</summary>
    public static bool IsAbsolute(ByteString text) => SchemeLength(text) > 0;

    public static bool IsPath(Request request, ByteString text) =>
        StartsWithSlash(request, text) || (request.Exchange.Facts.FilesIgnoreCase && ConfigPath.IsWindows(text));

    /// <summary>The length of the scheme with its slashes, or 0.</summary>
    public static int SchemeLength(ByteString text) =>
        text.Length <= 5 || text[0] == '/' ? 0 : Math.Max(LengthIn(SchemesWithQuery, text), LengthIn(SchemesWithoutQuery, text));

    /// <summary>Takes the query off the request's filename, and merges it with the old one as the rule says.</summary>
    public static void SplitQuery(Request request, RewriteRule rule)
    {
        ByteString text = request.FileName!;
        bool hasNone = rule.TakesNoQuery || LengthIn(SchemesWithoutQuery, text) > 0;
        if (hasNone || rule.Has(RewriteFlags.DiscardQuery))
        {
            request.Query = null;
        }

        int mark = rule.SplitsAtLastMark ? text.LastIndexOf('?') : text.IndexOf('?');
        if (hasNone || mark < 0)
        {
            return;
        }

        ByteString? query = text[(mark + 1)..];
        if (rule.Has(RewriteFlags.AppendQuery))
        {
            query = query == "" && !request.IsBefore(RewriteChanges.EmptyQuery) ? request.Query : $"{query}&{request.Query}";
        }

        request.FileName = text[..mark];
        request.Query = query switch
        {
            [] => null,
            [.. var rest, '&'] => rest,
            _ => query,
        };
    }

    /// <summary>The request's filename as a full URL.</summary>
    public static ByteString Qualified(Request request)
    {
        ByteString text = request.FileName!;
        return IsAbsolute(text) ? text : request.Origin() + (StartsWithSlash(request, text) ? "" : "/") + text;
    }

    // With "DocumentRoot ${WWW}", the unknown value is taken to be an absolute path, so "${WWW}/a" counts too.
    private static bool StartsWithSlash(Request request, ByteString text) =>
        text.StartsWith('/') || (request.SiteFolder is { } site && UnknownVariables.Start(site) && Urls.IsWithin(text, site));

    /// <summary>Where the filename is a URL of this very server, its path; else null.</summary>
    public static ByteString? PathOnThisServer(Request request)
    {
        ByteString text = request.FileName!;
        string scheme = request.Scheme() + "://";
        if (text.Length <= scheme.Length || !text.BeginsInAnyCase(scheme))
        {
            return null;
        }

        (ByteString authority, ByteString? path) = text[scheme.Length..].Cut('/');
        (ByteString host, ByteString? port) = authority.Cut(':');
        return request.Server.IsCalled(host.ToString(), port is null ? request.DefaultPort() : Numbers.Leading(port)) ? "/" + path : null;
    }

    /// <summary>What ends a request after either kind of rules; null where the result is a URL or path to go on with.</summary>
    public static int? FinalStatus(Request request, RunResult result)
    {
        bool willBeEscaped = IsAbsolute(request.FileName!) && result != RunResult.RewrittenUnescaped;
        bool isUnsafe = request.Query is not null && Urls.HasSpaceOrControl(request.Query);
        if (isUnsafe && (willBeEscaped ? request.IsBefore(RewriteChanges.SpaceInRedirect) : !request.IsBefore(RewriteChanges.SpaceInQuery)))
        {
            request.Note(request.MappedBy, "the query \"{0}\" has a space or a control character, so httpd refuses it; see [B]", request.Query);
            return Status.Forbidden;
        }

        int status = request.Status;
        if (result == RunResult.Answered)
        {
            request.Status = Status.Ok;
        }

        return result is RunResult.Answered or RunResult.Refused ? status : null;
    }

    /// <summary>Hands the request to mod_proxy.</summary>
    public static int Proxy(Request request, RunResult result, ByteString? pathInfo)
    {
        if (!request.Exchange.Facts.MayHave("proxy") && !request.Exchange.Facts.LacksFiles)
        {
            request.Note(request.MappedBy, "[P] needs mod_proxy, which is not loaded");
            return Status.Forbidden;
        }

        request.FileName += pathInfo;
        if (result == RunResult.RewrittenUnescaped)
        {
            request.Notes.Set("proxy-nocanon", "1");
            request.FileName = Urls.WithQuery(request.FileName, request.Query);
        }

        (request.IsProxied, request.Handler) = (true, MimeNotes.ProxyHandler);
        return Status.Handled;
    }

    /// <summary>Sends the client to the URL in the request's filename.</summary>
    public static int Redirect(Request request, RunResult result, ByteString? oldQuery)
    {
        bool escapes = result != RunResult.RewrittenUnescaped;
        ByteString url = escapes ? Escaped(request, request.FileName!) : request.FileName!;

        // A query that no rule changed is still escaped from the client.
        ByteString? query = request.Query;
        url = Urls.WithQuery(url, escapes && query is not null && query != oldQuery ? request.Escape(query) : query);
        request.FileName = url;
        request.ResponseHeaders.Set("Location", url);
        request.Note(request.MappedBy, "so the client is sent to {0}", url);

        int status = request.Status;
        if (!Status.IsRedirect(status))
        {
            return Status.Found;
        }

        request.Status = Status.Ok;
        return status;
    }

    private static ByteString Escaped(Request request, ByteString url)
    {
        int start = SchemeLength(url);
        if (url[start - 1] == '/')
        {
            start = url.IndexOf('/', start) + 1;
        }

        if (start == 0)
        {
            return url;
        }

        // The first four question marks of an LDAP URL part its fields.
        ByteString[] fields = url.BeginsInAnyCase("ldap") ? url[start..].Split('?', 5) : [url[start..]];
        return url[..start] + ByteString.Join("?", fields.Select(request.Escape));
    }

    private static int LengthIn(string[] schemes, ByteString text)
    {
        char first = text == "" ? ' ' : char.ToLowerInvariant(text[0]);
        foreach (string scheme in schemes)
        {
            if (first == scheme[0] && text.BeginsInAnyCase(scheme))
            {
                return scheme.Length;
            }
        }

        return 0;
    }
}
