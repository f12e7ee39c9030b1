using ApacheConf.Directives.Indexing;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Requests;

// Passing over the rules of a long list that cannot match. That shortens the trace and changes no
// decided answer. A request that would pass the limit on work, or a pattern that cannot be run, may get an answer by it.
internal sealed partial class Request
{
    /// <summary>The rules that may match the path, in order.</summary>
    public IEnumerable<T> ThatMayMatchPath<T>(RuleList<T> rules)
        where T : class, INeedsText
    {
        // A rule's "/a/b" also matches "/a//b", which does not hold that text.
        return MaySkipIn(rules) && !Path.Contains("//") ? Shortlisted(rules, rules.ShortlistFor(_ => SubjectIfIndexable(Path))) : rules;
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

    /// <summary>Null where no rule may be skipped, since even a pattern that misses would leave a note on the version.</summary>
    public ByteString? SubjectIfIndexable(ByteString subject) => MeetsOldLineBreaks(subject) ? null : subject;

    private bool MeetsOldLineBreaks(ByteString subject) => Exchange.Facts.Release < VersionChange.DotMatchesAll.Since && subject.Contains('\n');

    private IEnumerable<T> Shortlisted<T>(List<T> rules, Shortlist shortlist)
    {
        for (int i = SkipTo(shortlist, 0); i < rules.Count; i = SkipTo(shortlist, i + 1))
        {
            yield return rules[i];
        }
    }
}
