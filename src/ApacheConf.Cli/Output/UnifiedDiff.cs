using System.Text;
using DiffPlex;
using DiffPlex.Model;

namespace ApacheConf.Cli.Output;

/// <summary>A unified diff that <c>patch</c> accepts. DiffPlex finds the changes; its own renderer drops line ends, which <c>patch</c> needs.</summary>
internal static class UnifiedDiff
{
    private const int Context = 3;

    /// <summary>The diff's lines, each with its line end.</summary>
    public static IEnumerable<string> Of(string name, string before, string after)
    {
        DiffResult diff = new Differ().CreateDiffs(before, after, ignoreWhiteSpace: false, ignoreCase: false, new Lines());
        yield return $"--- {name}\t\n";
        yield return $"+++ {name}\t\n";
        for (int first = 0, last = 0; first < diff.DiffBlocks.Count; first = ++last)
        {
            while (last + 1 < diff.DiffBlocks.Count && diff.DiffBlocks[last + 1].DeleteStartA - EndOf(diff.DiffBlocks[last]) <= 2 * Context)
            {
                last++;
            }

            foreach (string line in Hunk(diff, [.. diff.DiffBlocks.Skip(first).Take(last - first + 1)]))
            {
                yield return line.EndsWith('\n') ? line : line + "\n";
                if (!line.EndsWith('\n'))
                {
                    yield return "\\ No newline at end of file\n";
                }
            }
        }
    }

    /// <summary>The same over the files' own bytes, whatever their encoding.</summary>
    public static byte[] OfBytes(string name, FileChange change) => Encoding.Latin1.GetBytes(string.Concat(
        Of(Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(name)), Encoding.Latin1.GetString(change.OldBytes.Span), Encoding.Latin1.GetString(change.NewBytes.Span))));

    private static int EndOf(DiffBlock block) => block.DeleteStartA + block.DeleteCountA;

    private static List<string> Hunk(DiffResult diff, DiffBlock[] blocks)
    {
        int start = Math.Max(0, blocks[0].DeleteStartA - Context);
        int end = Math.Min(diff.PiecesOld.Count, EndOf(blocks[^1]) + Context);
        int newStart = blocks[0].InsertStartB - (blocks[0].DeleteStartA - start);
        int newCount = end - start + blocks.Sum(block => block.InsertCountB - block.DeleteCountA);
        List<string> lines = [$"@@ -{start + Math.Sign(end - start)},{end - start} +{newStart + Math.Sign(newCount)},{newCount} @@\n"];
        int at = start;
        foreach (DiffBlock block in blocks)
        {
            Add(" ", diff.PiecesOld, at, block.DeleteStartA - at);
            Add("-", diff.PiecesOld, block.DeleteStartA, block.DeleteCountA);
            Add("+", diff.PiecesNew, block.InsertStartB, block.InsertCountB);
            at = EndOf(block);
        }

        Add(" ", diff.PiecesOld, at, end - at);
        return lines;

        void Add(string mark, IReadOnlyList<string> source, int from, int count) => lines.AddRange(Enumerable.Range(from, count).Select(i => mark + source[i]));
    }

    // To patch, only LF ends a line.
    private sealed class Lines : IChunker
    {
        public IReadOnlyList<string> Chunk(string text) => text.Split('\n') is var parts ? [.. parts[..^1].Select(line => line + "\n"), .. parts[^1..].Where(last => last != "")] : [];
    }
}
