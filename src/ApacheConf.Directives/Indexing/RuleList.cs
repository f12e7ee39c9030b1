namespace ApacheConf.Directives.Indexing;

/// <summary>
/// Rules that httpd tries one by one. A long list can name the few that may match, so that a request to one of 20,000
/// redirects costs little more than a request to one of 20.
/// </summary>
/// <remarks>It is filled while its section is read, and is then safe for many threads.</remarks>
internal sealed class RuleList<T> : List<T>
    where T : class, INeedsText
{
    // With fewer rules, it is faster to try each than to build an index.
    private const int MinIndexed = 32;

    // A joined list uses the indexes of its parts, so that hosts share that of the main server's rules.
    private RuleList<T>[]? _parts;
    private RuleIndex? _index;

    public bool IsLong => Count >= MinIndexed;

    private RuleList<T>[] Parts => _parts ?? [this];

    /// <summary>These rules, and then those. Neither list may change afterwards.</summary>
    public RuleList<T> Then(RuleList<T> later)
    {
        if (Count == 0 || later.Count == 0)
        {
            return Count == 0 ? later : this;
        }

        RuleList<T> joined = [];
        joined.Capacity = Count + later.Count;
        joined.AddRange(this);
        joined.AddRange(later);
        joined._parts = [.. Parts, .. later.Parts];
        return joined;
    }

    /// <summary>The rules that pass a test.</summary>
    public Shortlist ShortlistOf(Func<T, bool> test)
    {
        Shortlist shortlist = new(Count);
        shortlist.Add([.. Enumerable.Range(0, Count).Where(position => test(this[position]))], offset: 0);
        return shortlist;
    }

    /// <summary>The rules that a request may match.</summary>
    /// <param name="valueOf">Gives each <see cref="TextNeed.Input"/>; null where it is not known.</param>
    public Shortlist ShortlistFor(Func<string, ByteString?> valueOf)
    {
        Shortlist shortlist = new(Count);
        int offset = 0;
        foreach (RuleList<T> part in Parts)
        {
            if (part.IsLong)
            {
                foreach (List<int> positions in (part._index ??= new RuleIndex(part)).Find(valueOf))
                {
                    shortlist.Add(positions, offset);
                }
            }
            else
            {
                shortlist.AddRange(offset, offset + part.Count);
            }

            offset += part.Count;
        }

        return shortlist;
    }
}
