using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>mod_proxy's settings.</summary>
internal sealed class ProxySettings
{
    /// <summary>The main server's come before a host's. Despite its name, <c>ProxyPassInherit Off</c> does not stop that.</summary>
    public List<ProxyRule> ServerRules { get; init; } = [];

    /// <summary>The rule of the last section that has one.</summary>
    public ProxyRule? SectionRule { get; set; }

    public List<SectionPattern> Sections { get; init; } = [];

    /// <summary>The rules of one section as they are written, before any merge.</summary>
    public List<ProxyRule> Written { get; } = [];

    public bool? Interpolates { get; set; }

    /// <summary><c>ProxyRequests</c>.</summary>
    public Setting<bool>? Forwards { get; set; }

    /// <summary>All rules, in the order of trying.</summary>
    public IEnumerable<ProxyRule> Rules => SectionRule is { } own ? ServerRules.Prepend(own) : ServerRules;

    public void Add(ProxyRule rule)
    {
        Written.Add(rule);
        if (rule.IsForWholeSection)
        {
            SectionRule = rule;
        }
        else
        {
            ServerRules.Add(rule);
        }
    }
}

/// <summary>mod_proxy. A request ends where it is handed to a back end.</summary>
internal sealed partial class ProxyModule : Module<ProxySettings>
{
    private ProxyModule()
        : base("proxy")
    {
        Reads("ProxyPass ProxyPassMatch", ProxyRule.Parse, (settings, rule) => settings.Add(rule));
        Reads("<Proxy> <ProxyMatch>", SectionPattern.Parse, (settings, section) => settings.Sections.Add(section));
        Stores("ProxyPassInterpolateEnv", (settings, line) => settings.Interpolates = line.IsOn);
        Stores("ProxyRequests", (settings, line) => settings.Forwards = new(line.IsOn, line.Directive));
        Checks("ProxyPassReverse", ProxyChecks.Reverse);
        Checks("BalancerMember", ProxyChecks.BalancerMember);
        ChecksCount("ProxyHCExpr", Arity.TwoOrMore);
        DeclareChecks();
        DeclareWorkerChecks();
        Describes("ProxyPass ProxyPassMatch", line => ProxyRule.Parse(line)?.Backend);
        Describes("BalancerMember", ParseMember);
        Describes("SetHandler AddHandler", line => Backend.OfHandler(line.Directive, line[0]));

        // In each phase that they share, mod_rewrite comes first.
        On(Phase.PreTranslate, Hook.Middle, ProxyPassing.Translate);
        On(Phase.Translate, Hook.First + 1, request => ProxyPassing.Translate(request, For(request)));
        On(Phase.Fixups, Hook.First + 1, ProxyUrls.Canonicalize);
    }

    public static ProxyModule Instance { get; } = new();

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

    public override IEnumerable<IDirectiveValue> InForce(Scope scope)
    {
        ProxySettings settings = In(scope.Settings);
        IEnumerable<Backend?> ofHandlers = scope.Last("SetHandler") is { } handler && !handler.Value.Is("none")
            ? [handler.Parsed<Backend>()]
            : scope.All("AddHandler").Select(line => line.Parsed<Backend>());
        IEnumerable<Backend?> ofRewrites = RewriteModule.Instance.InForce(scope).OfType<RewriteRule>().Select(rule => rule.Backend);
        return [.. settings.Rules, .. ofRewrites.Concat(settings.Rules.Select(rule => rule.Backend)).Concat(ofHandlers).OfType<Backend>()];
    }

    public override bool NotesVariablesIn(Line line) => true;

    protected override ProxySettings Merge(ProxySettings outer, ProxySettings inner) => new()
    {
        ServerRules = Lists.Join(outer.ServerRules, inner.ServerRules),
        SectionRule = inner.SectionRule ?? outer.SectionRule,
        Sections = Lists.Join(outer.Sections, inner.Sections),
        Interpolates = inner.Interpolates ?? outer.Interpolates,
        Forwards = inner.Forwards ?? outer.Forwards,
    };
}
