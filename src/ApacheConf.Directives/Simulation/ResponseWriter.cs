using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>Makes the public answer from the request at which an exchange ended.</summary>
internal static class ResponseWriter
{
    // httpd writes these itself, or they have members of their own.
    private static readonly HashSet<string> Apart = new(StringComparer.OrdinalIgnoreCase) { "Location", "Content-Type", "Date", "Server" };

    private static readonly string[] OfOldNotModified =
        ["ETag", "Content-Location", "Expires", "Cache-Control", "Vary", "Warning", "WWW-Authenticate", "Proxy-Authenticate", "Set-Cookie", "Set-Cookie2"];

    public static bool HasSoundHeaders(Request request) => IsSound(request.AlwaysHeaders) && IsSound(request.ResponseHeaders);

    /// <param name="arrival">The request as it came.</param>
    /// <param name="ending">Null where a limit stopped the simulation.</param>
    public static SimulatedResponse Write(Arrival arrival, Ending? ending)
    {
        Exchange exchange = arrival.First.Exchange;
        SimulatedResponse? response = ending is null ? null : AnswerOf(arrival, ending);
        IReadOnlyList<Undecided> doubts = response?.Assumed ?? exchange.Doubts.List((_, _) => true);
        if (response is not null && doubts.All(arrival.Site.Assumes))
        {
            return response;
        }

        return new SimulatedResponse(arrival.Sent, arrival.Host)
        {
            Undecided = [.. doubts.Where(doubt => !arrival.Site.Assumes(doubt))],
            Assumed = [.. doubts.Where(arrival.Site.Assumes)],
            Likely = doubts.All(doubt => doubt.Assumption is not null) ? response : null,
            Work = exchange.Work,
            Steps = exchange.Trace,
            Diagnostics = exchange.Diagnostics,
        };
    }

    private static bool IsSound(Table headers) =>
        headers.Entries.All(header => header.Value is null || (HeaderSyntax.IsToken(header.Name) && HeaderSyntax.IsValue(header.Value)));

    private static SimulatedResponse AnswerOf(Arrival arrival, Ending ending)
    {
        Request request = ending.Answered;
        Exchange exchange = request.Exchange;
        List<KeyValuePair<string, string>> headers = HeadersOf(request);
        bool isOwnPage = ending.IsErrorPage && !ending.Last.IsHandedOver;
        Destination end = ending.Last.HandedTo ?? new Destination(request.FileName, request.PathInfo, request.IsProxied);
        bool isProxied = !isOwnPage && end.IsProxied && end.FileName?.Begins(ProxyUrls.Prefix) == true;

        // [R=200] ends in a page of httpd's own too. Its answer names the file that the request had reached.
        bool hasFile = (!isOwnPage || request.Status == Status.Ok) && !isProxied && end.FileName is not null;
        bool isServed = hasFile && !ending.Last.IsHandedOver;
        return new SimulatedResponse(arrival.Sent, arrival.Host)
        {
            // httpd sends a status that it has no line for as 500, unless a reply has brought its own line.
            Status = Status.IsKnown(request.Status) || request.HasStatusOfReply ? request.Status : Status.ServerError,
            Location = Readable(LocationIn(headers)),
            SiteFileName = hasFile ? end.FileName!.ToString() : null,
            FileName = hasFile ? exchange.Files.ShownPath(end.FileName!).ToString() : null,
            ContentType = isServed || (request.HasTypeOfReply && !ending.IsErrorPage)
                ? TypeOf(request) ?? headers.Find(header => header.Key.Is("Content-Type")).Value
                : null,
            Handler = hasFile && !isServed ? ending.Last.Handler : null,
            PathInfo = hasFile ? (end.PathInfo ?? "").ToString() : null,
            Query = hasFile ? (ending.Last.Query ?? "").ToString() : null,
            Proxy = isProxied ? Readable(end.FileName![ProxyUrls.Prefix.Length..].ToString()) : null,
            Forwarded = exchange.Forwarded,
            Headers = headers.FindAll(header => !Apart.Contains(header.Key)),
            Steps = exchange.Trace,
            Diagnostics = exchange.Diagnostics,
            DocumentRoot = DocumentRoots.Guess(ending.Last).ToString(),
            Settings = ending.Last.Settings,
            LastPath = ending.Last.Path,
            MissingChanges = exchange.MissingChanges,
            LoopsInside = exchange.Loops,
            Work = exchange.Work,
            AssumedFiles = exchange.Doubts.Mark == 0 ? null : exchange.AssumedFiles,

            // This comes last, since reading the other parts may add doubts.
            Assumed = DoubtsOf(request),
        };

        string? Readable(string? url) => url is not null && request.Settings.HasVariables ? UnknownVariables.Unescape(url) : url;
    }

