using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Dir;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>
/// An .htaccess file that <c>AllowOverride None</c> makes httpd ignore, although it would refuse a request that is
/// served, or would send a request that ends in 404 to the application.
/// </summary>
/// <param name="survey">The survey.</param>
/// <param name="host">A host that serves the file's folder.</param>
/// <param name="sections">The file, and then the sections in it.</param>
internal sealed class HtaccessIgnored(Survey survey, VirtualHost host, SiteSection[] sections)
{
    private const string MissingPage = "no-such-page";

    private SiteSection Top => sections[0];

    public static IEnumerable<Finding> Find(Survey survey)
    {
        SiteHtaccessFiles search = new(survey.Site);
        HashSet<ByteString> reported = [];
        foreach (SiteHtaccessFile found in survey.Origins.Reachable.SelectMany(search.IgnoredBy))
        {
            if (found.File.Settings is not { } settings || reported.Contains(found.Folder))
            {
                continue;
            }

            HtaccessIgnored file = new(survey, found.Host, [.. SiteSection.AllOfHtaccess(settings, found.Folder)]);
            IEnumerable<Finding?> findings = file.AccessRules()
                .Concat(file.ForbiddingRewrites())
                .Concat(file.ForbiddingRedirects())
                .Concat(file.FrontControllers());
            if (findings.FirstOrDefault(one => one is not null) is { } finding)
            {
                reported.Add(found.Folder);
                yield return finding;
            }
        }
    }

    private static bool IsServedAsAsked(Trial trial) =>
        trial.IsServed && trial.Response.SiteFileName == trial.Route.File.ToString();

    // Whether the answer is httpd's plain 404. If the server's own rules sent the request to an application, the
    // ignored file is not needed for that.
    private static bool IsSimplyMissing(Trial trial) =>
        trial.Response is { Status: Status.NotFound, Handler: null, Proxy: null }
        && trial.Response.Steps.Any(step => step is { Round: 1, Depth: 0, During: Phase.Handler })
        && !trial.Response.Steps.Any(step =>
            step.Source?.Is("FallbackResource") == true
            || (step is { Kind: TraceStepKind.Applied, Source: { } line } && line.Parsed<RewriteRule>() is { Substitution: not "-" }));

    private static Finding Report(Directive line, Trial trial, string harm)
    {
        Directive? cause = CoreModule.Instance.In(trial.Response.Settings!).AllowOverride?.Source;
        string place = cause is null ? "" : $" at {cause.Location}";
        string message = $"httpd ignores this file because of AllowOverride None{place}, so {harm}. "
            + "Move its lines into a <Directory>, or set AllowOverride for its folder.";
        return new Finding(line, message, trial.Proof) { Related = cause is null ? [] : [cause] };
    }

    private IEnumerable<Finding?> AccessRules() =>
        from section in sections
        where section == Top || (section.Kind == DirectiveContexts.Files && section.Parent == Top)
        where survey.Access.Closes(section.Settings)
        let routes = survey.Routes.To(section).Concat(section == Top ? survey.Routes.To(Top, "page.html") : [])
        select Refusal(section.Settings.FirstAccessLine, routes.Where(route => !IsReopened(route, section)));

    // A later <Files> may well open one file of a closed folder.
    private bool IsReopened(Route route, SiteSection closed) =>
        route.Arrive(survey.Site) is not { } request
        || sections.SkipWhile(section => section != closed).Skip(1)
            .Where(later => later.Settings.HasAccessRules && !survey.Access.Closes(later.Settings))
            .Any(later => later.Pattern?.Matches(request, ConfigPath.Name(route.File)) != false);

    private IEnumerable<Finding?> ForbiddingRewrites() =>
        from rule in Top.Rewriting.IsOn ? Top.Rewriting.Rules : []
        where rule.AnswerStatus == Status.Forbidden
        let routes = new RuleRoutes(survey.Routes).For(Top, rule).Select(ToPage)
        select Refusal(rule.Source, routes.Where(route => Rehearse(Top.Rewriting, route)?.Rule == rule.Source));

    private IEnumerable<Finding?> ForbiddingRedirects() =>
        from rule in AliasModule.Instance.In(Top.Settings).SectionRedirects
        where rule.Code is Status.Forbidden or Status.NotFound
        let routes = new RuleRoutes(survey.Routes).For(Top, rule).Select(ToPage)
        select Refusal(rule.Source, routes.Where(route => rule.TargetFor(route.Path) is not null));

    private static Route ToPage(Route route) => route.Path.EndsWith('/') ? route.Beside("page.html") : route;

    private Finding? Refusal(Directive line, IEnumerable<Route> routes) =>
        survey.Prover.Show(routes.Where(IsInFolder), IsServedAsAsked) is { } trial
            ? Report(line, trial, $"anyone can fetch {trial.Url}, which this line would refuse")
            : null;

    private IEnumerable<Finding?> FrontControllers()
    {
        // A redirect to the site's own scheme or name comes first in many files, and would hide the later rules.
        RewriteSettings inside = new() { Prefix = Top.Rewriting.Prefix };
        inside.Rules.AddRange(Top.Rewriting.Rules.Where(rule => Top.Rewriting.IsOn && !rule.Has(RewriteFlags.Redirect)));
        Directive? fallback = DirModule.Instance.In(Top.Settings).Fallback is { } set && !set.Value.Is("disabled")
            ? set.Source
            : null;
        foreach (Route route in survey.Routes.ToFile(Top.Folder + MissingPage, host))
        {
            Directive? line = Rehearse(inside, route) is { IsInternal: true } rewritten ? rewritten.Rule : fallback;
            if (line is not null && survey.Prover.ShowAsItIs([route], IsSimplyMissing) is { } trial)
            {
                string harm = $"a URL such as {trial.Url} gets 404, where this line would send it to the application";
                yield return Report(line, trial, harm);
            }
        }
    }

    private bool IsInFolder(Route route) => route.Host == host && route.File.Begins(Top.Folder!);

    private RuleRehearsal? Rehearse(RewriteSettings rules, Route route) =>
        RuleRehearsal.Of(survey.Site, rules, route, route.File);
}
