using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Modules.Dir;

internal sealed class AutoindexSettings
{
    public string? Type { get; set; }

    public string? Charset { get; set; }
}

/// <summary>mod_autoindex: the listing of a folder that has no index file.</summary>
internal sealed partial class AutoindexModule : Module<AutoindexSettings>
{
    private AutoindexModule()
        : base("autoindex")
    {
        Stores("IndexOptions", (settings, line) =>
        {
            foreach ((string name, string? value) in line.Arguments.Select(word => word.Cut('=')))
            {
                settings.Type = name.Is("Type") ? value : settings.Type;
                settings.Charset = name.Is("Charset") ? value : settings.Charset;
            }
        });
        DeclareChecks();
        On(Phase.Handler, Hook.Middle, request => List(request, For(request)));
    }

    public static AutoindexModule Instance { get; } = new();

    public override bool ActsUnasked => true;

    protected override AutoindexSettings Merge(AutoindexSettings outer, AutoindexSettings inner) =>
        new() { Type = inner.Type ?? outer.Type, Charset = inner.Charset ?? outer.Charset };

    private static int List(Request request, AutoindexSettings settings)
    {
        string? handler = request.Handler ?? request.ContentType;
        if (request.File.Kind != FileKind.Folder || handler is not (null or "" or MimeNotes.Folder) || !request.IsGet)
        {
            return Status.Declined;
        }

        if (!request.Options().HasFlag(DirectoryOptions.Indexes))
        {
            request.Note(null, "{0} may not be listed without Options Indexes", request.FileName);
            return Status.Forbidden;
        }

        string usualCharset = request.Exchange.Facts.FilesIgnoreCase ? "UTF-8" : "ISO-8859-1";
        request.ContentType = $"{settings.Type ?? "text/html"};charset={settings.Charset ?? usualCharset}";
        request.FileName = ConfigPath.Join(request.FileName!, "");
        request.Note(null, "lists {0}", request.FileName);
        return Status.Handled;
    }
}
