using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>A section whose access rules all stand in <c>&lt;Limit&gt;</c>, so that they miss other methods.</summary>
/// <remarks>One that leaves reading open and closes all the usual ways to write is taken to be meant.</remarks>
internal static class LimitLeavesOpen
{
    private static readonly string[] Methods = ["GET", "POST", "OPTIONS", "PUT", "DELETE", "PATCH", "PROPFIND"];
    private static readonly string[] Writing = ["POST", "PUT", "DELETE"];

    public static IEnumerable<Finding> Find(Survey survey) =>
        survey.Sections.Where(section => section.Settings.HasAccessRules)
            .Select(section => Judge(survey, section))
            .OfType<Finding>();

    private static Finding? Judge(Survey survey, SiteSection section)
    {
        Directive[] lines = [.. section.Settings.RequireRules.Select(rule => rule.Source), .. section.Settings.ClientRules.Select(rule => rule.Source)];
        Directive[] limits = [.. lines.Select(LimitAround).OfType<Directive>().Distinct()];
        if (limits.Length == 0 || !limits.All(limit => limit.Is("Limit")))
        {
            return null;
        }

        string[] closed = Array.FindAll(Methods, method => survey.Access.Closes(section.Settings, method));
        string[] free =
            [.. Methods.Except(closed).Where(method => !limits.Any(limit => SectionKinds.Covers(limit, method)))];
        bool guardsReading = closed.Contains("GET");
        bool guardsSomeWriting = closed.Contains("POST") && free.Intersect(Writing).Any();

        // A rule outside the <Limit> says what other methods may do.
        bool hasOuterRule = Array.Exists(lines, line => LimitAround(line) is null);
        if (free.Length == 0 || (hasOuterRule && !guardsReading))
        {
            return null;
        }

        string[] worrying = guardsSomeWriting && !guardsReading ? [.. free.Intersect(Writing)] : free;
        Route[] places = [.. survey.Routes.To(section)];
        Route[] routes = [.. worrying.SelectMany(method => places.Select(route => route with { Method = method }))];
        return guardsReading || guardsSomeWriting
            ? ReportGap(survey, section, limits[0], routes, worrying)
            : ReportDroppedRules(survey, section, limits[0], routes);
    }

    private static Directive? LimitAround(Directive line) =>
        line.Ancestors().FirstOrDefault(outer => SectionKinds.Of(outer) == DirectiveContexts.Limit);

    private static Finding? ReportGap(
        Survey survey, SiteSection section, Directive limit, Route[] routes, string[] free)
    {
        Trial? trial = Show(survey, routes, trial => trial.Passed(section));
        bool isGuardedOtherwise = trial is null
            && routes.Select(survey.Prover.AskWithFile)
                .Any(refused => refused?.Passed(section) == true && !GetsPast(refused));
        if (isGuardedOtherwise)
        {
            return null;
        }

        string message = $"These rules count only for {string.Join(' ', limit.Arguments)}, so anyone may use other "
            + $"methods, such as {trial?.Route.Method ?? free[0]}. "
            + "Take the rules out of <Limit>, or use <LimitExcept>.";
        return new Finding(limit, message, trial?.Proof);
    }

    // Any Require replaces the inherited ones, even for the methods that its <Limit> leaves out.
    private static Finding? ReportDroppedRules(Survey survey, SiteSection section, Directive limit, Route[] routes)
    {
        if (section.Settings.RequireTree is null
            || Show(survey, routes, trial => trial.Passed(section) && Dropped(trial) is not null) is not { } trial)
        {
            return null;
        }

        string inherited = Finding.PlaceOf(Dropped(trial)!.FirstAccessLine, limit);
        string message = $"These rules replace that of {inherited} for all methods, but count only for "
            + $"{string.Join(' ', limit.Arguments)}, so anyone may use {trial.Route.Method}. "
            + "Repeat that rule in <LimitExcept>.";
        return new Finding(limit, message, trial.Proof);

        // The earlier section whose closing rules this one replaces. <Directory /> does not count, since every site has
        // to replace its "Require all denied".
        MergedSettings? Dropped(Trial trial)
        {
            MergedSettings? outer = trial.LayersBefore(section).LastOrDefault(layer => layer.HasRequire);
            bool isTop = outer?.Layer!.Section is { } own && own.Is("Directory") && SectionKinds.PatternOf(own) == "/";
            return outer is not null && !isTop && survey.Access.Closes(outer, trial.Route.Method) ? outer : null;
        }
    }

    // A page that is served shows the harm better than a 405 from httpd's file handler.
    private static Trial? Show(Survey survey, Route[] routes, Func<Trial, bool> applies) =>
        survey.Prover.Show(routes, trial => trial.IsServed && applies(trial))
        ?? survey.Prover.Show(routes, trial => GetsPast(trial) && applies(trial));

    private static bool GetsPast(Trial trial) =>
        trial.Response.Steps.Any(step => step is { Depth: 0, During: Phase.Handler });
}
