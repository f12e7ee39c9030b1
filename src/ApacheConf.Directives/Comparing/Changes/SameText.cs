using System.Text;
using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>A quick test that spares the close comparison of the many sections that nobody touched.</summary>
internal static class SameText
{
    /// <summary>Whether two sections have the same lines, byte for byte apart from indents and the roots.</summary>
    public static bool Holds(Directive old, Directive @new, Roots roots)
    {
        (LoadedTree oldTree, LoadedTree newTree) = (old.View, @new.View);
        (int oldRow, int newRow) = (old.Index, @new.Index);
        do
        {
            if (!LinesAreEqual(oldTree, oldRow, newTree, newRow, roots))
            {
                return false;
            }

            // The same lines could be nested in another way.
            bool oldGoesIn = oldTree.FirstChildOf(oldRow) != Node.Root;
            bool oldGoesOn = oldRow != old.Index && oldTree.NextOf(oldRow) != Node.Root;
            bool newGoesIn = newTree.FirstChildOf(newRow) != Node.Root;
            bool newGoesOn = newRow != @new.Index && newTree.NextOf(newRow) != Node.Root;
            if (oldGoesIn != newGoesIn || oldGoesOn != newGoesOn)
            {
                return false;
            }

            (oldRow, newRow) = (oldTree.Following(oldRow, old.Index), newTree.Following(newRow, @new.Index));
        }
        while (oldRow != Node.Root);

        return true;
    }

    private static bool LinesAreEqual(LoadedTree old, int oldRow, LoadedTree @new, int newRow, Roots roots)
    {
        bool isSpecial = old.Nodes.Resolved.ContainsKey(oldRow) || @new.Nodes.Resolved.ContainsKey(newRow)
            || old.Nodes.Bodies.ContainsKey(oldRow);
        if (isSpecial)
        {
            return new Statement(old[oldRow], 0, roots).Text == new Statement(@new[newRow], 0, roots).Text;
        }

        ReadOnlySpan<byte> before = old.Nodes.Text(oldRow).Span;
        ReadOnlySpan<byte> after = @new.Nodes.Text(newRow).Span;
        return before.SequenceEqual(after)
            || roots.InText(Encoding.UTF8.GetString(before)) == roots.InText(Encoding.UTF8.GetString(after));
    }
}
