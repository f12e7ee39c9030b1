using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Env;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Answers;

/// <summary>
/// Finds the line that decided an answer, such as the <c>Redirect</c> behind a 301 or the <c>Require</c> behind a 403.
/// </summary>
internal static class Deciders
{
    /// <summary>Null where httpd only looked for a file under the document root, or the answer is undecided.</summary>
    public static Directive? Of(SimulatedResponse response) => response.Status is null ? null : response.Steps
        .TakeWhile(step => step.Source?.Is("ErrorDocument") != true)
        .LastOrDefault(step => step is { Kind: TraceStepKind.Applied, Depth: 0 } && Decides(step, response))
        ?.Source;

    private static bool Decides(TraceStep step, SimulatedResponse response)
    {
        // A line of the server that is made up around a lone .htaccess file is in no file that a user could open. Its
        // file's name is in angle brackets.
        if (step.Source is not { IsSection: false, Location.File: not ['<', ..] } line || line.Is("DocumentRoot"))
        {
            return false;
        }

        if (line.Parsed<RewriteRule>() is { } rule)
        {
            return rule.Substitutes || rule.Answers;
        }

        return step.During switch
        {
            Phase.Read or Phase.Headers or Phase.Type or Phase.Output or Phase.ErrorOutput => false,
            Phase.HandOver => Status.IsError(response.Status!.Value),
            Phase.Access or Phase.Authorize => response.Status is Status.Unauthorized or Status.Forbidden,
            _ => ModuleTable.ReaderOf(line)?.Module is not EnvModule && !line.IsA<HeaderRule>(),
        };
    }
}
