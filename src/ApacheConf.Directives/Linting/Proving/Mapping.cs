using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Probing;

namespace ApacheConf.Directives.Linting.Proving;

/// <summary>
/// A rewrite rule or a redirect, for which requests can be made up. The rules about loops and leaked paths look at
/// their answers.
/// </summary>
/// <param name="Section">Where it stands.</param>
/// <param name="Rewrite">Null for a redirect of mod_alias.</param>
/// <param name="Redirect">Null for a rewrite rule.</param>
/// <param name="Routes">The routes of the site.</param>
internal sealed record Mapping(SiteSection Section, RewriteRule? Rewrite, RedirectRule? Redirect, Routes Routes)
{
    public Directive Source => Rewrite?.Source ?? Redirect!.Source;

    public IEnumerable<Directive> Conditions => Rewrite?.ConditionLines ?? [];

    /// <summary>The substitution or the URL, as it is written.</summary>
    public ByteString Target => Rewrite?.Output.Text ?? Redirect!.To!;

    public static IEnumerable<Mapping> In(SiteSection section, Routes routes)
    {
        foreach (RewriteRule rule in section.Rewriting.Rules)
        {
            if (rule.Substitutes && !rule.Has(RewriteFlags.Proxy))
            {
                yield return new(section, rule, null, routes);
            }
        }

        foreach (MappingRule rule in AliasModule.Instance.In(section.Settings).Written)
        {
            if (rule is RedirectRule { To: not null } redirect)
            {
                yield return new(section, null, redirect, routes);
            }
        }
    }

    /// <summary>The made-up requests for which it took effect. They are simulated as they are enumerated.</summary>
    public IEnumerable<Trial> TrialsBy(Prover prover)
    {
        RuleRoutes guesses = new(Routes);
        IEnumerable<Route> guessed = Rewrite is null ? guesses.For(Section, Redirect!) : guesses.For(Section, Rewrite).Concat(ToRealFolder(Rewrite));
        return prover.AskAll(guessed).Where(trial => trial.Applied(Source));
    }

    // mod_dir puts back the slash that a rule takes off, but only for a folder that exists.
    private IEnumerable<Route> ToRealFolder(RewriteRule rule) =>
        rule.Pattern.EndsWith("/$", StringComparison.Ordinal) ? Routes.To(Section).Take(1).SelectMany(Routes.ToSubfolder) : [];
}
