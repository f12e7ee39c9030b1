namespace ApacheConf.Patterns.Pcre;

/// <summary>
/// Matches, without a compiled regular expression, a short pattern that has no alternatives and at most one greedy
/// run, such as <c>^</c>, <c>\.php$</c> or <c>^old/(.*)$</c>. Its time is linear in the subject.
/// </summary>
internal sealed class StraightMatcher
{
    private const int MaxSteps = 128;

    private readonly List<PcreNode> _steps = [];
    private readonly List<Extent> _extents = [];
    private readonly int _groupCount;
    private bool _isAnchored;

    private StraightMatcher(int groupCount) => _groupCount = groupCount;

    /// <summary>Null where the pattern is not of this kind.</summary>
    public static StraightMatcher? For(ChoiceNode root, int groupCount)
    {
        StraightMatcher matcher = new(groupCount);
        if (!matcher.TryAdd(new CaptureNode(0, root)))
        {
            return null;
        }

        // A leading .* finds from the start whatever can be found.
        PcreNode? first = matcher._steps.FirstOrDefault();
        matcher._isAnchored = first is AnchorNode { Kind: Anchor.Start }
            || (first is RepeatNode { Max: null, Body: ByteNode any } && any.Set == ByteSet.All);

        List<RepeatNode> runs = [.. matcher._steps.OfType<RepeatNode>()];
        return runs is [] or [{ Max: 1 }] || (runs.Count == 1 && matcher._isAnchored) ? matcher : null;
    }

    public Range?[]? Match(string subject)
    {
        Span<int> positions = stackalloc int[_steps.Count + 1];
        int lastStart = _isAnchored ? 0 : subject.Length;
        for (int start = 0; start <= lastStart; start++)
        {
            if (MatchesFrom(subject, step: 0, start, positions))
            {
                Range?[] groups = new Range?[_groupCount + 1];
                foreach (Extent extent in _extents)
                {
                    groups[extent.Group] = positions[extent.FirstStep]..positions[extent.EndStep];
                }

                return groups;
            }
        }

        return null;
    }

    private static bool Holds(ByteNode one, string subject, int position) =>
        position < subject.Length && one.Set.Contains(subject[position]);

    private bool TryAdd(PcreNode node)
    {
        switch (node)
        {
            case ByteNode or AnchorNode { Kind: Anchor.Start or Anchor.End }:
            case RepeatNode { Body: ByteNode, IsLazy: false }:
                _steps.Add(node);
                return _steps.Count <= MaxSteps;
            case SequenceNode or ChoiceNode { Branches.Count: 1 }:
                return node.Children.All(TryAdd);
            case CaptureNode capture:
                int firstStep = _steps.Count;
                bool added = TryAdd(capture.Body);
                _extents.Add(new Extent(capture.Number, firstStep, _steps.Count));
                return added;
            default:
                return false;
        }
    }

    /// <summary>Notes in <paramref name="positions"/> where each step starts, and where the last one ends.</summary>
    private bool MatchesFrom(string subject, int step, int position, Span<int> positions)
    {
        for (; step < _steps.Count; step++)
        {
            positions[step] = position;
            switch (_steps[step])
            {
                case RepeatNode run:
                    return MatchesRun(run, subject, step, position, positions);
                case ByteNode one when Holds(one, subject, position):
                    position++;
                    break;
                case AnchorNode anchor when position == (anchor.Kind == Anchor.Start ? 0 : subject.Length):
                    break;
                default:
                    return false;
            }
        }

        positions[step] = position;
        return true;
    }

    private bool MatchesRun(RepeatNode run, string subject, int step, int start, Span<int> positions)
    {
        int length = 0;
        while (length != run.Max && Holds((ByteNode)run.Body, subject, start + length))
        {
            length++;
        }

        for (; length >= run.Min; length--)
        {
            if (MatchesFrom(subject, step + 1, start + length, positions))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The steps that a group covers.</summary>
    private readonly record struct Extent(int Group, int FirstStep, int EndStep);
}
