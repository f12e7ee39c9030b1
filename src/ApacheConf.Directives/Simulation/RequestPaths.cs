using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>How httpd cleans a request's path before any module sees it.</summary>
internal static class RequestPaths
{
    /// <summary>Decodes what never needs escaping, and takes out dots and repeated slashes. False for a path that httpd refuses.</summary>
    public static bool Normalize(Request request)
    {
        ByteString path = request.Path;
        if (path.ContainsInAnyCase("%2e") || path.Contains("%%"))
        {
            request.DoubtBefore(CoreChanges.Traversal, null);
        }

        bool slashesCount = path.Contains("//") && !CoreChanges.Slashes.IsMissingIn(request.Exchange.Facts);
        if (path.Contains("..") && (slashesCount || path.ContainsInAnyCase("%2f")))
        {
            request.DoubtBefore(CoreChanges.PathCleaning, null);
        }

        bool isSound = path.StartsWith('/') && !Urls.HasBrokenEscape(path);
        if ((isSound ? Urls.RemoveDots(Urls.Unescape(path, IsUnreserved), MergesSlashes(request)) : null) is not { } plain)
        {
            if (isSound)
            {
                request.DoubtBefore(CoreChanges.PathCleaning, null);
            }

            request.Note(null, "the path {0} has a broken escape, or climbs above the root", path);
            request.Path = Urls.RemoveDots(Urls.Unescape(path, IsUnreserved), MergesSlashes(request), staysAtRoot: true)!;
            return false;
        }

        request.Path = plain;
        return true;
    }

    /// <summary>Decodes the other escapes, and gives a <see cref="Status"/>.</summary>
    public static int Decode(Request request)
    {
        EncodedSlashes slashes = CoreModule.Instance.ForServer(request).EncodedSlashes;
        ByteString path = request.Path;
        if (Urls.HasBrokenEscape(path))
        {
            return Status.BadRequest;
        }

        // Even a path that is refused is left decoded, as far as its first NUL.
        request.Path = Urls.Unescape(path, c => !IsUnreserved(c) && (c != '/' || slashes != EncodedSlashes.NoDecode)).Cut('\0').Before;
        if (path.Contains("%00"))
        {
            request.Note(null, "the path has an escaped NUL");
            return Status.NotFound;
        }

        if (slashes == EncodedSlashes.Off && path.ContainsInAnyCase("%2f"))
        {
            request.Note(null, "the path has an escaped slash, and this server has no AllowEncodedSlashes of its own");
            return Status.NotFound;
        }

        if (slashes == EncodedSlashes.On)
        {
            request.Path = Urls.RemoveDots(request.Path, MergesSlashes(request), staysAtRoot: true)!;
        }

        return Status.Handled;
    }

    /// <summary>The same steps for a subrequest for a file. httpd judges even the path of a file that has no URL.</summary>
    public static int CleanForFile(Request lookup)
    {
        int status = Normalize(lookup) ? Decode(lookup) : Status.BadRequest;
        lookup.Path = lookup.HasUrl ? lookup.Path : "";
        return status;
    }

    public static bool MergesSlashes(Request request) => CoreModule.Instance.ForServer(request).MergesSlashes != false
        && !(request.Path.Contains("//") && request.IsBefore(CoreChanges.Slashes));

    private static bool IsUnreserved(char c) => char.IsAsciiLetterOrDigit(c) || c is '-' or '.' or '_' or '~';
}
