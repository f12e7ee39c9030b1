namespace ApacheConf.Directives.Values;

/// <summary>Ways to put lists together.</summary>
internal static class Lists
{
    /// <summary>For the lists of settings, which are never changed afterwards and so may be shared.</summary>
    public static List<T> Join<T>(List<T> first, List<T> second)
    {
        if (first.Count == 0 || second.Count == 0)
        {
            return first.Count == 0 ? second : first;
        }

        return [.. first, .. second];
    }

    /// <summary>The first item of each list, then the second of each, so that whoever stops early has had some of all.</summary>
    public static IEnumerable<T> InTurns<T>(this IEnumerable<IEnumerable<T>> lists)
    {
        Queue<IEnumerator<T>> waiting = new(lists.Select(list => list.GetEnumerator()));
        while (waiting.TryDequeue(out IEnumerator<T>? items))
        {
            if (items.MoveNext())
            {
                yield return items.Current;
                waiting.Enqueue(items);
            }
        }
    }
}
