using ApacheConf.Catalog;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>mod_authz_core: <c>Require</c>. The rules are asked with no user, and again after a login if they need one.</summary>
internal sealed class AuthzModule : Module<AuthzSettings>
{
    private AuthzModule()
        : base("authz_core")
    {
        Reads("Require", RequireRule.Parse, (settings, rule) => settings.Add(rule));
        Reads("<RequireAll> <RequireAny> <RequireNone>", RequirementGroup.Parse, (settings, group) => settings.Add(group));
        Reads("AuthMerging", line => line.Keyword<AuthMerging>(), (settings, merging) => settings.Merging = merging);
        Stores("AuthzSendForbiddenOnFailure", (settings, line) => settings.ForbidsOnFailure = line.IsOn);
        ChecksCount("<AuthzProviderAlias>", Arity.TwoOrMore);
        On(Phase.Authorize, Hook.Last, request => Authorize(request, For(request)));
    }

    public static AuthzModule Instance { get; } = new();

    public override void AddHints(EditorHints hints)
    {
        hints.Offers("Require", before => before is [] ? ["not"] : before is [var first] && first.Is("all") ? ["granted", "denied"] : []);
        hints.OffersProviders("Require", ProviderKind.Requirement, before => before is [] || (before is [var first] && first.Is("not")));
    }

    /// <summary>The line that stands for a rule or a group of rules.</summary>
    public static Directive FirstLine(Requirement rule) =>
        rule.IsImplied ? FirstLine(rule.Members[0]) : rule.Source;

    public override IEnumerable<IDirectiveValue> InForce(Scope scope) =>
        (In(scope.Settings).Rules?.DescendantsAndSelf() ?? []).Where(rule => !rule.IsImplied && (scope.Method is null || rule.Covers(scope.Method)));

    protected override AuthzSettings Merge(AuthzSettings outer, AuthzSettings inner) => outer.With(inner);

    private static int Authorize(Request request, AuthzSettings settings)
    {
        if (settings.Rules is not { } rules)
        {
            return AuthnModule.RefuseTypeWithoutRules(request);
        }

        if (!rules.Covers(request.Method))
        {
            request.Note(FirstLine(rules), "no Require covers the method {0}, so access is granted", request.Method);
        }

        AuthzStatus result = rules.Judge(request, withinAll: true);
        if (result != AuthzStatus.NeedsUser)
        {
            return Conclude(request, rules, result, Status.Forbidden);
        }

        int status = request.ForbidsLogin ? Status.Forbidden : AuthnModule.LogIn(request, FirstLine(rules));
        if (status != Status.Handled)
        {
            return status;
        }

        result = rules.Judge(request, withinAll: true);
        bool forbids = settings.ForbidsOnFailure == true && result != AuthzStatus.NeedsUser;
        status = Conclude(request, rules, result, forbids ? Status.Forbidden : Status.Unauthorized);
        return status == Status.Unauthorized ? AuthnModule.Challenge(request) : status;
    }

    private static int Conclude(Request request, RequirementGroup rules, AuthzStatus result, int refusal)
    {
        if (result == AuthzStatus.Granted)
        {
            return Status.Handled;
        }

        request.Applied(FirstLine(rules), "access to {0} is denied", request.FileName);
        return result == AuthzStatus.Failed ? Status.ServerError : refusal;
    }
}
