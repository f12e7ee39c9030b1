using ApacheConf.Catalog;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>The values of the modules for logging in, and the rules about a group of requirements as a whole.</summary>
internal sealed class LoginModules : Module
{
    private const int MinMemory = 100;
    private const int MinMemorySince2472 = 200;
    private const string MemorySize = "a size such as 1000, 64K or 1M";

    public LoginModules()
        : base("login")
    {
        Checks("<RequireAll>", CheckForPositiveRule);
        Checks("<AuthzProviderAlias>", CheckRequirementAlias);
        Checks("Require", CheckRarerRequirement);
        Checks("<AuthnProviderAlias>", CheckAuthenticationAlias);
        Checks("AuthnCacheSOCache", Providers.RequireObjectCache);
        Checks("AuthDBDUserPWQuery AuthDBDUserRealmQuery AuthzDBDQuery AuthzDBDRedirectQuery", NeedsDatabase);
        Checks("AllowMethods", line => MethodNames.Check(line, first: line.Count == 1 && line[0].Is("reset") ? 1 : 0));
        ChecksFirst("AuthBasicUseDigestAlgorithm", OneOf("MD5", "Off"));
        ChecksFirst("AuthDigestAlgorithm", OneOf("MD5"));
        ChecksEach("AuthDigestQop", OneOf("auth", "none"));
        ChecksFirst("AuthDigestNonceLifetime", Unless(text => Split(text).After is "" or [' ', ..], "a number of seconds"));
        ChecksFirstSince2472("AuthDigestQop", OneOf("auth"));
        ChecksFirstSince2472(
            "AuthDigestShmemSize",
            Unless(text => BytesIn(text) >= MinMemorySince2472, MemorySize),
            earlier: Unless(IsMemorySize, MemorySize));
        Refuses("AuthDigestNonceFormat", "httpd does not implement it");
        ChecksFirst(
            "AuthFormUsername AuthFormPassword AuthFormLocation AuthFormMethod AuthFormMimetype AuthFormBody",
            FormField);
        ChecksFirst("AuthFormSize", Size(0));
        ChecksFirstSince2472("AuthFormSize", Length);
        ChecksTemplate("AuthFormLoginRequiredLocation AuthFormLoginSuccessLocation AuthFormLogoutLocation");
        ChecksFirst("AuthnzFcgiDefineProvider", OneOf("authn", "authz", "authnz"));
        ChecksAt("AuthnzFcgiDefineProvider", 2, Unless(url => url.Begins("fcgi://"), "a URL such as fcgi://127.0.0.1:9000/"));
        Checks("AuthnzFcgiCheckAuthnProvider", CheckFastCgiOptions);
    }

    private static void NeedsDatabase(Line line) => line.RequireModule("dbd", line.Definition.Name);

    // httpd looks for this once it has read the server's files, and so never in an .htaccess file.
    // A <RequireAll> inside another is a part of it.
    private static void CheckForPositiveRule(Line line)
    {
        bool isPart = RequirementGroup.Around(line.Directive)?.Is("RequireAll") == true;
        if (!isPart && line.Place.Rules is null && !line.Server.LacksFiles && !HasPositiveRule(line.Directive))
        {
            line.Refuse("it holds only negative rules, so it can grant nothing; add one such as Require all granted");
        }
    }

    private static bool HasPositiveRule(Directive group) => group.FindDown("Require").Any(rule =>
        !rule.Arguments.ElementAtOrDefault(0).Is("not")
        && !rule.Ancestors().TakeWhile(outer => outer != group).Any(outer => outer.Is("RequireNone")));

    private static void CheckAuthenticationAlias(Line line)
    {
        line.Require(ProviderKind.Authentication, line[0], 0);
        bool isTaken = ProviderTable.ModulesWith(ProviderKind.Authentication, line[1]).Any(line.Server.Modules.Has);
        if (line[1] == "" || line[0].Is(line[1]) || (isTaken && !line.Server.Modules.AssumesAll))
        {
            line.Refuse("the alias needs a name that no provider has", 1);
        }
    }

    private static void CheckRequirementAlias(Line line)
    {
        line.Require(ProviderKind.Requirement, line[0], 0);
        ByteString[] values = Words.Split(line.Arguments.ElementAtOrDefault(2) ?? "");
        if (line[0] == "all" && !(values is [var word] && word.Lower().ToString() is "granted" or "denied"))
        {
            line.Refuse("for 'all', the third argument must be granted or denied");
        }
        else if (line[0] == "ip" && (values is [] || values.Any(value => Subnet.Parse(value.ToString()) is null)))
        {
            line.Refuse("for 'ip', the third argument must be addresses such as \"192.0.2.1 10.0.0.0/8\"");
        }
    }

    private static void CheckRarerRequirement(Line line)
    {
        int first = line[0].Is("not") ? 2 : 1;
        string provider = line.Arguments.ElementAtOrDefault(first - 1) ?? "";
        if (provider == "method")
        {
            MethodNames.Check(line, first);
        }
        else if (provider == "dbm-group" || provider.Begins("ldap-") || provider.Begins("dbd-"))
        {
            line.Template(line.TextAfter(first), first);
        }
    }

    private static bool IsMemorySize(string text)
    {
        (long? size, string unit) = Split(text);
        return unit.TrimStart().Lower() switch
        {
            "" or ['b', ..] => size >= MinMemory,
            ['k' or 'm', ..] => size > 0,
            _ => false,
        };
    }

    private static void CheckFastCgiOptions(Line line)
    {
        if (line.Count % 2 == 0 || (line.Count > 1 && line[0].Is("None")))
        {
            line.RefuseCount("None, or a provider and pairs of an option and its value");
            return;
        }

        for (int i = 1; i < line.Count; i += 2)
        {
            line.Judge(i, OneOf("Authoritative", "DefaultUser", "RequireBasicAuth", "UserExpr"));
            if (line[i].Lower() is "authoritative" or "requirebasicauth")
            {
                line.Judge(i + 1, OnOrOff);
            }
        }
    }
}
