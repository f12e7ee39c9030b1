using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Modules.Negotiation;

internal sealed class NegotiationSettings
{
    /// <summary>The languages of <c>LanguagePriority</c>.</summary>
    public string[]? Priority { get; set; }

    /// <summary>The words of <c>ForceLanguagePriority</c>, in lower case.</summary>
    public string[]? Uses { get; set; }

    /// <summary>Whether the priority decides between languages that the client likes equally.</summary>
    public bool Prefers => Uses?.Contains("prefer") != false;

    /// <summary>Whether it serves a language that the client has not asked for.</summary>
    public bool FallsBack => Uses?.Contains("fallback") == true;
}

/// <summary>mod_negotiation: <c>MultiViews</c>. Where the client's types and languages do not single out a variant, the request is undecided.</summary>
internal sealed class NegotiationModule : Module<NegotiationSettings>
{
    private NegotiationModule()
        : base("negotiation")
    {
        Stores("LanguagePriority", (settings, line) =>
            settings.Priority = [.. settings.Priority ?? [], .. line.Arguments]);
        Stores("ForceLanguagePriority", (settings, line) =>
            settings.Uses = [.. settings.Uses ?? [], .. line.Arguments.Select(word => word.Lower())]);
        ChecksEach("ForceLanguagePriority", ValueRules.OneOf("None", "Prefer", "Fallback"));
        On(Phase.Type, Hook.First, Negotiate);
        On(Phase.Fixups, Hook.Middle, SpellEncoding);
    }

    public static NegotiationModule Instance { get; } = new();

    public override bool ActsUnasked => true;

    protected override NegotiationSettings Merge(NegotiationSettings outer, NegotiationSettings inner) =>
        new() { Priority = inner.Priority ?? outer.Priority, Uses = inner.Uses ?? outer.Uses };

    private static int Negotiate(Request request)
    {
        bool mayBeMissing = request.File.Kind is FileKind.Missing or FileKind.Unknown;
        if (!mayBeMissing || request.IsProxied || !request.Options().HasFlag(DirectoryOptions.MultiViews))
        {
            return Status.Declined;
        }

        ByteString path = request.FileName ?? "";
        if (request.File.Kind == FileKind.Unknown && !request.Exchange.AssumesPages)
        {
            request.DoubtFile(OptionsLine(request), path, "MultiViews finds no variant");
            return Status.Declined;
        }

        ByteString[] names = ConfigPath.IsAbsolute(path) ? NamesThatExtend(request, path) : [];
        if (names.Length == 0)
        {
            return Status.Declined;
        }

        List<Variant> variants = [.. names.Select(name => Describe(request, name)).OfType<Variant>()];
        if (variants.Count == 0)
        {
            request.Note(OptionsLine(request), "MultiViews finds {0}, but no file that it may serve", names[0]);
            return Status.NotFound;
        }

        return Choose(request, variants);
    }

    private static Directive? OptionsLine(Request request) => CoreModule.Instance.For(request).OptionsLine;

    private static ByteString[] NamesThatExtend(Request request, ByteString path)
    {
        ByteString folder = Urls.FolderOf(path);
        ByteString start = path[folder.Length..] + ".";
        bool ignoresCase = request.Exchange.Facts.FilesIgnoreCase;
        return
        [
            .. request.Exchange.Files.NamesIn(folder, DocumentRoots.Guess(request))
                .Where(name => ignoresCase ? name.BeginsInAnyCase(start) : name.Begins(start))
                .Where(name => DocumentRoots.Find(request, folder + name) is not { Kind: FileKind.Folder, Link: null }),
        ];
    }

