using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Files;

namespace ApacheConf.Directives.Modules.Dir;

/// <summary>mod_dir's settings. Null means that nothing sets the value.</summary>
internal sealed class DirSettings
{
    public Setting<ByteString[]>? Indexes { get; set; }

    public Setting<ByteString>? Fallback { get; set; }

    public Setting<bool>? AddsSlash { get; set; }

    public bool? ChecksHandler { get; set; }

    /// <summary>The status of <c>DirectoryIndexRedirect</c>; 0 where it is off.</summary>
    public int? IndexRedirect { get; set; }
}

/// <summary>mod_dir: a folder's slash and index file, and <c>FallbackResource</c>.</summary>
internal sealed class DirModule : Module<DirSettings>
{
    private DirModule()
        : base("dir")
    {
        Stores("DirectoryIndex", (settings, line) =>
        {
            ByteString[] names = [.. line.Arguments.TakeWhile(name => name != "").Select(ByteString.Of)];
            bool disables = names is [var only] && only.Is("disabled");
            settings.Indexes = new(disables ? [] : [.. settings.Indexes?.Value ?? [], .. names], line.Directive);
        });
        Stores("FallbackResource", (settings, line) => settings.Fallback = new(line.Bytes(0), line.Directive));
        Stores("DirectorySlash", (settings, line) => settings.AddsSlash = new(line.IsOn, line.Directive));
        Stores("DirectoryCheckHandler", (settings, line) => settings.ChecksHandler = line.IsOn);
        Reads("DirectoryIndexRedirect", ParseRedirect, (settings, status) => settings.IndexRedirect = status);
        On(Phase.Fixups, Hook.Last, request => Run(request, For(request)));
    }

    public static DirModule Instance { get; } = new();

    public override bool ActsUnasked => true;

    protected override DirSettings Merge(DirSettings outer, DirSettings inner) => new()
    {
        Indexes = inner.Indexes ?? outer.Indexes,
        Fallback = inner.Fallback ?? outer.Fallback,
        AddsSlash = inner.AddsSlash ?? outer.AddsSlash,
        ChecksHandler = inner.ChecksHandler ?? outer.ChecksHandler,
        IndexRedirect = inner.IndexRedirect ?? outer.IndexRedirect,
    };

    private static int ParseRedirect(Line line)
    {
        int? status = line.IsOn ? Status.Found : Status.OfRedirectWord(line[0]);
        if (!line[0].Is("off") && !Status.IsRedirect(status ?? 0))
        {
            line.Refuse("it takes on, off, permanent, temp, seeother or a status from 300 to 399", 0);
        }

        return status ?? 0;
    }

    private static int Run(Request request, DirSettings settings)
    {
        bool isUnknown = request.File.Kind == FileKind.Unknown && !request.Exchange.AssumesPages;
        if (request.File.Kind == FileKind.Folder)
        {
            return FolderIndex.Find(request, settings);
        }

        bool mayBeFolder = isUnknown && request.FileName!.EndsWith('/') && request.Handler != MimeNotes.RedirectHandler;
        if (mayBeFolder && FindIndexOfUnknown(request, settings) is { } status)
        {
            return status;
        }

        bool mayBeMissing = request.File.Kind is FileKind.Missing or FileKind.Unknown;
        if (!mayBeMissing || request.Handler is not null || settings.Fallback is not { } fallback || fallback.Value.Is("disabled"))
        {
            return Status.Declined;
        }

        // A subrequest is for the resource itself, or for an index.
        bool isOrdinary = isUnknown && (request.Parent is not null || AbsentSite.HasExtension(request.FileName!));
        bool exists = isUnknown && request.Assume(fallback.Source, request.FileName!, FileKind.File, isOrdinary);
        return exists ? Status.Declined : FallBack(request, fallback);
    }

    // Null where the path is taken for no folder: a site with a fallback has pretty URLs, and a location's handler
    // needs none.
    private static int? FindIndexOfUnknown(Request request, DirSettings settings)
    {
        ByteString folder = request.FileName!;
        bool isTop = Urls.IsWithin(request.SiteFolder ?? DocumentRoots.Guess(request), folder.TrimEnd('/'));
        bool hasOtherUse = request.HasHandlerOfLocation() || settings.Fallback?.Value.Is("disabled") == false;
        bool isFolder = request.Exchange.AssumedFiles.Is(folder, FileKind.Folder, ordinarily: isTop || !hasOtherUse);
        request.File = isFolder ? SiteFile.AssumedFolder : request.File;
        int? status = isFolder ? FolderIndex.Find(request, settings) : null;

        // That an index exists in it says that the folder does.
        if (request.File.Kind != FileKind.File || !request.FileName!.Begins(folder))
        {
            request.Assume(settings.Indexes?.Source, folder, FileKind.Folder, isFolder);
        }

        // The walk would have ended at the name that is no folder, and left the slash as path info.
        if (!isFolder && request.Handler is not null)
        {
            (request.FileName, request.PathInfo) = (ConfigPath.TrimEnd(folder), "/" + request.PathInfo);
        }

        return status;
    }

    private static int FallBack(Request request, Setting<ByteString> fallback)
    {
        // Where pages are taken to exist, the resource that others fall back to does too.
        bool assumesPage = request.Exchange.AssumesPages;
        if (assumesPage && (request.File.Kind == FileKind.Unknown || request.Parent is not null))
        {
            return Status.Declined;
        }

        Request lookup = request.LookUpUrl(fallback.Source, Urls.WithQuery(fallback.Value, request.Query));
        if (FolderIndex.IsUsable(lookup, fallback.Source) || (assumesPage && lookup.Status == Status.Ok))
        {
            request.Applied(fallback.Source, "there is no such file, so {0} answers", lookup.Path);
            request.Become(lookup);
            return Status.Handled;
        }

        if (Status.IsRedirect(lookup.Status))
        {
            request.TakeHeadersOf(lookup);
        }

        return lookup.Status is Status.Ok or Status.NotFound ? Status.Declined : lookup.Status;
    }
}
