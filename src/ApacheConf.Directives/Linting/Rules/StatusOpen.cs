using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>A page about the server itself that a stranger reaches.</summary>
internal static class StatusOpen
{
    private static readonly Dictionary<string, string> Harms = new(StringComparer.OrdinalIgnoreCase)
    {
        ["server-status"] = "see other visitors' addresses and URLs",
        ["server-info"] = "read the whole configuration",
        ["balancer-manager"] = "switch the back ends on and off",
    };

    public static IEnumerable<Finding> Find(Survey survey)
    {
        foreach (SiteSection section in survey.Sections)
        {
            Setting<StringExpression>? handler = CoreModule.Instance.In(section.Settings).Handler;
            if (handler is null || !Harms.TryGetValue(handler.Value.Text.ToString(), out string? harm))
            {
                continue;
            }

            Func<Trial, bool> isOpen = trial => trial.IsServed && handler.Value.Text.Is(trial.Response.Handler ?? "");
            if (survey.Prover.ShowAsItIs(RoutesTo(survey, section), isOpen) is { } trial)
            {
                string message = $"Anyone can {harm} at {trial.Url}. Add Require local or Require ip, "
                    + "and see that no later <Location> replaces it.";
                yield return new Finding(handler.Source, message, trial.Proof);
            }
        }
    }

    // Any one host may replace the rules that the main server gives the page.
    private static IEnumerable<Route> RoutesTo(Survey survey, SiteSection section)
    {
        if (section is not { Kind: DirectiveContexts.Location, Host: null })
        {
            return survey.Routes.To(section);
        }

        ByteString[] paths = [.. survey.Routes.OwnPathsOf(section.Pattern!)];
        return survey.Origins.Reachable.SelectMany(host => paths.SelectMany(path => survey.Routes.ToPath(path, host)));
    }
}
