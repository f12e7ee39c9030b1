using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Include;
using ApacheConf.Directives.Modules.Negotiation;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Filter;

/// <summary>The headers that mod_deflate and mod_brotli add.</summary>
internal static class Compression
{
    // mod_deflate leaves alone a body that would only grow.
    private const int LongestUndeflated = 68;

    public static void Apply(Request request, string filter, Directive? source)
    {
        string? encoding = filter.Upper() switch
        {
            "DEFLATE" when request.Exchange.Facts.MayHave("deflate") && IsWorthDeflating(request) => "gzip",
            "BROTLI_COMPRESS" when request.Exchange.Facts.MayHave("brotli") && request.Environment["no-brotli"] is null => "br",
            _ => null,
        };
        if (encoding is null || IsEncoded(request))
        {
            return;
        }

        request.ResponseHeaders.Append("Vary", "Accept-Encoding");
        bool isForced = encoding == "gzip" && request.Environment["force-gzip"] is not null;
        if (isForced || Preferences.Of(request, "Accept-Encoding")?.QualityOf(encoding) > 0)
        {
            request.ResponseHeaders.Set("Content-Encoding", encoding);
            request.ContentEncoding = null;
            request.Note(source, "compresses the answer with {0}", encoding);
        }
    }

    private static bool IsWorthDeflating(Request request)
    {
        bool isShort = request.Method == "OPTIONS"
            || (request.File is { Kind: FileKind.File, Entry.Length: <= LongestUndeflated } && !IncludeModule.MayGrow(request));
        bool isLeftOut = request.Environment["gzip-only-text/html"] == "1" && request.ContentType?.Begins("text/html") != true;
        return !isShort && !isLeftOut && request.Environment["no-gzip"] is null;
    }

    private static bool IsEncoded(Request request)
    {
        string? encoding = (request.ResponseHeaders["Content-Encoding"] ?? request.AlwaysHeaders["Content-Encoding"])?.ToString();
        return (encoding ?? request.ContentEncoding) is not (null or "" or "identity" or "7bit" or "8bit" or "binary");
    }

    /// <summary>For a line that adds an output filter, which may be one that compresses.</summary>
    public static Clue Accepted => Clue.Of(VariableClues.Header("Accept-Encoding", "gzip, br"));
}
