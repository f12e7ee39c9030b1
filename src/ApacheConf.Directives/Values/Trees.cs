namespace ApacheConf.Directives.Values;

/// <summary>Walks trees that may be too deep for recursion.</summary>
internal static class Trees
{
    /// <summary>Parents before children, and children in their order.</summary>
    public static IEnumerable<T> DepthFirst<T>(T top, Func<T, IReadOnlyList<T>> childrenOf)
    {
        Stack<T> pending = new([top]);
        while (pending.TryPop(out T? node))
        {
            yield return node;
            IReadOnlyList<T> children = childrenOf(node);
            for (int i = children.Count - 1; i >= 0; i--)
            {
                pending.Push(children[i]);
            }
        }
    }
}
