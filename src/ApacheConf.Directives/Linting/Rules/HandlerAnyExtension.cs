using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Mime;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary><c>AddHandler</c> for scripts, which acts on an extension anywhere in a file's name.</summary>
internal sealed class HandlerAnyExtension(Survey survey)
{
    private static readonly string[] ScriptMarks = ["php", "cgi", "-script", "python", "ruby", "proxy:"];

    // These refuse to run anything without Options ExecCGI. Adding one and taking that away is a known way to harden.
    private static readonly string[] NeedExecCgi = ["cgi-script", "fcgid-script", "fastcgi-script", "wsgi-script"];

    private readonly SiteSection[] _withExecCgi = [.. survey.Sections.Where(section => AllowsCgi(section.Settings))];

    private ILookup<VirtualHost?, SiteSection> WithExecCgiByHost => field ??= _withExecCgi.ToLookup(one => one.Host);

    public static IEnumerable<Finding> Find(Survey survey)
    {
        HandlerAnyExtension search = new(survey);
        return
            from section in survey.Sections
            from meaning in MimeModule.Instance.In(section.Settings).Meanings.DistinctBy(pair => pair.Value)
            where meaning.Key.Facet == Facet.Handler && RunsScripts(meaning.Value.Value)
            let finding = search.Judge(section, meaning.Key.Extension, meaning.Value)
            where finding is not null
            select finding;
    }

    private static bool RunsScripts(string handler) =>
        ScriptMarks.Any(handler.Contains) && !handler.EndsWith("-source", StringComparison.Ordinal);

    private static bool AllowsCgi(MergedSettings settings) =>
        CoreModule.Instance.In(settings).Options.Value.HasFlag(DirectoryOptions.ExecCgi);

    private static bool ForbidsCgi(MergedSettings settings)
    {
        OptionsState options = CoreModule.Instance.In(settings).Options;
        return options.Removed.HasFlag(DirectoryOptions.ExecCgi) || (options.IsAbsolute && !AllowsCgi(settings));
    }

    // Whether an answer that runs no script shows that the line is harmless. A line outside all sections holds for
    // every folder, so a 403 in one shows nothing.
    private static bool Settles(Trial? trial, SiteSection section) =>
        trial is { Response.Location: null } && trial.Passed(section) && (trial.IsServed || !section.IsServer);

    private Finding? Judge(SiteSection section, string extension, Setting<string> handler)
    {
        string name = $"upload.{extension}.jpg";
        bool needsOption = NeedExecCgi.Contains(handler.Value);

        // The main file of a lone file's server is not here, and may give the option.
        bool mayInheritOption = (survey.Site.IsLone || survey.IsFragment) && !ForbidsCgi(section.Settings);
        bool mayRunAnywhere = !needsOption || mayInheritOption;
        IEnumerable<SiteSection> withOption = section.Host is null ? _withExecCgi : WithExecCgiByHost[section.Host];
        IEnumerable<SiteSection> places = needsOption ? withOption.Take(Routes.MaxHosts).Prepend(section) : [section];
        Route[] routes = [.. places.SelectMany(place => survey.Routes.To(place, name))];
        Trial? trial = survey.Prover.Show(routes, Runs);
        bool isLikely = section.Kind != DirectiveContexts.Files && (mayRunAnywhere || AllowsCgi(section.Settings));
        if (trial is null && (!isLikely || routes.Any(route => Settles(survey.Prover.AskWithFile(route), section))))
        {
            return null;
        }

        string message = $"AddHandler acts on an extension anywhere in a name, so a file named {Finding.Shown(name)} "
            + $"is run too. Use SetHandler inside <FilesMatch \"\\.{Finding.Shown(extension)}$\">.";
        return new Finding(handler.Source, message, trial?.Proof);

        // In a ScriptAlias, or under SetHandler, a plain picture would be run as well.
        bool Runs(Trial trial) =>
            trial is { IsServed: true, Response: { Handler: not null } or { Proxy: not null } }
            && trial.Applied(handler.Source)
            && (mayRunAnywhere || AllowsCgi(trial.Response.Settings!))
            && !HasSameHandler(trial, survey.Prover.AskWithFile(trial.Route.Beside("upload.jpg")));

        static bool HasSameHandler(Trial one, Trial? other) =>
            other is not null
            && other.Response.Handler == one.Response.Handler
            && (other.Response.Proxy is null) == (one.Response.Proxy is null);
    }
}
