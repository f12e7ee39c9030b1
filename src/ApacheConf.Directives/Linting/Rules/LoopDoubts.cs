using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>The reasons for which a loop of the simulation may be none on the real server.</summary>
internal static class LoopDoubts
{
    // What a proxy in front, or a browser that keeps a cookie, adds to the next request.
    private static readonly string[] AddedToRequests =
    [
        "forwarded", "cf-visitor", "cookie", "front-end-https", "x-ssl", "x-https", "x-scheme", "x-proto",
        "x-arr-ssl", "env:https",
    ];

    // Frameworks ship these folders with an .htaccess file of their own. Its rules replace the parent's, which ends the
    // loop.
    private static readonly ByteString[] FrontFolders = ["public", "webroot", "web", "pub"];

    /// <summary>Whether something outside this configuration could end a chain of redirects.</summary>
    public static bool MayEndInFront(Survey survey, IReadOnlyList<SimulatedResponse> cycle)
    {
        bool leavesTlsToOthers = !survey.Site.IsLone
            && cycle.Any(link => link.Request.Url.Begins("https:") && !link.VirtualHost.UsesTls);
        IEnumerable<Directive?> lines = cycle.SelectMany(link => link.Trace).Select(step => step.Source);
        return leavesTlsToOthers || lines.OfType<Directive>().Any(ReadsAddition);
    }

    /// <summary>
    /// The fixed start of a rule's target, such as "/app/" of "/app/$1", if the loop may be due to a file that only
    /// this machine lacks. Null where the target's folder exists and the rest comes from the request: any missing page
    /// would then loop on the real server too.
    /// </summary>
    public static ByteString? MissingTarget(Survey survey, SiteSection section, RewriteRule rule, Route route)
    {
        ByteString path = rule.Output.Text.Cut('?').Before;
        ByteString fixedPart = DocumentRoots.FixedPart(path);
        ByteString top = path.StartsWith('/') ? route.Served.Folder : section.Folder ?? route.Served.Folder;
        bool exists = fixedPart.Trim('/') == "" || survey.Site.Files.FindOnDisk(top + fixedPart.Trim('/')).Exists;
        return path.Contains('$') && exists ? null : fixedPart;
    }

    /// <summary>Whether a folder that is missing here is likely to have rules of its own on the server.</summary>
    public static bool MayHaveOwnRules(Survey survey, Route route, ByteString folder)
    {
        bool isSiteHere = !survey.Site.IsLone && survey.Site.Files.FindOnDisk(route.Served.Folder).Exists;
        return !isSiteHere && folder.EndsWith('/') && FrontFolders.Contains(ConfigPath.Name(folder.TrimEnd('/')));
    }

    private static bool ReadsAddition(Directive line)
    {
        bool isTest = line.Parsed<IDirectiveValue>() is RewriteCondition or SetEnvIfRule or IfSection;
        return isTest && AddedToRequests.Any(word => line.Value.Contains(word, StringComparison.OrdinalIgnoreCase));
    }
}
