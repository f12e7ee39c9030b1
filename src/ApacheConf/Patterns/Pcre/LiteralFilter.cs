using System.Text;

namespace ApacheConf.Patterns.Pcre;

/// <summary>
/// Text that every match needs. Most patterns of a large configuration are ruled out by it, uncompiled.
/// </summary>
internal sealed class LiteralFilter
{
    private readonly string _prefix;
    private readonly List<string> _oneOf;
    private StringComparison _comparison = StringComparison.Ordinal;

    public LiteralFilter(ChoiceNode root)
    {
        List<PcreNode> items = [.. Flatten(root)];
        bool isAnchored = items is [AnchorNode { Kind: Anchor.Start }, ..];
        _prefix = isAnchored ? string.Concat(items.Skip(1).Select(LiteralOf).TakeWhile(c => c is not null)) : "";
        _oneOf = Required(root);
    }

    public bool RulesOut(string subject)
    {
        if (!subject.StartsWith(_prefix, _comparison))
        {
            return true;
        }

        foreach (string text in _oneOf)
        {
            if (subject.Contains(text, _comparison))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>What the node matches in turn, without the groups that have only one branch.</summary>
    private static IEnumerable<PcreNode> Flatten(PcreNode node) =>
        node is SequenceNode or CaptureNode or AtomicNode or ChoiceNode { Branches.Count: 1 }
            ? node.Children.SelectMany(Flatten)
            : [node];

    /// <summary>Texts of which every match holds one. The empty text stands for no knowledge.</summary>
    private List<string> Required(PcreNode node)
    {
        List<List<string>> candidates = [];
        StringBuilder run = new();
        foreach (PcreNode item in Flatten(node))
        {
            if (LiteralOf(item) is { } literal)
            {
                run.Append(literal);
                continue;
            }

            candidates.Add([run.ToString()]);
            run.Clear();
            if (item is ChoiceNode or RepeatNode { Min: > 0 })
            {
                candidates.Add([.. item.Children.SelectMany(Required)]);
            }
        }

        candidates.Add([run.ToString()]);
        return candidates.MaxBy(texts => texts.Min(text => text.Length))!;
    }

    // One letter in both cases makes all comparisons ignore case, which rules out less but nothing wrongly.
    private char? LiteralOf(PcreNode node)
    {
        if (node is not ByteNode { Set: var set } || set == default)
        {
            return null;
        }

        ByteSet first = ByteSet.Of(set.First);
        if (set != first && set != first.InBothCases())
        {
            return null;
        }

        _comparison = set == first ? _comparison : StringComparison.OrdinalIgnoreCase;
        return set.First;
    }
}
