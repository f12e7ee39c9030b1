using System.Text.Json.Serialization;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Indexing;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Files;
using ApacheConf.Patterns;

namespace ApacheConf.Directives;

/// <summary>A rule that sends some URL paths elsewhere: an alias, a redirect or a proxy rule, in any section.</summary>
[JsonDerivedType(typeof(AliasRule))]
[JsonDerivedType(typeof(RedirectRule))]
[JsonDerivedType(typeof(ProxyRule))]
public abstract class MappingRule : IDirectiveValue, IReachable, INeedsText
{
    /// <summary>Takes the pattern and the target from arguments of a line. -1 stands for a part that the line lacks.</summary>
    private protected MappingRule(Line line, int patternIndex, int targetIndex, bool isRegex)
    {
        Source = line.Directive;
        IsForWholeSection = patternIndex < 0;
        Pattern = IsForWholeSection ? SectionKinds.PatternOf(line.Place.Section) : line[patternIndex];
        Target = targetIndex < 0 ? null : line[targetIndex];
        IsRegex = isRegex;
        From = line.BytesOf(Pattern);
    }

    /// <summary>The URL path or regular expression. For the short form inside a section, that section's.</summary>
    public string Pattern { get; }

    /// <summary>Whether <see cref="Pattern"/> is a regular expression.</summary>
    public bool IsRegex { get; }

    /// <summary>The file path or URL. Null for a status that has none, such as 410, and for <c>ProxyPass path !</c>.</summary>
    public string? Target { get; }

    /// <summary>The tree of the target in the short form of an alias or a redirect, which is an expression. Else null.</summary>
    public ExpressionNode? TargetExpression => Expression?.Tree;

    /// <summary>The directive.</summary>
    public Directive Source { get; }

    /// <summary><see cref="Pattern"/>, as httpd has it.</summary>
    internal ByteString From { get; private protected set; }

    /// <summary><see cref="Target"/>, as httpd has it.</summary>
    internal ByteString? To { get; private protected set; }

    /// <summary>Null for a plain path, and where the section does the matching.</summary>
    internal PcrePattern? Regex { get; private protected init; }

    internal StringExpression? Expression { get; private protected init; }

    /// <summary>Whether it has the short form, with no path of its own.</summary>
    internal bool IsForWholeSection { get; }

    /// <summary>A redirect's status; null for any other rule.</summary>
    internal int? Code { get; private protected init; }

    /// <summary>The same rule in a host's lists.</summary>
    internal UrlMapping Mapping => new(Source, Pattern, IsRegex, Target, Code);

    /// <summary>The text with which each of its paths starts.</summary>
    internal ByteString Start => field ??= Regex is null ? Urls.MergeSlashes(From) : PatternShape.PrefixOf(Regex).Start;

    /// <summary>It takes every path that starts with this text; null where no such text is known.</summary>
    internal ByteString? WholeBranch => Regex is null ? ConfigPath.Join(Start, "") : PatternShape.WholeBranchOf(Regex);

    IEnumerable<TextNeed> INeedsText.Needs => this switch
    {
        { MatchesAsWritten: false } => [],
        { Regex: { } regex } => TextNeed.Of(TextNeed.Subject, regex),
        _ => TextNeed.Of(TextNeed.Subject, Start),
    };

    /// <summary>Whether <see cref="From"/> and the request's path are compared as they are.</summary>
    private protected virtual bool MatchesAsWritten => true;

    /// <summary>Returns the line.</summary>
    public sealed override string ToString() => Source.ToString();

    Clue IReachable.ClueIn(HostContent host) => IsForWholeSection ? Clue.None : host.Paths.OfMapping(From, Regex);

    /// <summary>Whether another rule does the same with a request, wherever the two agree on its target.</summary>
    internal abstract bool ActsLike(MappingRule other);

    /// <summary>The file or URL for a path: empty for a status with no URL, and null where the rule does not match.</summary>
    internal virtual ByteString? TargetFor(ByteString path)
    {
        if (Regex is not null)
        {
            return PatternExamples.Matches(Regex, path) ? Backreferences.Substitute(To ?? "", Regex.Match(path)) : null;
        }

        int length = Urls.PrefixLength(path, From);
        return length == 0 ? null : To is null ? "" : To + path[length..];
    }
}
