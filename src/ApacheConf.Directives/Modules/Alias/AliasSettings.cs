using ApacheConf.Directives.Indexing;

namespace ApacheConf.Directives.Modules.Alias;

/// <summary>mod_alias's settings. Each list is in the order of trying, with a section's own rules before inherited ones.</summary>
internal sealed class AliasSettings
{
    public RuleList<AliasRule> Aliases { get; private init; } = [];

    /// <summary>Tried when the URL is translated.</summary>
    public RuleList<RedirectRule> ServerRedirects { get; private init; } = [];

    /// <summary>Those of sections and .htaccess files, which are tried after access was granted.</summary>
    public RuleList<RedirectRule> SectionRedirects { get; private init; } = [];

    /// <summary>An alias with no path of its own, for all that its section matches.</summary>
    public AliasRule? WholeAlias { get; private set; }

    public RedirectRule? WholeRedirect { get; private set; }

    public bool? KeepsRelative { get; set; }

    public bool? PreservesPath { get; set; }

    /// <summary>The rules of one section as they are written, before any merge.</summary>
    public List<MappingRule> Written { get; } = [];

    public void Add(AliasRule rule)
    {
        Written.Add(rule);
        if (rule.IsForWholeSection)
        {
            WholeAlias = rule;
        }
        else
        {
            Aliases.Add(rule);
        }
    }

    public void Add(RedirectRule rule)
    {
        Written.Add(rule);
        if (rule.IsForWholeSection)
        {
            WholeRedirect = rule;
        }
        else
        {
            (rule.IsPerDirectory ? SectionRedirects : ServerRedirects).Add(rule);
        }
    }

    public AliasSettings With(AliasSettings inner) => new()
    {
        Aliases = inner.Aliases.Then(Aliases),
        ServerRedirects = inner.ServerRedirects.Then(ServerRedirects),
        SectionRedirects = inner.SectionRedirects.Then(SectionRedirects),
        WholeAlias = inner.WholeAlias ?? WholeAlias,
        WholeRedirect = inner.WholeRedirect ?? WholeRedirect,
        KeepsRelative = inner.KeepsRelative ?? KeepsRelative,
        PreservesPath = inner.PreservesPath ?? PreservesPath,
    };
}
