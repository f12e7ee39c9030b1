using ApacheConf.Patterns.Pcre;
using ApacheConf.Text;

namespace ApacheConf.Patterns;

/// <summary>A regular expression from a configuration, as httpd's PCRE compiles and runs it.</summary>
/// <remarks>
/// PCRE runs on bytes, with ASCII rules for case and for <c>\w</c>. Nothing is read or compiled before it is needed.
/// Safe for many threads: those that race make equal results.
/// </remarks>
internal sealed class PcrePattern
{
    private readonly PcreMode _mode;
    private readonly TimeSpan _timeout;

    public PcrePattern(
        ByteString pattern, TimeSpan timeout, bool ignoreCase = false, PcreDefaults defaults = PcreDefaults.Httpd)
    {
        Text = pattern;
        _timeout = timeout;
        _mode |= ignoreCase || defaults.HasFlag(PcreDefaults.IgnoreCase) ? PcreMode.IgnoreCase : 0;
        _mode |= defaults.HasFlag(PcreDefaults.DotAll) ? PcreMode.DotAll : 0;
        _mode |= defaults.HasFlag(PcreDefaults.DollarEndOnly) ? PcreMode.DollarEndOnly : 0;
    }

    public ByteString Text { get; }

    /// <summary>Why PCRE would refuse the pattern. Null where it would not, or where that is not certain.</summary>
    public string? Error => Tree.Error;

    /// <summary>Whether the pattern has a capturing group. True also where that is not known.</summary>
    public bool HasGroups => Tree.Root is null || Tree.Groups.Count > 0;

    /// <summary>What the pattern is made of.</summary>
    public PcreTree Tree => field ??= PcreTree.Read(Text.Latin1, _mode);

    /// <inheritdoc cref="LiteralFilter.Required"/>
    public IReadOnlyList<string[]> RequiredTexts => Filter?.Required ?? [];

    /// <summary>Whether it has at most one repeat and a few choices, and so has an answer for any subject at once.</summary>
    public bool IsSimple => Tree.Root is { } root && PatternSize.IsSimple(root);

    private LiteralFilter? Filter => field ??= Tree.Root is { } root ? new LiteralFilter(root) : null;

    private PcreMatcher Matcher => field ??=
        new(Text, Tree.Root ?? throw new PatternUnknownException(Text, isTooSlow: false), Tree.Groups, _timeout);

    /// <summary>The first match; null where there is none.</summary>
    /// <exception cref="PatternUnknownException">The answer is not known, or the pattern has a fault.</exception>
    public PcreMatch? Match(ByteString subject) =>
        !RulesOut(subject) && Matcher.Match(subject.Latin1) is { } groups ? new PcreMatch(subject, groups, Tree.Groups.Names) : null;

    /// <summary>The match after <paramref name="last"/>, which must end before the subject does. <c>^</c> still means its start.</summary>
    /// <inheritdoc cref="Match" path="/exception"/>
    public PcreMatch? MatchNext(ByteString subject, PcreMatch last) =>
        Matcher.MatchNext(subject.Latin1, last.End, last.Start == last.End) is { } groups ? new PcreMatch(subject, groups, Tree.Groups.Names) : null;

    /// <inheritdoc cref="PcreMatcher.ExtraWorkFor"/>
    public long ExtraWorkFor(ByteString subject) => Tree.Root is null || RulesOut(subject) ? 0 : Matcher.ExtraWorkFor(subject.Latin1);

    /// <summary>
    /// The groups of the first match in Unicode text, from group 0; empty where there is no match.
    /// Null where the answer is not known: the pattern has no faithful translation, or ran out of time.
    /// </summary>
    public string[]? GroupsIn(string subject)
    {
        try
        {
            return Match(subject) is { } match
                ? [.. Enumerable.Range(0, Tree.Groups.Count + 1).Select(group => match[group].DecodeUtf8())]
                : [];
        }
        catch (PatternUnknownException)
        {
            return null;
        }
    }

    private bool RulesOut(ByteString subject) => Filter?.RulesOut(subject.Latin1) == true;
}
