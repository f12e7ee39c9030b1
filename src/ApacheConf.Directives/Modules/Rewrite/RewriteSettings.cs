using ApacheConf.Directives.Indexing;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>The words of <c>RewriteOptions</c>.</summary>
[Flags]
internal enum RewriteOptions
{
    Inherit = 1,
    InheritBefore = 2,
    InheritDown = 4,
    InheritDownBefore = 8,
    IgnoreInherit = 16,
    AllowNoSlash = 32,
    AllowAnyUri = 64,
    MergeBase = 128,
    IgnoreContextInfo = 256,
    LegacyPrefixDocRoot = 512,
    UnsafePrefixStat = 1024,
}

/// <summary>mod_rewrite's settings for a server or a section.</summary>
internal sealed class RewriteSettings
{
    private List<RewriteCondition> _waiting = [];

    /// <summary>The innermost section with a directive of the module. Its rules replace all others, unless it asks for those.</summary>
    public Directive? Section { get; init; }

    /// <summary>What is taken off a filename before a section's rules see it; null for a server.</summary>
    public ByteString? Prefix { get; init; }

    public Setting<bool>? Engine { get; set; }

    public RewriteOptions? Options { get; set; }

    public ByteString? Base { get; set; }

    /// <summary>Whether the base came through a merge without <c>MergeBase</c>. A later merge with it forgets such a base.</summary>
    private bool HasLooseBase { get; init; }

    public RuleList<RewriteRule> Rules { get; private init; } = [];

    /// <summary>The rules that a subrequest tries: those without <c>[NS]</c> or <c>[R]</c>.</summary>
    public Shortlist ForSubrequests => field ??= Rules.ShortlistOf(rule => rule.IsForSubrequests);

    /// <summary>The last of a name counts.</summary>
    public List<RewriteMap> Maps { get; private init; } = [];

    public bool IsOn => Engine?.Value == true;

    public bool Has(RewriteOptions option) => (Options & option) == option;

    public void Add(RewriteCondition condition) => _waiting.Add(condition);

    /// <summary>A rule takes the conditions since the rule before it.</summary>
    public void Add(RewriteRule rule)
    {
        rule.Conditions = _waiting.AsReadOnly();
        _waiting.ForEach(condition => condition.Rule = rule);
        _waiting = [];
        Rules.Add(rule);
    }

    public RewriteSettings With(RewriteSettings inner)
    {
        RewriteOptions options = inner.Options ?? Options ?? 0;
        bool takesFromAbove = !options.HasFlag(RewriteOptions.IgnoreInherit);
        bool after = options.HasFlag(RewriteOptions.Inherit) || (Has(RewriteOptions.InheritDown) && takesFromAbove);
        bool before = options.HasFlag(RewriteOptions.InheritBefore) || (Has(RewriteOptions.InheritDownBefore) && takesFromAbove);

        // A server's rules are for hosts to inherit, and never for a section.
        RuleList<RewriteRule> inherited = Prefix is null && inner.Prefix is not null ? [] : Rules;
        (RuleList<RewriteRule> rules, List<RewriteMap> maps) = (after, before) switch
        {
            (true, _) => (inner.Rules.Then(inherited), Lists.Join(Maps, inner.Maps)),
            (_, true) => (inherited.Then(inner.Rules), Lists.Join(inner.Maps, Maps)),
            _ => (inner.Rules, inner.Maps),
        };
        bool mergesBase = options.HasFlag(RewriteOptions.MergeBase);
        bool hasOwnBase = inner.Base is not null && !inner.HasLooseBase;
        return new()
        {
            Section = inner.Section,
            Prefix = inner.Prefix,
            Engine = inner.Engine ?? Engine,
            Options = inner.Options ?? Options,
            Base = mergesBase && !hasOwnBase ? Base : inner.Base,
            HasLooseBase = !mergesBase || (!hasOwnBase && HasLooseBase),
            Rules = rules,
            Maps = maps,
        };
    }
}
