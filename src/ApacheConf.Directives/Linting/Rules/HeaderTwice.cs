using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Headers;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>An answer with two values for a header that may have only one.</summary>
internal static class HeaderTwice
{
    private static readonly HashSet<string> Single = new(StringComparer.OrdinalIgnoreCase)
    {
        "Access-Control-Allow-Credentials", "Access-Control-Allow-Origin", "Access-Control-Max-Age",
        "Content-Disposition", "Cross-Origin-Embedder-Policy", "Cross-Origin-Opener-Policy",
        "Cross-Origin-Resource-Policy", "Retry-After", "Strict-Transport-Security", "X-Content-Type-Options",
        "X-Frame-Options", "X-Permitted-Cross-Domain-Policies", "X-XSS-Protection",
    };

    public static IEnumerable<Finding> Find(Survey survey)
    {
        // Set replaces within its own table, so a second value needs both tables or an action that adds.
        HashSet<string> suspects = survey.Sections.SelectMany(RulesOf)
            .GroupBy(rule => rule.Name, StringComparer.OrdinalIgnoreCase)
            .Where(rules => rules.Count() > 1)
            .Where(rules => rules.Any(rule => rule.Adds) || rules.DistinctBy(rule => rule.Table).Count() > 1)
            .Select(rules => rules.Key)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return
            from section in survey.Sections
            from name in RulesOf(section).Select(rule => rule.Name).Intersect(suspects, suspects.Comparer)
            let trial = survey.Prover.Show(survey.Routes.To(section), trial => IsTwice(trial, name))
            where trial is not null
            select Report(trial, name);
    }

    private static IEnumerable<HeaderRule> RulesOf(SiteSection section) =>
        Writing(section.Settings).Where(rule => Single.Contains(rule.Name));

    private static IEnumerable<HeaderRule> Writing(MergedSettings settings) =>
        HeadersModule.Instance.In(settings).Rules.Where(rule => !rule.IsRequest && rule.Writes);

    private static HeaderRule[] Writers(Trial trial, string name) =>
        [.. Writing(trial.Response.Settings!).Where(rule => rule.Name.Is(name) && trial.Applied(rule.Source))];

    private static bool IsTwice(Trial trial, string name)
    {
        string[] values =
            [.. trial.Response.Headers.Where(header => header.Key.Is(name)).Select(header => header.Value)];
        HeaderRule[] writers = Writers(trial, name);
        bool wasAppended = values is [var only]
            && only.Contains(", ", StringComparison.Ordinal)
            && writers is [.., var last] && last.Adds;
        return writers.Length > 1 && (values.Length > 1 || wasAppended);
    }

    private static Finding Report(Trial trial, string name)
    {
        HeaderRule[] writers = Writers(trial, name);
        HeaderRule last = writers[^1];
        HeaderRule earlier = writers.LastOrDefault(rule => rule.Table != last.Table) ?? writers[^2];
        string remedy = earlier.Table == last.Table
            ? "Use Header set, which replaces the earlier value."
            : "httpd keeps Header always apart from plain Header: use always on both lines, or on neither.";
        string place = Finding.PlaceOf(earlier.Source, last.Source);
        string message = $"{trial.Url} gets {name} twice, from here and from {place}. "
            + $"Browsers may then ignore it or refuse the answer. {remedy}";
        return new Finding(last.Source, message, trial.Proof) { Related = [earlier.Source] };
    }
}
