using Spectre.Console;

namespace ApacheConf.Cli.Output;

/// <summary>Draws nested rows as a tree.</summary>
internal static class Outline
{
    private const int GuideWidth = 4;
    private const int LeastText = 20;

    /// <summary>Draws nothing and returns false in a pipe, or where the tree is too deep for the screen.</summary>
    /// <param name="channel">Where to draw.</param>
    /// <param name="rows">In document order; a row at depth 0 starts a tree.</param>
    public static bool TryDraw(Channel channel, IEnumerable<(int Depth, Piece[] Label)> rows)
    {
        if (channel.Screen is not { } screen || rows.ToList() is var all && all.Exists(row => (GuideWidth * row.Depth) + LeastText > screen.Profile.Width))
        {
            return false;
        }

        List<Spectre.Console.Tree> trees = [];
        List<IHasTreeNodes> path = [];
        foreach ((int depth, Piece[] label) in all)
        {
            path.RemoveRange(depth, path.Count - depth);
            if (depth == 0)
            {
                trees.Add(new Spectre.Console.Tree(Piece.Paragraph(label)) { Style = new Style(decoration: Decoration.Dim) });
            }

            path.Add(depth == 0 ? trees[^1] : path[^1].AddNode(Piece.Paragraph(label)));
        }

        trees.ForEach(screen.Write);
        return true;
    }
}
