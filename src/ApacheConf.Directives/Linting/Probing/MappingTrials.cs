using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Rewrite;

namespace ApacheConf.Directives.Linting.Probing;

/// <summary>A rewrite rule or a redirect, with the requests in which it took effect.</summary>
/// <param name="Section">Where it stands.</param>
/// <param name="Source">Its line.</param>
/// <param name="Rewrite">Null for a redirect of mod_alias.</param>
/// <param name="Trials">Simulated as they are enumerated.</param>
internal sealed record MappingTrials(
    SiteSection Section, Directive Source, RewriteRule? Rewrite, IEnumerable<Trial> Trials)
{
    public IEnumerable<Directive> Conditions => Rewrite?.Conditions.Select(condition => condition.Source) ?? [];

    public static IEnumerable<MappingTrials> In(SiteSection section, Routes routes, Prover prover)
    {
        RuleRoutes guesses = new(routes);
        IEnumerable<RewriteRule> rewrites = section.Rewriting.Rules;
        foreach (RewriteRule rule in rewrites.Where(rule => rule.Substitutes && !rule.Has(RuleFlag.Proxy)))
        {
            IEnumerable<Route> guessed = guesses.For(section, rule).Concat(ToRealFolder(rule));
            yield return new(section, rule.Source, rule, Try(guessed, rule.Source));
        }

        IEnumerable<AliasRule> aliases = AliasModule.Instance.In(section.Settings).Written;
        foreach (AliasRule rule in aliases.Where(rule => rule.Code is not null && rule.Target is not null))
        {
            yield return new(section, rule.Source, null, Try(guesses.For(section, rule), rule.Source));
        }

        // mod_dir puts back the slash that a rule takes off, but only for a folder that exists.
        IEnumerable<Route> ToRealFolder(RewriteRule rule) =>
            rule.Pattern.EndsWith("/$", StringComparison.Ordinal)
                ? routes.To(section).Take(1).SelectMany(routes.ToSubfolder)
                : [];

        IEnumerable<Trial> Try(IEnumerable<Route> guessed, Directive line) =>
            prover.AskAll(guessed).Where(trial => trial.Applied(line));
    }
}
