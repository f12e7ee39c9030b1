using System.Net;
using ApacheConf.Catalog;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Checking;

/// <summary><c>Require</c> and its sections, the providers of authentication, and the access rules of 2.2.</summary>
internal static class AccessRules
{
    // httpd compares a provider's name with case.
    private static readonly Dictionary<string, string> ProviderModules = ValueRules.ByWord(
        ("authz_core", "all env method expr"),
        ("authz_host", "ip host local forward-dns"),
        ("authz_user", "user valid-user"),
        ("authz_groupfile", "group file-group"),
        ("authz_owner", "file-owner"),
        ("authz_dbm", "dbm-group dbm-file-group"),
        ("authz_dbd", "dbd-group dbd-login dbd-logout"),
        ("authnz_ldap", "ldap-user ldap-group ldap-dn ldap-attribute ldap-filter ldap-search"),
        ("ssl", "ssl ssl-verify-client"));

    private static readonly Dictionary<string, string> AuthProviderModules = ValueRules.ByWord(
        ("authn_file", "file"), ("authn_dbm", "dbm"), ("authn_dbd", "dbd"), ("authn_anon", "anon"), ("authn_socache", "socache"), ("authnz_ldap", "ldap"));

    public static void Group(DirectiveCall call)
    {
        if (call.Arguments.Count > 0)
        {
            ValueRules.Count(call, "no arguments");
        }
        else if (!call.Directive.FindDown("Require").Any())
        {
            call.Refuse("it holds no Require");
        }
        else if (call.Directive.Is("RequireNone"))
        {
            Negation(call);
        }
    }

    public static void Require(DirectiveCall call)
    {
        int at = call.Arguments[0].Equals("not", StringComparison.OrdinalIgnoreCase) ? 1 : 0;
        string provider = call.Arguments.ElementAtOrDefault(at) ?? "";
        string[] values = [.. call.Arguments.Skip(at + 1)];
        if (!ProviderModules.TryGetValue(provider, out string? module))
        {
            string? nearest = Spelling.Nearest(provider, ProviderModules.Keys);
            if (!MayBeDefinedElsewhere(call) || (call.Config.State.Modules.AssumesAll && nearest?.Equals(provider, StringComparison.OrdinalIgnoreCase) == true))
            {
                call.Refuse($"'{Problem.Brief(provider)}' is no kind of requirement{(nearest is null ? "" : $"; did you mean {nearest}")}", at);
            }
        }
        else if (!call.Config.State.Modules.Has(module) && !MayBeDefinedElsewhere(call))
        {
            call.Report(Findings.NotLoaded($"Require {provider}", module), at);
        }
        else if (provider == "all" && !(values is [var word] && ValueRules.IsOneOf(word, "granted denied") && call.Directive.Value.EndsWith(word, StringComparison.Ordinal)))
        {
            call.Refuse("'all' must be followed by granted or denied, and nothing else");
        }
        else if (provider == "ip" && (values is [] ? 0 : Array.FindIndex(values, value => !IsSubnet(value))) is >= 0 and int wrong)
        {
            call.Refuse("'ip' takes addresses such as 192.0.2.1, 10.1, 192.0.2.0/24 or 2001:db8::/32", at + 1 + wrong);
        }
        else if (at == 1)
        {
            Negation(call);
        }
    }

    public static void AuthProviders(DirectiveCall call)
    {
        if (MayBeDefinedElsewhere(call, "AuthnProviderAlias"))
        {
            return;
        }

        for (int i = 0; i < call.Arguments.Count && call.Arguments[i] != ""; i++)
        {
            if (!AuthProviderModules.TryGetValue(call.Arguments[i], out string? module))
            {
                call.Refuse($"'{Problem.Brief(call.Arguments[i])}' is not one of: {string.Join(", ", AuthProviderModules.Keys)}", i);
            }
            else if (!call.Config.State.Modules.Has(module))
            {
                call.Report(Findings.NotLoaded($"The provider {call.Arguments[i]}", module), i);
            }
        }
    }

    public static void AllowOrDeny(DirectiveCall call)
    {
        if (!call.Arguments[0].Equals("from", StringComparison.OrdinalIgnoreCase))
        {
            call.Refuse("the first word must be 'from'", 0);
        }
        else if (call.Arguments.ToList().FindIndex(1, word => !word.StartsWith("env=", StringComparison.OrdinalIgnoreCase) && (word.Contains('#') || (word.Contains('/') && !IsSubnet(word)))) is >= 0 and int wrong)
        {
            call.Refuse(call.Arguments[wrong].Contains('#') ? "a comment must have a line of its own" : "this is not a network such as 192.0.2.0/24", wrong);
        }
    }

    private static void Negation(DirectiveCall call)
    {
        if (call.Directive.Ancestors().FirstOrDefault(SectionKinds.IsRequireGroup)?.Is("RequireAll") != true && !call.Place.IsOpaque)
        {
            call.Refuse("a negative rule can grant nothing by itself; put it into <RequireAll>, beside a positive one");
        }
    }

    private static bool MayBeDefinedElsewhere(DirectiveCall call, string alias = "AuthzProviderAlias")
    {
        Loading.ModuleSet modules = call.Config.State.Modules;
        return ValueRules.MayHaveOtherModules(call) || modules.Has("lua") || modules.Has("perl") || modules.Has("authnz_fcgi")
            || call.Config.IsHtaccess || call.Config.Effective.Nodes.KeyOf(alias) >= 0;
    }

    // As apr_ipsubnet_create, erring towards yes.
    private static bool IsSubnet(string text)
    {
        string[] parts = text.Split('/', 2);
        bool isV6 = parts[0].Contains(':');
        string[] octets = parts[0].TrimEnd('.').Split('.');
        bool address = isV6 ? IPAddress.TryParse(parts[0], out _) && parts[0][0] != '['
            : octets.Length <= 4 && octets.All(octet => octet != "" && octet.All(char.IsAsciiDigit) && CoreRules.LeadingNumber(octet) <= 255) && (parts.Length == 1 || octets.Length == 4);
        return address && (parts is not [_, var mask] || (mask.Contains('.') ? !isV6 : mask.All(char.IsAsciiDigit) && CoreRules.LeadingNumber(mask) is > 0 and var bits && bits <= (isV6 ? 128 : 32)));
    }
}
