using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Takes directives out of the tree, and their lines out of the file or into comments.</summary>
internal sealed class Removal(LoadedConfig config, LineMap map, EditRules rules, EditWarnings warnings)
{
    private NodeTable Nodes => config.Written.Nodes;

    /// <summary>Refuses what <see cref="Remove"/> could not do. An edit of several steps asks this before its first.</summary>
    public void RequirePossible(int row)
    {
        rules.RequireWhole(row);
        map.TwinsOf(row).ForEach(rules.RequireBalancedUse);
    }

    public void Remove(int row, bool keepAsComment)
    {
        RequirePossible(row);
        EditedLine header = map.LineOf(row);
        int column = header.Content.Indent.Length;
        foreach (EditedLine line in header.Through(header.Close ?? header))
        {
            if (keepAsComment)
            {
                line.Content = CommentMarks.Added(line, column);
            }
            else
            {
                EditedFile.Remove(line);
            }
        }

        RemoveNodes(row);
    }

    /// <summary>Takes out the node, its twins and all that they brought. Their lines are left to the caller.</summary>
    public void RemoveNodes(int removed)
    {
        warnings.NoteLinesGone();
        IEnumerable<int> rows = map.TwinsOf(removed).SelectMany(twin => rules.Brought(twin).Prepend(twin));
        foreach (int row in rows.Where(row => !Nodes[row].Has(NodeFlags.Removed)))
        {
            for (int below = row; below != Node.Root; below = Nodes.Following(below, row))
            {
                Nodes[below].Flags |= NodeFlags.Removed;
            }

            Nodes.Unlink(row);
            config.Written.Changed(row, levelToo: true);
        }
    }
}
