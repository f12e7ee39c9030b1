using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>
/// Finds the lines that have changed places with another, where httpd cares about their order. Two <c>Redirect</c>
/// lines for unrelated paths may swap freely.
/// </summary>
internal static class Moves
{
    /// <param name="pairs">The lines of one group that both sides have.</param>
    public static IEnumerable<(Statement Old, Statement New)> Among(IEnumerable<(Statement Old, Statement New)> pairs)
    {
        (Statement Old, Statement New)[] lines = [.. pairs.OrderBy(pair => pair.Old.Position)];
        bool[] stayed = LongestRise([.. lines.Select(pair => pair.New.Position)]);
        if (!stayed.Contains(false) || OrderRules.IsStrict(lines[0].New))
        {
            return lines.Where((_, i) => !stayed[i]);
        }

        // Sorted by subject, each line is directly followed by all those whose subject starts with its own. Only those
        // can clash with it.
        string[] subjects = Array.ConvertAll(lines, pair => OrderRules.SubjectOf(pair.New));
        int[] sorted = [.. Enumerable.Range(0, lines.Length).OrderBy(i => subjects[i], StringComparer.Ordinal)];
        bool[] moved = new bool[lines.Length];
        for (int at = 0; at < sorted.Length; at++)
        {
            int one = sorted[at];
            for (int next = at + 1; next < sorted.Length && subjects[sorted[next]].Begins(subjects[one]); next++)
            {
                int other = sorted[next];
                bool haveSwapped = (one < other) != (lines[one].New.Position < lines[other].New.Position);
                if (haveSwapped && !moved[one] && !moved[other] && Clash(lines[one], lines[other]))
                {
                    moved[stayed[one] ? other : one] = true;
                }
            }
        }

        return lines.Where((_, i) => moved[i]);
    }

    private static bool Clash((Statement Old, Statement New) one, (Statement Old, Statement New) other) =>
        OrderRules.Clash(one.New, other.New) || (one.Old.Source.IsSection && OrderRules.Clash(one.Old, other.Old));

    // Marks a longest rising subsequence: the most lines that can be said to have stayed.
    private static bool[] LongestRise(int[] values)
    {
        List<int> endValues = [];
        List<int> ends = [];
        int[] before = new int[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            int length = ~endValues.BinarySearch(values[i]);
            before[i] = length == 0 ? -1 : ends[length - 1];
            if (length == ends.Count)
            {
                endValues.Add(0);
                ends.Add(0);
            }

            (endValues[length], ends[length]) = (values[i], i);
        }

        bool[] marks = new bool[values.Length];
        for (int i = ends.LastOrDefault(-1); i >= 0; i = before[i])
        {
            marks[i] = true;
        }

        return marks;
    }
}
