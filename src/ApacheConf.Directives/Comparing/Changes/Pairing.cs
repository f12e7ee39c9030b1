namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>Finds which old item became which new one, in passes from the surest sign to the weakest.</summary>
internal sealed class Pairing<T>(IEnumerable<T> old, IEnumerable<T> @new)
    where T : class
{
    /// <summary>The old items that have no partner yet, in order.</summary>
    public List<T> Old { get; private set; } = [.. old];

    /// <summary>The same of the new side.</summary>
    public List<T> New { get; private set; } = [.. @new];

    /// <summary>Pairs the items at the start and at the end of both lists, for as long as they are alike.</summary>
    public List<(T Old, T New)> TakeEnds(Func<T, T, bool> areAlike)
    {
        int most = Math.Min(Old.Count, New.Count);
        int front = 0;
        while (front < most && areAlike(Old[front], New[front]))
        {
            front++;
        }

        int back = 0;
        while (front + back < most && areAlike(Old[^(back + 1)], New[^(back + 1)]))
        {
            back++;
        }

        List<(T, T)> pairs = [.. Old[..front].Zip(New), .. Old[^back..].Zip(New[^back..])];
        (Old, New) = (Old[front..^back], New[front..^back]);
        return pairs;
    }

    /// <summary>Pairs the old and the new items of each key, in their order. A null key pairs with none.</summary>
    public List<(T Old, T New)> Take(Func<T, string?> keyOf) => Take(keyOf, (_, _) => true);

    /// <summary>The same, but only for the keys of which both sides have equally many.</summary>
    public List<(T Old, T New)> TakeEvenly(Func<T, string?> keyOf) => Take(keyOf, (olds, news) => olds == news);

    /// <summary>The same, but only for the keys that each side has once.</summary>
    public List<(T Old, T New)> TakeUnique(Func<T, string?> keyOf) =>
        Take(keyOf, (olds, news) => olds == 1 && news == 1);

    private List<(T Old, T New)> Take(Func<T, string?> keyOf, Func<int, int, bool> countsFit)
    {
        if (Old.Count == 0 || New.Count == 0)
        {
            return [];
        }

        ILookup<string?, T> news = New.ToLookup(keyOf);
        List<(T Old, T New)> pairs =
        [
            .. Old.GroupBy(keyOf)
                .Where(olds => olds.Key is not null && countsFit(olds.Count(), news[olds.Key].Count()))
                .SelectMany(olds => olds.Zip(news[olds.Key])),
        ];
        Old = [.. Old.Except(pairs.Select(pair => pair.Old))];
        New = [.. New.Except(pairs.Select(pair => pair.New))];
        return pairs;
    }
}
