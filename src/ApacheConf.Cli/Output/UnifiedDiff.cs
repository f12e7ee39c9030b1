using System.Text;
using DiffPlex.Model;

namespace ApacheConf.Cli.Output;

/// <summary>A diff that <c>patch</c> accepts. DiffPlex's own renderer drops the line ends.</summary>
internal sealed class UnifiedDiff
{
    private const int Context = 3;

    // The lines from a little above the first difference to a little below the last.
    private readonly List<string> _before;
    private readonly List<string> _after;
    private readonly int _linesAbove;

    private UnifiedDiff(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after, Encoding encoding)
    {
        int sameStart = before[..before.CommonPrefixLength(after)].LastIndexOf((byte)'\n') + 1;
        int sameEnd = SameLinesAtEnd(before[sameStart..], after[sameStart..]);
        int above = WithoutLastLines(before[..sameStart]).Length;
        int below = WithoutFirstLines(before[^sameEnd..]).Length;
        _linesAbove = before[..above].Count((byte)'\n');
        _before = LineDiff.Split(encoding.GetString(before[above..^below]));
        _after = LineDiff.Split(encoding.GetString(after[above..^below]));
    }

    /// <summary>The diff's lines, each with its line end.</summary>
    public static IEnumerable<string> Of(string name, string before, string after) =>
        new UnifiedDiff(Encoding.UTF8.GetBytes(before), Encoding.UTF8.GetBytes(after), Encoding.UTF8).Lines(name);

    /// <summary>The same over the files' own bytes, whatever their encoding.</summary>
    public static byte[] OfBytes(string name, FileChange change)
    {
        // Latin-1 has one character for each byte.
        Encoding bytes = Encoding.Latin1;
        UnifiedDiff diff = new(change.OldBytes.Span, change.NewBytes.Span, bytes);
        return bytes.GetBytes(string.Concat(diff.Lines(bytes.GetString(Encoding.UTF8.GetBytes(name)))));
    }

    // The length of the whole lines in which both texts end.
    private static int SameLinesAtEnd(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after)
    {
        int most = Math.Min(before.Length, after.Length);
        int same = 0;
        for (int step = 1 << 12; step > 0; step /= 2)
        {
            while (same + step <= most && before[..^same].EndsWith(after[^(same + step)..^same]))
            {
                same += step;
            }
        }

        bool isAtLineStart = before[..^same] is [] or [.., (byte)'\n'] && after[..^same] is [] or [.., (byte)'\n'];
        return isAtLineStart ? same : WithoutFirstLines(before[^same..], 1).Length;
    }

    private static ReadOnlySpan<byte> WithoutFirstLines(ReadOnlySpan<byte> text, int count = Context)
    {
        for (int i = 0; i < count; i++)
        {
            int end = text.IndexOf((byte)'\n');
            text = end < 0 ? [] : text[(end + 1)..];
        }

        return text;
    }

    private static ReadOnlySpan<byte> WithoutLastLines(ReadOnlySpan<byte> text)
    {
        for (int i = 0; i < Context && !text.IsEmpty; i++)
        {
            text = text[..(text[..^1].LastIndexOf((byte)'\n') + 1)];
        }

        return text;
    }

    private static int EndOf(DiffBlock block) => block.DeleteStartA + block.DeleteCountA;

    private IEnumerable<string> Lines(string name)
    {
        yield return $"--- {name}\t\n";
        yield return $"+++ {name}\t\n";
        foreach (string line in NearbyBlocks().SelectMany(Hunk))
        {
            if (line.EndsWith('\n'))
            {
                yield return line;
            }
            else
            {
                yield return line + "\n";
                yield return "\\ No newline at end of file\n";
            }
        }
    }

    // Blocks whose context would touch share a hunk.
    private List<List<DiffBlock>> NearbyBlocks()
    {
        List<List<DiffBlock>> groups = [];
        foreach (DiffBlock block in LineDiff.Between(_before, _after))
        {
            if (groups.Count == 0 || block.DeleteStartA - EndOf(groups[^1][^1]) > 2 * Context)
            {
                groups.Add([]);
            }

            groups[^1].Add(block);
        }

        return groups;
    }

    private List<string> Hunk(List<DiffBlock> blocks)
    {
        int start = Math.Max(0, blocks[0].DeleteStartA - Context);
        int end = Math.Min(_before.Count, EndOf(blocks[^1]) + Context);
        int newStart = blocks[0].InsertStartB - (blocks[0].DeleteStartA - start);
        int newCount = end - start + blocks.Sum(block => block.InsertCountB - block.DeleteCountA);
        List<string> lines = [$"@@ -{Range(start, end - start)} +{Range(newStart, newCount)} @@\n"];
        int at = start;
        foreach (DiffBlock block in blocks)
        {
            Add(" ", _before, at, block.DeleteStartA - at);
            Add("-", _before, block.DeleteStartA, block.DeleteCountA);
            Add("+", _after, block.InsertStartB, block.InsertCountB);
            at = EndOf(block);
        }

        Add(" ", _before, at, end - at);
        return lines;

        void Add(string mark, List<string> source, int from, int count) =>
            lines.AddRange(source.Slice(from, count).Select(line => mark + line));
    }

    // An empty range names the line before it.
    private string Range(int start, int count) => $"{_linesAbove + (count == 0 ? start : start + 1)},{count}";
}
