using System.Net;
using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>The access rules of 2.2 and <c>Require</c>, where they disagree about one client in one place.</summary>
/// <remarks>A section that closes what an outer one of the other kind opens works as meant.</remarks>
internal static class MixedAccess
{
    private const int MaxClients = 4;
    private const string Remedy = "Say it all with Require, and remove Order, Allow, Deny and Satisfy.";

    public static IEnumerable<Finding> Find(Survey survey)
    {
        if (!survey.Sections.Any(section => section.Settings.HasOldAccess))
        {
            return [];
        }

        return survey.Sections
            .Where(section => section.Settings.HasAccessRules && DependsOnClientAlone(section.Settings))
            .Select(section => Judge(survey, section))
            .OfType<Finding>();
    }

    private static Finding? Judge(Survey survey, SiteSection section)
    {
        MergedSettings own = section.Settings;
        bool hasBoth = own.HasRequire && own.HasOldAccess;
        return ClientsOf(own)
            .Select(client => hasBoth ? Within(survey, section, client) : WithOuter(survey, section, client))
            .FirstOrDefault(finding => finding is not null);
    }

    private static Finding? Within(Survey survey, SiteSection section, IPAddress? client)
    {
        MergedSettings own = section.Settings;
        if (Disagreement(survey.Access, own, own, client) is not { } outcome)
        {
            return null;
        }

        bool opens = own.SatisfiesAny();
        Trial? trial = survey.Prover.Show(
            RoutesFor(survey, section, client),
            trial => trial.Passed(section) && (opens ? trial.IsServed : trial.IsRefused));
        return Report(own.FirstOldAccessLine, own.FirstAccessLine, outcome, trial);
    }

    // For a section with one kind of rules: finds inherited rules of the other kind that overrule it.
    private static Finding? WithOuter(Survey survey, SiteSection section, IPAddress? client)
    {
        MergedSettings own = section.Settings;
        bool isOld = own.HasOldAccess;
        if (isOld && (own.SatisfiesAny() || IsBlockList(own)))
        {
            return null;
        }

        IPAddress address = client ?? Prover.OtherStranger;
        bool letsIn = isOld
            ? survey.Access.PassesOldRules(own, address)
            : survey.Access.AskRequire(own, address) == AuthzStatus.Granted;
        Trial? trial = survey.Prover.Show(
            RoutesFor(survey, section, client),
            trial => (letsIn ? trial.IsRefused : trial.IsServed) && OutcomeOf(trial) is not null);
        if (trial is null)
        {
            return null;
        }

        MergedSettings outer = OuterOf(trial)!;
        Directive other = isOld ? outer.FirstAccessLine : outer.FirstOldAccessLine;
        return Report(own.FirstAccessLine, other, OutcomeOf(trial)!, trial);

        MergedSettings? OuterOf(Trial trial) => trial.LayersBefore(section)
            .LastOrDefault(layer => isOld ? layer.HasRequire : layer.HasOldAccess);

        string? OutcomeOf(Trial trial)
        {
            bool isLastWord = trial.Passed(section) && !trial.LayersAfter(section).Any(layer => layer.HasAccessRules);
            if (!isLastWord || OuterOf(trial) is not { } outer || !DependsOnClientAlone(outer))
            {
                return null;
            }

            return isOld
                ? Disagreement(survey.Access, own, outer, client)
                : Disagreement(survey.Access, outer, own, client);
        }
    }

    /// <summary>What comes of it, where the two kinds of rules say opposite things of a client; else null.</summary>
    private static string? Disagreement(
        AccessJudge access, MergedSettings old, MergedSettings modern, IPAddress? client)
    {
        IPAddress address = client ?? Prover.OtherStranger;
        bool passesOld = access.PassesOldRules(old, address);
        AuthzStatus verdict = access.AskRequire(modern, address);

        // Under Satisfy Any, two lists of clients add up.
        if (old.SatisfiesAny())
        {
            bool differ = passesOld != (verdict == AuthzStatus.Granted);
            return client is null && differ ? "under Satisfy Any, everyone gets in" : null;
        }

        bool isAllowedByName = old.OldAccess!.Allows.Exists(rule => rule.IsForAll || rule.Subnets.Any(subnet => subnet.Contains(address)));
        bool contradict = passesOld ? isAllowedByName && verdict == AuthzStatus.Denied : verdict == AuthzStatus.Granted;
        bool isSure = client is null || !(NamesHosts(old) || NamesHosts(modern));
        return contradict && isSure ? $"both must be met, so {client?.ToString() ?? "a stranger"} gets 403" : null;
    }

    // The clients that the rules let in by address. Null stands for a stranger.
    private static IEnumerable<IPAddress?> ClientsOf(MergedSettings settings)
    {
        RequireRule[] grants = [.. settings.RequireRules.Where(rule => !rule.IsNegated)];
        return settings.ClientRules.Where(rule => rule.IsAllow).SelectMany(rule => rule.Subnets)
            .Concat(grants.SelectMany(rule => rule.Subnets))
            .Select(subnet => subnet.Example)
            .Concat(grants.Where(rule => rule.Provider == "local").Select(_ => IPAddress.Loopback))
            .Take(MaxClients)
            .Prepend(null);
    }

    private static bool DependsOnClientAlone(MergedSettings settings) =>
        settings.Doubts.Count == 0
        && settings.ClientRules.All(rule => rule.Conditions is [])
        && settings.RequireRules.All(rule => rule.Provider is "all" or "ip" or "local" or "host" or "valid-user" or "user" or "group");

    private static bool NamesHosts(MergedSettings settings) =>
        settings.RequireRules.Any(rule => rule.Provider == "host") || settings.ClientRules.Any(rule => rule.HostNames is not []);

    // Whether the old rules are a list of banned clients. Their "Allow from all" is then no wish to let everybody in.
    private static bool IsBlockList(MergedSettings settings) =>
        settings.OldAccess!.Denies.SelectMany(rule => rule.Clients).Any(named => !named.Word.Is("all"));

    private static IEnumerable<Route> RoutesFor(Survey survey, SiteSection section, IPAddress? client) =>
        survey.Routes.To(section).Select(route => route with { Client = client });

    private static Finding Report(Directive line, Directive other, string outcome, Trial? trial)
    {
        string place = Finding.PlaceOf(other, line);
        string message = $"This and the {other.Name} at {place} contradict each other: {outcome}. {Remedy}";
        return new Finding(line, message, trial?.Proof) { Related = [other] };
    }
}
