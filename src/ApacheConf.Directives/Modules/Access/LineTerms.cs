using System.Text.RegularExpressions;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>Makes the formulas of single access lines, old and new.</summary>
internal static partial class LineTerms
{
    private const string AnyLogin = "valid-user";

    /// <summary>The clients that an <c>Allow</c> names, or those that a <c>Deny</c> does not name.</summary>
    public static AccessTerm Of(ClientRule rule)
    {
        if (rule.IsForAll)
        {
            return AccessTerm.Constant(rule.IsAllow, rule.Source);
        }

        IEnumerable<AccessTerm> lines = KindsIn(rule).Select(kind => LineOf(rule, kind));
        return rule.IsAllow ? AccessTerm.Any(lines) : AccessTerm.All(lines);
    }

    /// <summary>Whether a <c>${NAME}</c> in it stands for words that need different lines, so that it would be lost.</summary>
    public static bool WouldLoseVariable(ClientRule rule) =>
        NestedText.Of(rule.Source).Contains("${", StringComparison.Ordinal) && (rule.IsForAll || TypedClients(rule) is null);

    public static AccessTerm Of(Requirement rule)
    {
        if (rule is RequirementGroup { IsImplied: true, Kind: not RequirementGroupKind.None } group)
        {
            IEnumerable<AccessTerm> members = group.Members.Select(Of);
            return group.Kind == RequirementGroupKind.All ? AccessTerm.All(members) : AccessTerm.Any(members);
        }

        if (rule is RequireRule { GrantsAll: true } or RequireRule { DeniesAll: true })
        {
            return AccessTerm.Constant(((RequireRule)rule).GrantsAll, rule.IsImplied ? null : rule.Source);
        }

        string text = rule.IsImplied ? $"{rule}" : NestedText.Of(rule.Source);
        string? implied = rule is RequireRule { Provider: "user" or "group" } ? AnyLogin : null;
        return AccessTerm.Line(text, rule.Source, TestsOf(rule), rule.IsNegative, implied);
    }

    private static string[] TestsOf(Requirement rule) => rule switch
    {
        RequireRule { Provider: "ip", Subnets: [_, ..] subnets } => [.. subnets.Select(subnet => $"ip {subnet}")],
        RequireRule { Provider: "host" or "env", Values: [_, ..] } named => [.. named.Values.Select(name => $"{named.Provider} {name.Lower()}")],
        RequireRule { Provider: AnyLogin } => [AnyLogin],
        _ => [$"{rule}"],
    };

    // Words of one kind share a line, as "Require ip a b". Each env=!NAME needs one of its own.
    private static IEnumerable<Client[]> KindsIn(ClientRule rule) => rule.Clients
        .Select((client, i) => Client.Of(rule.Source.QuotedArguments[i + 1], client.Word.ToString(), client.Subnet))
        .GroupBy(client => (client.Provider, client.IsInverted ? client.Word : null))
        .Select(kind => kind.ToArray());

    private static AccessTerm LineOf(ClientRule rule, Client[] kind)
    {
        bool isNegated = rule.IsAllow == kind[0].IsInverted;
        string words = TypedClients(rule) ?? " " + string.Join(' ', kind.Select(client => client.Word));
        string text = $"Require {(isNegated ? "not " : "")}{kind[0].Provider}{words}";
        return AccessTerm.Line(text, rule.Source, Array.ConvertAll(kind, client => client.Test), isNegated);
    }

    // What follows "from", with its spacing, variables and continuations. Null where the words must change.
    private static string? TypedClients(ClientRule rule) =>
        rule.Conditions.Count == 0 && (rule.Subnets.Count == 0 || rule.HostNames.Count == 0)
        && AfterFrom().Match(NestedText.Of(rule.Source)) is { Success: true } match
            ? match.Groups[1].Value
            : null;

    [GeneratedRegex(@"^\w+\s+from(\s.*)$", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex AfterFrom();

    /// <summary>One word of an <c>Allow</c> or a <c>Deny</c>, as <c>Require</c> has it.</summary>
    private sealed record Client(string Provider, string Word, string Test, bool IsInverted = false)
    {
        public static Client Of(string quoted, string word, Subnet? subnet)
        {
            if (subnet is not null)
            {
                return new("ip", quoted, $"ip {subnet}");
            }

            return word.BeginsInAnyCase("env=") && LineCondition.OfVariable(word) is { Variable: { } name } condition
                ? new("env", name, $"env {name.Lower()}", condition.IsNegated)
                : new("host", quoted, $"host {word.Lower()}");
        }
    }
}
