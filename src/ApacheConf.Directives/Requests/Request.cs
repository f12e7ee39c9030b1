using System.Net;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Requests;

/// <summary>One request on its way through the phases: httpd's <c>request_rec</c>.</summary>
internal sealed partial class Request
{
    public Request(Exchange exchange, ServerRecord server, string method, ByteString target, Table headers, IPAddress client)
    {
        (Exchange, Server, Method, Target, RequestHeaders, Client) = (exchange, server, method, target, headers, client);
        Settings = server.Settings;
        Number = ++exchange.RequestCount;

        // httpd takes several slashes at the start for one, even under MergeSlashes Off.
        ByteString plain = target.Begins("//") ? "/" + target.TrimStart('/') : target;
        (Path, Query) = plain.Cut('#').Before.Cut('?');
        Environment = new Table(exchange.Doubts);
        ResponseHeaders = new Table(exchange.Doubts);
        AlwaysHeaders = new Table(exchange.Doubts);
    }

    public Exchange Exchange { get; }

    public ServerRecord Server { get; }

    /// <summary>The settings of the sections that match so far.</summary>
    public MergedSettings Settings { get; set => SettingsIdentity = field = value; }

    /// <summary>What httpd compares to tell whether two requests have the same settings. See <see cref="WalkHistory"/>.</summary>
    public object SettingsIdentity { get; set; } = null!;

    public WalkHistory LocationWalks => field ??= new WalkHistory((Previous ?? Parent)?.LocationWalks);

    public WalkHistory BranchWalks => field ??= new WalkHistory((Previous ?? Parent)?.BranchWalks);

    public Phase Phase { get; private set; }

    public string Method { get; set; }

    /// <summary>To httpd, HEAD is GET.</summary>
    public bool IsGet => Method is "GET" or "HEAD";

    /// <summary>The path and query as they came.</summary>
    public ByteString Target { get; }

    /// <summary>The URL's path, decoded once the <see cref="Phase.PreTranslate"/> phase is over.</summary>
    public ByteString Path { get; set; }

    /// <summary>The URL's path as it was before any module changed it.</summary>
    public ByteString ParsedPath { get => field ?? Path; set; }

    public ByteString? Query { get; set; }

    /// <summary>How often <see cref="ReadQuery"/> was called.</summary>
    public int QueryReads { get; private set; }

    /// <summary>Why <see cref="Query"/> is not the one that httpd has; usually null.</summary>
    public Undecided? QueryDoubt { get; set; }

    /// <summary>The client's address, after mod_remoteip.</summary>
    public IPAddress Client { get; set; }

    public ByteString? User { get; set; }

    public string? AuthType { get; set; }

    /// <summary>Whether an earlier refusal stands even where a login would be enough.</summary>
    public bool ForbidsLogin { get; set; }

    /// <summary>The file. Modules also keep their results here, with a prefix such as <c>proxy:</c>.</summary>
    public ByteString? FileName { get; set; }

    public ByteString? PathInfo { get; set; }

    /// <summary>What <see cref="FileName"/> is on disk.</summary>
    public SiteFile File { get; set; } = SiteFile.Missing;

    /// <summary>The folder that the URL was mapped into. If it is not on this machine, nothing is known of its files.</summary>
    public ByteString? SiteFolder { get; set; }

    /// <summary>A script that the configuration names, and that is therefore taken to be a file.</summary>
    public ByteString? Script { get; set; }

    /// <summary>The folder of the last walk down a path, which an internal request may reuse.</summary>
    public ByteString? WalkedFolder { get; set; }

    /// <summary>
    /// The path of <see cref="File"/>, which stays when a folder's rule changes <see cref="FileName"/>.
    /// </summary>
    public ByteString? WalkedFile { get; set; }

    /// <summary>The sections that this walk found.</summary>
    public MergedSettings? Walked { get; set; }

    /// <summary>The whole mapped path, where an .htaccess file stopped the walk and httpd cut the name there.</summary>
    public ByteString? UncutFileName { get; set; }

    /// <summary>The results of <c>&lt;If&gt;</c> sections that are already in the trace.</summary>
    public HashSet<(Directive Section, bool IsTaken)> TracedBranches => field ??= [];

    /// <summary>The directive that last changed where the request leads.</summary>
    public Directive? MappedBy { get; set; }

    /// <summary>A document root that replaces the server's for this request.</summary>
    public ByteString? OwnDocumentRoot { get; set; }

    /// <summary>The URL path of the alias that mapped the request.</summary>
    public ByteString ContextPrefix { get; set; } = "";

    /// <summary>The folder for which <see cref="ContextPrefix"/> stands; null for the document root.</summary>
    public ByteString? ContextFolder { get; set; }

    public string? Handler { get; set; }

    public bool IsProxied { get; set; }

    public string? ContentType
    {
        get;
        set => (field, HasInheritedType) = (value, false);
    }

    /// <summary>Whether the type is still that of the request before. httpd lets no such type choose a handler.</summary>
    public bool HasInheritedType { get; private set; }

    /// <summary>The type when the handlers were called, before any <c>Header</c> changed it.</summary>
    public string? TypeAtHandler { get; private set; }

    public string? ContentEncoding { get; set; }

    public IReadOnlyList<string> Languages { get; set; } = [];

