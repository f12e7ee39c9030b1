using System.Text;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>The lines that a copy or a move takes: those of some directives of one file, with the comments above each.</summary>
/// <param name="Rows">The directives, in order.</param>
/// <param name="Lines">Their lines.</param>
/// <param name="Home">Where an earlier move took these very lines from, if one did.</param>
internal sealed record Excerpt(int[] Rows, List<EditedLine> Lines, Home? Home)
{
    public EditedFile File => Lines[0].File;

    /// <summary>Whether no other line stands between them.</summary>
    public bool IsInOnePiece => Lines.Zip(Lines.Skip(1)).All(pair => pair.First.Next == pair.Second);

    public static Excerpt Of(int[] rows, NodeTable nodes, LineMap map, EditRules rules)
    {
        List<EditedLine> lines = [];
        foreach (int row in rows)
        {
            rules.RequireWhole(row);
            rules.RequireBalancedUse(row);
            EditedLine header = map.LineOf(row);
            if (nodes[row].Parent != nodes[rows[^1]].Parent || header.File != map.LineOf(rows[^1]).File)
            {
                rules.Refuse(row, "stands in another section or file than the line to which it belongs");
            }

            EditedLine top = header.TopOfComments(stopsAtBegin: true);
            bool adjoins = lines is [.., var last] && last.CommentsAndBlanksBelow(crossesMarkers: false).Contains(header);
            lines.AddRange((adjoins ? lines[^1].Next : top).Through(header.Close ?? header));
        }

        // Comments that moved lines have come to stand under are not theirs.
        Home? home = map.LineOf(rows[0]).Home;
        return home is not null && home.IsStillPlacedAtEndOf(lines) ? new(rows, [.. home.Placed], home) : new(rows, lines, null);
    }

    public string Text() => string.Concat(Lines.Select(line => Encoding.UTF8.GetString(line.Content.Text.Span)));
}

/// <summary>
/// Where moved lines came from. A move back gives them their old text and their very place among blank lines and
/// comments, which no directive can name.
/// </summary>
/// <param name="Original">The lines as they were, which are now in no file.</param>
/// <param name="Next">The line that followed them.</param>
/// <param name="Placed">The lines that stand for them now.</param>
internal sealed record Home(List<EditedLine> Original, EditedLine Next, List<EditedLine> Placed)
{
    private readonly LineContent[] _asPlaced = [.. Placed.Select(line => line.Content)];

    /// <summary>Whether the moved lines are unchanged, and only comments come before them in <paramref name="lines"/>.</summary>
    public bool IsStillPlacedAtEndOf(List<EditedLine> lines) =>
        lines.TakeLast(Placed.Count).SequenceEqual(Placed)
        && lines.SkipLast(Placed.Count).All(line => line.IsComment)
        && Placed.Select(line => line.Content).SequenceEqual(_asPlaced);
}
