using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Answers;

/// <summary>Picks, of the changes that a request met, those that can explain how its answers differ.</summary>
/// <remarks>Some lines act on nearly every request, and would else be blamed for every difference.</remarks>
/// <param name="answers">The answers.</param>
/// <param name="parts">What <see cref="AnswerPair.Differences"/> gives for them.</param>
internal sealed class Blame(AnswerPair answers, Difference[] parts)
{
    private const int MaxCauses = 20;

    private RewriteRule[] FiredRules => field ??= [.. answers.FiredRules.Distinct()];

    private bool IsRefused =>
        answers.Old.Status is Status.Unauthorized or Status.Forbidden
        || answers.New.Status is Status.Unauthorized or Status.Forbidden;

    public static DirectiveChange[] AllIn(List<ChangedLines.Entry> met) =>
        FirstOf(met.SelectMany(entry => entry.Own).Concat(met.SelectMany(entry => entry.Within)));

    /// <summary>Whether one side refuses plain http because it speaks TLS, and the other side does not.</summary>
    public static bool IsAboutTls(AnswerPair answers) => RefusesPlainHttp(answers.Old) != RefusesPlainHttp(answers.New);

    /// <summary>The lines that were seen to act; else the settings that were in force; else all.</summary>
    public DirectiveChange[] CausesAmong(List<ChangedLines.Entry> met)
    {
        // One side never came to its rules, so those that acted on the other side explain nothing.
        if (IsAboutTls(answers) && EnginesAmong(met) is [_, ..] engines)
        {
            return engines;
        }

        DirectiveChange[] seen = FirstOf(met.SelectMany(entry => entry.Own).Where(CanExplain));
        if (seen.Length > 0)
        {
            return seen;
        }

        DirectiveChange[] settings = FirstOf(met.SelectMany(entry => entry.Within).Where(CanExplain));
        return settings.Length > 0 ? settings : AllIn(met);
    }

    private static bool RefusesPlainHttp(SimulatedResponse response) =>
        response is { Status: Status.BadRequest, VirtualHost.UsesTls: true } && response.Request.Url.Begins("http:");

    private static DirectiveChange[] EnginesAmong(List<ChangedLines.Entry> met) =>
        FirstOf(met.SelectMany(entry => entry.Within).Where(change => TlsSettings.IsSwitch(change.Line)));

    private static DirectiveChange[] FirstOf(IEnumerable<DirectiveChange> changes) =>
        [.. changes.Distinct().Take(MaxCauses)];

    private bool CanExplain(DirectiveChange change)
    {
        Directive line = change.Line;
        if (line.IsSection)
        {
            return line.Is("VirtualHost") || change.Kind is DirectiveChangeKind.Changed or DirectiveChangeKind.Moved;
        }

        return line.Parsed<object>() switch
        {
            HeaderRule { IsRequest: false } => change.Lines.Any(one => one.Parsed<HeaderRule>() is { } rule && Differs(rule.Name)),
            RequireRule or ClientRule => IsRefused,
            RewriteCondition => Differs("Vary") || change.Lines.Any(HasFiredRule),
            _ => line.Name.Lower() switch
            {
                "expiresdefault" or "expiresbytype" => Differs("Expires") || Differs("Cache-Control"),
                "rewriteengine" or "rewritebase" or "rewriteoptions" => FiredRules.Length > 0,
                var name => name != "loadmodule",
            },
        };
    }

    private bool Differs(string header) => parts.Contains(Difference.InHeader(header));

    // The other side's copy of the rule counts too: a new condition may keep only this side's from firing.
    private bool HasFiredRule(Directive condition) =>
        condition.Parsed<RewriteCondition>()?.Rule is { } rule
        && FiredRules.Any(fired => (fired.Pattern, fired.Substitution) == (rule.Pattern, rule.Substitution));
}
