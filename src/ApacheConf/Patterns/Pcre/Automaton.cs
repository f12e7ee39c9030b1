namespace ApacheConf.Patterns.Pcre;

/// <summary>A state of an <see cref="Automaton"/>. Its members are the indexes of the states that follow it.</summary>
internal abstract record State
{
    internal sealed record Accept : State;

    /// <summary>Takes one byte out of a set.</summary>
    internal sealed record Take(ByteSet Set, int Next) : State;

    internal sealed record Check(Anchor Anchor, int Next) : State;

    /// <summary>Tries one way, and where that fails, the other.</summary>
    internal sealed record Fork(int First, int Second) : State;

    /// <summary>Starts a round of a repeat that has no upper bound.</summary>
    internal sealed record StartOfRound(int Next) : State;

    /// <summary>Ends it. As in PCRE, a round that took no byte leaves the repeat.</summary>
    internal sealed record EndOfRound(int Again, int Leave) : State;
}

/// <summary>A pattern as a graph of states, with its alternatives in the order in which PCRE tries them.</summary>
/// <remarks>
/// What a graph cannot hold is loosened: a look-around always holds, and a back-reference takes any text.
/// So the graph accepts all that the pattern matches, and perhaps more.
/// </remarks>
internal sealed class Automaton
{
    private const int MaxStates = 2_000;

    private static readonly RepeatNode AnyText = new(new ByteNode(ByteSet.All), 0, null, IsLazy: false);

    private readonly List<State> _states = [new State.Accept()];
    private int _depth;

    private Automaton(PcreNode root) => Start = Add(root, next: 0);

    public int Start { get; }

    public IReadOnlyList<State> States => _states;

    /// <summary>How many repeats with no upper bound lie inside each other.</summary>
    public int MaxDepth { get; private set; }

    /// <summary>Whether nothing was loosened.</summary>
    public bool IsExact { get; private set; } = true;

    /// <summary>Null where the pattern is too large.</summary>
    public static Automaton? Of(PcreNode root)
    {
        try
        {
            return new Automaton(root);
        }
        catch (PcreStopException)
        {
            return null;
        }
    }

    // Gives the state that matches the node and then goes on to the next.
    private int Add(PcreNode node, int next) => node switch
    {
        ByteNode one => Add(new State.Take(one.Set, next)),
        SequenceNode sequence => sequence.Items.Reverse().Aggregate(next, (after, item) => Add(item, after)),
        ChoiceNode choice => choice.Branches.Reverse()
            .Select(branch => Add(branch, next))
            .Aggregate((later, earlier) => Add(new State.Fork(earlier, later))),
        CaptureNode capture => Add(capture.Body, next),
        RepeatNode repeat => AddRepeat(repeat, next),
        AnchorNode { Kind: Anchor.Start or Anchor.End or Anchor.EndOrFinalNewline } anchor =>
            Add(new State.Check(anchor.Kind, next)),
        _ => AddLoosened(node, next),
    };

    private int AddLoosened(PcreNode node, int next)
    {
        IsExact = false;
        return node switch
        {
            AtomicNode atomic => Add(atomic.Body, next),
            ConditionalNode conditional => Add(new ChoiceNode([conditional.Yes, conditional.No]), next),
            BackreferenceNode or CallNode => Add(AnyText, next),
            _ => next,
        };
    }

    private int AddRepeat(RepeatNode repeat, int next)
    {
        int start = next;
        if (repeat.Max is null)
        {
            // The body leads back to the fork, so the fork's place is taken first.
            start = Add(new State.Accept());
            MaxDepth = Math.Max(MaxDepth, ++_depth);
            int body = Add(repeat.Body, Add(new State.EndOfRound(Again: start, Leave: next)));
            _depth--;
            _states[start] = RoundOrLeave(Add(new State.StartOfRound(body)));
        }

        for (int round = repeat.Min; round < repeat.Max; round++)
        {
            start = Add(RoundOrLeave(Add(repeat.Body, start)));
        }

        for (int round = 0; round < repeat.Min; round++)
        {
            int rest = start;
            start = Add(repeat.Body, rest);

            // A body with no state of its own adds none however often it is repeated.
            if (start == rest)
            {
                break;
            }
        }

        return start;

        State.Fork RoundOrLeave(int round) => repeat.IsLazy ? new(next, round) : new(round, next);
    }

    private int Add(State state)
    {
        _states.Add(state);
        return _states.Count <= MaxStates ? _states.Count - 1 : throw new PcreStopException(null);
    }
}
