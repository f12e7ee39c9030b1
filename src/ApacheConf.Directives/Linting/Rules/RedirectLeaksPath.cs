using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Env;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>A redirect whose location holds a path of the server's disk.</summary>
internal static class RedirectLeaksPath
{
    private const string RelativeRemedy = "Start the target with a slash, or add RewriteBase.";

    private static readonly ByteString[] DiskVariables = ["_FILENAME}", "DOCUMENT_ROOT}"];

    public static IEnumerable<Finding> Find(Survey survey) =>
        survey.Mappings.Where(mapping => MayLeak(survey, mapping) && !MayGetStartFromServer(survey, mapping))
            .Select(mapping => Judge(survey, mapping))
            .OfType<Finding>();

    private static ByteString? VariableAtStart(Mapping mapping) =>
        mapping.Target.BeginsInAnyCase("%{ENV:") ? mapping.Target["%{ENV:".Length..].Cut('}').Before : null;

    // A variable that no line here sets may come from the main file.
    private static bool MayGetStartFromServer(Survey survey, Mapping mapping) =>
        (survey.Site.IsLone || survey.IsFragment)
        && VariableAtStart(mapping) is { } name
        && !mapping.Section.AndInner().Any(section => EnvModule.MaySet(section.Settings, name.ToString()));

    private static string RemedyFor(Mapping mapping) => mapping.Target switch
    {
        _ when IsRelative(mapping) && mapping.Section.Rewriting.Base is null => RelativeRemedy,
        _ when VariableAtStart(mapping) is { } name =>
            $"See that {Finding.Shown(name)} is set before the rules run: SetEnv comes too late.",
        [not ('/' or '%'), ..] and var target when target.Contains(':') && !IsWebUrl(target) =>
            "Start the target with a scheme that httpd knows, such as https://.",
        _ => "Write the URL's path, and not the file's.",
    };

    private static bool IsWebUrl(ByteString target) => target.Begins("http://") || target.Begins("https://");

    // A quick test that spares most redirects a simulation. A target that holds a short folder such as /app does not
    // count, since that is as likely a URL path.
    private static bool MayLeak(Survey survey, Mapping mapping)
    {
        ByteString target = mapping.Target;
        bool isInSection = mapping.Rewrite is not null && !mapping.Section.IsServer;
        return (isInSection && (!target.StartsWith('/') || mapping.Section.Folder is null))
            || DiskVariables.Any(target.Contains)
            || survey.Routes.HostsFor(mapping.Section.Host)
                .SelectMany(host => survey.Routes.FoldersOf(host).NamedIn(target))
                .Any(served => served.Folder.AsSpan().Count('/') > 2);
    }

    private static Finding? Judge(Survey survey, Mapping mapping)
    {
        bool wasTried = false;
        foreach (Trial trial in mapping.TrialsBy(survey.Prover))
        {
            wasTried = true;
            if (Leaks(mapping, trial))
            {
                string message = $"{trial.Url} redirects to {trial.Response.Location}, which shows a path of the disk "
                    + $"and leads nowhere. {RemedyFor(mapping)}";
                return new Finding(mapping.Source, message, trial.Proof) { Related = mapping.Conditions };
            }
        }

        const string Unproved =
            "httpd puts the folder's path on the disk before this relative target, and sends that to the client.";
        return !wasTried && SurelyLeaks(mapping)
            ? new Finding(mapping.Source, $"{Unproved} {RelativeRemedy}") { Related = mapping.Conditions }
            : null;
    }

    private static bool IsRelative(Mapping mapping) =>
        mapping is { Rewrite: not null, Section.IsServer: false }
        && mapping.Target is not (['/', ..] or ['%', '{', ..])
        && !mapping.Target.Contains(':');

    private static bool Leaks(Mapping mapping, Trial trial)
    {
        ByteString folder = Urls.Escape(trial.Route.Served.Folder.TrimEnd('/'));
        ByteString written = mapping.Section.Rewriting.Base + mapping.Target;
        bool isWrittenShortName = folder.AsSpan().Count('/') < 2 && written.Contains(folder);
        return folder != ""
            && !isWrittenShortName
            && RequestUrl.TryParse(trial.Response.Location ?? "") is { } location
            && (location.Target.Cut('?').Before + "/").Contains(folder + "/")
            && !trial.Url.Contains(folder.ToString(), StringComparison.Ordinal);
    }

    // For a rule whose conditions no request met. RewriteOptions could bring a RewriteBase from above.
    private static bool SurelyLeaks(Mapping mapping) =>
        IsRelative(mapping)
        && mapping.Section is { Folder: not null, Rewriting: { IsOn: true, Base: null, Options: null } }
        && mapping.Rewrite!.Has(RewriteFlags.Redirect)
        && mapping.Rewrite.Output.Pieces is [{ Kind: RewritePartKind.Text }, ..]
        && !PatternShape.NeedsLeadingSlash(mapping.Rewrite.Regex);
}
