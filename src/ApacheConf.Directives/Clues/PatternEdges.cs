using System.Text.RegularExpressions;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Clues;

/// <summary>
/// Makes texts at the edge of what a pattern matches, on either side of it. They tell the pattern from a slightly
/// different one: with an anchor, another count, another class of characters, or no regard to case.
/// </summary>
internal static partial class PatternEdges
{
    private const int MaxExamples = 40;

    private static readonly ByteString[] Fillers = ["a-b", "a_b", "a.b", "a/b"];

    /// <summary>None of them is empty.</summary>
    public static IEnumerable<ByteString> Of(PcrePattern pattern)
    {
        ByteString[] examples = [.. PatternExamples.Of(pattern).Where(example => example != "").Take(MaxExamples)];
        if (examples is not [var plainest, ..])
        {
            return [];
        }

        IEnumerable<ByteString> edges =
        [
            "x" + plainest,
            plainest + "x",
            plainest.Upper(),
            plainest.Lower(),
            .. examples.Select(example => ByteString.FromLatin1(Run().Replace(example.Latin1, "$0$1"))),
            .. PatternExamples.Of(pattern, Fillers).Take(MaxExamples),
        ];
        return edges.Except(examples);
    }

    // What a count such as {1,5} gives, and is made one longer.
    [GeneratedRegex(@"([a1])\1+")]
    private static partial Regex Run();
}
