using ApacheConf.Directives.Indexing;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Requests;

// Passing over the rules of a long list that cannot match. That changes the trace, and nothing else.
internal sealed partial class Request
{
    /// <summary>The rules that may match the path, in order.</summary>
    public IEnumerable<T> ThatMayMatchPath<T>(RuleList<T> rules)
        where T : class, INeedsText
    {
        // A rule's "/a/b" also matches "/a//b", which does not hold that text.
        return MaySkipIn(rules) && !Path.Contains("//") ? Shortlisted(rules, rules.ShortlistFor(_ => ForIndex(Path))) : rules;
    }

    public bool MaySkipIn<T>(RuleList<T> rules)
        where T : class, INeedsText => rules.IsLong && !Exchange.TriesEveryRule;

    /// <summary>The position of the next rule to try, for rules whose misses a whole trace has.</summary>
    public int SkipTo(Shortlist shortlist, int from)
    {
        int next = shortlist.Next(from);
        Exchange.HasSkipped |= next > from;
        return next;
    }

    /// <summary>A subject to look up; null where even a pattern that misses it would leave a note on the version.</summary>
    public ByteString? ForIndex(ByteString subject) => MeetsOldLineBreaks(subject) ? null : subject;

    private bool MeetsOldLineBreaks(ByteString subject) => Exchange.Facts.Release < VersionChange.DotMatchesAll.Since && subject.Contains('\n');

    private IEnumerable<T> Shortlisted<T>(List<T> rules, Shortlist shortlist)
    {
        for (int i = SkipTo(shortlist, 0); i < rules.Count; i = SkipTo(shortlist, i + 1))
        {
            yield return rules[i];
        }
    }
}
