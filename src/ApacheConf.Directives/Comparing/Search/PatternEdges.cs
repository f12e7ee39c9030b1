using System.Text.RegularExpressions;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Comparing.Search;

/// <summary>
/// Makes texts at the edge of what a pattern matches, on either side of it. They tell the pattern from a slightly
/// different one: with an anchor, another count, another class of characters, or no regard to case.
/// </summary>
internal static partial class PatternEdges
{
    private const int MaxExamples = 40;

    private static readonly string[] Fillers = ["a-b", "a_b", "a.b", "a/b"];

    /// <summary>Byte strings, none of them empty.</summary>
    public static IEnumerable<string> Of(PcrePattern pattern)
    {
        string[] examples = [.. PatternExamples.Of(pattern).Where(example => example != "").Take(MaxExamples)];
        if (examples is not [var plainest, ..])
        {
            return [];
        }

        IEnumerable<string> edges =
        [
            "x" + plainest,
            plainest + "x",
            plainest.Upper(),
            plainest.Lower(),
            .. examples.Select(example => Run().Replace(example, "$0$1")),
            .. PatternExamples.Of(pattern, Fillers).Take(MaxExamples),
        ];
        return edges.Except(examples);
    }

    // What a count such as {1,5} gives, and is made one longer.
    [GeneratedRegex(@"([a1])\1+")]
    private static partial Regex Run();
}
