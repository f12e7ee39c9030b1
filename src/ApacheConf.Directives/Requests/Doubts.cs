namespace ApacheConf.Directives.Requests;

/// <summary>
/// What could not be decided about one request. The simulation notes each doubt, and goes on as its assumption says.
/// </summary>
internal sealed class Doubts
{
    private const int MaxKept = 100;

    private readonly List<(Undecided Doubt, Phase Phase)> _found = [];

    /// <summary>The phase that is running, for the request itself and not a subrequest.</summary>
    public Phase Phase { get; set; }

    /// <summary>A position for <see cref="TakeSince"/>.</summary>
    public int Mark => _found.Count;

    public void Add(Undecided doubt) => Add(doubt, Phase);

    /// <summary>Adds a doubt that bears on another phase than the present one.</summary>
    public void Add(Undecided doubt, Phase phase) => _found.Add((doubt, phase));

    public bool Has(string code) => _found.Exists(entry => entry.Doubt.Code == code);

    /// <summary>Withdraws the doubts of one code that were added after <paramref name="mark"/>.</summary>
    public void Withdraw(int mark, string code)
    {
        for (int i = _found.Count - 1; i >= mark; i--)
        {
            if (_found[i].Doubt.Code == code)
            {
                _found.RemoveAt(i);
            }
        }
    }

    /// <summary>
    /// Withdraws the doubts that were added after <paramref name="mark"/>, and gives the first that has no
    /// assumption, or else the first. A value that is not known keeps that doubt, which counts only if something reads
    /// the value.
    /// </summary>
    public Undecided? TakeSince(int mark)
    {
        if (mark == _found.Count)
        {
            return null;
        }

        int open = _found.FindIndex(mark, entry => entry.Doubt.Assumption is null);
        Undecided first = _found[Math.Max(mark, open)].Doubt;
        _found.RemoveRange(mark, _found.Count - mark);
        return first;
    }

    /// <summary>
    /// The doubts that <paramref name="counts"/> accepts, each place and code once, and those with no assumption first.
    /// </summary>
    public IReadOnlyList<Undecided> List(Func<Undecided, Phase, bool> counts) => _found.Count == 0 ? [] :
    [
        .. _found.Where(entry => counts(entry.Doubt, entry.Phase))
            .GroupBy(entry => (entry.Doubt.Source, entry.Doubt.Code), entry => entry.Doubt, (_, alike) => Joined([.. alike]))
            .OrderBy(doubt => doubt.Assumption is not null)
            .Take(MaxKept),
    ];

    // One line may need several assumptions, as "!-f" does in each round.
    private static Undecided Joined(Undecided[] alike)
    {
        string[] assumptions = [.. alike.Select(doubt => doubt.Assumption).OfType<string>().Distinct()];
        return Array.Find(alike, doubt => doubt.Assumption is null)
            ?? (assumptions.Length == 1 ? alike[0] : alike[0].Assuming(string.Join(", and that ", assumptions)));
    }
}
