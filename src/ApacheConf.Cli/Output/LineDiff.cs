using DiffPlex;
using DiffPlex.Model;

namespace ApacheConf.Cli.Output;

/// <summary>
/// Finds the fewest lines to delete and insert. DiffPlex's time grows with the square of their number, so it gets only
/// what two shortcuts leave, and neither makes the result longer.
/// </summary>
internal static class LineDiff
{
    public static List<DiffBlock> Between(List<string> before, List<string> after)
    {
        // The lines with which both sides start and end are kept, so that a change has its context around it.
        int head = SharedStart(before, after);
        int tail = SharedStart(before.Skip(head).Reverse(), after.Skip(head).Reverse());
        return BetweenDifferent(before[head..^tail], after[head..^tail]).ConvertAll(block => new DiffBlock(
            head + block.DeleteStartA, block.DeleteCountA, head + block.InsertStartB, block.InsertCountB));
    }

    private static int SharedStart(IEnumerable<string> one, IEnumerable<string> other) =>
        one.Zip(other).TakeWhile(pair => pair.First == pair.Second).Count();

    private static List<DiffBlock> BetweenDifferent(List<string> before, List<string> after)
    {
        // A line that one side lacks altogether is changed for certain.
        int[] left = PlacesOfShared(before, after);
        int[] right = PlacesOfShared(after, before);
        List<DiffBlock> blocks = [];
        Match next = new(0, 0);
        IEnumerable<Match> kept = Matches([.. left.Select(i => before[i])], [.. right.Select(i => after[i])])
            .Select(match => new Match(left[match.Before], right[match.After]))
            .Append(new Match(before.Count, after.Count));
        foreach (Match match in kept)
        {
            if (match != next)
            {
                int deleted = match.Before - next.Before;
                int inserted = match.After - next.After;
                blocks.Add(new DiffBlock(next.Before, deleted, next.After, inserted));
            }

            next = new Match(match.Before + 1, match.After + 1);
        }

        return blocks;
    }

    private static int[] PlacesOfShared(List<string> lines, List<string> others)
    {
        HashSet<string> known = [.. others];
        return [.. Enumerable.Range(0, lines.Count).Where(i => known.Contains(lines[i]))];
    }

    private static List<Match> Matches(string[] before, string[] after) =>
        IfOnlyDeleted(before, after) ?? ByDiffPlex(before, after);

    private static List<Match>? IfOnlyDeleted(string[] before, string[] after)
    {
        List<Match> matches = [];
        for (int i = 0; i < before.Length && matches.Count < after.Length; i++)
        {
            if (before[i] == after[matches.Count])
            {
                matches.Add(new Match(i, matches.Count));
            }
        }

        return matches.Count == after.Length ? matches : null;
    }

    private static List<Match> ByDiffPlex(string[] before, string[] after)
    {
        DiffResult diff = new Differ().CreateDiffs(
            string.Concat(before), string.Concat(after), ignoreWhiteSpace: false, ignoreCase: false, new Lines());
        List<Match> matches = [];
        int left = 0;
        int right = 0;
        foreach (DiffBlock block in diff.DiffBlocks.Append(new DiffBlock(before.Length, 0, after.Length, 0)))
        {
            while (left < block.DeleteStartA)
            {
                matches.Add(new Match(left++, right++));
            }

            left += block.DeleteCountA;
            right += block.InsertCountB;
        }

        return matches;
    }

    /// <summary>Each line with its line end. To <c>patch</c>, only LF ends one.</summary>
    public static List<string> Split(string text)
    {
        List<string> lines = [];
        for (int start = 0; start < text.Length; start += lines[^1].Length)
        {
            int end = text.IndexOf('\n', start);
            lines.Add(end < 0 ? text[start..] : text[start..(end + 1)]);
        }

        return lines;
    }

    private readonly record struct Match(int Before, int After);

    private sealed class Lines : IChunker
    {
        public IReadOnlyList<string> Chunk(string text) => Split(text);
    }
}