    /// <summary>The output filters that the file's extensions name.</summary>
    public IReadOnlyList<string> Filters { get; set; } = [];

    public int Status { get; set; } = Values.Status.Ok;

    /// <summary>Whether mod_actions has passed it to a script, with its path as the script's path info.</summary>
    public bool RanAction { get; set; }

    /// <summary>The URL path that a handler asks httpd to serve in this request's place.</summary>
    public ByteString? InternalRedirect { get; set; }

    public Table RequestHeaders { get; }

    /// <summary>Whether the request after that redirect starts with this one's content type.</summary>
    public bool PassesOnType { get; set; }

    /// <summary>The headers of a successful answer.</summary>
    public Table ResponseHeaders { get; private set; }

    /// <summary>The headers of <c>Header always</c>, which also go with errors and outlast internal redirects: httpd's <c>err_headers_out</c>.</summary>
    public Table AlwaysHeaders { get; private set; }

    public Table Environment { get; private set; }

    /// <summary>What modules tell each other about this request.</summary>
    public Table Notes => field ??= new Table(Exchange.Doubts);

    /// <summary>For a subrequest, the request that made it.</summary>
    public Request? Parent { get; private init; }

    /// <summary>After an internal redirect, the request before it.</summary>
    public Request? Previous { get; private init; }

    /// <summary>Tells it from the other requests of its exchange.</summary>
    public int Number { get; }

    public int Round { get; private init; } = 1;

    public int Depth { get; private init; }

    /// <summary>The query, for a condition or a template.</summary>
    public ByteString ReadQuery()
    {
        QueryReads++;
        if (QueryDoubt is not null)
        {
            Exchange.Doubts.Add(QueryDoubt);
        }

        return Query ?? "";
    }

    public void Enter(Phase phase)
    {
        Phase = phase;
        TypeAtHandler = phase == Phase.Handler ? ContentType : TypeAtHandler;
        if (Parent is null)
        {
            Exchange.Doubts.Phase = phase;
        }
    }

    /// <summary>Adds a step that is no directive's effect to the trace. The format's text is put together only if it is read.</summary>
    public void Note(Directive? source, string format, ByteString? first = null, ByteString? second = null) =>
        Exchange.Record(this, TraceStepKind.Note, source, format, first, second);

    /// <summary>Traces a test of a pattern or condition.</summary>
    public void Tried(Directive source, bool matched, string format, ByteString? first = null, string? second = null) =>
        Exchange.Record(this, matched ? TraceStepKind.Matched : TraceStepKind.Missed, source, format, first, second);

    /// <summary>Traces that a directive takes effect.</summary>
    public void Applied(Directive source, string format, ByteString? first = null, ByteString? second = null) =>
        Exchange.Record(this, TraceStepKind.Applied, source, format, first, second);

    /// <summary>Says that the answer is undecided. With an assumption, the caller goes on as that says.</summary>
    public void Doubt(Directive? source, string code, string reason, string? assumption = null) =>
        Exchange.Doubts.Add(new Undecided(source ?? Server.Section, code, reason, assumption));

    /// <summary>
    /// As <see cref="Uses"/>, for where a request is sent. A variable at its start may be a path or a URL.
    /// </summary>
    public void UsesTarget(Directive source, ByteString target)
    {
        bool startsUnknown = UnknownVariables.Start(target);
        if (DoubtIn(source, target) is { } doubt)
        {
            Exchange.Doubts.Add(startsUnknown ? doubt.Assuming(null) : doubt);
        }
    }

    /// <summary>Says that the request depends on some text of a directive, which may hold an unknown variable.</summary>
    public void Uses(Directive source, ByteString text)
    {
        if (DoubtIn(source, text) is { } doubt)
        {
            Exchange.Doubts.Add(doubt);
        }
    }

    /// <summary>The doubt about some text of a directive that holds an unknown variable; else null.</summary>
    public Undecided? DoubtIn(Directive source, ByteString text) =>
        Settings.HasVariables && UnknownVariables.AreIn(text) ? VariableDoubts.Of(source) : null;

    /// <summary>Runs a directive's regular expression. Where the result cannot be known, it is taken not to match.</summary>
    public PcreMatch? Match(Directive source, PcrePattern pattern, ByteString subject, PcreMatch? after = null)
    {
        // Only a subject that a loop has grown makes a pattern's own work matter.
        const int UsualLength = 200;
        const int WorkForEachResult = 10;
        Uses(source, pattern.Text);
        if (MeetsOldLineBreaks(subject))
        {
            _ = IsBefore(VersionChange.DollarAtEnd) | IsBefore(VersionChange.DotMatchesAll);
        }

        Exchange.Spend(source, subject.Length + (subject.Length > UsualLength ? WorkForEachResult * pattern.ExtraWorkFor(subject) : 0));
        try
        {
            return after is null ? pattern.Match(subject) : pattern.MatchNext(subject, after);
        }
        catch (PatternUnknownException unknown) when (unknown.IsTooSlow)
        {
            throw Exchange.Stop(
                source,
                "Its regular expression backtracks so much that PCRE may give up, which httpd takes for no match.");
        }
        catch (PatternUnknownException)
        {
            Doubt(source, UndecidedCodes.Regex, "Its regular expression cannot be run here as PCRE would run it.");
            return null;
        }
    }
}
