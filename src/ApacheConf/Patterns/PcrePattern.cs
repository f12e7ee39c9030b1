using System.Buffers;
using ApacheConf.Patterns.Pcre;

namespace ApacheConf.Patterns;

/// <summary>A regular expression from a configuration, as httpd's PCRE compiles and runs it.</summary>
/// <remarks>
/// PCRE runs on bytes, with ASCII rules for case and for <c>\w</c>. Nothing is read or compiled before it is needed.
/// Safe for many threads: those that race make equal results.
/// </remarks>
internal sealed class PcrePattern
{
    private static readonly SearchValues<char> Plain =
        SearchValues.Create("-/0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz");

    private readonly PcreMode _mode;
    private readonly TimeSpan _timeout;

    /// <summary>A pattern that is given in Unicode, under httpd's default options.</summary>
    public PcrePattern(string pattern, TimeSpan timeout, bool ignoreCase = false)
        : this(ByteText.Of(pattern), timeout, ignoreCase, PcreDefaults.Httpd)
    {
    }

    private PcrePattern(string bytes, TimeSpan timeout, bool ignoreCase, PcreDefaults defaults)
    {
        Text = bytes;
        _timeout = timeout;
        _mode |= ignoreCase || defaults.HasFlag(PcreDefaults.IgnoreCase) ? PcreMode.IgnoreCase : 0;
        _mode |= defaults.HasFlag(PcreDefaults.DotAll) ? PcreMode.DotAll : 0;
        _mode |= defaults.HasFlag(PcreDefaults.DollarEndOnly) ? PcreMode.DollarEndOnly : 0;
    }

    /// <summary>The pattern, as a byte string.</summary>
    public string Text { get; }

    /// <summary>Why PCRE would refuse the pattern. Null where it would not, or where that is not certain.</summary>
    public string? Error => Tree.Error;

    /// <summary>Whether the pattern has a capturing group. True also where that is not known.</summary>
    public bool HasGroups => Tree.Root is null || Tree.Groups.Count > 0;

    /// <summary>What the pattern is made of.</summary>
    public PcreTree Tree => field ??= PcreTree.Read(Text, _mode);

    private PcreMatcher Matcher => field ??=
        new(Text, Tree.Root ?? throw new PatternUnknownException(Text, isTooSlow: false), Tree.Groups, _timeout);

    /// <summary>A pattern that is given as a byte string.</summary>
    public static PcrePattern OfBytes(
        string pattern, TimeSpan timeout, bool ignoreCase = false, PcreDefaults defaults = PcreDefaults.Httpd) =>
        new(pattern, timeout, ignoreCase, defaults);

    /// <summary>Whether the plain text after a leading <c>^</c> shows that there is no match, if case counts.</summary>
    public static bool RulesOut(string pattern, string subject)
    {
        if (!pattern.StartsWith('^') || pattern.Contains('|'))
        {
            return false;
        }

        ReadOnlySpan<char> rest = pattern.AsSpan(1);
        int end = rest.IndexOfAnyExcept(Plain);
        int plain = end < 0 ? rest.Length : end;

        // A quantifier may follow the last plain character.
        return plain > 1 && !subject.AsSpan().StartsWith(rest[..(plain - 1)]);
    }

    /// <summary>The first match in a byte string; null where there is none.</summary>
    /// <exception cref="PatternUnknownException">The answer is not known, or the pattern has a fault.</exception>
    public PcreMatch? MatchBytes(string subject) =>
        Matcher.Match(subject) is { } groups ? new PcreMatch(subject, groups, Tree.Groups.Names) : null;

    /// <inheritdoc cref="PcreMatcher.ExtraWorkFor"/>
    public long ExtraWorkFor(string subject) => Tree.Root is null ? 0 : Matcher.ExtraWorkFor(subject);

    /// <summary>
    /// The groups of the first match in Unicode text, from group 0; empty where there is no match.
    /// Null where the answer is not known: the pattern has no faithful translation, or ran out of time.
    /// </summary>
    public string[]? Match(string subject)
    {
        try
        {
            return MatchBytes(ByteText.Of(subject)) is { } match
                ? [.. Enumerable.Range(0, Tree.Groups.Count + 1).Select(group => ByteText.ToUnicode(match[group]))]
                : [];
        }
        catch (PatternUnknownException)
        {
            return null;
        }
    }
}
