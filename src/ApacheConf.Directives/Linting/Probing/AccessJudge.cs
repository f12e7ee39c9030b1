using System.Net;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Probing;

/// <summary>Asks the access modules what some settings would say of a client, apart from any URL.</summary>
internal sealed class AccessJudge(Site site, CancellationToken cancellation)
{
    public static RequirementGroup? RequireRulesOf(MergedSettings settings) => AuthzModule.Instance.In(settings).Rules;

    /// <summary>Null where there is no <c>Order</c>, <c>Allow</c>, <c>Deny</c> or <c>Satisfy</c>.</summary>
    public static CompatSettings? OldRulesOf(MergedSettings settings) =>
        (CompatSettings?)settings.Of(CompatModule.Instance);

    public static bool HasRequireRules(MergedSettings settings) => RequireRulesOf(settings) is not null;

    public static bool HasOldRules(MergedSettings settings) => OldRulesOf(settings) is not null;

    public static bool HasRules(MergedSettings settings) => HasRequireRules(settings) || HasOldRules(settings);

    public static IEnumerable<RequireLine> LinesOf(Requirement? rule) => rule switch
    {
        RequireLine line => [line],
        RequirementGroup group => group.Members.SelectMany(LinesOf),
        _ => [],
    };

    public static bool SatisfiesAny(MergedSettings settings, string method = "GET") =>
        OldRulesOf(settings)?.Satisfies.FindLast(rule => rule.Methods.Covers(method)).IsAny == true;

    /// <summary>Whether the settings keep a stranger out.</summary>
    public bool Closes(MergedSettings settings, string method = "GET")
    {
        if (!HasRules(settings) || settings.Doubts.Count > 0)
        {
            return false;
        }

        bool passesRequire = AskRequire(settings, Prover.OtherStranger, method) == AuthzStatus.Granted;
        bool passesOld = PassesOldRules(settings, Prover.OtherStranger, method);
        return SatisfiesAny(settings, method) ? !passesRequire && !passesOld : !passesRequire || !passesOld;
    }

    public AuthzStatus AskRequire(MergedSettings settings, IPAddress client, string method = "GET")
    {
        try
        {
            Request request = NewRequest(settings, client, method);
            return RequireRulesOf(settings)?.Judge(request, withinAll: true) ?? AuthzStatus.Granted;
        }
        catch (SimulationStoppedException)
        {
            return AuthzStatus.Failed;
        }
    }

    public bool PassesOldRules(MergedSettings settings, IPAddress client, string method = "GET") =>
        OldRulesOf(settings) is null
        || CompatModule.Instance.Hooks.Single().Run(NewRequest(settings, client, method)) == Status.Handled;

    private Request NewRequest(MergedSettings settings, IPAddress client, string method)
    {
        SimulatedRequest sent = new("/") { Method = method, Client = client, LocalAddress = Origins.SomeLocalAddress };
        Request request = new Arrival(site, sent, RequestUrl.Parse("/", "localhost"), cancellation).First;
        request.Settings = settings;
        return request;
    }
}
