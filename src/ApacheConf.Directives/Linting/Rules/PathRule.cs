using ApacheConf.Directives.Linting.Probing;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Values;
using ApacheConf.Files;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Linting.Rules;

internal enum PathRuleKind
{
    Proxy,
    Redirect,
    Alias,
}

/// <summary>A rule of mod_alias or mod_proxy, as far as its paths go.</summary>
internal sealed record PathRule(Directive Source, PathRuleKind Kind, string Pattern, PcrePattern? Regex)
{
    /// <summary>Whether it is <c>ProxyPass PATH !</c>.</summary>
    public bool IsExclusion { get; private init; }

    public bool IsInLocation { get; private init; }

    /// <summary>The text with which each of its paths starts.</summary>
    public string Start { get; } = Regex is null ? Urls.MergeSlashes(Pattern) : PatternShape.PrefixOf(Regex).Start;

    /// <summary>It takes every path that starts with this text; null where there is no such text.</summary>
    public string? Takes => Regex is null ? ConfigPath.Join(Start, "") : PatternShape.WholeBranchOf(Regex);

    public static PathRule Of(AliasRule rule) =>
        new(rule.Source, rule.Code is null ? PathRuleKind.Alias : PathRuleKind.Redirect, rule.Pattern, rule.Regex);

    public static PathRule Of(ProxyRule rule) => new(rule.Source, PathRuleKind.Proxy, rule.Pattern, rule.Regex)
    {
        IsExclusion = rule.Target is null,
        IsInLocation = rule.IsForWholeSection,
    };
}

/// <summary>Rules of which the first match wins, indexed so that a rule need not be compared with all others.</summary>
internal sealed class PathRuleList
{
    private readonly Dictionary<string, PathRule> _byStart = [];
    private readonly Dictionary<(string Pattern, bool IsRegex), PathRule> _byPattern = [];

    public void Add(PathRule rule)
    {
        _byPattern.TryAdd((rule.Pattern, rule.Regex is not null), rule);
        if (rule.Takes is { } start)
        {
            _byStart.TryAdd(start, rule);
        }
    }

    /// <summary>A rule of the list that takes every path of <paramref name="rule"/>, or null.</summary>
    public PathRule? HiderOf(PathRule rule)
    {
        // Every path starts with a slash.
        string start = rule.Start == "" ? "/" : rule.Start;
        for (int length = start.Length; length >= 0 && _byStart.Count > 0; length--)
        {
            ReadOnlySpan<char> prefix = start.AsSpan(0, length);
            if (_byStart.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(prefix, out PathRule? wider))
            {
                return wider;
            }
        }

        return _byPattern.GetValueOrDefault((rule.Pattern, rule.Regex is not null));
    }
}
