using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Answers;

/// <summary>
/// Picks the changes that explain a difference, from all those that its request met. If only the header X-A differs, a
/// changed <c>Header set X-A</c> is a cause, and a changed <c>Require</c> that let the request in is not.
/// </summary>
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

    /// <summary>
    /// The best causes: changed lines that the trace names; else changed settings of the sections that applied; else
    /// every change that was met.
    /// </summary>
    public DirectiveChange[] CausesAmong(List<ChangedLines.Entry> met)
    {
        // The side with TLS refused the request before any rule ran, so the cause is SSLEngine and not a rule.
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
            ReverseRule => answers.Old.Request.Reply is not null,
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

    // Whether the condition's rule fired on either side. A new condition may keep it from firing on the very side that
    // has the condition.
    private bool HasFiredRule(Directive condition) =>
        condition.Parsed<RewriteCondition>()?.Rule is { } rule
        && FiredRules.Any(fired => (fired.Pattern, fired.Substitution) == (rule.Pattern, rule.Substitution));
}
