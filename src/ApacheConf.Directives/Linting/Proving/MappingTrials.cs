using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Probing;

namespace ApacheConf.Directives.Linting.Proving;

/// <summary>
/// A rewrite rule or a redirect, with made-up requests for which it took effect. The rules about loops and leaked paths
/// look at their answers.
/// </summary>
/// <param name="Section">Where it stands.</param>
/// <param name="Source">Its line.</param>
/// <param name="Rewrite">Null for a redirect of mod_alias.</param>
/// <param name="Trials">Simulated as they are enumerated.</param>
internal sealed record MappingTrials(
    SiteSection Section, Directive Source, RewriteRule? Rewrite, IEnumerable<Trial> Trials)
{
    public IEnumerable<Directive> Conditions => Rewrite?.ConditionLines ?? [];

    /// <summary>The substitution or the URL, as it is written.</summary>
    public ByteString Target => Rewrite?.Output.Text ?? Source.Parsed<RedirectRule>()!.To!;

    public static IEnumerable<MappingTrials> In(SiteSection section, Routes routes, Prover prover)
    {
        RuleRoutes guesses = new(routes);
        IEnumerable<RewriteRule> rewrites = section.Rewriting.Rules;
        foreach (RewriteRule rule in rewrites.Where(rule => rule.Substitutes && !rule.Has(RewriteFlags.Proxy)))
        {
            IEnumerable<Route> guessed = guesses.For(section, rule).Concat(ToRealFolder(rule));
            yield return new(section, rule.Source, rule, Try(guessed, rule.Source));
        }

        foreach (RedirectRule rule in AliasModule.Instance.In(section.Settings).Written.OfType<RedirectRule>().Where(rule => rule.To is not null))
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
