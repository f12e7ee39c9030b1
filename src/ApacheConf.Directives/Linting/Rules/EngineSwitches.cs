using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Probing;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>Tells where <c>RewriteEngine</c> is surely off.</summary>
internal sealed class EngineSwitches(Survey survey)
{
    private readonly ILookup<VirtualHost?, SiteSection> _switchedOn =
        survey.Sections.Where(section => section.Rewriting.IsOn).ToLookup(section => section.Host);

    public bool IsOffFor(SiteSection section)
    {
        if (section.Rewriting.IsOn)
        {
            return false;
        }

        if (section.IsServer)
        {
            // The main file, which is not here, may switch the engine on.
            bool mayBeOn = section.Host is null && survey.IsFragment && section.Rewriting.Engine is null;
            return !mayBeOn && IsOffForServer(section);
        }

        if (section.Rewriting.Engine is not null)
        {
            return true;
        }

        IEnumerable<Trial> answered = survey.Routes.To(section).Select(survey.Prover.AskWithFile).OfType<Trial>();
        Trial[] trials = [.. answered.Where(trial => trial.Passed(section))];
        return trials.Length > 0
            ? trials.All(trial => !RewriteModule.Instance.In(trial.Response.Settings!).IsOn)
            : _switchedOn.Count == 0 && !survey.IsFragment;
    }

    // A <Location> can switch a server's rules on, and a host can inherit those of the main server.
    private bool IsOffForServer(SiteSection section)
    {
        IEnumerable<SiteSection> others = section.Host is null
            ? _switchedOn.SelectMany(group => group)
            : _switchedOn[null].Concat(_switchedOn[section.Host]);
        return !RewriteModule.Instance.In(section.Server!.Record.Settings).IsOn && !others.Any(RunsTheRules);

        bool RunsTheRules(SiteSection other) =>
            other.Kind is DirectiveContexts.Location or DirectiveContexts.If
            || (other.IsServer && other.Server!.RewriteRules.Contains(section.Rewriting.Rules[0]));
    }
}
