using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>
/// The note on a folder's rewrite rule that a 401 or 403 came before. The usual case is a redirect to https in an
/// .htaccess file that also asks for a login: the password is asked for over http.
/// </summary>
internal static class PreemptedRuleNote
{
    /// <summary>A copy of a request that was just refused access, if its folder has rules; else null.</summary>
    public static Request? CopyIfRefused(Request request, int status)
    {
        bool isRefused = status is Status.Unauthorized or Status.Forbidden
            && request.Phase is Phase.Access or Phase.Authorize;
        if (!isRefused || RewriteModule.Instance.For(request) is not { Prefix: not null, IsOn: true, Rules: [_, ..] })
        {
            return null;
        }

        Request copy = SideRequest.CopyOf(request);
        copy.Status = status;
        return copy;
    }

    /// <summary>Null where no rule would have made a difference.</summary>
    public static string? For(Request refused) =>
        SideRequest.Ask(refused, RuleThatWouldAct) is { } rule
            ? $"the RewriteRule at {TraceNotes.PlaceOf(rule)} would match, but the {refused.Status} comes first: "
                + "a folder's rules run only after access is granted"
            : null;

    private static Directive? RuleThatWouldAct(Request request)
    {
        int refusal = request.Status;
        request.Status = Status.Ok;
        int status = DirectoryRewriting.Run(request, RewriteModule.Instance.For(request));
        bool makesDifference = status != Status.Declined && status != refusal;
        return makesDifference && request.MappedBy is { } line && line.IsA<RewriteRule>() ? line : null;
    }
}
