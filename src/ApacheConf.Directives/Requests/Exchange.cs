using System.Net;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Requests;

/// <summary>Ends a simulation that passed a limit. The doubt has been noted.</summary>
internal sealed class SimulationStoppedException : Exception;

/// <summary>What a client's request shares with its internal redirects and subrequests. Used by one thread.</summary>
internal sealed class Exchange
{
    private const int MaxTraceSteps = 5_000;
    private const int WorkOfEachCall = 16;

    private HashSet<(Directive? Source, TraceStepKind Kind, string Format)>? _traced;
    private int _notedLimit;

    public required ServerFacts Facts { get; init; }

    public required SiteFiles Files { get; init; }

    /// <summary>Takes a subrequest through every phase before the handler, and gives a <see cref="Values.Status"/>.</summary>
    public required Func<Request, int> Prepare { get; init; }

    /// <summary>The first line of the request.</summary>
    public required ByteString RequestLine { get; init; }

    /// <summary>The name in the <c>Host</c> header, in lower case.</summary>
    public required string HostName { get; init; }

    /// <summary>The port in the <c>Host</c> header, if it has one.</summary>
    public required int? HostPort { get; init; }

    public required int LocalPort { get; init; }

    public required IPAddress? LocalAddress { get; init; }

    /// <summary>The other end of the connection, which may be a proxy.</summary>
    public required IPAddress Peer { get; init; }

    /// <summary>Null for plain HTTP.</summary>
    public required TlsConnection? Tls { get; init; }

    public bool IsTls => Tls is not null;

    /// <summary>What any back end or application answers.</summary>
    public SimulatedReply Reply { get; init; } = SimulatedReply.Default;

    /// <summary>What the last of them got; null where none did, or that is not simulated.</summary>
    public ForwardedRequest? Forwarded { get; set; }

    /// <summary>The name with which the client would pass a login, or null.</summary>
    public required ByteString? Login { get; init; }

    public required DateTimeOffset Time { get; init; }

    /// <summary>Whether the file at which the request ends is taken to exist.</summary>
    public required bool AssumesPages { get; init; }

    public CancellationToken Cancellation { get; init; }

    public required Doubts Doubts { get; init; }

    public AssumedFiles AssumedFiles => field ??= new AssumedFiles();

    public int RequestCount { get; set; }

    public TraceDetail Detail { get; set; } = TraceDetail.All;

    /// <summary>Whether the rules that cannot match are tried all the same, so that the trace has them.</summary>
    public bool TriesEveryRule { get; set; }

    /// <summary>Whether <see cref="Trace"/> lacks some rules that could not match.</summary>
    public bool HasSkipped { get; set; }

    /// <summary>Whether some of those may have been left out for a condition, and not for their pattern.</summary>
    public bool MaySkipConditions { get; set; }

    public Passage? Passage { get; set; }

    /// <summary>Whether a request ends at its own file or back end, before mod_actions or an application gets it.</summary>
    public bool EndsBeforeActions { get; set; }

    public List<TraceStep> Trace { get; } = [];

    /// <summary>Whether the trace leaves out each step that it has already, whatever text that step saw.</summary>
    public bool FoldsRepeats { get; set; }

    /// <summary>Whether httpd gave up on internal redirects, or on rules that <c>[N]</c> starts again for ever.</summary>
    public bool Loops { get; set; }

    /// <summary>What <see cref="Spend"/> has counted.</summary>
    public long Work { get; private set; }

    /// <summary>The <see cref="Work"/> at which the simulation is stopped.</summary>
    public long MaxWork { get; set; } = 400_000_000;

    /// <summary>The problems of the .htaccess files that were read.</summary>
    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>The .htaccess files on the way that <c>AllowOverride None</c> makes httpd ignore.</summary>
    public List<ByteString> IgnoredFiles => field ??= [];

    /// <summary>The changes of later releases that the request has met, since its server is older.</summary>
    public List<VersionChange> MissingChanges { get; } = [];

    /// <summary>Facts that modules keep for the whole exchange, such as "rewriting has ended".</summary>
    public HashSet<string> Marks => field ??= [];

    public void AddDiagnostics(IReadOnlyList<Diagnostic> found)
    {
        if (found.Count > 0 && !Diagnostics.Contains(found[0]))
        {
            Diagnostics.AddRange(found);
        }
    }

    public void Record(Request request, TraceStepKind kind, Directive? source, string format, ByteString? first, ByteString? second)
    {
        if (Detail == TraceDetail.None || (Detail == TraceDetail.Applied && kind != TraceStepKind.Applied))
        {
            return;
        }

        // Misses are left out first, so that the rule that fires after ten thousand of them is still there.
        bool isMiss = kind == TraceStepKind.Missed;
        int most = isMiss ? MaxTraceSteps : 2 * MaxTraceSteps;
        bool isFull = Trace.Count >= most;
        if (isFull && most > _notedLimit)
        {
            _notedLimit = most;
            string note = isMiss ? "further steps that do not match are left out" : "further repeats are left out";
            Trace.Add(new TraceStep(request, request.Phase, TraceStepKind.Note, null, note, null, null));
        }

        bool isLeftOut = (isFull && isMiss) || ((isFull || FoldsRepeats) && !IsFirstOfItsKind(source, kind, format));
        if (!isLeftOut)
        {
            Trace.Add(new TraceStep(request, request.Phase, kind, source, format, first, second));
        }
    }

    /// <summary>
    /// Counts work, about one unit for a character, so that no loop or growing value runs for long.
    /// No clock is read, so a busy machine gives the same answer as a quiet one.
    /// </summary>
    public void Spend(Directive source, long units, int times = 1)
    {
        Work += times * (units + WorkOfEachCall);
        Cancellation.ThrowIfCancellationRequested();
        if (Work > MaxWork)
        {
            throw Stop(source, "The request was still running here when it passed the limit on work. It probably loops.");
        }
    }

    /// <summary>Ends the request where a value has grown beyond any use.</summary>
    public ByteString Bounded(Directive source, ByteString value)
    {
        const int MaxLength = 1 << 20;
        Spend(source, value.Length);
        return value.Length <= MaxLength ? value : throw Stop(source, "A value grows beyond a megabyte here.");
    }

    public SimulationStoppedException Stop(Directive source, string reason)
    {
        Doubts.Add(new Undecided(source, UndecidedCodes.Limit, reason));
        return new SimulationStoppedException();
    }

    private bool IsFirstOfItsKind(Directive? source, TraceStepKind kind, string format)
    {
        _traced ??= [.. Trace.Select(step => (step.Source, step.Kind, step.Format))];
        return _traced.Add((source, kind, format));
    }
}
