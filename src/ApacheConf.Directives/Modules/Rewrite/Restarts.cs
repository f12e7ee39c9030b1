using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>Follows how often <c>[N]</c> starts one list of rules again, and sees when that can never end.</summary>
/// <remarks>
/// With <c>RewriteRule ^a$ a [N]</c>, mod_rewrite goes round 32,000 times and then answers 500. The answer is known
/// as soon as the rules start again in a state in which they have started before.
/// </remarks>
internal sealed class Restarts(Request request)
{
    private const int MaxTraced = 10;

    // A run that fails after this many was no finite job, such as replacing each underscore of a URL.
    private const int SurelyALoop = 100;

    private readonly bool _wasFolding = request.Exchange.FoldsRepeats;
    private State? _earlier;

    public int Count { get; private set; }

    /// <summary>Counts a restart. True where the rules will come back to this one for ever.</summary>
    public bool AddAndSeeCycle(RewriteRule rule)
    {
        Count++;
        request.Exchange.FoldsRepeats |= Count >= MaxTraced;
        if (_earlier is not null && IsBackAt(_earlier, rule))
        {
            if (request.Query != _earlier.Query)
            {
                const string Reason = "The answer shows the query that this rule's loop has built, which is not worked out.";
                request.QueryDoubt = new Undecided(rule.Source, UndecidedCodes.Limit, Reason);
            }

            request.Exchange.Loops = true;
            return true;
        }

        // One state is kept, and replaced at each power of two. That finds a cycle of any length (Brent's method).
        if (int.IsPow2(Count))
        {
            _earlier = new State(rule, request);
        }

        return false;
    }

    /// <summary>Says what the trace has left out. Call it before the step that ends the run.</summary>
    /// <param name="hasFailed">Whether the run ends at one of mod_rewrite's limits.</param>
    public void End(bool hasFailed)
    {
        request.Exchange.Loops |= hasFailed && Count > SurelyALoop;
        if (request.Exchange.FoldsRepeats && !_wasFolding)
        {
            request.Exchange.FoldsRepeats = false;
            request.Note(
                null,
                "[N] starts the rules again {0} times in all, which are folded here, and that gives {1}",
                Numbers.Text(Count),
                Urls.WithQuery(request.FileName!, request.Query));
        }
    }

    // [QSA] lengthens the query in each round. That changes nothing unless some rule reads the query.
    private bool IsBackAt(State state, RewriteRule rule) =>
        ReferenceEquals(state.Rule, rule)
        && state.Target == (request.FileName, request.PathInfo, request.Status)
        && (state.QueryReads == request.QueryReads || state.Query == request.Query)
        && state.Variables.SequenceEqual(request.Environment.Entries)
        && state.Notes.SequenceEqual(request.Notes.Entries);

    /// <summary>All that rules can both change and read.</summary>
    private sealed class State(RewriteRule rule, Request request)
    {
        public RewriteRule Rule => rule;

        public (ByteString? FileName, ByteString? PathInfo, int Status) Target { get; } =
            (request.FileName, request.PathInfo, request.Status);

        public ByteString? Query { get; } = request.Query;

        public int QueryReads { get; } = request.QueryReads;

        public Table.Entry[] Variables { get; } = [.. request.Environment.Entries];

        public Table.Entry[] Notes { get; } = [.. request.Notes.Entries];
    }
}
