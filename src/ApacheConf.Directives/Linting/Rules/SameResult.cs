using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>
/// Tells whether a line that never takes effect is harmless, because its requests get what it asks for anyway.
/// An example is <c>Redirect /a https://new.example/a</c> after <c>Redirect / https://new.example/</c>.
/// </summary>
internal static class SameResult
{
    private const int MaxExamples = 20;
    private const string Filler = "page";

    /// <summary>Whether the earlier rule sends each path of a hidden one to the same place, in the same way.</summary>
    public static bool OfHidden(MappingRule rule, MappingRule hider)
    {
        if (rule is ProxyRule { To: null } || hider is ProxyRule { To: null })
        {
            return rule is ProxyRule { To: null } && hider is ProxyRule { To: null };
        }

        ByteString[] paths = [.. ExamplesOf(rule).Select(path => path.StartsWith('/') ? path : "/" + path)];
        bool isRepetition = rule.Pattern == hider.Pattern
            && rule.Source.Is(hider.Source.Name)
            && rule.Source.Arguments.SequenceEqual(hider.Source.Arguments);
        return isRepetition
            || (rule.ActsLike(hider)
                && paths.Length > 0
                && paths.All(path => rule.TargetFor(path) is { } target && target == hider.TargetFor(path)));
    }

    /// <summary>Whether the requests that a dead redirect, alias or proxy rule was meant for get its result.</summary>
    public static bool OfDead(Survey survey, SiteSection section, MappingRule rule)
    {
        IEnumerable<bool> verdicts =
            from example in ExamplesOf(rule)
            from route in new RuleRoutes(survey.Routes).For(section, PathIn(example), null).Select(WithQuerySplitOff)
            let target = rule.TargetFor(example)
            select survey.Prover.Ask(route) is { } trial
                && !trial.Applied(rule.Source)
                && (AppliedTwinOf(trial, rule.Source, rule.Pattern) || Answers(trial, rule.Code, target));
        return AreSomeAndAllTrue(verdicts);
    }

    /// <summary>The same for a rewrite rule, which may also be dead because its engine is off.</summary>
    public static bool OfDead(Survey survey, SiteSection section, RewriteRule rule)
    {
        RewriteSettings alone = new();
        alone.Rules.Add(rule);
        IEnumerable<bool> verdicts =
            from guess in new RuleRoutes(survey.Routes).For(section, rule)
            let route = WithQuerySplitOff(guess)
            let meant = SubjectsOf(section, guess)
                .Select(subject => RuleRehearsal.Of(survey.Site, alone, route, subject))
                .FirstOrDefault(result => result is not null)
            where meant is not null
            select survey.Prover.Ask(route) is { } trial
                && !trial.Applied(rule.Source)
                && (AppliedTwinOf(trial, rule.Source, rule.Pattern) || Answers(trial, meant.Status, meant.Target));
        return AreSomeAndAllTrue(verdicts);
    }

    private static bool AreSomeAndAllTrue(IEnumerable<bool> verdicts) => verdicts.DefaultIfEmpty(false).All(one => one);

    private static IEnumerable<ByteString> ExamplesOf(MappingRule rule) => rule.Regex switch
    {
        { } regex => PatternExamples.Of(regex, [Filler, $"{Filler}/more"]).Take(MaxExamples),
        null when rule.From.Contains('?') => [rule.From],
        null => [rule.From, $"{rule.From.TrimEnd('/')}/{Filler}"],
    };

    // The path that was meant by "old" or by "http://www.example.com/old".
    private static ByteString PathIn(ByteString example)
    {
        int scheme = example.IndexOf("://");
        return "/" + (scheme < 0 ? example.TrimStart('/') : example[(scheme + "://".Length)..].Cut('/').After);
    }

    private static Route WithQuerySplitOff(Route route) =>
        route.Path.Cut('?') is (var path, { } query) ? route with { Path = path, Query = query } : route;

    // What the pattern's author took it to see: the path from the rule's place on, with or without a slash.
    private static ByteString[] SubjectsOf(SiteSection section, Route route)
    {
        ByteString path = section.Folder is { } folder && route.File.Begins(folder)
            ? route.File[folder.Length..]
            : route.Path.TrimStart('/');
        return section.Folder is null ? ["/" + path, path] : [path, "/" + path];
    }

    // Whether the same line with another pattern applied. Files that must work in a server and in a folder have each
    // rule twice, with and without the leading slash.
    private static bool AppliedTwinOf(Trial trial, Directive line, string pattern)
    {
        int at = line.Arguments.ToList().IndexOf(pattern);
        return trial.Response.Steps.Any(step =>
            step is { Kind: TraceStepKind.Applied, Source: { } other }
            && other.Is(line.Name)
            && other.Arguments.Where((_, i) => i != at).SequenceEqual(line.Arguments.Where((_, i) => i != at)));
    }

    // Only a redirect or a refusal can be told from the answer alone.
    private static bool Answers(Trial trial, int? status, ByteString? target)
    {
        if (status is null or Status.Ok || target is null || trial.Response.Status != status)
        {
            return false;
        }

        string? location = trial.Response.Location;
        string origin = trial.Url[..trial.Url.IndexOf('/', "https://".Length)];
        ByteString wanted = target.StartsWith('/') ? origin + target : target;
        return !Status.IsRedirect(status.Value)
            || location == wanted
            || location == Urls.WithQuery(wanted, trial.Route.Query);
    }
}
