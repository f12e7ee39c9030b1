using System.Text;

namespace ApacheConf.Patterns.Pcre;

/// <summary>
/// Text that every match needs. Most patterns of a large configuration are ruled out by it, uncompiled.
/// </summary>
internal sealed class LiteralFilter
{
    private readonly string _prefix;
    private readonly List<string[]> _required;
    private StringComparison _comparison = StringComparison.Ordinal;

    public LiteralFilter(ChoiceNode root)
    {
        List<PcreNode> items = Flatten(root, []);
        _required = RequiredIn(items);
        bool startsWithText = items is [AnchorNode { Kind: Anchor.Start }, var first, ..] && LiteralOf(first) is not null;
        _prefix = startsWithText ? _required[0][0] : "";
    }

    /// <summary>Every match holds a text of each of these sets, perhaps in another case. No text is empty.</summary>
    public IReadOnlyList<string[]> Required => _required;

    public bool RulesOut(string subject)
    {
        if (!subject.StartsWith(_prefix, _comparison))
        {
            return true;
        }

        foreach (string[] texts in _required)
        {
            if (!HoldsAny(subject, texts))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds what the node matches in turn, without the groups that have only one branch.</summary>
    private static List<PcreNode> Flatten(PcreNode node, List<PcreNode> items)
    {
        if (node is not (SequenceNode or CaptureNode or AtomicNode or ChoiceNode { Branches.Count: 1 }))
        {
            items.Add(node);
            return items;
        }

        IReadOnlyList<PcreNode> children = node.Children;
        for (int i = 0; i < children.Count; i++)
        {
            Flatten(children[i], items);
        }

        return items;
    }

    private bool HoldsAny(string subject, string[] texts)
    {
        foreach (string text in texts)
        {
            if (subject.Contains(text, _comparison))
            {
                return true;
            }
        }

        return false;
    }

    private List<string[]> RequiredIn(List<PcreNode> items)
    {
        List<string[]> required = [];
        StringBuilder run = new();
        foreach (PcreNode item in items)
        {
            if (LiteralOf(item) is { } literal)
            {
                run.Append(literal);
                continue;
            }

            EndRun();
            if (item is ChoiceNode or RepeatNode { Min: > 0 } && OneOfEach(item.Children) is { } texts)
            {
                required.Add(texts);
            }
        }

        EndRun();
        return required;

        void EndRun()
        {
            if (run.Length > 0)
            {
                required.Add([run.ToString()]);
                run.Clear();
            }
        }
    }

    /// <summary>The longest texts that each branch needs. Null where some branch needs none.</summary>
    private string[]? OneOfEach(IReadOnlyList<PcreNode> branches)
    {
        List<string> texts = [];
        foreach (PcreNode branch in branches)
        {
            if (RequiredIn(Flatten(branch, [])).MaxBy(set => set.Min(text => text.Length)) is not { } longest)
            {
                return null;
            }

            texts.AddRange(longest);
        }

        return [.. texts];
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
