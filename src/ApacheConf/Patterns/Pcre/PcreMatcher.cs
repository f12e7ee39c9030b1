using System.Text.RegularExpressions;
using ApacheConf.Text;

namespace ApacheConf.Patterns.Pcre;

/// <summary>Matches one tree by the cheapest means that can tell. Safe for many threads.</summary>
internal sealed class PcreMatcher(ByteString pattern, ChoiceNode root, PcreGroups groups, TimeSpan timeout)
{
    private readonly StraightMatcher? _straight = StraightMatcher.For(root, groups.Count);
    private readonly Lazy<Regex?> _regex = new(() => Compile(RegexWriter.Translate(root, groups), timeout));
    private readonly Lazy<Regex?> _advancing =
        new(() => Compile(RegexWriter.Translate(root, groups) is { } text ? $@"\G(?:{text})(?!\G)" : null, timeout));
    private readonly ByteSet _doubtful = DoubtfulBytes(root);

    private Backtracking Backtracking => field ??= new Backtracking(root);

    /// <summary>Where each group matched; null for no match.</summary>
    public Range?[]? Match(string subject)
    {
        if (_doubtful != default && subject.Any(c => _doubtful.Contains(c)))
        {
            throw new PatternUnknownException(pattern, isTooSlow: false);
        }

        if (_straight is not null)
        {
            return _straight.Match(subject);
        }

        return Backtracking.For(subject) switch
        {
            Forecast.NoMatch => null,
            Forecast.NearLimit => throw new PatternUnknownException(pattern, isTooSlow: true),
            _ => MatchTranslation(_regex, subject, 0),
        };
    }

    /// <summary>The match after an earlier one. After an empty one, a longer one at the same place comes first.</summary>
    public Range?[]? MatchNext(string subject, int start, bool wasEmpty) =>
        (wasEmpty ? MatchTranslation(_advancing, subject, start) : null) ?? MatchTranslation(_regex, subject, wasEmpty ? start + 1 : start);

    /// <summary>The work of a match beyond one pass over the subject. It is the same on every machine.</summary>
    public long ExtraWorkFor(string subject) =>
        _straight is not null ? 0 : Backtracking.CostOf(subject);

    /// <summary>The bytes on which PCRE and the translation may differ.</summary>
    private static ByteSet DoubtfulBytes(ChoiceNode root)
    {
        bool Uses(params ByteSet[] sets) => root.Has(node => node is ByteNode one && sets.Contains(one.Set));

        // .NET would take some bytes above 127 for two cases of one letter.
        bool foldsReferences = root.Has(node => node is BackreferenceNode { IgnoreCase: true });
        ByteSet doubtful = foldsReferences ? ByteSet.Range(128, 255) : default;

        // PCRE2 10.42 wrongly takes these for disjoint, and does not backtrack in \N*\R or \S*\h.
        bool mayNotBacktrack = Uses(ByteSet.HorizontalSpace, ByteSet.VerticalSpace)
            && Uses(~ByteSet.Of('\n'), ByteSet.Space, ~ByteSet.Space);
        return mayNotBacktrack ? doubtful | ByteSet.VerticalSpace | ByteSet.Of(0xA0) : doubtful;
    }

    private static Regex? Compile(string? translation, TimeSpan timeout) =>
        translation is null ? null : new Regex(translation, RegexOptions.CultureInvariant, timeout);

    private Range?[]? MatchTranslation(Lazy<Regex?> translation, string subject, int start)
    {
        Regex regex = translation.Value ?? throw new PatternUnknownException(pattern, isTooSlow: false);
        try
        {
            Match match = regex.Match(subject, start);
            return match.Success ? RangesOf(match) : null;
        }
        catch (RegexMatchTimeoutException)
        {
            throw new PatternUnknownException(pattern, isTooSlow: true);
        }
    }

    private Range?[] RangesOf(Match match)
    {
        Range?[] ranges = new Range?[groups.Count + 1];
        for (int number = 0; number < ranges.Length; number++)
        {
            Group group = match.Groups[number];
            ranges[number] = group.Success ? group.Index..(group.Index + group.Length) : null;
        }

        Group keep = match.Groups[RegexWriter.KeepGroup(groups)];
        ranges[0] = (keep.Success ? keep.Index : match.Index)..(match.Index + match.Length);
        return ranges;
    }
}
