namespace ApacheConf.Directives.Values;

/// <summary>Merging the lists of settings, which are never changed afterwards and so may be shared.</summary>
internal static class Lists
{
    public static List<T> Join<T>(List<T> first, List<T> second)
    {
        if (first.Count == 0 || second.Count == 0)
        {
            return first.Count == 0 ? second : first;
        }

        return [.. first, .. second];
    }
}
