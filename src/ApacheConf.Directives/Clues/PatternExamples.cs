using ApacheConf.Directives.Values;
using ApacheConf.Patterns;
using ApacheConf.Patterns.Pcre;

namespace ApacheConf.Directives.Clues;

/// <summary>Makes strings that a regular expression matches.</summary>
/// <remarks>
/// The first is the plainest. Each of the others departs from it in one place: another alternative, another count,
/// another kind of character. So their number grows with the pattern's length, and not with its combinations.
/// </remarks>
internal sealed class PatternExamples
{
    private const int MaxExamples = 200;
    private const int MaxLength = 4_000;
    private const string PlainestFirst = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ-_./~=&,;:+@!";

    private static readonly ByteString[] Nothing = [""];
    private static readonly ByteString[] UsualFillers = ["page"];

    // Most of a pattern is plain text, so the examples of each single byte are made once.
    private static readonly ByteString[]?[] OfOneByte = new ByteString[]?[256];

    private readonly IReadOnlyList<ByteString> _fillers;
    private readonly Dictionary<int, ByteString> _captures = [];

    private PatternExamples(IReadOnlyList<ByteString> fillers) => _fillers = fillers;

    /// <summary>Strings that were each seen to match. None where none was found, or the pattern cannot be judged.</summary>
    /// <param name="pattern">The pattern.</param>
    /// <param name="fillers">Texts to try for a run such as <c>.*</c> or <c>[^/]+</c>, the preferred one first.</param>
    public static IEnumerable<ByteString> Of(PcrePattern pattern, IReadOnlyList<ByteString>? fillers = null)
    {
        if (pattern.Tree.Root is not { } root)
        {
            return [];
        }

        return new PatternExamples(fillers ?? UsualFillers).Make(root).Where(text => Matches(pattern, text));
    }

    /// <summary>Whether the pattern is known to match.</summary>
    public static bool Matches(PcrePattern pattern, ByteString text)
    {
        try
        {
            return pattern.Match(text) is not null;
        }
        catch (PatternUnknownException)
        {
            return false;
        }
    }

    private static ByteString[] Bounded(IEnumerable<ByteString> texts)
    {
        ByteString[] kept = [.. texts.Where(text => text.Length <= MaxLength).Distinct().Take(MaxExamples)];
        return kept.Length == 0 ? Nothing : kept;
    }

    private static ByteString[] Members(ByteSet set)
    {
        bool isOneByte = set == ByteSet.Of(set.First);
        bool isOneLetter = !isOneByte && set == ByteSet.Of(set.First).InBothCases();
        if (isOneByte || isOneLetter)
        {
            char only = isOneByte ? set.First : char.ToLowerInvariant(set.First);
            return OfOneByte[only] ??= [ByteString.Of(only)];
        }

        char plainest = PlainestFirst.FirstOrDefault(c => set.Contains(c), set.First);
        if (set == default)
        {
            return [ByteString.Of(plainest)];
        }

        char[] kinds = [plainest, '1', 'A'];
        return Bounded(kinds.Where(c => set.Contains(c)).Select(ByteString.Of));
    }

    // A lone dot is most often a full stop that was not escaped.
    private static bool IsDot(ByteSet set) => (set | ByteSet.Of('\n')) == ByteSet.All;

    private static ByteString Times(ByteString text, int count) =>
        (long)text.Length * count > MaxLength ? "" : ByteString.Concat(Enumerable.Repeat(text, count));

    // Never empty. Look-arounds and conditions are only guessed at: the match that follows sorts them out.
    private ByteString[] Make(PcreNode node) => node switch
    {
        ByteNode one => IsDot(one.Set) ? [".", "a"] : Members(one.Set),
        SequenceNode sequence => Sequence(sequence),
        ChoiceNode { Branches: [var only] } => Make(only),
        ChoiceNode choice => Bounded(choice.Branches.Select(Make).InTurns()),
        CaptureNode capture => Capture(capture),
        AtomicNode atomic => Make(atomic.Body),
        RepeatNode repeat => Bounded(Repeat(repeat)),
        LookNode { IsNegated: false } look => Bounded(["", .. Make(look.Body)]),
        BackreferenceNode reference => [_captures.GetValueOrDefault(reference.Group.Number, "")],
        CallNode call => [_captures.GetValueOrDefault(call.Group.Number, "")],
        ConditionalNode conditional => Bounded([.. Make(conditional.Yes), .. Make(conditional.No)]),
        _ => Nothing,
    };

    private ByteString[] Capture(CaptureNode capture)
    {
        ByteString[] texts = Make(capture.Body);
        _captures[capture.Number] = texts[0];
        return texts;
    }

    private ByteString[] Sequence(SequenceNode sequence)
    {
        ByteString[][] parts = [.. sequence.Items.Select(Make)];
        ByteString plainest = ByteString.Concat(parts.Select(part => part[0]));
        if (plainest.Length > MaxLength)
        {
            return Nothing;
        }

        List<ByteString[]> departures = [[plainest]];
        int start = 0;
        foreach (ByteString[] part in parts)
        {
            int end = start + part[0].Length;
            if (part.Length > 1 && departures.Count < MaxExamples)
            {
                ByteString before = plainest[..start];
                departures.Add([.. part.Skip(1).Select(other => before + other + plainest[end..])]);
            }

            start = end;
        }

        return departures is [var alone] ? alone : Bounded(departures.InTurns());
    }

    private List<ByteString> Repeat(RepeatNode repeat)
    {
        int max = repeat.Max ?? int.MaxValue;
        int count = Math.Min(Math.Max(repeat.Min, 1), max);
        List<ByteString> texts = [];
        ByteString[] bodies;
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
        if (repeat.Min == 0)
        {
            texts.Insert(1, "");
        }

        if (count < max)
        {
            texts.Add(Times(bodies[0], count + 1));
        }

        if (repeat.Max > count + 1)
        {
            texts.Add(Times(bodies[0], max));
        }

        return texts;

        bool Fits(ByteString filler, ByteSet set) =>
            filler.Length >= repeat.Min && filler.Length <= max && filler.All(c => set.Contains(c));
    }
}
