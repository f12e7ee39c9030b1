using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Include;

/// <summary>mod_include. Its handler only stands for its filter, so httpd serves such a file itself.</summary>
internal sealed class IncludeModule : Module
{
    private IncludeModule()
        : base("include") => On(Phase.Fixups, Hook.Last, ReplaceHandler);

    public static IncludeModule Instance { get; } = new();

    public override bool ActsUnasked => true;

    private static int ReplaceHandler(Request request)
    {
        if (request.Handler == "server-parsed")
        {
            request.ContentType = request.ContentType is null or "" ? "text/html" : request.ContentType;
            request.Handler = MimeNotes.FileHandler;
            request.Note(null, "mod_include filters {0}", request.FileName);
        }

        return Status.Declined;
    }
}
