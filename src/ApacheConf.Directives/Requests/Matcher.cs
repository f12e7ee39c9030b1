using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using ApacheConf.Directives.Walking;
using ApacheConf.Loading;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Requests;

/// <summary>Tests the patterns of sections and mappings for one request, and keeps the list of what it could not decide.</summary>
internal sealed class Matcher(LoadedConfig config)
{
    // All the regexes of one request may take this many times the limit for one.
    private const int MaxTimeouts = 5;

    // Compiled once for each configuration.
    private static readonly ConditionalWeakTable<LoadedConfig, Compiled> Known = [];

    private readonly Compiled _compiled = Known.GetValue(config, loaded => new Compiled(loaded));
    private readonly HashSet<Directive> _doubted = [];
    private readonly Stopwatch _matching = new();

    public List<Undecided> Undecided { get; } = [];

    /// <summary>Windows finds files without case, and httpd compiles its file patterns accordingly.</summary>
    public bool FilesIgnoreCase => config.State.IsWindows;

    public void Doubt(Directive directive, string reason)
    {
        if (_doubted.Add(directive))
        {
            Undecided.Add(new Undecided(directive, reason));
        }
    }

    /// <summary>The groups of a match, or null. Where that is not known, it is null and <paramref name="owner"/> is undecided.</summary>
    public string[]? Regex(Directive owner, string pattern, string subject, bool ignoreCase = false)
    {
        string[]? groups = TryRegex(pattern, subject, ignoreCase);
        if (groups is null)
        {
            Doubt(owner, "Its regular expression cannot be run here as PCRE would run it, or passed the time limit. It is taken not to match.");
        }

        return groups is { Length: > 0 } ? groups : null;
    }

    /// <summary>As <see cref="PcrePattern.Match"/>.</summary>
    public string[]? TryRegex(string pattern, string subject, bool ignoreCase)
    {
        TimeSpan limit = config.Options.Limits.RegexTimeout;
        if (_compiled.HasOtherDefaults || Checking.ValueRules.HasVariable(pattern) || (limit > TimeSpan.Zero && _matching.Elapsed / MaxTimeouts > limit))
        {
            return null;
        }

        if (!ignoreCase && PcrePattern.RulesOut(pattern, subject))
        {
            return [];
        }

        PcrePattern regex = _compiled.Regexes.GetOrAdd((pattern, ignoreCase), key => new PcrePattern(key.Pattern, limit, key.IgnoreCase));
        _matching.Start();
        string[]? groups = regex.Match(subject);
        _matching.Stop();
        return groups;
    }

    public bool Wildcard(string pattern, string text) => _compiled.Wildcards.GetOrAdd(pattern, key => new Wildcard(key)).IsMatch(text);

    /// <summary>As <c>apr_fnmatch</c> with <c>FNM_PATHNAME</c>: no wildcard matches a slash.</summary>
    public bool WildcardPath(string pattern, string path) =>
        pattern.Count(c => c == '/') == path.Count(c => c == '/') && pattern.Split('/').Zip(path.Split('/')).All(pair => Wildcard(pair.First, pair.Second));

    /// <summary>Whether a <c>&lt;Location&gt;</c>, <c>&lt;Files&gt;</c> or <c>&lt;Proxy&gt;</c>, or a regex <c>&lt;Directory&gt;</c>, applies.</summary>
    public bool Section(Directive section, string subject)
    {
        string pattern = SectionKinds.PatternOf(section);
        DirectiveContexts kind = SectionKinds.Of(section);
        bool ignoreCase = FilesIgnoreCase && kind is DirectiveContexts.Files or DirectiveContexts.Directory;
        if (SectionKinds.IsRegex(section))
        {
            return Regex(section, pattern, subject, ignoreCase) is not null;
        }

        DoubtVariable(section, pattern);
        (pattern, subject) = ignoreCase ? (pattern.ToLowerInvariant(), subject.ToLowerInvariant()) : (pattern, subject);
        return (kind, Patterns.Wildcard.IsPattern(pattern)) switch
        {
            (DirectiveContexts.Location, true) => WildcardPath(pattern, subject),
            (_, true) => Wildcard(pattern, subject),
            (DirectiveContexts.Files, _) => pattern == subject,
            _ => subject.StartsWith(pattern, StringComparison.Ordinal)
                && (kind == DirectiveContexts.Proxy || pattern is "" or [.., '/'] || subject.Length == pattern.Length || subject[pattern.Length] == '/'),
        };
    }

    public void DoubtVariable(Directive directive, string text)
    {
        if (Checking.ValueRules.HasVariable(text))
        {
            Doubt(directive, "It has a variable whose value is not known here.");
        }
    }

    private sealed class Compiled(LoadedConfig config)
    {
        public ConcurrentDictionary<(string Pattern, bool IgnoreCase), PcrePattern> Regexes { get; } = [];

        public ConcurrentDictionary<string, Wildcard> Wildcards { get; } = [];

        /// <summary><c>RegexDefaultOptions</c> changes the meaning of each pattern after it.</summary>
        public bool HasOtherDefaults { get; } = config.Effective[0].Lookup("RegexDefaultOptions").Any();
    }
}
