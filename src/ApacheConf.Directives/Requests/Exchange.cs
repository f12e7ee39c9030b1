using System.Diagnostics;
using System.Net;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Requests;

/// <summary>Ends a simulation that passed a limit. The doubt has been noted.</summary>
internal sealed class SimulationStoppedException : Exception;

/// <summary>What a client's request shares with its internal redirects and subrequests. Used by one thread.</summary>
internal sealed class Exchange
{
    private const int MaxTraceSteps = 5_000;
    private const long MaxWork = 400_000_000;
    private const int WorkBetweenClockReadings = 10_000;

    // A request may take this many times the limit for one regular expression.
    private const int MaxTimeouts = 5;

    private readonly long _started = Stopwatch.GetTimestamp();
    private int _notedLimit;
    private long _work;
    private long _nextClockReading = WorkBetweenClockReadings;

    public required ServerFacts Facts { get; init; }

    public required SiteFiles Files { get; init; }

    /// <summary>Takes a subrequest through every phase before the handler, and gives a <see cref="Values.Status"/>.</summary>
    public required Func<Request, int> Prepare { get; init; }

    /// <summary>The first line of the request.</summary>
    public required string RequestLine { get; init; }

    /// <summary>The name in the <c>Host</c> header, in lower case.</summary>
    public required string HostName { get; init; }

    /// <summary>The port in the <c>Host</c> header, if it has one.</summary>
    public required int? HostPort { get; init; }

    public required int LocalPort { get; init; }

    public required IPAddress? LocalAddress { get; init; }

    /// <summary>The other end of the connection, which may be a proxy.</summary>
    public required IPAddress Peer { get; init; }

    public required bool IsTls { get; init; }

    /// <summary>The name with which the client would pass a login, or null.</summary>
    public required string? Login { get; init; }

    public required DateTimeOffset Time { get; init; }

    /// <summary>Whether the file at which the request ends is taken to exist.</summary>
    public required bool AssumesPages { get; init; }

    public CancellationToken Cancellation { get; init; }

    public required Doubts Doubts { get; init; }

    public int RequestCount { get; set; }

    public TraceDetail Detail { get; set; } = TraceDetail.All;

    /// <summary>Whether a request ends at its own file, where mod_actions would pass that to a script.</summary>
    public bool EndsBeforeActions { get; set; }

    public List<TraceStep> Trace { get; } = [];

    /// <summary>The problems of the .htaccess files that were read.</summary>
    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Facts that modules keep for the whole exchange, such as "rewriting has ended".</summary>
    public HashSet<string> Marks => field ??= [];

    public void AddDiagnostics(IReadOnlyList<Diagnostic> found)
    {
        if (found.Count > 0 && !Diagnostics.Contains(found[0]))
        {
            Diagnostics.AddRange(found);
        }
    }

    public void Record(Request request, TraceStepKind kind, Directive? source, string format, string? first, string? second)
    {
        if (Detail == TraceDetail.None || (Detail == TraceDetail.Applied && kind != TraceStepKind.Applied))
        {
            return;
        }

        // Misses are left out first, so that the rule that fires after ten thousand of them is still there.
        int most = kind == TraceStepKind.Missed ? MaxTraceSteps : 2 * MaxTraceSteps;
        if (Trace.Count < most)
        {
            Trace.Add(new TraceStep(request, request.Phase, kind, source, format, first, second));
        }
        else if (most > _notedLimit)
        {
            _notedLimit = most;
            string note = most == MaxTraceSteps ? "further steps that do not match are left out" : "further steps are left out";
            Trace.Add(new TraceStep(request, request.Phase, TraceStepKind.Note, null, note, null, null));
        }
    }

    /// <summary>Counts work, about one unit for a character, so that no loop or growing value runs for long.</summary>
    public void Spend(Directive source, int units)
    {
        _work += units + 16;
        if (_work < _nextClockReading)
        {
            return;
        }

        _nextClockReading = _work + WorkBetweenClockReadings;
        Cancellation.ThrowIfCancellationRequested();
        TimeSpan limit = Facts.Config.Options.Limits.RegexTimeout;
        if (_work > MaxWork || (limit > TimeSpan.Zero && Stopwatch.GetElapsedTime(_started) / MaxTimeouts > limit))
        {
            throw Stop(source, "The request was still running here when it passed the limit on work. It probably loops.");
        }
    }

    /// <summary>Ends the request where a value has grown beyond any use.</summary>
    public string Bounded(Directive source, string value)
    {
        const int MaxLength = 1 << 20;
        Spend(source, value.Length);
        return value.Length <= MaxLength ? value : throw Stop(source, "A value grows beyond a megabyte here.");
    }

    public SimulationStoppedException Stop(Directive source, string reason)
    {
        Doubts.Add(source, Unknown.Limit, reason);
        return new SimulationStoppedException();
    }
}
