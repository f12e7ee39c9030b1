using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>
/// The ordinary disk of a site that is not on this machine. The file at which a request ends exists. To a condition,
/// so does a URL's own file where it has an extension, such as <c>/style.css</c>, but neither <c>/blog/hello</c> nor
/// any other file, such as a flag for maintenance.
/// </summary>
internal static class AbsentSite
{
    /// <summary>Whether a condition finds a file, or a folder, at a path. The request is then undecided.</summary>
    public static bool AssumeForTest(this Request request, Directive? source, ByteString path, FileKind kind)
    {
        ByteString root = DocumentRoots.Guess(request);
        bool ordinarily = kind == FileKind.Folder
            ? Urls.IsWithin(root, ConfigPath.TrimEnd(path))
            : HasExtension(path) && (path == request.FileName || path == ConfigPath.TrimEnd(root) + request.Path);
        return request.Assume(source, path, kind, ordinarily);
    }

    /// <summary>
    /// What the walk down a path finds at an unknown name. It is a file where it is a script or a document with path
    /// info, and a folder where the configuration names it as one.
    /// </summary>
    /// <param name="request">The request.</param>
    /// <param name="path">The path up to that name.</param>
    /// <param name="rest">What follows the name.</param>
    /// <param name="hasSection">Whether a <c>&lt;Directory&gt;</c> matches that very path.</param>
    public static SiteFile AssumeOnWalk(this Request request, ByteString path, ByteString rest, bool hasSection)
    {
        bool isMapped = path == request.SiteFolder;
        bool assumesPages = request.Exchange.AssumesPages;

        // The site is taken to have no .htaccess file, and a folder of that name would make httpd refuse the request.
        if (ConfigPath.Name(path) == ".htaccess" && !assumesPages)
        {
            request.AssumeFolder(request.MappedBy, ConfigPath.Parent(path));
            request.Assume(request.MappedBy, path, FileKind.File, ordinarily: false);
            return SiteFile.Missing;
        }

        if (rest == "")
        {
            bool holdsAssumedFile = request.Exchange.AssumedFiles.Implied(path, FileKind.Folder) == true;
            bool isFolder = (holdsAssumedFile || ((isMapped || hasSection) && !HasExtension(path))) && !assumesPages
                && request.Assume(request.MappedBy, path, FileKind.Folder, ordinarily: true);
            return isFolder ? SiteFile.AssumedFolder : SiteFile.Unknown;
        }

        bool isOfAction = request.Previous is { RanAction: true } earlier && earlier.Path == rest;
        bool isFile = (isOfAction || IsScript(path) || (isMapped && IsDocument(path)))
            && (assumesPages || request.Assume(request.MappedBy, path, FileKind.File, ordinarily: true));
        return isFile ? SiteFile.PretendedFile : SiteFile.Unknown;
    }

    /// <summary>Whether the request's own file is there, which it is unless a condition has found otherwise.</summary>
    public static bool AssumeOwnFile(this Request request, Directive? source) =>
        request.Assume(source, request.WalkedFile ?? request.FileName!, FileKind.File, ordinarily: true);

    /// <summary>Whether a path is a file, or a folder. The request is then undecided.</summary>
    public static bool Assume(this Request request, Directive? source, ByteString path, FileKind kind, bool ordinarily)
    {
        bool conflicts = ordinarily && kind == FileKind.File
            && request.Exchange.AssumedFiles.ConflictsWithAbsent(ConfigPath.TrimEnd(path));

        bool exists = request.Exchange.AssumedFiles.Is(path, kind, ordinarily);
        string name = Shown(path);
        request.DoubtFile(source, path, (kind, exists) switch
        {
            _ when conflicts => null,
            (FileKind.File, true) => $"{name} exists",
            (FileKind.File, false) => $"there is no file {name}",
            (_, true) => $"{name} is a folder",
            _ => $"there is no folder {name}",
        });
        return exists;
    }

    public static void DoubtFile(this Request request, Directive? source, ByteString path, string? assumption) =>
        request.Exchange.Doubts.Add(
            new Undecided(source ?? request.Server.Section, UndecidedCodes.Disk, ReasonAbout(path), assumption) { IsOfAbsentSite = true });

    /// <summary>
    /// Says that the folders on the way exist, since sections for them have applied. A folder that the configuration
    /// names is no doubt by itself, so this is listed only beside another doubt about the disk.
    /// </summary>
    public static void AssumeFolder(this Request request, Directive? source, ByteString folder) =>
        request.Exchange.AssumedFiles.NoteFolderOnTheWay(folder, new Undecided(
            source ?? request.Server.Section, UndecidedCodes.Disk, ReasonAbout(folder), $"{Shown(folder)} is a folder")
        { IsOfAbsentSite = true });

    /// <summary>
    /// The same for a line that looks at the file's name or path info. The walk gets that far only if its folder exists.
    /// </summary>
    public static void AssumeFolderOfFile(this Request request, Directive? source)
    {
        if (request.File.Kind == FileKind.Unknown)
        {
            request.AssumeFolder(source, ConfigPath.TrimEnd(Urls.FolderOf(request.WalkedFile ?? request.FileName!)));
        }
    }

    public static bool HasExtension(ByteString path) => ConfigPath.Name(path).LastIndexOf('.') >= 0;

    /// <summary>Whether a name in the middle of a path is a script, so that the rest is its path info.</summary>
    private static bool IsScript(ByteString path) => ConfigPath.Extension(path).Lower().ToString() is ".php" or ".cgi" or ".pl" or ".fcgi";

    /// <summary>Whether an alias's target is a file. A folder may well be named <c>shop.example</c>.</summary>
    private static bool IsDocument(ByteString path) =>
        ConfigPath.Extension(path).Lower().ToString() is ".txt" or ".html" or ".htm" or ".xml" or ".json" or ".ico";

    public static string Shown(ByteString path) => Problem.Brief(path, 400);

    private static string ReasonAbout(ByteString path) =>
        $"The answer depends on whether {Shown(path)} exists, and its site is not on this machine. "
        + "To say what is there, set SimulatorOptions.ExistingPaths.";
}
