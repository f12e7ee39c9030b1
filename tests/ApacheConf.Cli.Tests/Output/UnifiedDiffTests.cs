using System.Globalization;
using System.Text;
using ApacheConf.Cli.Output;

namespace ApacheConf.Cli.Tests;

public class UnifiedDiffTests
{
    [Test]
    public void A_diff_of_random_texts_is_shortest_and_gives_the_new_text()
    {
        Random random = new(19);
        for (int trial = 0; trial < 5000; trial++)
        {
            string start = Draw(random);
            string end = Draw(random);
            string before = start + Draw(random) + end;
            string after = start + Draw(random) + end;
            string[] diff = [.. UnifiedDiff.Of("f", before, after).Skip(2)];

            Patched(before, diff).Should().Be(after);
            diff.Count(line => line[0] is '+' or '-').Should().Be(Distance(LineDiff.Split(before), LineDiff.Split(after)));
        }
    }

    [Test]
    public void A_change_far_down_has_its_line_numbers_and_three_lines_around_it()
    {
        string before = string.Concat(Enumerable.Range(1, 9000).Select(number => $"L{number}\n"));
        string after = before.Replace("L4000\n", "M4000\n", StringComparison.Ordinal);

        string.Concat(UnifiedDiff.Of("f", before, after).Skip(2)).Should().Be(
            "@@ -3997,7 +3997,7 @@\n L3997\n L3998\n L3999\n-L4000\n+M4000\n L4001\n L4002\n L4003\n");
    }

    private static string Draw(Random random) =>
        string.Concat(random.GetItems(["a\n", "b\n", "c\n", "\n", "ab\n", "a"], random.Next(12)));

    private static string Patched(string before, string[] diff)
    {
        List<string> old = LineDiff.Split(before);
        StringBuilder text = new();
        int next = 0;
        for (int i = 0; i < diff.Length; i++)
        {
            string line = diff.ElementAtOrDefault(i + 1) is ['\\', ..] ? diff[i][1..^1] : diff[i][1..];
            if (diff[i][0] == '@')
            {
                int[] range = [.. line.Split(' ')[1][1..].Split(',').Select(n => int.Parse(n, CultureInfo.InvariantCulture))];
                int first = range[1] == 0 ? range[0] : range[0] - 1;
                text.AppendJoin("", old[next..first]);
                next = first;
            }

            if (diff[i][0] is ' ' or '-')
            {
                old[next++].Should().Be(line);
            }

            text.Append(diff[i][0] is ' ' or '+' ? line : "");
        }

        return text.AppendJoin("", old[next..]).ToString();
    }

    // The fewest deletions and insertions, from the table of longest common subsequences.
    private static int Distance(List<string> one, List<string> other)
    {
        int[,] common = new int[one.Count + 1, other.Count + 1];
        for (int i = 1; i <= one.Count; i++)
        {
            for (int j = 1; j <= other.Count; j++)
            {
                common[i, j] = one[i - 1] == other[j - 1]
                    ? common[i - 1, j - 1] + 1
                    : Math.Max(common[i - 1, j], common[i, j - 1]);
            }
        }

        return one.Count + other.Count - (2 * common[one.Count, other.Count]);
    }
}
