using ApacheConf.Patterns;
using ApacheConf.Patterns.Pcre;

namespace ApacheConf.Directives.Simulation;

/// <summary>Makes strings that a regular expression matches. All text is byte strings.</summary>
/// <remarks>
/// The first is the plainest. Each of the others departs from it in one place: another alternative, another count,
/// another kind of character. So their number grows with the pattern's length, and not with its combinations.
/// </remarks>
internal sealed class PatternExamples
{
    private const int MaxExamples = 200;
    private const int MaxLength = 4_000;
    private const string PlainestFirst = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ-_./~=&,;:+@!";

    private static readonly string[] Nothing = [""];
    private static readonly string[] UsualFillers = ["page"];

    private readonly IReadOnlyList<string> _fillers;
    private readonly Dictionary<int, string> _captures = [];

    private PatternExamples(IReadOnlyList<string> fillers) => _fillers = fillers;

    /// <summary>Strings that were each seen to match. None where none was found, or the pattern cannot be judged.</summary>
    /// <param name="pattern">The pattern.</param>
    /// <param name="fillers">Texts to try for a run such as <c>.*</c> or <c>[^/]+</c>, the preferred one first.</param>
    public static IEnumerable<string> Of(PcrePattern pattern, IReadOnlyList<string>? fillers = null)
    {
        if (pattern.Tree.Root is not { } root)
        {
            return [];
        }

        return new PatternExamples(fillers ?? UsualFillers).Make(root).Where(text => Matches(pattern, text));
    }

    /// <summary>Whether the pattern is known to match.</summary>
    public static bool Matches(PcrePattern pattern, string text)
    {
        try
        {
            return pattern.MatchBytes(text) is not null;
        }
        catch (PatternUnknownException)
        {
            return false;
        }
    }

    private static string[] Bounded(IEnumerable<string> texts)
    {
        string[] kept = [.. texts.Where(text => text.Length <= MaxLength).Distinct().Take(MaxExamples)];
        return kept.Length == 0 ? Nothing : kept;
    }

    // The first of each list, then the second of each, so that no list crowds the others out.
    private static IEnumerable<string> InTurns(string[][] lists) =>
        Enumerable.Range(0, lists.Max(list => list.Length))
            .SelectMany(turn => lists.Where(list => turn < list.Length).Select(list => list[turn]));

    private static string[] Members(ByteSet set)
    {
        char plainest = PlainestFirst.FirstOrDefault(c => set.Contains(c), set.First);
        bool isOneLetter = set == ByteSet.Of(plainest).InBothCases();
        if (isOneLetter || set == default)
        {
            return [plainest.ToString()];
        }

        return Bounded($"{plainest}1A".Where(c => set.Contains(c)).Select(c => c.ToString()));
    }

    // A lone dot is most often a full stop that was not escaped.
    private static bool IsDot(ByteSet set) => (set | ByteSet.Of('\n')) == ByteSet.All;

    private static string Times(string text, int count) =>
        (long)text.Length * count > MaxLength ? "" : string.Concat(Enumerable.Repeat(text, count));

    // Never empty. Look-arounds and conditions are only guessed at: the match that follows sorts them out.
    private string[] Make(PcreNode node) => node switch
    {
        ByteNode one => IsDot(one.Set) ? [".", "a"] : Members(one.Set),
        SequenceNode sequence => Sequence(sequence),
        ChoiceNode choice => Bounded(InTurns([.. choice.Branches.Select(Make)])),
        CaptureNode capture => Capture(capture),
        AtomicNode atomic => Make(atomic.Body),
        RepeatNode repeat => Bounded(Repeat(repeat)),
        LookNode { IsNegated: false } look => Bounded(["", .. Make(look.Body)]),
        BackreferenceNode reference => [_captures.GetValueOrDefault(reference.Group.Number, "")],
        CallNode call => [_captures.GetValueOrDefault(call.Group.Number, "")],
        ConditionalNode conditional => Bounded([.. Make(conditional.Yes), .. Make(conditional.No)]),
        _ => Nothing,
    };

    private string[] Capture(CaptureNode capture)
    {
        string[] texts = Make(capture.Body);
        _captures[capture.Number] = texts[0];
        return texts;
    }

    private string[] Sequence(SequenceNode sequence)
    {
        string[][] parts = [.. sequence.Items.Select(Make)];
        string plainest = string.Concat(parts.Select(part => part[0]));
        if (plainest.Length > MaxLength)
        {
            return Nothing;
        }

        List<string[]> departures = [[plainest]];
        int start = 0;
        foreach (string[] part in parts)
        {
            int end = start + part[0].Length;
            if (part.Length > 1 && departures.Count < MaxExamples)
            {
                string before = plainest[..start];
                departures.Add([.. part.Skip(1).Select(other => before + other + plainest[end..])]);
            }

            start = end;
        }

        return Bounded(InTurns([.. departures]));
    }

    private List<string> Repeat(RepeatNode repeat)
    {
        int most = repeat.Most ?? int.MaxValue;
        int count = Math.Min(Math.Max(repeat.Least, 1), most);
        List<string> texts = [];
        string[] bodies;
        if (repeat.Body is ByteNode run)
        {
            texts.AddRange(_fillers.Where(filler => Fits(filler, run.Set)));
            bodies = Members(run.Set);
        }
        else
        {
            bodies = Make(repeat.Body);
        }

        texts.AddRange(bodies.Select(body => Times(body, count)));
        if (repeat.Least == 0)
        {
            texts.Insert(1, "");
        }

        if (count < most)
        {
            texts.Add(Times(bodies[0], count + 1));
        }

        if (repeat.Most > count + 1)
        {
            texts.Add(Times(bodies[0], most));
        }

        return texts;

        bool Fits(string filler, ByteSet set) =>
            filler.Length >= repeat.Least && filler.Length <= most && filler.All(c => set.Contains(c));
    }
}
