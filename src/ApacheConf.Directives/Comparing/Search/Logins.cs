using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Search;

/// <summary>
/// Chooses the users with whom a request is sent again after it was asked to log in. Where <c>Require user a b</c>
/// became <c>Require user b c</c>, they are b, who gets to the lines behind the login on both sides, a and c.
/// </summary>
/// <param name="old">The clues of the old side's host; null where it has none.</param>
/// <param name="new">The same for the new side.</param>
internal sealed class Logins(HostClues? old, HostClues? @new)
{
    // A group may have thousands of members, and thousands of requests meet the same rules.
    private readonly Dictionary<(RequireRule? Old, RequireRule? New), string[]> _byLastRule = [];

    /// <summary>None where neither side asked for a login.</summary>
    public string[] UsersFor(SimulatedResponse oldAnswer, SimulatedResponse newAnswer)
    {
        if (!MayAskForLogin(oldAnswer) && !MayAskForLogin(newAnswer))
        {
            return [];
        }

        RequireRule[] oldRules = RulesIn(oldAnswer);
        RequireRule[] newRules = RulesIn(newAnswer);
        (RequireRule?, RequireRule?) key = (oldRules.LastOrDefault(), newRules.LastOrDefault());
        if (!_byLastRule.TryGetValue(key, out string[]? users))
        {
            users = _byLastRule[key] = OneOfEachKind(UsersOf(old, oldRules), UsersOf(@new, newRules));
        }

        return users;
    }

    // A login other than Basic is undecided.
    private static bool MayAskForLogin(SimulatedResponse answer) => answer.Status is Status.Unauthorized or null;

    private static RequireRule[] RulesIn(SimulatedResponse answer) =>
        [.. answer.Steps.Select(step => step.Source?.Parsed<RequireRule>()).OfType<RequireRule>()];

    private static string[] UsersOf(HostClues? clues, RequireRule[] rules) =>
        clues is null ? [] : [.. clues.UsersLetInBy(rules.Distinct())];

    private static string[] OneOfEachKind(string[] before, string[] after) =>
        [.. before.Intersect(after).Take(1), .. before.Except(after).Take(1), .. after.Except(before).Take(1)];
}
