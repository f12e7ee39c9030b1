using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>mod_proxy, with the modules for its protocols and its balancers.</summary>
internal sealed partial class ProxyModule : Module<ProxySettings>, IGivesClues
{
    private ProxyModule()
        : base("proxy")
    {
        Reads("ProxyPass ProxyPassMatch", ProxyRule.Parse, (settings, rule) => settings.Add(rule));
        Reads("<Proxy> <ProxyMatch>", SectionPattern.Parse, (settings, section) => settings.Sections.Add(section));
        Stores("ProxyPassInterpolateEnv", (settings, line) => settings.Interpolates = line.IsOn);
        Stores("ProxyRequests", (settings, line) => settings.Forwards = new(line.IsOn, line.Directive));
        ReadExchangeSettings();
        Checks("BalancerMember", CheckMemberCount);
        ChecksCount("ProxyHCExpr", Arity.TwoOrMore);
        DeclareChecks();
        DeclareWorkerChecks();
        Describes("ProxyPass ProxyPassMatch", line => ProxyRule.Parse(line)?.Backend);
        Describes("BalancerMember", ParseMember);
        Describes("SetHandler AddHandler", line => Backend.OfHandler(line.Directive, line[0]));

        // In each phase that they share, mod_rewrite comes first.
        On(Phase.PreTranslate, Hook.Middle, ProxyPassing.Translate);
        On(Phase.Translate, Hook.First + 1, request => ProxyPassing.Translate(request, For(request)));
        On(Phase.Fixups, Hook.First - 1, ProxyUrls.CanonicalizeEarly);
        On(Phase.Fixups, Hook.First + 1, request => ProxyUrls.Canonicalize(request));
        On(Phase.HandOver, Hook.First, ProxyHandler.Run);
    }

    public static ProxyModule Instance { get; } = new();

    public override void AddHints(EditorHints hints)
    {
        hints.Defines("<Proxy> BalancerMember", 0, NameKind.Balancer);
    }

    /// <summary>A <c>&lt;Proxy&gt;</c> matches a back end's URL, so its paths are those that some rule sends there.</summary>
    public static Clue ClueOfSection(SectionPattern section, HostContent host)
    {
        ByteString url = section.Regex is { } regex ? PatternExamples.Of(regex).FirstOrDefault("") : PathClues.TextFor(section.Text);
        IEnumerable<Tweak> paths =
            from line in host.LinesNamed("ProxyPass")
            let rule = line.Parsed<ProxyRule>()
            where rule is { Regex: null, To: not null } && (url.Begins(rule.To) || rule.To.Begins(url))
            select Tweak.Path.Of(rule.From + url[Math.Min(rule.To!.Length, url.Length)..]);
        return Clue.Of(paths);
    }

    public Clue? ClueOf(Directive line, HostContent host) => line.Is("ProxyErrorOverride")
        ? Clue.Of(line.Arguments.Select(word => Numbers.Leading(word)).Append(Status.NotFound).Where(Status.IsError).Select(status => new Tweak.Reply(status)))
        : null;

    public override IEnumerable<IDirectiveValue> InForce(Scope scope)
    {
        ProxySettings settings = In(scope.Settings);
        IEnumerable<Backend?> ofHandlers = scope.Last("SetHandler") is { } handler && !handler.Value.Is("none")
            ? [handler.Parsed<Backend>()]
            : scope.All("AddHandler").Select(line => line.Parsed<Backend>());
        IEnumerable<Backend?> ofRewrites = RewriteModule.Instance.InForce(scope).OfType<RewriteRule>().Select(rule => rule.Backend);
        return [.. settings.Rules, .. ofRewrites.Concat(settings.Rules.Select(rule => rule.Backend)).Concat(ofHandlers).OfType<Backend>()];
    }

    public override bool NotesVariablesIn(Line line) =>
        line.Directive.IsSection || line.Definition.Name.Begins("ProxyPass") || line.Is("ProxyRequests") || line.Is("ProxyFCGISetEnvIf");

    protected override ProxySettings Merge(ProxySettings outer, ProxySettings inner) => outer.With(inner);

    private static void StoreOverride(ProxySettings settings, Line line)
    {
        foreach (string word in line.Arguments)
        {
            if (word is [>= '0' and <= '9', ..])
            {
                settings.OverriddenStatuses.Add(Numbers.Leading(word));
            }
            else
            {
                settings.OverridesErrors = new(word.Is("on"), line.Directive);
            }
        }
    }

    private void ReadExchangeSettings()
    {
        Reads(
            "ProxyPassReverse ProxyPassReverseCookiePath ProxyPassReverseCookieDomain",
            ReverseRule.Parse,
            (settings, rule) => settings.ReverseRules.Add(rule));
        Reads("ProxyFCGISetEnvIf", FastCgiAssignment.Parse, (settings, assignment) => settings.Assignments.Add(assignment));
        Reads("ProxyVia", line => new Setting<ViaRule>(line.Keyword<ViaRule>(), line.Directive), (settings, rule) => settings.Via = rule);
        Stores("ProxyPreserveHost", (settings, line) => settings.PreservesHost = new(line.IsOn, line.Directive));
        Stores("ProxyAddHeaders", (settings, line) => settings.AddsHeaders = new(line.IsOn, line.Directive));
        Stores("ProxyErrorOverride", StoreOverride);
        Stores("ProxyBlock", (settings, line) => settings.Blocked.AddRange(line.Arguments.Select(word => new Setting<string>(word, line.Directive))));
        Stores("ProxyMaxForwards", (settings, line) => settings.MaxForwards = new(Numbers.Leading(line[0]), line.Directive));
        Stores("Proxy100Continue", (settings, line) => settings.PassesExpect = line.IsOn);
        Stores("ProxyFCGIBackendType", (settings, line) => settings.IsGenericFastCgi = new(line[0].Is("GENERIC"), line.Directive));
        Stores("ProxyWebsocketFallbackToProxyHttp", (settings, line) => settings.LeavesWebSocketsToHttp = line.IsOn);
    }
}
