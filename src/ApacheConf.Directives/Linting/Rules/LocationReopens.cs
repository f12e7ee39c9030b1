using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Files;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>A <c>&lt;Location&gt;</c> whose access rules replace those that close a folder or a file.</summary>
/// <remarks>One for a part of a closed folder is a deliberate exception, and is left alone.</remarks>
internal static class LocationReopens
{
    private const int MaxFiles = 10;

    public static IEnumerable<Finding> Find(Survey survey)
    {
        Dictionary<Directive, SiteSection> openers = survey.Sections
            .Where(section => section.Kind == DirectiveContexts.Location && section.Settings.HasAccessRules)
            .Where(section => !survey.Access.Closes(section.Settings))
            .ToDictionary(section => section.Source);
        if (openers.Count == 0)
        {
            yield break;
        }

        VirtualHost?[] hosts = [.. openers.Values.Select(opener => opener.Host).Distinct()];
        HashSet<VirtualHost?> withOpeners = [.. hosts];
        foreach (SiteSection closed in survey.Sections.Where(MayBeReopened))
        {
            IEnumerable<Route> routes = RoutesTo(survey, closed, hosts);
            if (survey.Prover.Show(routes, trial => OpenerOf(trial, closed) is not null) is { } trial)
            {
                yield return Report(OpenerOf(trial, closed)!, closed, trial);
            }
        }

        bool MayBeReopened(SiteSection section) =>
            (section.Host is null || withOpeners.Contains(null) || withOpeners.Contains(section.Host))
            && survey.Access.Closes(section.Settings);

        SiteSection? OpenerOf(Trial trial, SiteSection closed)
        {
            MergedSettings? next = trial.LayersAfter(closed).FirstOrDefault(later => Replaces(later, closed.Settings));
            SiteSection? opener = next is null ? null : openers.GetValueOrDefault(next.Layer!.Section);
            return trial.IsServed && opener is not null && !IsException(opener, closed, trial.Route) ? opener : null;
        }
    }

    private static IEnumerable<Route> RoutesTo(Survey survey, SiteSection closed, VirtualHost?[] hostsWithOpeners)
    {
        IEnumerable<VirtualHost?> hosts = closed.Host is { } own ? [own] : hostsWithOpeners.Take(Routes.MaxHosts);
        return closed.Kind switch
        {
            DirectiveContexts.Files => hosts.SelectMany(host => RoutesToFiles(survey, closed, host)),
            DirectiveContexts.Location =>
                hosts.SelectMany(host =>
                    survey.Routes.PathsIn(closed.Pattern!).SelectMany(path => survey.Routes.ToPath(path, host))),
            _ when closed.Kind == DirectiveContexts.Directory || closed.Folder is not null =>
                survey.Routes.IntoFolder(closed),
            _ => [],
        };
    }

    // A <Files> applies in any folder, so only files that really exist are tried. Otherwise every server that denies
    // ".ht*" would be reported.
    private static IEnumerable<Route> RoutesToFiles(Survey survey, SiteSection closed, VirtualHost? host)
    {
        IEnumerable<ByteString> folders = closed.Parent!.Folder is { } own
            ? [own]
            : survey.Routes.HostsFor(host).SelectMany(survey.Routes.ServedBy)
                .Select(served => served.Folder).Distinct();
        Func<ByteString, bool> matches = closed.Pattern!.Regex is { } regex
            ? name => PatternExamples.Matches(regex, name)
            : new Wildcard(closed.Pattern.Text).IsMatch;
        return folders
            .SelectMany(folder =>
                survey.Listing.FilesUnder(folder).Where(file => matches(ConfigPath.Name(file))).Take(MaxFiles))
            .SelectMany(file => survey.Routes.ToFile(file, host));
    }

    // Require replaces Require, and the older directives replace each other. Satisfy Any gets round both.
    private static bool Replaces(MergedSettings later, MergedSettings closed) =>
        (later.HasRequire && closed.HasRequire)
        || (later.HasOldAccess && closed.HasOldAccess)
        || later.SatisfiesAny();

    // Whether the opening looks deliberate: the <Location> matches this file and not its neighbours, or it has the same
    // path as the closed one.
    private static bool IsException(SiteSection opener, SiteSection closed, Route route)
    {
        SectionPattern pattern = opener.Pattern!;
        if (closed.Kind == DirectiveContexts.Location && closed.Pattern!.Text == pattern.Text)
        {
            return true;
        }

        ByteString neighbour = route.Beside("any-name").Path;
        return pattern.Regex is { } regex
            ? !PatternExamples.Matches(regex, neighbour)
            : !(pattern.IsWildcard
                ? new Wildcard(pattern.Text).IsMatch(neighbour)
                : Urls.IsWithin(neighbour, pattern.Text));
    }

    private static Finding Report(SiteSection opener, SiteSection closed, Trial trial)
    {
        Directive line = opener.Settings.FirstAccessLine;
        string undone = Finding.PlaceOf(closed.Settings.FirstAccessLine, line);
        string remedy = closed.Kind == DirectiveContexts.Location
            ? "Put the wider <Location> first."
            : "Grant access in a <Directory> instead, or add AuthMerging And here.";
        string message = $"Anyone can fetch {trial.Url}: this <Location> is merged later, "
            + $"and undoes {undone}. {remedy}";
        return new Finding(line, message, trial.Proof) { Subject = closed.Source.Location.ToString() };
    }
}
