using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Simulation;

/// <summary>Says where a walk passes an .htaccess file that it does not read, or cannot tell whether there is one.</summary>
/// <param name="request">The request.</param>
/// <param name="files">The site's .htaccess files.</param>
/// <param name="overrideLine">The <c>AllowOverride</c> in force, if there is one.</param>
internal readonly struct UnreadHtaccess(Request request, HtaccessFiles files, Directive? overrideLine)
{
    /// <summary>For a folder under <c>AllowOverride None</c>.</summary>
    public void NoteIgnored(ByteString folder, IReadOnlyList<ByteString>? names)
    {
        Exchange exchange = request.Exchange;
        ByteString? path = exchange.Detail == TraceDetail.All ? files.PathIn(folder, names) : null;
        if (path is not null && exchange.Files.ShownPath(path) is var shown && !exchange.IgnoredFiles.Contains(shown))
        {
            exchange.IgnoredFiles.Add(shown);
            request.Note(overrideLine, "makes httpd ignore {0}", shown);
        }
    }

    /// <summary>For a folder whose file httpd would read.</summary>
    public void DoubtUnknown(ByteString folder, SiteFile onDisk, IReadOnlyList<ByteString>? names)
    {
        if (onDisk.Kind == FileKind.Unknown || onDisk.IsAssumed)
        {
            string reason = $".htaccess files apply from {AbsentSite.Shown(folder)} down, and that folder is not on "
                + "this machine. To say where it is, use LoadOptions.WithMappedFolders.";
            Directive source = overrideLine ?? request.Server.Section;
            request.Exchange.Doubts.Add(
                new Undecided(source, UndecidedCodes.Disk, reason, "the site has no .htaccess file") { IsOfAbsentSite = true });
        }
        else if (files.UnknownIn(folder, names) is { } link)
        {
            string name = AbsentSite.Shown(link);
            string reason = $"{name} is a link to a file that is not in this copy of the server.";
            request.Doubt(overrideLine, UndecidedCodes.Disk, reason, $"{name} changes nothing for this request");
        }
    }
}
