namespace ApacheConf.Directives.Indexing;

/// <summary>The rules of a <see cref="RuleList{T}"/> that may act on one request. All others would miss.</summary>
internal sealed class Shortlist(int count)
{
    private readonly List<(List<int> Positions, int Offset)> _sorted = [];
    private readonly List<(int Start, int End)> _ranges = [];

    public void Add(List<int> sortedPositions, int offset) => _sorted.Add((sortedPositions, offset));

    public void AddRange(int start, int end) => _ranges.Add((start, end));

    /// <summary>The position of the first of them at or after <paramref name="from"/>, or else the length of the list.</summary>
    public int Next(int from)
    {
        int next = Math.Max(count, from);
        foreach ((int start, int end) in _ranges)
        {
            next = from < end ? Math.Min(next, Math.Max(start, from)) : next;
        }

        foreach ((List<int> positions, int offset) in _sorted)
        {
            int found = positions.BinarySearch(from - offset);
            int at = found < 0 ? ~found : found;
            next = at < positions.Count ? Math.Min(next, positions[at] + offset) : next;
        }

        return next;
    }
}
