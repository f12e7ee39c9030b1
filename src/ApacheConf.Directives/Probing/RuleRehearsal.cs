using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Probing;

/// <summary>What some rewrite rules would do to a request, if httpd ran them.</summary>
/// <param name="Rule">The last rule that changed the URL or gave a status.</param>
/// <param name="Status">The status of a redirect or a refusal; 200 for a rewrite inside the server.</param>
/// <param name="Target">The new path or URL, with the query that a rule gave it.</param>
internal sealed record RuleRehearsal(Directive Rule, int Status, ByteString Target)
{
    /// <summary>Whether the request goes on to another file of this server.</summary>
    public bool IsInternal => Status == Values.Status.Ok && !Target.Begins("proxy:");

    /// <summary>Runs the rules alone. Null where they change nothing, or the result is in doubt.</summary>
    /// <param name="site">The site.</param>
    /// <param name="rules">The rules.</param>
    /// <param name="route">The request.</param>
    /// <param name="fileName">What the rules start from: a file for a folder's rules, a path for a server's.</param>
    public static RuleRehearsal? Of(Site site, RewriteSettings rules, Route route, ByteString fileName)
    {
        if (route.Arrive(site) is not { } request)
        {
            return null;
        }

        request.FileName = fileName;
        int mark = request.Exchange.Doubts.Mark;
        try
        {
            bool isChanged = new RuleRun(request, rules).Run() != RunResult.Unchanged;
            return isChanged && request.Exchange.Doubts.Mark == mark && request.MappedBy is { } rule
                ? new RuleRehearsal(rule, request.Status, TargetOf(request, route))
                : null;
        }
        catch (SimulationStoppedException)
        {
            return null;
        }
    }

    private static ByteString TargetOf(Request request, Route route) =>
        Urls.WithQuery(request.FileName!, request.Query == route.Query ? null : request.Query);
}
