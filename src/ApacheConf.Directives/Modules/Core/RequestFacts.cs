using System.Net;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>What the core says of a request, and other modules ask: its server's name, its port, its files.</summary>
internal static class RequestFacts
{
    public static DirectoryOptions Options(this Request request) => CoreModule.Instance.For(request).Options.Value;

    /// <summary>The content type. Where it is only a guess, the request is undecided.</summary>
    public static string? KnownContentType(this Request request)
    {
        _ = request.Notes[MimeNotes.TypeIsGuessed];
        return request.ContentType;
    }

    /// <summary>Whether it has a handler such as server-status, which answers whatever is on the disk.</summary>
    public static bool HasHandlerOfLocation(this Request request) =>
        CoreModule.Instance.For(request).Handler?.Source.Parent is { } section
        && SectionKinds.Of(section) == DirectiveContexts.Location
        && request.Handler is not null;

    public static string Scheme(this Request request) => request.Exchange.IsTls || request.Server.ClaimsHttps ? "https" : "http";

    public static int DefaultPort(this Request request) => request.Scheme() == "https" ? 443 : 80;

    /// <summary>The name by which the server refers to itself. An IPv6 address has its brackets.</summary>
    public static string ServerName(this Request request)
    {
        CanonicalName rule = CoreModule.Instance.For(request).CanonicalName ?? CanonicalName.Off;
        string? name = rule switch
        {
            CanonicalName.Off => request.Exchange.HostName,
            CanonicalName.On => request.Server.Name,
            _ => null,
        };
        if (name is null)
        {
            const string Reason = "UseCanonicalName makes httpd ask DNS for its own name. Set ServerName, and not DNS.";
            name = request.Exchange.HostName;
            request.Doubt(null, UndecidedCodes.Dns, Reason, $"DNS calls the server {name}");
        }

        return Urls.BracketIPv6(name);
    }

    public static int ServerPort(this Request request)
    {
        CoreSettings settings = CoreModule.Instance.For(request);
        int? physical = settings.UsesPhysicalPort == true ? request.Exchange.LocalPort : null;
        if (settings.CanonicalName == CanonicalName.On)
        {
            return request.Server.Port ?? physical ?? request.DefaultPort();
        }

        // A subrequest does not know the port of the Host header.
        int? asked = request.Parent is null ? request.Exchange.HostPort : null;
        return asked ?? physical ?? request.Server.Port ?? request.DefaultPort();
    }

    /// <summary>The scheme, name and port that httpd puts before a path.</summary>
    public static string Origin(this Request request)
    {
        int port = request.ServerPort();
        string origin = $"{request.Scheme()}://{request.ServerName()}";
        return port == request.DefaultPort() ? origin : $"{origin}:{Numbers.Text(port)}";
    }

    public static ByteString DocumentRoot(this Request request)
    {
        if (request.OwnDocumentRoot is { } own)
        {
            return own;
        }

        if (CoreModule.Instance.ForServer(request).DocumentRoot is { } root)
        {
            request.Uses(root.Source, root.Value);
        }
        else
        {
            const string Reason = "No DocumentRoot is set, so httpd uses the one that it was built with. Set one.";
            request.Doubt(
                null,
                UndecidedCodes.Machine,
                Reason,
                $"the document root is {AbsentSite.Shown(DocumentRoots.Guess(request))}");
        }

        return DocumentRoots.Guess(request);
    }

    public static ByteString ContextDocumentRoot(this Request request) => request.ContextFolder ?? request.DocumentRoot();

    /// <summary>The client's name, which is its address unless httpd looks it up.</summary>
    public static string RemoteHost(this Request request, Directive source, IPAddress? address = null)
    {
        if (CoreModule.Instance.For(request).HostnameLookups is HostnameLookups.On or HostnameLookups.Double)
        {
            request.Doubt(
                source,
                UndecidedCodes.Dns,
                "With HostnameLookups, httpd asks DNS for the client's name.",
                "the client has no name in DNS");
        }

        return (address ?? request.Client).ToString();
    }

    /// <summary>Sends the request to a file.</summary>
    /// <param name="request">The request.</param>
    /// <param name="source">The directive that does so.</param>
    /// <param name="file">The file.</param>
    /// <param name="siteFolder">The part of its path that no URL changes.</param>
    public static int MapTo(this Request request, Directive? source, ByteString file, ByteString siteFolder)
    {
        (request.FileName, request.SiteFolder, request.MappedBy) = (file, siteFolder, source);
        if (source is null)
        {
            request.Note(null, "{0} maps to {1}", request.Path, file);
        }
        else
        {
            request.Uses(source, siteFolder);
            request.Applied(source, "{0} maps to {1}", request.Path, file);
        }

        return Status.Handled;
    }

    /// <summary>What a directive finds at a path. Where that is not known, the request is undecided.</summary>
    /// <param name="request">The request.</param>
    /// <param name="source">The directive.</param>
    /// <param name="path">The path.</param>
    /// <param name="wanted">Where the directive looks only for a file or only for a folder: which.</param>
    public static SiteFile FileAt(this Request request, Directive? source, ByteString path, FileKind? wanted = null)
    {
        if (path == "")
        {
            return SiteFile.Missing;
        }

        // A running httpd's working folder is the root.
        ByteString absolute = UnknownVariables.IsRooted(path) ? path : "/" + path;
        SiteFile file = DocumentRoots.Find(request, absolute);
        if (absolute == "/")
        {
            return SiteFile.PretendedFolder;
        }

        if (file.Kind != FileKind.Unknown && (file.Kind != FileKind.Missing || DocumentRoots.IsKnownMissing(request, absolute)))
        {
            return file;
        }

        absolute = SitePaths.Plain(absolute, request.Exchange.Facts.FilesIgnoreCase);
        if (wanted != FileKind.Folder && request.AssumeForTest(source, absolute, FileKind.File))
        {
            return SiteFile.PretendedFile;
        }

        bool isFolder = wanted != FileKind.File && request.AssumeForTest(source, absolute, FileKind.Folder);
        return isFolder ? SiteFile.AssumedFolder : SiteFile.Missing;
    }

    /// <summary>A file that a directive reads, such as a map. Null, and undecided, where it cannot be read here.</summary>
    /// <param name="request">The request.</param>
    /// <param name="source">The directive.</param>
    /// <param name="path">The file.</param>
    /// <param name="parse">Reads its text.</param>
    /// <param name="ordinarily">Where it is ordinary that the file has nothing for the request: how to say so.</param>
    public static T? ReadFile<T>(this Request request, Directive source, ByteString path, Func<ByteString, T> parse, string? ordinarily = null)
        where T : class
    {
        T? content = request.Exchange.Files.Read(DocumentRoots.Find(request, path), parse);
        if (content is null)
        {
            string name = AbsentSite.Shown(path);
            string reason = $"{name} cannot be read on this machine. To say where it is, use LoadOptions.WithMappedFolders.";
            request.Doubt(source, UndecidedCodes.Disk, reason, ordinarily is null ? null : $"{name} {ordinarily}");
        }

        return content;
    }
}
