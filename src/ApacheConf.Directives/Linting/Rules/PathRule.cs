using ApacheConf.Directives.Linting.Probing;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Simulation;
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
internal sealed record PathRule(Directive Source, PathRuleKind Kind, ByteString Pattern, PcrePattern? Regex)
{
    /// <summary>Whether it is <c>ProxyPass PATH !</c>.</summary>
    public bool IsExclusion { get; private init; }

    public bool IsInLocation { get; private init; }

    /// <summary>A redirect's status; null for any other rule.</summary>
    public int? Code { get; private init; }

    /// <summary>Equal for two rules that do the same with a request, once they agree on its target.</summary>
    public string Manner { get; private init; } = "";

    /// <summary>The <c>key=value</c> words of a proxy rule.</summary>
    public IEnumerable<string> Parameters =>
        Kind == PathRuleKind.Proxy ? Source.Arguments.Skip(IsInLocation ? 1 : 2).Where(word => word.Contains('=')) : [];

    private ByteString? Target { get; init; }

    /// <summary>The text with which each of its paths starts.</summary>
    public ByteString Start { get; } = Regex is null ? Urls.MergeSlashes(Pattern) : PatternShape.PrefixOf(Regex).Start;

    /// <summary>It takes every path that starts with this text; null where there is no such text.</summary>
    public ByteString? Takes => Regex is null ? ConfigPath.Join(Start, "") : PatternShape.WholeBranchOf(Regex);

    public static PathRule Of(AliasRule rule) =>
        new(rule.Source, rule.Code is null ? PathRuleKind.Alias : PathRuleKind.Redirect, rule.Pattern, rule.Regex)
        {
            Code = rule.Code,
            Manner = rule.Code is { } code ? $"redirect {code}" : rule.IsScript ? "script" : "file",
            Target = rule.Target,
        };

    public static PathRule Of(ProxyRule rule) => new(rule.Source, PathRuleKind.Proxy, rule.Pattern, rule.Regex)
    {
        IsExclusion = rule.Target is null,
        IsInLocation = rule.IsForWholeSection,
        Manner = $"proxy {rule.Socket} {(rule.IsRaw ? "nocanon" : "")}",
        Target = rule.Target,
    };

    /// <summary>The file or URL for a path: empty for a status with no URL, and null where it does not match.</summary>
    public ByteString? TargetFor(ByteString path)
    {
        ByteString? target = Regex is null ? TargetByPrefix(path) : TargetByRegex(Regex, path);
        if (target is null || Target is null)
        {
            return target is null ? null : "";
        }

        return Kind == PathRuleKind.Alias ? Urls.MergeSlashes(target) : target;
    }

    private ByteString? TargetByPrefix(ByteString path) =>
        Urls.PrefixLength(path, Pattern) is > 0 and int length ? Target + path[length..] : null;

    private ByteString? TargetByRegex(PcrePattern regex, ByteString path)
    {
        if (!PatternExamples.Matches(regex, path))
        {
            return null;
        }

        // mod_proxy appends the whole path to a target that uses no group.
        ByteString target = Backreferences.Substitute(Target ?? "", regex.Match(path));
        return Kind == PathRuleKind.Proxy && target == Target ? target + path : target;
    }
}

/// <summary>Rules of which the first match wins, indexed so that a rule need not be compared with all others.</summary>
internal sealed class PathRuleList
{
    private readonly Dictionary<string, PathRule> _byStart = [];
    private readonly Dictionary<(ByteString Pattern, bool IsRegex), PathRule> _byPattern = [];

    public void Add(PathRule rule)
    {
        _byPattern.TryAdd((rule.Pattern, rule.Regex is not null), rule);
        if (rule.Takes is { } start)
        {
            _byStart.TryAdd(start.Latin1, rule);
        }
    }

    /// <summary>A rule of the list that takes every path of <paramref name="rule"/>, or null.</summary>
    public PathRule? HiderOf(PathRule rule)
    {
        // Every path starts with a slash.
        ByteString start = rule.Start == "" ? "/" : rule.Start;
        for (int length = start.Length; length >= 0 && _byStart.Count > 0; length--)
        {
            ReadOnlySpan<char> prefix = start.AsSpan()[..length];
            if (_byStart.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(prefix, out PathRule? wider))
            {
                return wider;
            }
        }

        return _byPattern.GetValueOrDefault((rule.Pattern, rule.Regex is not null));
    }
}