    private static Variant? Describe(Request request, ByteString name)
    {
        Request lookup = request.LookUpSibling(OptionsLine(request), name);
        lookup.ContentType = lookup.KnownContentType() ?? (lookup.Handler is null ? null : MimeNotes.CgiType);
        bool isServable = lookup is { Status: Status.Ok, File.Kind: FileKind.File, ContentType: not null };
        if (!isServable || lookup.Notes[MimeNotes.UnknownParts] is not { } unknown)
        {
            return null;
        }

        // Each part of the name that means nothing to mod_mime must have been asked for, in order.
        Queue<ByteString> wanted = new(unknown.Split('/'));
        foreach (ByteString asked in ConfigPath.Name(request.FileName!).Split('.'))
        {
            if (wanted.TryPeek(out ByteString? part) && part == asked)
            {
                wanted.Dequeue();
            }
        }

        return wanted.Count == 0 ? new Variant(name, lookup) : null;
    }

    private static int Choose(Request request, List<Variant> variants)
    {
        double best = variants.Max(variant => variant.Quality(request));
        List<Variant> chosen = variants.FindAll(variant => variant.Quality(request) == best);
        double language = chosen.Max(variant => variant.LanguageQuality(request));
        chosen.RemoveAll(variant => variant.LanguageQuality(request) < language);
        int rank = chosen.Min(variant => variant.LanguageRank(request));
        chosen.RemoveAll(variant => variant.LanguageRank(request) > rank);

        bool isTransparent = request.IsGet && request.PathInfo is null or [];
        bool isInDoubt = (best > 0 && chosen.Count > 1)
            || variants.Exists(variant => variant.Lookup.Handler == "type-map" || variant.Lookup.ContentType!.Contains("qs=", StringComparison.Ordinal))
            || request.RequestHeaders["Negotiate"] is not null
            || request.Environment["prefer-language"] is not null;
        if (isInDoubt)
        {
            string names = string.Join(", ", chosen.Select(variant => variant.Name));
            string reason = $"MultiViews chooses among {Problem.Brief(names, 200)}. Ask for one by its name, or narrow Accept.";
            request.Doubt(OptionsLine(request), UndecidedCodes.Negotiation, reason);
        }

        if (best > 0 && isTransparent)
        {
            MoveVary(request, chosen[0].Lookup);
            request.AlwaysHeaders.Set("Content-Location", Urls.Escape(chosen[0].Name));
        }

        AddVary(request, variants, isTransparent);
        if (best == 0)
        {
            request.Note(OptionsLine(request), "MultiViews finds no file that the client accepts");
            return Status.NotAcceptable;
        }

        request.Exchange.Record(request, TraceStepKind.Applied, OptionsLine(request), "MultiViews chooses {0}", chosen[0].Name, null);
        chosen[0].Lookup.Query ??= request.Query;
        request.Become(chosen[0].Lookup);
        return Status.Handled;
    }

    private static void MoveVary(Request request, Request lookup)
    {
        if (lookup.AlwaysHeaders["Vary"] is { } vary)
        {
            request.AlwaysHeaders.Set("Variant-Vary", vary);
            request.AlwaysHeaders.Set("Vary", vary);
            lookup.AlwaysHeaders.Remove("Vary");
        }
    }

    private static void AddVary(Request request, List<Variant> variants, bool isTransparent)
    {
        if (isTransparent)
        {
            request.AlwaysHeaders.Append("Vary", "negotiate");
        }

        AddWhereTheyDiffer("accept", variant => variant.Type);
        AddWhereTheyDiffer("accept-language", variant => variant.Languages);
        AddWhereTheyDiffer("accept-charset", variant => variant.Charset);
        AddWhereTheyDiffer("accept-encoding", variant => variant.Encoding);

        void AddWhereTheyDiffer(string header, Func<Variant, string> facet)
        {
            if (variants.Select(facet).Distinct().Count() > 1)
            {
                request.AlwaysHeaders.Append("Vary", header);
            }
        }
    }

    // An encoding is sent with or without "x-", as the client spells it.
    private static int SpellEncoding(Request request)
    {
        if (request.ContentEncoding is { Length: > 0 } encoding && Preferences.Of(request, "Accept-Encoding") is { } accepted)
        {
            string plain = encoding.Begins("x-") ? encoding[2..] : encoding;
            request.ContentEncoding = Array.Find([plain, "x-" + plain], name => accepted.QualityOf(name) is not null) ?? encoding;
        }

        return Status.Declined;
    }
}
