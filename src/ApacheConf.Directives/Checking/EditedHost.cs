using ApacheConf.Directives.Values;
using ApacheConf.Tree;

namespace ApacheConf.Directives.Checking;

/// <summary>
/// Finds the one virtual host inside which two loads differ. A load's rows are in the order of reading. So the rows
/// before that host are the same in both, and those after it are only shifted.
/// </summary>
internal sealed class EditedHost
{
    private readonly NodeTable _before;
    private readonly NodeTable _after;

    private EditedHost(NodeTable before, NodeTable after) => (_before, _after) = (before, after);

    /// <summary>The host's row; null where the loads also differ outside one host.</summary>
    public static int? Between(NodeTable before, NodeTable after)
    {
        EditedHost loads = new(before, after);

        // A line that is added at the end of a host differs in the row after it, so the search starts one row earlier.
        return loads.HostAround(loads.FirstDifference() - 1) is { } host && loads.DifferOnlyIn(host) ? host : null;
    }

    // A LoadModule or a ServerRoot bears on the whole server, wherever it stands.
    private static IEnumerable<(ByteString Text, NodeFlags Flags)> ActedOnWhileReading(NodeTable nodes, int host) => nodes.Subtree(host)
        .Where(row => nodes[row].Has(NodeFlags.Consumed))
        .Select(row => (ByteString.Of(nodes.Text(row).Span), nodes[row].Flags));

    private int FirstDifference()
    {
        int row = Node.Root + 1;
        while (row < Math.Min(_before.Count, _after.Count) && AreAlike(row, row) && _before[row].Parent == _after[row].Parent)
        {
            row++;
        }

        return row;
    }

    private int? HostAround(int row)
    {
        int? outermost = null;
        for (; row != Node.Root; row = _before[row].Parent)
        {
            bool isHost = _before.NameOf(row) is { IsSection: true } name && name.Text.Is("VirtualHost");
            outermost = isHost && !_before[row].Has(NodeFlags.Inactive) ? row : outermost;
        }

        return outermost;
    }

    private bool DifferOnlyIn(int host)
    {
        int lastOfHost = _before.Subtree(host).Last();
        int shift = _after.Subtree(host).Last() - lastOfHost;
        IEnumerable<int> laterRows = Enumerable.Range(lastOfHost + 1, _before.Count - lastOfHost - 1);
        return _after.Count == _before.Count + shift
            && laterRows.All(row => AreAlike(row, Shifted(row)) && _after[Shifted(row)].Parent == Shifted(_before[row].Parent))
            && ActedOnWhileReading(_before, host).SequenceEqual(ActedOnWhileReading(_after, host));

        int Shifted(int row) => row > host ? row + shift : row;
    }

    private bool AreAlike(int oldRow, int newRow) =>
        _before[oldRow].Flags == _after[newRow].Flags && _before.Text(oldRow).Span.SequenceEqual(_after.Text(newRow).Span);
}
