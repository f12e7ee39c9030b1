using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>A folder whose rewrite rules replace a parent's <c>[F]</c> rule that refuses something in it.</summary>
internal static class ChildDropsRules
{
    private const int MaxExamples = 30;
    private const int MaxNames = 6;

    public static IEnumerable<Finding> Find(Survey survey)
    {
        SiteSection[] folders =
            [.. survey.Sections.Where(section => section.Folder is not null && section.Rewriting.Section is not null)];
        ILookup<(VirtualHost?, ByteString), SiteSection> byPlace =
            folders.ToLookup(section => (section.Host, section.Folder!));

        // RewriteEngine Off says aloud that no rule is wanted.
        return folders.Where(child => child.Rewriting.Engine?.Value != false)
            .Select(child => Judge(survey, child, byPlace))
            .OfType<Finding>();
    }

    private static Finding? Judge(
        Survey survey, SiteSection child, ILookup<(VirtualHost?, ByteString), SiteSection> byPlace)
    {
        IEnumerable<VirtualHost> hosts = survey.Routes.IntoFolder(child, "page").Select(route => route.Host);
        foreach (VirtualHost host in hosts.Distinct())
        {
            // httpd's order: from the top down, and in each folder the main server, the host, the .htaccess file.
            RewriteSettings[] parents =
            [
                .. Routes.FoldersOf(child.Folder!)
                    .SelectMany(folder => byPlace[(null, folder)].Concat(byPlace[(host, folder)])
                        .OrderBy(section => section.Server is null))
                    .TakeWhile(section => section != child)
                    .Select(section => section.Rewriting),
            ];
            RewriteSettings server = new() { Engine = RewriteModule.Instance.In(host.Record.Settings).Engine };
            RewriteSettings above = parents.Aggregate(server, (outer, inner) => outer.With(inner));
            IEnumerable<RewriteRule> dropped =
                above.IsOn ? above.Rules.Where(Forbids).Except(above.With(child.Rewriting).Rules) : [];
            foreach (RewriteRule rule in dropped)
            {
                IEnumerable<Route> routes = RoutesFor(survey, child, above, rule)
                    .Where(route => route.Host == host && WouldRefuse(survey.Site, above, route));
                if (survey.Prover.Show(routes, GetsThrough) is { } trial)
                {
                    return Report(child, rule, trial);
                }
            }
        }

        return null;

        bool GetsThrough(Trial trial) =>
            trial.IsServed && trial.Response.Steps.Any(step => Trial.AreSame(step.Source, child.Source));
    }

    private static bool Forbids(RewriteRule rule) => rule.AnswerStatus == Status.Forbidden;

    private static IEnumerable<Route> RoutesFor(
        Survey survey, SiteSection child, RewriteSettings above, RewriteRule rule)
    {
        ByteString between = child.Folder![above.Prefix!.Length..];
        IEnumerable<ByteString> real = survey.Listing.FilesUnder(child.Folder).Select(file => file[child.Folder.Length..]);
        RuleRoutes guesses = new(survey.Routes);
        IEnumerable<ByteString> madeUp = guesses.PathsWantedBy(rule)
            .SelectMany(path => new[] { path, ConfigPath.Name(path) })
            .Concat(PatternExamples.Of(rule.Regex).Take(MaxExamples))
            .Select(text => text.Begins(between) ? text[between.Length..] : text.TrimStart('/'))
            .SelectMany(text => new[] { "page" + text, text })
            .Prepend("index.html")
            .Select(text => text is [] or [.., '/'] ? text + "index.html" : text);
        return Matching(real).Concat(Matching(madeUp))
            .SelectMany(name => survey.Routes.IntoFolder(child, name))
            .Select(route => guesses.Meeting(rule, route));

        IEnumerable<ByteString> Matching(IEnumerable<ByteString> names) =>
            names.Where(name => PatternExamples.Matches(rule.Regex, between + name) != rule.IsNegated).Take(MaxNames);
    }

    // Runs the parent's rules as if the child had none.
    private static bool WouldRefuse(Site site, RewriteSettings above, Route route) =>
        RuleRehearsal.Of(site, above, route, route.File)?.Status == Status.Forbidden;

    private static Finding Report(SiteSection child, RewriteRule rule, Trial trial)
    {
        IEnumerable<Directive> firstRule = child.Rewriting.Rules.Take(1).Select(first => first.Source);
        Directive line = child.Rewriting.Engine?.Source ?? firstRule.FirstOrDefault(child.Source);
        string place = Finding.PlaceOf(rule.Source, line);
        string message = $"This folder's rewrite rules replace its parent's, so the [F] rule at {place} "
            + $"no longer refuses {trial.Url}. Repeat that rule here, or add RewriteOptions InheritBefore.";
        return new Finding(line, message, trial.Proof) { Related = firstRule };
    }
}
