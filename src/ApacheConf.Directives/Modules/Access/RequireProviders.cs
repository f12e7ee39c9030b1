using System.Net;
using ApacheConf.Catalog;
using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>The kinds of <c>Require</c>: which module has each, and what each says of a request.</summary>
internal static class RequireProviders
{
    private static readonly VersionChange NameExpressions = new(8, "takes the names in Require for plain text");

    /// <summary>Reports a provider that the server lacks. False where it did, or the provider is not httpd's.</summary>
    public static bool Check(Line line, string provider, int index)
    {
        if (line.IsChecked)
        {
            line.Require(ProviderKind.Requirement, provider, index);
            line.NeedsRelease(provider switch { "forward-dns" => 19, "ldap-search" => 63, _ => 0 }, provider, index);
        }

        return !line.IsFaulty && IsOfHttpd(provider);
    }

    public static AuthzStatus Ask(Request request, RequireRule rule) => rule.Provider switch
    {
        "all" => Granting(rule.Words is [var word] && word.Is("granted")),
        "env" => Granting(Array.Exists(rule.Words, name => request.Environment[name.ToString()] is not null)),
        "method" => Granting(Array.Exists(rule.Words, method => SectionKinds.IsSameMethod(method.ToString(), request.Method))),
        "ip" => Granting(rule.Subnets.Any(subnet => subnet.Contains(request.Client))),
        "local" => Granting(IPAddress.IsLoopback(request.Client) || request.Client.Equals(request.Exchange.LocalAddress)),
        "host" or "forward-dns" => Granting(ClientNames.Match(request, rule.Source, rule.Words)),
        "ssl" => Granting(request.Exchange.IsTls),
        "ssl-verify-client" => AuthzStatus.Denied,
        "expr" => AskExpression(request, rule),
        _ when !IsOfHttpd(rule.Provider) && request.Exchange.Login is null => OfStranger(request, rule),
        _ when !IsOfHttpd(rule.Provider) => DoubtAbout(request, rule, UndecidedCodes.Module),
        _ when request.User is null => AuthzStatus.NeedsUser,
        "valid-user" => AuthzStatus.Granted,
        "user" => Granting(NamesOf(request, rule).Contains(request.User)),
        "group" => Granting(IsInGroup(request, rule)),
        "file-owner" or "file-group" => DoubtAbout(request, rule, UndecidedCodes.Machine),
        _ => DoubtAbout(request, rule, UndecidedCodes.Database),
    };

    private static bool IsOfHttpd(string provider) =>
        ProviderTable.ModulesWith(ProviderKind.Requirement, provider).Any(ModuleNames.IsKnown);

    private static AuthzStatus Granting(bool holds) => holds ? AuthzStatus.Granted : AuthzStatus.Denied;

    private static AuthzStatus AskExpression(Request request, RequireRule rule)
    {
        BooleanExpression condition = rule.Condition!;
        return request.Holds(rule.Source, condition) switch
        {
            null => AuthzStatus.Failed,
            true => AuthzStatus.Granted,
            _ when condition.Text.ContainsInAnyCase("%{REMOTE_USER}") => AuthzStatus.NeedsUser,
            _ => AuthzStatus.Denied,
        };
    }

    private static IEnumerable<ByteString> NamesOf(Request request, RequireRule rule) =>
        Words.Split(request.ExpandSince(NameExpressions, rule.Source, rule.Names!) ?? "").TakeWhile(name => name != "");

    private static bool IsInGroup(Request request, RequireRule rule)
    {
        if (AuthnModule.Instance.For(request).GroupFile is not { } file)
        {
            request.Note(rule.Source, "no AuthGroupFile is set");
            return false;
        }

        GroupFile? groups = request.ReadFile(file.Source, file.Value, text => new GroupFile(text));
        return groups is not null && NamesOf(request, rule).Any(group => groups.Has(group, request.User!));
    }

    // Such a provider belongs to a login module, and asks for a login where there is one.
    private static AuthzStatus OfStranger(Request request, RequireRule rule)
    {
        DoubtAbout(request, rule, UndecidedCodes.Module, $"Require {Problem.Brief(rule.Provider)} lets no stranger in");
        return AuthnModule.TypeOf(request) is null ? AuthzStatus.Denied : AuthzStatus.NeedsUser;
    }

    private static AuthzStatus DoubtAbout(Request request, RequireRule rule, string code, string? assumption = null)
    {
        string reason = $"Only the running server can judge Require {Problem.Brief(rule.Provider)}.";
        request.Doubt(rule.Source, code, reason, assumption);
        return AuthzStatus.Denied;
    }
}