    private static IReadOnlyList<Undecided> DoubtsOf(Request request)
    {
        Doubts all = request.Exchange.Doubts;
        if (all.Has(UndecidedCodes.Disk))
        {
            Array.ForEach([.. request.Exchange.AssumedFiles.FoldersOnTheWay], all.Add);
        }

        IReadOnlyList<Undecided> doubts = all.List((_, _) => true);
        return doubts.Count == 0 ? doubts : [.. doubts.Select(doubt => MayBeCause(request, doubt) ? doubt.Assuming(null) : doubt)];
    }

    // A variable's name in place of its value may well be what httpd stumbles on. And where access is denied,
    // <Directory ${WWW}> may well be the section that grants it.
    private static bool MayBeCause(Request request, Undecided doubt) => doubt.Code == UndecidedCodes.Variable && request.Status switch
    {
        Status.BadRequest or Status.ServerError => true,
        Status.Forbidden => SectionKinds.Of(doubt.Source) == DirectiveContexts.Directory
            && Requirements.MayGrantIn(doubt.Source)
            && !UnknownVariables.AreIn(request.FileName ?? ""),
        _ => false,
    };

    private static string? LocationIn(List<KeyValuePair<string, string>> headers)
    {
        string? location = null;
        foreach ((string name, string value) in headers)
        {
            if (name.Is("Location"))
            {
                location = location is null ? value : $"{location}, {value}";
            }
        }

        return location;
    }

    private static string? TypeOf(Request request)
    {
        if (request.KnownContentType() is not { Length: > 0 } type || Status.HasNoBody(request.Status))
        {
            return null;
        }

        string charset = CoreModule.Instance.For(request).DefaultCharset ?? "";
        bool getsCharset = charset != "" && !Has("charset=") && (Has("text/plain") || Has("text/html"));
        return (getsCharset ? $"{type}; charset={charset}" : type).ToString();

        bool Has(string part) => type.Contains(part, StringComparison.OrdinalIgnoreCase);
    }

    private static List<KeyValuePair<string, string>> HeadersOf(Request request)
    {
        Table headers = request.AlwaysHeaders.Copy();
        headers.AddAll(request.ResponseHeaders);
        JoinVary(request, headers);
        if (request.ContentEncoding is { } encoding && !Status.HasNoBody(request.Status))
        {
            headers.Set("Content-Encoding", encoding);
        }

        if (request.Languages.Count > 0 && !Status.HasNoBody(request.Status))
        {
            string[] written = headers["Content-Language"]?.Lower().ToString().Split(',', StringSplitOptions.TrimEntries) ?? [];
            headers.Set("Content-Language", string.Join(',', [.. request.Languages, .. written.Except(request.Languages, StringComparer.OrdinalIgnoreCase)]));
        }

        bool keepsFew = request.Status == Status.NotModified && request.IsBefore(CoreChanges.NotModifiedHeaders);
        List<KeyValuePair<string, string>> list = [];
        foreach (Table.Entry entry in headers.Entries.Where(entry => !keepsFew || OfOldNotModified.Any(entry.Name.Is)))
        {
            // A header whose value only the running server knows need not cost the whole answer.
            if (entry.Doubt is { Assumption: null } doubt && !Apart.Contains(entry.Name))
            {
                request.Exchange.Doubts.Add(doubt.Assuming($"the header {entry.Name}, whose value is not known, can be left out"));
            }
            else if (headers.Read(entry) is { } value)
            {
                list.Add(new(entry.Name, value.TrimStart(' ', '\t').ToString()));
            }
        }

        return list;
    }

    // All Vary headers become one, with each name once.
    private static void JoinVary(Request request, Table headers)
    {
        if (headers["Vary"] is null)
        {
            return;
        }

        string[] names =
        [
            .. headers.Entries.Where(entry => entry.Name.Is("Vary"))
                .SelectMany(entry => (headers.Read(entry)?.ToString() ?? "").Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        if (request.Environment["force-no-vary"] is not null)
        {
            headers.Remove("Vary");
        }
        else if (names.Length > 0)
        {
            headers.Set("Vary", string.Join(',', names));
        }
    }
}
