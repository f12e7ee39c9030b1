using System.Text;
using System.Text.RegularExpressions;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>An <c>[F]</c> rule that refuses every URL, since a pattern like <c>(a|b|)</c> matches any text.</summary>
internal static partial class EmptyAlternative
{
    // No list of banned words has these, so a pattern that matches both matches anything.
    private static readonly string[] HarmlessNames = ["q7z", "k2/x9.q7"];

    // Many rules also refuse a request that has no User-Agent, and mean to.
    private static readonly Tweak AsBrowser = new Tweak.Header("User-Agent", "Mozilla/5.0");

    public static IEnumerable<Finding> Find(Survey survey) =>
        from section in survey.Sections
        from rule in section.Rewriting.Rules
        where rule.AnswerStatus == Status.Forbidden
        from suspect in PatternsOf(section, rule)
        where MatchesAllByMistake(suspect, survey.Site.Facts.Config.Options.Limits.RegexTimeout)
        let trial = survey.Prover.ShowAsItIs(RoutesTo(survey, section), trial => IsRefused(trial, rule, suspect))
        where trial is not null
        select Report(rule, suspect, trial);

    private static IEnumerable<Suspect> PatternsOf(SiteSection section, RewriteRule rule)
    {
        if (!rule.IsNegated)
        {
            yield return new Suspect(rule.Source, 0, rule.Regex, section.Folder is null ? "/" : "");
        }

        foreach (RewriteCondition condition in rule.Conditions)
        {
            if (condition.Test is ConditionTest.Regex { IsNegated: false } test)
            {
                yield return new Suspect(condition.Source, 1, test.Pattern, "/");
            }
        }
    }

    private static bool MatchesAllByMistake(Suspect suspect, TimeSpan timeout)
    {
        ByteString text = suspect.Pattern.Text;
        ByteString mended = text.Contains('|') ? WithoutEmptyAlternatives(text) : text;
        if (mended == text)
        {
            return false;
        }

        PcrePattern meant = new PcrePattern(mended, timeout);
        return meant.Tree.Root is not null && HarmlessNames.Select(name => suspect.Start + name).All(subject =>
            PatternExamples.Matches(suspect.Pattern, subject) && !PatternExamples.Matches(meant, subject));
    }

    // Fills each empty alternative with (?!), which never matches.
    private static ByteString WithoutEmptyAlternatives(ByteString pattern)
    {
        StringBuilder mended = new();
        string previous = "(";
        foreach (string token in Token().Matches(pattern.Latin1).Select(match => match.Value))
        {
            bool isAfterEmpty = token == "|" ? previous[0] is '|' or '(' : token == ")" && previous == "|";
            mended.Append(isAfterEmpty ? "(?!)" : "").Append(token);
            previous = token;
        }

        return ByteString.FromLatin1(mended.Append(previous == "|" ? "(?!)" : "").ToString());
    }

    private static IEnumerable<Route> RoutesTo(Survey survey, SiteSection section) =>
        survey.Routes.To(section).Concat(survey.Routes.To(section, HarmlessNames[0]))
            .Select(route => route.With(AsBrowser));

    private static bool IsRefused(Trial trial, RewriteRule rule, Suspect suspect) =>
        trial.Response.Status == Status.Forbidden
        && trial.Applied(rule.Source)
        && trial.Response.Trace.Any(step =>
            step.Kind == TraceStepKind.Matched && Trial.AreSame(step.Source, suspect.Line));

    private static Finding Report(RewriteRule rule, Suspect suspect, Trial trial)
    {
        string refuser = suspect.Line == rule.Source
            ? "this rule"
            : $"the rule at {Finding.PlaceOf(rule.Source, suspect.Line)}";
        string message = $"An empty alternative makes this pattern match any text, so {refuser} refuses "
            + $"ordinary requests, such as {trial.Url}. Remove the stray |.";
        return new Finding(suspect.Line, message, trial.Proof)
        {
            Argument = suspect.Argument,
            Related = rule.ConditionLines,
        };
    }

    // An escape, a character class, the opening of a group, or one character.
    [GeneratedRegex(@"\\.|\[\^?\]?(\[:\w+:\]|\\.|[^\]\\])*\]|\((\?[a-z]*:)?|.", RegexOptions.NonBacktracking)]
    private static partial Regex Token();

    /// <summary>The pattern of a rule or of one of its conditions.</summary>
    /// <param name="Line">The rule or condition.</param>
    /// <param name="Argument">The pattern's place in that line.</param>
    /// <param name="Pattern">The pattern.</param>
    /// <param name="Start">How the paths that it sees start: with a slash, except for a folder's rule.</param>
    private sealed record Suspect(Directive Line, int Argument, PcrePattern Pattern, string Start);
}
