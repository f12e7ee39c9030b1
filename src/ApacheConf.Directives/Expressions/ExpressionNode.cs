namespace ApacheConf.Directives.Expressions;

/// <summary>
/// A node of an expression's tree. A tree may be deep: walk it with <see cref="DescendantsAndSelf"/>.
/// </summary>
internal abstract record ExpressionNode
{
    /// <summary>Where the node's name or pattern starts; 0 for a node that has neither.</summary>
    public int Offset { get; init; }

    protected virtual IReadOnlyList<ExpressionNode> Children => [];

    /// <summary>Parents before children, and left before right.</summary>
    public IEnumerable<ExpressionNode> DescendantsAndSelf()
    {
        Stack<ExpressionNode> pending = new([this]);
        while (pending.TryPop(out ExpressionNode? node))
        {
            yield return node;
            foreach (ExpressionNode child in node.Children.Reverse())
            {
                pending.Push(child);
            }
        }
    }
}
