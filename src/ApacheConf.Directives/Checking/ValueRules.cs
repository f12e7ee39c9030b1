using ApacheConf.Catalog;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Checking;

/// <summary>The checks that httpd's modules make of their own arguments, by directive.</summary>
internal static class ValueRules
{
    private static readonly Dictionary<string, Action<DirectiveCall>> Rules = Table(
        ("<Directory> <DirectoryMatch> <Location> <LocationMatch> <Files> <FilesMatch> <Proxy> <ProxyMatch>", SectionRules.Path),
        ("<If> <ElseIf> <Else>", SectionRules.If),
        ("<Limit> <LimitExcept>", SectionRules.Limit),
        ("<VirtualHost>", SectionRules.VirtualHost),
        ("<RequireAll> <RequireAny> <RequireNone>", AccessRules.Group),
        ("Require", AccessRules.Require),
        ("AuthBasicProvider AuthDigestProvider AuthFormProvider", AccessRules.AuthProviders),
        ("Order", Keyword("allow,deny deny,allow mutual-failure")),
        ("Allow Deny", AccessRules.AllowOrDeny),
        ("Satisfy", Keyword("all any")),
        ("AuthMerging", Keyword("off and or")),
        ("Options", CoreRules.Options),
        ("AllowOverride", CoreRules.AllowOverride),
        ("Listen", CoreRules.Listen),
        ("LogLevel", CoreRules.LogLevel),
        ("ErrorDocument", CoreRules.ErrorDocument),
        ("ServerName", CoreRules.ServerName),
        ("FileETag", Keywords("none all inode mtime size lmtime lastmodified digest")),
        ("KeepAlive", Keyword("on off")),
        ("ServerTokens", Keyword("os min minimal major minor prod productonly full")),
        ("ServerSignature", Keyword("on off email")),
        ("TraceEnable", Keyword("on off extended")),
        ("HostnameLookups", Keyword("on off double")),
        ("UseCanonicalName", Keyword("on off dns")),
        ("EnableMMAP EnableSendfile", Keyword("on off")),
        ("AcceptPathInfo", Keyword("on off default")),
        ("AllowEncodedSlashes", Keyword("on off nodecode")),
        ("SSLEngine", Keyword("on off optional")),
        ("SSLVerifyClient SSLProxyVerify", Keyword("none off require on optional optional_no_ca")),
        ("SSLProtocol SSLProxyProtocol", ModuleRules.SslProtocol),
        ("Header RequestHeader", ModuleRules.Header),
        ("ExpiresDefault ExpiresByType", ModuleRules.Expires),
        ("LogFormat", LogRules.LogFormat),
        ("CustomLog GlobalLog", LogRules.CustomLog),
        ("SetEnvIf SetEnvIfNoCase", call => ModuleRules.SetEnvIf(call, 1)),
        ("BrowserMatch BrowserMatchNoCase", call => ModuleRules.SetEnvIf(call, 0)),
        ("Alias ScriptAlias", MappingRules.Alias),
        ("AliasMatch ScriptAliasMatch", call => Regex(call, 0)),
        ("Redirect RedirectMatch RedirectPermanent RedirectTemp", MappingRules.Redirect),
        ("ProxyPass ProxyPassMatch", MappingRules.ProxyPass),
        ("ProxyPassReverse", MappingRules.ProxyPassReverse),
        ("BalancerMember", MappingRules.BalancerMember),
        ("<AuthnProviderAlias> <AuthzProviderAlias> AddOutputFilterByType SetEnvIfExpr ProxyHCExpr", Counted(Arity.TwoOrMore)),
        ("SessionCookieName SessionCookieName2", Counted(Arity.OneOrMore)),
        ("AuthnzFcgiDefineProvider", Counted(Arity.Three)),
        ("MDMember MDMembers", ModuleRules.ManagedMember),
        ("RewriteRule", RewriteRules.Rule),
        ("RewriteCond", RewriteRules.Condition),
        ("RewriteOptions", RewriteRules.Options),
        ("RewriteBase", RewriteRules.Base),
        ("PerlOptions", ModPerlDirectives.CheckOptions));

    public static Action<DirectiveCall>? For(DirectiveDefinition definition) => Rules.GetValueOrDefault(definition.ToString());

    /// <summary>Whether the text holds a <c>${NAME}</c> that the load could not expand, and the real server perhaps can.</summary>
    public static bool HasVariable(string text) =>
        text.IndexOf("${", StringComparison.Ordinal) is >= 0 and int start && text.IndexOf('}', start) is >= 0 and int end && !text.AsSpan(start, end - start).Contains(':');

    public static bool IsOneOf(string word, string choices) => choices.Split(' ').Contains(word, StringComparer.OrdinalIgnoreCase);

    public static bool IsCondition(string clause) => clause.ToLowerInvariant().Split('=', 2) is ["env", not ("" or "!")] or ["expr", not ""];

    /// <summary>Whether the server could have a module that this check does not know, or has not seen loaded.</summary>
    public static bool MayHaveOtherModules(DirectiveCall call) =>
        call.Config.State.Modules is { AssumesAll: true } or { HasUnknown: true } || BlindSpots.Of(call.Config).LacksFiles;

    /// <summary>Turns rows of a module and its words into the module of each word.</summary>
    public static Dictionary<string, string> ByWord(params (string Module, string Words)[] rows) =>
        rows.SelectMany(row => row.Words.Split(' ').Select(word => KeyValuePair.Create(word, row.Module))).ToDictionary();

    public static void Regex(DirectiveCall call, int argument, int skip = 0)
    {
        if (call.Arguments.ElementAtOrDefault(argument) is { } pattern && !HasVariable(pattern)
            && new PcrePattern(pattern[skip..], call.Config.Options.Limits.RegexTimeout).Error is { } fault)
        {
            call.Report(Findings.BadRegex(call.Definition.ToString(), fault), argument);
        }
    }

    public static void Count(DirectiveCall call, string wanted)
    {
        if (!call.Arguments.Any(HasVariable))
        {
            call.Report(Findings.WrongCount(call.Definition, wanted));
        }
    }

    public static void Misplaced(DirectiveCall call, string form, DirectiveContexts context, string remedy) =>
        call.Report(Findings.WrongPlace($"{call.Definition} {form}", UseRules.Describe(UseRules.First(context)), remedy));

    public static void RequireOneOf(DirectiveCall call, int argument, string word, string choices)
    {
        if (!IsOneOf(word, choices))
        {
            call.Refuse($"'{Problem.Brief(word)}' is not one of: {choices.Replace(" ", ", ", StringComparison.Ordinal)}", argument);
        }
    }

    // For directives that httpd's table leaves to count for themselves.
    private static Action<DirectiveCall> Counted(Arity arity) => call =>
    {
        if (!arity.Accepts(call.Arguments))
        {
            Count(call, arity.Describe());
        }
    };

    private static Action<DirectiveCall> Keyword(string choices) => call => RequireOneOf(call, 0, call.Arguments[0], choices);

    private static Action<DirectiveCall> Keywords(string choices) => call =>
    {
        for (int i = 0; i < call.Arguments.Count; i++)
        {
            RequireOneOf(call, i, call.Arguments[i].TrimStart('+', '-'), choices);
        }
    };

    private static Dictionary<string, Action<DirectiveCall>> Table(params (string Names, Action<DirectiveCall> Rule)[] rows) =>
        rows.SelectMany(row => row.Names.Split(' ').Select(name => KeyValuePair.Create(name, row.Rule))).ToDictionary(StringComparer.OrdinalIgnoreCase);
}
