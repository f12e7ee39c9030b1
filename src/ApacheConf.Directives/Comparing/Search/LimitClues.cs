namespace ApacheConf.Directives.Comparing.Search;

/// <summary>Makes a request too large for a <c>LimitRequest…</c> line.</summary>
/// <remarks>A larger limit gets no request, since nobody could read the example.</remarks>
internal static class LimitClues
{
    private const int MaxLength = 20_000;
    private const int MaxHeaders = 200;

    public static Clue OfLine(int limit) =>
        limit is > 0 and <= MaxLength ? Clue.Of([new Tweak.Query(new string('x', limit))]) : Clue.None;

    public static Clue OfHeaderSize(int limit) =>
        limit is > 0 and <= MaxLength ? Clue.Of([new Tweak.Header("X-Long", new string('x', limit))]) : Clue.None;

    public static Clue OfHeaderCount(int limit)
    {
        if (limit is <= 0 or > MaxHeaders)
        {
            return Clue.None;
        }

        // The Host header is the one too many.
        IEnumerable<Tweak> headers = Enumerable.Range(1, limit).Select(number => new Tweak.Header($"X-{number}", "x"));
        return Clue.Of([headers.Aggregate((all, next) => all.Then(next))]);
    }
}
