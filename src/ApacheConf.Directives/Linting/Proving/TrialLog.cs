namespace ApacheConf.Directives.Linting.Proving;

/// <summary>What kept lint's requests from an answer, and what their answers rest on.</summary>
internal sealed class TrialLog
{
    private readonly Dictionary<string, Undecided> _openDoubts = [];
    private readonly Dictionary<string, Undecided> _assumptions = [];
    private long _answered;
    private long _unanswered;

    /// <summary>
    /// One doubt of each code that left a request with no answer. A doubt about a login or a client's name does not
    /// count: it only means that a stranger is shut out.
    /// </summary>
    public IEnumerable<Undecided> OpenDoubts => _openDoubts.Values;

    /// <summary>One doubt of each such code whose assumption some answer rests on.</summary>
    public IEnumerable<Undecided> Assumptions => _assumptions.Values;

    /// <summary>Whether those doubts left more requests open than got an answer.</summary>
    public bool IsMostlyUndecided => _unanswered > _answered;

    public void AddAnswered(SimulatedResponse response)
    {
        _answered++;
        KeepFirstOfEachCode(_assumptions, response.Assumed.Where(doubt => HidesFindings(doubt) && Trial.IsWorthNaming(doubt)));
    }

    public void AddUnanswered(IEnumerable<Undecided> doubts)
    {
        Undecided[] open = [.. doubts.Where(HidesFindings)];
        _unanswered += open.Length > 0 ? 1 : 0;
        KeepFirstOfEachCode(_openDoubts, open);
    }

    /// <summary>Adds the log of requests that count as later than these.</summary>
    public void Add(TrialLog later)
    {
        _answered += later._answered;
        _unanswered += later._unanswered;
        KeepFirstOfEachCode(_openDoubts, later.OpenDoubts);
        KeepFirstOfEachCode(_assumptions, later.Assumptions);
    }

    private static bool HidesFindings(Undecided doubt) => !doubt.IsOfAbsentSite
        && doubt.Code is UndecidedCodes.Module or UndecidedCodes.Variable or UndecidedCodes.Limit or UndecidedCodes.Program or UndecidedCodes.Regex
            or UndecidedCodes.Disk or UndecidedCodes.Database;

    private static void KeepFirstOfEachCode(Dictionary<string, Undecided> kept, IEnumerable<Undecided> doubts)
    {
        foreach (Undecided doubt in doubts)
        {
            kept.TryAdd(doubt.Code, doubt);
        }
    }
}
