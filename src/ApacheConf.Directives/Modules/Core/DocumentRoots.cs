using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>Mapping a URL into the document root, and whether a site's files are on this machine.</summary>
internal static class DocumentRoots
{
    private const int MaxPathBytes = 4096;

    /// <summary>The core's hook, which takes what no module has mapped.</summary>
    public static int Translate(Request request)
    {
        if (request.Path.StartsWith('/') || request.IsProxied)
        {
            return Translate(request, request.Path);
        }

        request.Note(request.MappedBy, "{0} is no URL path", request.Path);
        return Status.BadRequest;
    }

    /// <summary>Maps a URL path to a file under the document root.</summary>
    public static int Translate(Request request, ByteString path)
    {
        if (request.IsProxied)
        {
            return Status.Forbidden;
        }

        CoreSettings server = CoreModule.Instance.ForServer(request);
        if (server.ServerPath is { } prefix && Urls.IsWithin(path, prefix))
        {
            path = path[prefix.Length..];
        }

        if (Urls.RemoveDots(path.StartsWith('/') ? path : "/" + path, mergeSlashes: true) is not { } plain)
        {
            request.Note(request.MappedBy, "{0} climbs above the document root", path);
            return Status.Forbidden;
        }

        ByteString root = request.DocumentRoot();
        if (root.Length + plain.Length + 3 > MaxPathBytes)
        {
            request.Note(request.MappedBy, "the path has grown too long for a file");
            return Status.Forbidden;
        }

        return request.MapTo(server.DocumentRoot?.Source, ConfigPath.Join(root, plain[1..]), root);
    }

    /// <summary>The document root, with no doubt noted where none is set.</summary>
    public static ByteString Guess(Request request) =>
        request.OwnDocumentRoot ?? CoreModule.Instance.ForServer(request).DocumentRoot?.Value ?? request.Exchange.Facts.Absolute("htdocs");

    public static SiteFile Find(Request request, ByteString path) => request.Exchange.Files.Find(path, Guess(request));

    /// <summary>Whether the folder that the request was mapped into is on this machine, so that a file that is missing here is missing.</summary>
    public static bool IsHere(Request request)
    {
        ByteString root = Guess(request);
        ByteString folder = request.SiteFolder ?? root;
        if (Find(request, folder) is { Exists: true } found)
        {
            return request.Exchange.Files.MayBeWhole(found);
        }

        // An alias may name a folder that is really missing. That is believed only within a tree that is here.
        ByteString serverRoot = request.Exchange.Facts.Config.State.ServerRoot;
        bool isWhole = serverRoot != "/" && request.Exchange.Facts.Config.Options.Area is null;
        bool isInKnownTree = Urls.IsWithin(folder, root) || (isWhole && Urls.IsWithin(folder, serverRoot));
        return isInKnownTree && Find(request, root) is { Exists: true } top && request.Exchange.Files.MayBeWhole(top);
    }

    /// <summary>
    /// Whether a path that is missing here is missing on the server. A copy can tell only within a site.
    /// </summary>
    public static bool IsKnownMissing(Request request, ByteString path) => IsHere(request)
        && (request.Exchange.Facts.Config.Options.Area is null
            || Urls.IsWithin(path, request.SiteFolder ?? Guess(request))
            || (Urls.IsWithin(path, Guess(request)) && Find(request, Guess(request)).Exists));

    /// <summary>The folder of a target that holds all that comes before its first <c>$</c>, <c>%</c> or <c>*</c>.</summary>
    public static ByteString FixedPart(ByteString target)
    {
        int varying = target.AsSpan().IndexOfAny('$', '%', '*');
        return varying < 0 || UnknownVariables.AreIn(target) ? target : Urls.FolderOf(target[..varying]);
    }
}
