using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Negotiation;

/// <summary>A file that MultiViews could serve for a name that is missing.</summary>
/// <param name="Name">Its name in the folder.</param>
/// <param name="Lookup">The subrequest that has described it.</param>
internal sealed record Variant(ByteString Name, Request Lookup)
{
    public string Type => MimeNotes.Plain(Lookup.ContentType!).Lower();

    public string Charset => Lookup.ContentType!.Lower().Split(';', StringSplitOptions.TrimEntries)
        .FirstOrDefault(part => part.Begins("charset="))?.Cut('=').After ?? "";

    public string Languages => string.Join(',', Lookup.Languages);

    public string Encoding => Lookup.ContentEncoding ?? "";

    /// <summary>How much the client wants the variant's type; 0 where it refuses the variant for any reason.</summary>
    public double Quality(Request request)
    {
        if (LanguageQuality(request) == 0 || !IsEncodingAccepted(request) || !IsCharsetAccepted(request))
        {
            return 0;
        }

        if (Type == MimeNotes.CgiType)
        {
            bool prefersScripts = !request.IsGet || request.Query is not null || request.PathInfo is not (null or []);
            return prefersScripts ? 2 : 0.001;
        }

        return Preferences.Of(request, "Accept")?.QualityOfType(Type) ?? 1;
    }

    /// <summary>How much the client wants the variant's language. One with none is never refused.</summary>
    public double LanguageQuality(Request request)
    {
        const double MinQuality = 0.0001;
        if (Lookup.Languages.Count == 0)
        {
            return MinQuality;
        }

        double asked = AskedQuality(request);
        return asked == 0 && LanguageRank(request) != int.MaxValue ? MinQuality : asked;
    }

    /// <summary>Its place in <c>LanguagePriority</c>, where that counts for it; else the last of all.</summary>
    public int LanguageRank(Request request)
    {
        NegotiationSettings settings = NegotiationModule.Instance.For(request);
        string[] priority = settings.Priority ?? [];
        int rank = Array.FindIndex(priority, name => Lookup.Languages.Any(own => own.BeginsInAnyCase(name)));
        bool counts = rank >= 0 && (AskedQuality(request) > 0 ? settings.Prefers : settings.FallsBack);
        return counts ? rank : int.MaxValue;
    }

    private double AskedQuality(Request request) => Preferences.Of(request, "Accept-Language") is { } accepted
        ? Lookup.Languages.Max(accepted.QualityOfLanguage)
        : 1;

    private bool IsEncodingAccepted(Request request)
    {
        bool isPlain = Encoding is "" or "identity";
        if (!isPlain && request.Environment["no-gzip"] is not null)
        {
            return false;
        }

        if (Preferences.Of(request, "Accept-Encoding") is not { } accepted)
        {
            return true;
        }

        string name = isPlain ? "identity" : Encoding.Begins("x-") ? Encoding[2..] : Encoding;
        double? quality = accepted.QualityOf(name) ?? accepted.QualityOf("x-" + name) ?? accepted.QualityOf("*");
        return quality is null ? isPlain : quality > 0;
    }

    private bool IsCharsetAccepted(Request request)
    {
        const string Usual = "iso-8859-1";
        if (Preferences.Of(request, "Accept-Charset") is not { } accepted || (Charset == "" && !Type.Begins("text/")))
        {
            return true;
        }

        string name = Charset == "" ? Usual : Charset;
        double? quality = accepted.QualityOf(name) ?? accepted.QualityOf("*");
        return quality is null ? name == Usual : quality > 0;
    }
}
