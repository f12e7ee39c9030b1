namespace ApacheConf.Patterns.Pcre;

/// <summary>A node of a pattern's tree. Options such as <c>(?i)</c> are already applied to it.</summary>
internal abstract record PcreNode
{
    public virtual IReadOnlyList<PcreNode> Children => [];

    /// <summary>Whether the test holds for this node or one beneath it.</summary>
    public bool Has(Func<PcreNode, bool> test)
    {
        bool found = test(this);
        IReadOnlyList<PcreNode> children = Children;
        for (int i = 0; i < children.Count && !found; i++)
        {
            found = children[i].Has(test);
        }

        return found;
    }
}

/// <summary>One byte out of a set.</summary>
internal sealed record ByteNode(ByteSet Set) : PcreNode;

internal sealed record SequenceNode(IReadOnlyList<PcreNode> Items) : PcreNode
{
    public override IReadOnlyList<PcreNode> Children => Items;
}

/// <summary>One or more alternatives: a whole pattern, or the inside of a group.</summary>
internal sealed record ChoiceNode(IReadOnlyList<PcreNode> Branches) : PcreNode
{
    public override IReadOnlyList<PcreNode> Children => Branches;
}

internal sealed record CaptureNode(int Number, ChoiceNode Body) : PcreNode
{
    public override IReadOnlyList<PcreNode> Children => [Body];
}

/// <summary><c>(?&gt;...)</c>, and what a possessive quantifier makes.</summary>
internal sealed record AtomicNode(PcreNode Body) : PcreNode
{
    public override IReadOnlyList<PcreNode> Children => [Body];
}

internal sealed record LookNode(bool IsBehind, bool IsNegated, ChoiceNode Body) : PcreNode
{
    public override IReadOnlyList<PcreNode> Children => [Body];
}

/// <summary>A quantifier. <paramref name="Max"/> is null where it has no bound.</summary>
internal sealed record RepeatNode(PcreNode Body, int Min, int? Max, bool IsLazy) : PcreNode
{
    public override IReadOnlyList<PcreNode> Children => [Body];
}

internal enum Anchor
{
    Start,
    End,
    EndOrFinalNewline,
    LineStart,
    LineEnd,
    WordBoundary,
    NoWordBoundary,

    /// <summary><c>\K</c>: the match is reported as starting here.</summary>
    Keep,

    /// <summary><c>(*FAIL)</c>.</summary>
    Never,
}

internal sealed record AnchorNode(Anchor Kind) : PcreNode;

/// <summary>Names a group, or else gives its number.</summary>
internal sealed record GroupReference(int Number, string? Name = null);

internal sealed record BackreferenceNode(GroupReference Group, bool IgnoreCase) : PcreNode;

/// <summary>A group's pattern, used again as a subroutine.</summary>
internal sealed record CallNode(GroupReference Group) : PcreNode;

/// <summary>The condition that a group is set.</summary>
internal sealed record GroupSetNode(GroupReference Group) : PcreNode;

/// <summary><c>(?(condition)yes|no)</c>. The condition is a look-around, a group's being set, or never true.</summary>
internal sealed record ConditionalNode(PcreNode Condition, PcreNode Yes, PcreNode No) : PcreNode
{
    public override IReadOnlyList<PcreNode> Children => [Condition, Yes, No];
}
