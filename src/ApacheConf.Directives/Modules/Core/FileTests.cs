using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>The tests of files and URLs that expressions and <c>RewriteCond</c> have in common.</summary>
internal static class FileTests
{
    /// <summary>A test by its letter: <c>d</c>, <c>e</c>, <c>f</c>, <c>s</c>, <c>x</c>, or one of <c>l</c>, <c>L</c> and <c>h</c>.</summary>
    public static bool OfDisk(Request request, Directive source, char test, ByteString path)
    {
        FileKind? wanted = test switch { 'd' => FileKind.Folder, 'e' => null, _ => FileKind.File };
        SiteFile file = request.FileAt(source, path, wanted);
        return test switch
        {
            'd' => file.Kind == FileKind.Folder,
            'e' => file.Exists,
            'f' => file.Kind == FileKind.File,
            's' => file.Kind == FileKind.File && file.Entry?.Length != 0,
            'x' => file.Exists && IsExecutable(request, source, file),
            _ => file.Link is not null && !path.EndsWith('/'),
        };
    }

    /// <summary>Whether a URL would be answered without an error. Its file need not exist.</summary>
    public static bool OfUrl(Request request, Directive source, ByteString url) =>
        request.MayLookAhead && request.LookUpUrl(source, url).Status < Status.BadRequest;

    /// <summary>Whether a file exists and may be fetched.</summary>
    public static bool OfFetchedFile(Request request, Directive source, ByteString path)
    {
        Request lookup = request.LookUpFile(source, path);
        return lookup.Status < 300 && lookup.FileAt(source, lookup.FileName ?? "").Exists;
    }

    private static bool IsExecutable(Request request, Directive source, SiteFile file)
    {
        bool? isExecutable = request.Exchange.Files.IsExecutable(file);
        if (isExecutable is null)
        {
            request.Doubt(
                source,
                UndecidedCodes.Disk,
                "Whether the file may be executed cannot be told on this machine.",
                "the file may not be executed");
        }

        return isExecutable == true;
    }
}
