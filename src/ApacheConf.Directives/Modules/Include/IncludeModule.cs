using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Include;

/// <summary>mod_include. Its handler only stands for its filter, so httpd serves such a file itself.</summary>
internal sealed class IncludeModule : Module
{
    private const string FilteredNote = "server-parsed";

    private IncludeModule()
        : base("include") => On(Phase.Fixups, Hook.Last, ReplaceHandler);

    public static IncludeModule Instance { get; } = new();

    public override bool ActsUnasked => true;

    /// <summary>Notes that the file passes the filter, where <c>Options</c> allows that.</summary>
    public static void Filter(Request request)
    {
        if (request.Options().HasFlag(DirectoryOptions.IncludesNoExec) && request.Exchange.Facts.MayHave("include"))
        {
            request.Notes.Set(FilteredNote, "");
        }
    }

    /// <summary>Whether a short file comes out of the filter as a longer page, or in several pieces.</summary>
    public static bool MayGrow(Request request)
    {
        ByteString? text = request.Notes.Has(FilteredNote) ? request.Exchange.Files.Read(request.File, bytes => bytes) : null;
        if (text?.Contains("<!--#") == true && !text.ContainsInAnyCase("<!--#include"))
        {
            request.Doubt(
                null,
                UndecidedCodes.Module,
                "It depends on the length of what mod_include makes of the file.",
                "the page is long enough to be compressed");
        }

        return text?.Contains("<!--#") == true;
    }

    private static int ReplaceHandler(Request request)
    {
        if (request.Handler == "server-parsed")
        {
            request.ContentType = request.ContentType is null or "" ? "text/html" : request.ContentType;
            request.Handler = MimeNotes.FileHandler;
            Filter(request);
            request.Note(null, "mod_include filters {0}", request.FileName);
        }

        return Status.Declined;
    }
}
