using System.Runtime.CompilerServices;

namespace ApacheConf.Patterns.Pcre;

/// <summary>How many bytes a node can match. <paramref name="Max"/> may be infinite.</summary>
internal readonly record struct Width(double Min, double Max)
{
    public static readonly Width Any = new(0, double.PositiveInfinity);

    public bool IsFixed => Min == Max;
}

/// <summary>Works out the widths of one pattern's nodes, each once.</summary>
internal sealed class PcreWidths(PcreGroups groups)
{
    private readonly Dictionary<PcreNode, Width> _known = new(ReferenceEqualityComparer.Instance);

    public Width Of(PcreNode node)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new PcreStopException(null);
        }

        // A group that refers to itself finds this first entry.
        if (_known.TryAdd(node, Width.Any))
        {
            _known[node] = Measure(node);
        }

        return _known[node];
    }

    private static double Times(double width, double count) => width == 0 || count == 0 ? 0 : width * count;

    private Width Measure(PcreNode node) => node switch
    {
        ByteNode => new(1, 1),
        SequenceNode sequence => new(sequence.Items.Sum(item => Of(item).Min), sequence.Items.Sum(item => Of(item).Max)),
        ChoiceNode or CaptureNode or AtomicNode => OfAny(node.Children),
        ConditionalNode { Condition: AnchorNode } => default,
        ConditionalNode conditional => OfAny([conditional.Yes, conditional.No]),
        RepeatNode repeat => new(
            Times(Of(repeat.Body).Min, repeat.Min),
            Times(Of(repeat.Body).Max, repeat.Max ?? double.PositiveInfinity)),
        BackreferenceNode reference => OfAny([.. groups.NumbersOf(reference.Group).SelectMany(groups.Numbered)]),
        CallNode call => OfAny([.. groups.Numbered(groups.NumbersOf(call.Group)[0]).Take(1)]),
        _ => default,
    };

    private Width OfAny(IReadOnlyList<PcreNode> nodes) =>
        nodes.Count == 0 ? Width.Any : new(nodes.Min(node => Of(node).Min), nodes.Max(node => Of(node).Max));
}
