namespace ApacheConf.Cli.Output;

/// <summary>Draws nested rows as a tree, whose guides run on beside a row that is wrapped.</summary>
internal static class Outline
{
    private const int GuideWidth = 4;
    private const int MinText = 20;

    private static readonly Guides Lines = new("├── ", "└── ", "│   ");
    private static readonly Guides Plain = new("|-- ", "`-- ", "|   ");

    /// <summary>Draws nothing and returns false in a pipe, or where the tree is too deep for the screen.</summary>
    /// <param name="channel">Where to draw.</param>
    /// <param name="rows">In document order; a row at depth 0 starts a tree.</param>
    public static bool TryDraw(Channel channel, IEnumerable<Row> rows)
    {
        if (channel.Width is not { } width)
        {
            return false;
        }

        List<Row> all = [.. rows];
        if (all.Exists(row => (GuideWidth * row.Depth) + MinText > width))
        {
            return false;
        }

        Guides guides = channel.Screen is { Profile.Capabilities.Unicode: true } ? Lines : Plain;
        bool[] hasLaterSibling = LaterSiblings(all);
        string margin = "";
        foreach ((int index, Row row) in all.Index())
        {
            string lead = "";
            if (row.Depth == 0)
            {
                margin = "";
            }
            else
            {
                string outer = margin[..(GuideWidth * (row.Depth - 1))];
                lead = outer + (hasLaterSibling[index] ? guides.Branch : guides.LastBranch);
                margin = outer + (hasLaterSibling[index] ? guides.Trunk : new string(' ', GuideWidth));
            }

            channel.Wrap(new Piece(margin + "  ", Ink.Dim), [new Piece(lead, Ink.Dim), .. row.Label]);
        }

        return true;
    }

    private static bool[] LaterSiblings(List<Row> rows)
    {
        bool[] hasLater = new bool[rows.Count];
        Stack<int> laterDepths = [];
        for (int i = rows.Count - 1; i >= 0; i--)
        {
            while (laterDepths.TryPeek(out int depth) && depth >= rows[i].Depth)
            {
                hasLater[i] |= laterDepths.Pop() == rows[i].Depth;
            }

            laterDepths.Push(rows[i].Depth);
        }

        return hasLater;
    }

    public sealed record Row(int Depth, Piece[] Label);

    private sealed record Guides(string Branch, string LastBranch, string Trunk);
}
