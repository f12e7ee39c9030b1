using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Headers;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>An answer that lets any other site read it with the visitor's cookies or login.</summary>
/// <remarks>A request from a foreign origin shows it, by whatever lines the origin gets into the answer.</remarks>
internal static class CorsAnyOrigin
{
    private const string AllowOrigin = "Access-Control-Allow-Origin";
    private const string AllowCredentials = "Access-Control-Allow-Credentials";
    private const string ForeignOrigin = "https://attacker.example";

    public static IEnumerable<Finding> Find(Survey survey)
    {
        if (!survey.Sections.Any(section => Writers(section.Settings, AllowCredentials).Any()))
        {
            return [];
        }

        return
            from section in survey.Sections
            where Writers(section.Settings, AllowOrigin).Concat(Writers(section.Settings, AllowCredentials)).Any()
            let trial = survey.Prover.Show(survey.Routes.To(section).Select(FromForeignSite), TrustsForeignSite)
            where trial is not null
            select Report(trial);
    }

    private static Route FromForeignSite(Route route) => route.With(new Tweak.Header("Origin", ForeignOrigin));

    private static IEnumerable<HeaderRule> Writers(MergedSettings settings, string name) =>
        HeadersModule.Instance.In(settings).Rules
            .Where(rule => !rule.IsRequest && rule.Output is not null && rule.Name.Is(name));

    private static Directive? LastWriter(Trial trial, string name) =>
        Writers(trial.Response.Settings!, name).Select(rule => rule.Source).LastOrDefault(trial.Applied);

    // A browser takes each of the two headers only where it has one value, and only in this spelling.
    private static bool TrustsForeignSite(Trial trial) =>
        ValuesOf(trial, AllowOrigin) is [ForeignOrigin]
        && ValuesOf(trial, AllowCredentials) is ["true"]
        && LastWriter(trial, AllowOrigin) is not null
        && LastWriter(trial, AllowCredentials) is not null;

    private static string[] ValuesOf(Trial trial, string name) =>
        [.. trial.Response.Headers.Where(header => header.Key.Is(name)).Select(header => header.Value)];

    private static Finding Report(Trial trial)
    {
        Directive mirror = LastWriter(trial, AllowOrigin)!;
        Directive credentials = LastWriter(trial, AllowCredentials)!;
        string message = $"Any site can read {trial.Url} with its visitor's cookies or login: this line sends back "
            + $"whatever Origin asks, and {Finding.PlaceOf(credentials, mirror)} allows credentials. "
            + "Send back only the origins that you trust.";
        return new Finding(mirror, message, trial.Proof) { Related = [credentials] };
    }
}
