using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>One step of a trace, or a run of steps that is shown as one line with a count.</summary>
/// <param name="Steps">The steps.</param>
/// <param name="Summary">What stands for a run; null for a step that is shown in full.</param>
internal sealed record TraceEntry(TraceStep[] Steps, string? Summary = null);

/// <summary>Folds the long runs among the steps of one round, so that a trace fits on a screen or two.</summary>
internal static class TraceFolding
{
    /// <summary>So many alike steps in a row are folded. Fewer are quickly read.</summary>
    private const int LongRun = 5;

    /// <summary>Folds each run of rules that did not apply, and each long run of alike steps.</summary>
    public static List<TraceEntry> Fold(TraceStep[] steps)
    {
        List<TraceEntry> entries = [];
        for (int at = 0; at < steps.Length; at += entries[^1].Steps.Length)
        {
            ArraySegment<TraceStep> rest = new(steps, at, steps.Length - at);
            entries.Add(FailedRules(rest) ?? PlainMisses(rest) ?? AlikeSteps(rest) ?? new TraceEntry([rest[0]]));
        }

        return entries;
    }

    /// <summary>
    /// Makes a round that is still too long fit: first at the cost of what changed nothing, and then of its middle.
    /// </summary>
    public static List<TraceEntry> Shorten(List<TraceEntry> entries, int most)
    {
        entries = entries.Count > most ? WithoutTests(entries) : entries;
        if (entries.Count <= most)
        {
            return entries;
        }

        int first = most / 3;
        int last = most - first - 1;
        TraceStep[] middle = [.. entries[first..^last].SelectMany(entry => entry.Steps)];
        return [.. entries[..first], new TraceEntry(middle, $"{middle.Length} more steps"), .. entries[^last..]];
    }

    public static bool IsOf<T>(TraceStep step)
        where T : class, IDirectiveValue =>
        step.Source?.As<T>() is not null;

    private static bool IsOf(TraceStep step, string directive) =>
        directive.Equals(step.Source?.Name, StringComparison.OrdinalIgnoreCase);

    private static List<TraceEntry> WithoutTests(List<TraceEntry> entries)
    {
        List<TraceEntry> kept = [];
        for (int at = 0; at < entries.Count;)
        {
            TraceEntry[] tests = [.. entries.Skip(at).TakeWhile(entry => entry.Steps.All(IsTest))];
            TraceStep[] steps = [.. tests.SelectMany(entry => entry.Steps)];
            string summary = $"{steps.Length} tests of patterns and conditions";
            kept.Add(tests.Length > 1 ? new TraceEntry(steps, summary) : entries[at]);
            at += Math.Max(1, tests.Length);
        }

        return kept;
    }

    private static bool IsTest(TraceStep step) => step.Kind is TraceStepKind.Missed or TraceStepKind.Matched;

    // A condition or an access rule that fails is what a reader looks for, so only mappings are folded at once.
    private static bool IsPlainMiss(TraceStep step) =>
        step is { Kind: TraceStepKind.Missed, Phase: TracePhases.Translate or TracePhases.Fixups, Source.IsSection: false }
        && !IsOf<RewriteCondition>(step);

    private static bool AreInOneFile(TraceStep one, TraceStep other) =>
        one.Source?.Location.File == other.Source?.Location.File;

    private static TraceEntry? PlainMisses(ArraySegment<TraceStep> steps)
    {
        TraceStep first = steps[0];
        TraceStep[] run =
            [.. steps.TakeWhile(step => IsPlainMiss(step) && AreInOneFile(step, first) && step.Text == first.Text)];
        string verdict = first.Text.Replace("does not", "do not", StringComparison.Ordinal);
        return run.Length > 1 ? new TraceEntry(run, $"{run.Length} rules {verdict}") : null;
    }

    // Many rules whose pattern matches and whose conditions fail, as where each names another host.
    private static TraceEntry? FailedRules(ArraySegment<TraceStep> steps)
    {
        (int length, int rules, int byCondition) = (0, 0, 0);
        while (length < steps.Count && AreInOneFile(steps[length], steps[0])
            && LengthOfFailedRule(steps[length..]) is > 0 and int own)
        {
            length += own;
            rules++;
            byCondition += own > 1 ? 1 : 0;
        }

        string summary = $"{rules} rules do not apply: {byCondition} match, but a condition of each is false";
        return byCondition >= LongRun ? new TraceEntry([.. steps[..length]], summary) : null;
    }

    // The steps of the rewrite rule at the start, with its conditions; 0 if there is none, or it applies.
    private static int LengthOfFailedRule(ArraySegment<TraceStep> steps)
    {
        if (!IsOf<RewriteRule>(steps[0]) || !IsTest(steps[0]))
        {
            return 0;
        }

        int length = 1 + steps.Skip(1).TakeWhile(step => IsOf<RewriteCondition>(step)).Count();
        bool applies = length < steps.Count && steps[length].Source == steps[0].Source;
        return steps[length - 1].Kind == TraceStepKind.Missed && !applies ? length : 0;
    }

    // The last step of the run is left to be shown in full, as an example and since it often decides.
    private static TraceEntry? AlikeSteps(ArraySegment<TraceStep> steps)
    {
        if (steps[0] is not { Source: { } source } first)
        {
            return null;
        }

        TraceStep[] run =
        [
            .. steps.TakeWhile(step =>
                step.Kind == first.Kind && IsOf(step, source.Name) && AreInOneFile(step, first)),
        ];
        if (run.Length < LongRun)
        {
            return null;
        }

        int lines = run[..^1].DistinctBy(step => step.Source).Count();
        string summary = first.Kind switch
        {
            _ when lines < run.Length - 1 => $"{run.Length - 1} steps of {source.Name}",
            TraceStepKind.Missed => $"{lines} {source.Name} lines do not hold",
            TraceStepKind.Matched => $"{lines} {source.Name} lines hold",
            TraceStepKind.Applied => $"{lines} {source.Name} lines apply",
            _ => $"{lines} steps of {source.Name}",
        };
        return new TraceEntry(run[..^1], summary);
    }
}
