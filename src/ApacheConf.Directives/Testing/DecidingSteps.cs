using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Testing;

/// <summary>Picks the steps of a trace that explain a test's answer.</summary>
internal static class DecidingSteps
{
    public static List<TraceStep> Of(Observation observed)
    {
        string[] headers = [.. observed.WrongHeaders().Select(wrong => wrong.Expected.Name)];
        List<TraceStep> steps = [];
        foreach (SimulatedResponse response in observed.Responses)
        {
            IEnumerable<TraceStep> trace = response.MayLackConditions || headers.Length > 0 ? response.Trace : response.Steps;
            steps.AddRange(trace.Where(step => Explains(step, response) || IsAboutHeaders(step, headers)));
        }

        // That a rule took effect says that it matched. A loop passes the same lines again and again.
        HashSet<Directive?> applied = [.. steps.Where(step => step.Kind == TraceStepKind.Applied).Select(step => step.Source)];
        steps.RemoveAll(step => step.Kind == TraceStepKind.Matched && applied.Contains(step.Source));

        // Of what httpd does by itself, only the end tells something, as in "there is no such file".
        TraceStep? end = steps.FindLast(step => !IsAboutHeaders(step, headers));
        steps.RemoveAll(step => step.Source is null && step != end);
        return [.. steps.DistinctBy(step => (step.Source, step.Kind, step.Phase))];
    }

    private static bool Explains(TraceStep step, SimulatedResponse response) => step switch
    {
        { Kind: TraceStepKind.Merged } => false,
        { During: Phase.Type or Phase.Headers or Phase.Output or Phase.ErrorOutput } => false,
        { Depth: > 0 } => step.Kind == TraceStepKind.Applied,
        { During: Phase.Access or Phase.Authorize } => response.Status is 401 or 403 or 500 or null,

        // A condition is tried only after its rule's pattern has matched, so one that fails is a near miss.
        { Kind: TraceStepKind.Missed, Source: { } source } => source.IsSection || source.IsA<RewriteCondition>(),
        _ => true,
    };

    private static bool IsAboutHeaders(TraceStep step, string[] names) =>
        step is { Depth: 0, Kind: not TraceStepKind.Merged, Source: { } source }
        && names.Any(name => name.Is("Content-Type")
            ? step.During == Phase.Type
            : source.Arguments.Any(name.Is) || (source.Name.BeginsInAnyCase("Expires") && name.Is("Cache-Control")));
}
