namespace ApacheConf.Catalog;

/// <summary>Finds the name that a typing mistake probably meant.</summary>
internal static class Spelling
{
    public static string? Nearest(string typed, IEnumerable<string> names)
    {
        int best = Math.Clamp(typed.Length / 4, 1, 3) + 1;
        string? nearest = null;

        // No name is nearer than the difference in length.
        foreach (string name in names.Where(name => Math.Abs(name.Length - typed.Length) < best))
        {
            int distance = Distance(typed, name);
            if (distance < best)
            {
                best = distance;
                nearest = name;
            }
        }

        return nearest;
    }

    /// <summary>Levenshtein's distance in any case, with two swapped neighbours counted as one change.</summary>
    public static int Distance(string a, string b)
    {
        (a, b) = (a.ToUpperInvariant(), b.ToUpperInvariant());
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                        cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
