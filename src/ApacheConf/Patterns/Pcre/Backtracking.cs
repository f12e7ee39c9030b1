namespace ApacheConf.Patterns.Pcre;

/// <summary>What PCRE's backtracking will come to.</summary>
internal enum Forecast
{
    /// <summary>Nothing speaks against running the pattern.</summary>
    Run,

    /// <summary>There is no match, or PCRE surely gives up before it finds one. To httpd, both are no match.</summary>
    NoMatch,

    /// <summary>There is a match, but PCRE may give up before it finds that.</summary>
    NearLimit,
}

/// <summary>Counts the steps that backtracking would take, without taking them. Safe for many threads.</summary>
/// <remarks>
/// <c>^(\w+\s?)+$</c> has 2^40 ways to split forty letters, and tries them all before it fails at a dot. PCRE gives up
/// after ten million steps, and httpd takes that for no match. What happens from one state at one position is the same
/// however it was reached, so it is worked out once, from the subject's end to its start.
/// </remarks>
internal sealed class Backtracking(PcreNode root)
{
    // PCRE counts up to a few steps for each of ours, and its optimisations spare it others. Between these, either
    // may win.
    private const double SurelyWithinLimit = 1e6;
    private const double SurelyBeyondLimit = 1e10;

    // Counting a long subject costs more than running a pattern whose steps grow only as a power of its length.
    private const int LongSubject = 500;
    private const int Unbounded = 1_000;

    private readonly int _degree = DegreeOf(root);
    private readonly Lazy<Automaton?> _automaton = new(() => Automaton.Of(root));

    public Forecast For(string subject)
    {
        if (AutomatonFor(subject) is not { } automaton)
        {
            return Forecast.Run;
        }

        return new Count(automaton, subject).Search() switch
        {
            { Matches: false } => Forecast.NoMatch,
            { Steps: <= SurelyWithinLimit } => Forecast.Run,
            _ when !automaton.IsExact => root.Has(node => node is AtomicNode) ? Forecast.Run : Forecast.NearLimit,
            { Steps: >= SurelyBeyondLimit } => Forecast.NoMatch,
            _ => Forecast.NearLimit,
        };
    }

    /// <summary>How many results <see cref="For"/> works out.</summary>
    public long CostOf(string subject) => (long)subject.Length * (AutomatonFor(subject)?.States.Count ?? 0);

    // The steps grow at most as this power of the subject's length. A choice inside a repeat has no such bound.
    private static int DegreeOf(PcreNode node)
    {
        int degree = node switch
        {
            RepeatNode { Max: null or > 1 } repeat => repeat.Body.Has(IsChoice) ? Unbounded : 1,
            ChoiceNode choice => choice.Branches.Max(DegreeOf),
            _ => node.Children.Sum(DegreeOf),
        };
        return Math.Min(degree, Unbounded);

        static bool IsChoice(PcreNode inner) =>
            inner is ChoiceNode { Branches.Count: > 1 } || (inner is RepeatNode repeat && repeat.Min != repeat.Max);
    }

    // Null where the steps need not be counted, or cannot be.
    private Automaton? AutomatonFor(string subject)
    {
        bool isWorthCounting = _degree == Unbounded
            || (subject.Length < LongSubject && Math.Pow(subject.Length, _degree) > SurelyWithinLimit);
        return isWorthCounting ? _automaton.Value : null;
    }

    /// <summary>Whether a state leads to a match, and the steps until that is known.</summary>
    private readonly record struct Result(bool Matches, double Steps);

    private sealed class Count(Automaton automaton, string subject)
    {
        // By state, and by how many of the rounds around it have taken no byte yet.
        private Result?[,] _here = new Result?[automaton.States.Count, automaton.MaxDepth + 1];
        private Result?[,] _next = new Result?[automaton.States.Count, automaton.MaxDepth + 1];
        private int _position;

        /// <summary>PCRE tries each start in turn, and has its limit anew for each. So the costliest one counts.</summary>
        public Result Search()
        {
            Result search = default;
            for (_position = subject.Length; _position >= 0; _position--)
            {
                (_here, _next) = (_next, _here);
                Array.Clear(_here);
                for (int state = 0; state < automaton.States.Count; state++)
                {
                    From(state, emptyRounds: 0);
                }

                Result own = From(automaton.Start, emptyRounds: 0);
                search = own.Matches ? own : search with { Steps = Math.Max(search.Steps, own.Steps) };
            }

            return search;
        }

        private Result From(int state, int emptyRounds) => _here[state, emptyRounds] ??= automaton.States[state] switch
        {
            State.Take take when _position < subject.Length && take.Set.Contains(subject[_position]) =>
                _next[take.Next, 0]!.Value,
            State.Check check when Holds(check.Anchor) => From(check.Next, emptyRounds),
            State.Fork fork => FromFork(fork, emptyRounds),
            State.StartOfRound round => From(round.Next, emptyRounds + 1),
            State.EndOfRound round => emptyRounds > 0 ? From(round.Leave, emptyRounds - 1) : From(round.Again, 0),
            State.Accept => new Result(Matches: true, Steps: 0),
            _ => default,
        };

        private Result FromFork(State.Fork fork, int emptyRounds)
        {
            Result first = From(fork.First, emptyRounds);
            Result second = first.Matches ? new Result(Matches: true, Steps: 0) : From(fork.Second, emptyRounds);
            return second with { Steps = 1 + first.Steps + second.Steps };
        }

        private bool Holds(Anchor anchor) => anchor switch
        {
            Anchor.Start => _position == 0,
            Anchor.End => _position == subject.Length,
            _ => subject.AsSpan(_position) is "" or "\n",
        };
    }
}
