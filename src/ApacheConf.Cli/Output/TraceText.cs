using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>A trace as text: each round, each line that was tried, and what came of it.</summary>
/// <param name="channel">Where it goes.</param>
/// <param name="isVerbose">Whether nothing is folded or left out.</param>
internal sealed class TraceText(Channel channel, bool isVerbose)
{
    // A loop repeats itself, so its first rounds and its last tell all.
    private const int FirstRoundsShown = 3;

    // These would map each index file again, as they have just mapped its folder.
    private static readonly HashSet<string> FolderMappings = new(StringComparer.OrdinalIgnoreCase)
    {
        "DocumentRoot", "VirtualDocumentRoot", "Alias", "ScriptAlias", "UserDir",
    };

    private Directive? _lastSource;

    public void Write(IReadOnlyList<TraceStep> trace)
    {
        TraceStep[][] rounds = [.. trace.GroupBy(step => step.Round).Select(round => round.ToArray())];
        bool folds = !isVerbose && rounds.Length > FirstRoundsShown + 2;
        for (int i = 0; i < rounds.Length; i++)
        {
            if (!folds || i < FirstRoundsShown || i == rounds.Length - 1)
            {
                WriteRound(rounds[i]);
            }
            else if (i == FirstRoundsShown)
            {
                channel.Line();
                channel.Wrap(2, new Piece($"Rounds {i + 1} to {rounds.Length - 1} are folded; --verbose shows them.", Ink.Dim));
            }
        }
    }

    /// <summary>Writes steps that were picked from a trace, without their rounds.</summary>
    public void WriteSteps(IEnumerable<TraceStep> steps)
    {
        foreach (TraceStep step in steps)
        {
            WriteStep(step);
        }
    }

    // A condition or an access rule that fails is what a reader looks for, so only mappings are folded.
    private static bool IsPlainMiss(TraceStep step) =>
        step is { Kind: TraceStepKind.Missed, Phase: "translate" or "fixups", Source: { IsSection: false } source }
        && !Is(source, "RewriteCond");

    private static bool Is(Directive? source, string name) => name.Equals(source?.Name, StringComparison.OrdinalIgnoreCase);

    private bool IsShown(TraceStep step) => isVerbose || step switch
    {
        { Kind: TraceStepKind.Merged } => false,
        { Depth: > 0, Source: { } source } when FolderMappings.Contains(source.Name) => false,
        { Depth: > 0 } => step.Kind == TraceStepKind.Applied && step.Phase is not ("type" or "headers"),
        { Phase: "output" } => false,
        { Phase: "authorize", Kind: TraceStepKind.Matched } => step.Source?.Value != "all granted",
        _ => true,
    };

    private void WriteRound(TraceStep[] round)
    {
        bool hasTitle = round[0] is { Source: null, Phase: "read" } && round.Length > 1;
        channel.Line();
        channel.Wrap(4, new Piece($"Round {round[0].Round}", Ink.Bold), hasTitle ? $": {round[0].Text}" : "");
        _lastSource = null;
        TraceStep[] steps = [.. round.Skip(hasTitle ? 1 : 0).Where(IsShown)];
        for (int i = 0; i < steps.Length;)
        {
            int misses = isVerbose ? 0 : steps.Skip(i).TakeWhile(step => IsPlainMiss(step) && IsAlike(step, steps[i])).Count();
            if (misses > 1)
            {
                WriteMisses(steps[i], steps[i + misses - 1], misses);
            }
            else
            {
                WriteStep(steps[i]);
            }

            i += Math.Max(1, misses);
        }

        static bool IsAlike(TraceStep one, TraceStep other) =>
            one.Source!.Location.File == other.Source!.Location.File && one.Text == other.Text;
    }

    private void WriteMisses(TraceStep first, TraceStep last, int count)
    {
        string lines = $"{Display.NearPlace(first.Source!)}-{last.Source!.Location.Line}";
        channel.Wrap(6, new Piece($"  {lines}  {count} rules {first.Text.Replace("does not", "do not", StringComparison.Ordinal)}", Ink.Dim));
        _lastSource = null;
    }

    private void WriteStep(TraceStep step)
    {
        // The document root is in every round, and needs no line of its own.
        Directive? source = !isVerbose && Is(step.Source, "DocumentRoot") ? null : step.Source;

        // A condition stands under its rule, which then goes on.
        bool isCondition = Is(source, "RewriteCond");
        string margin = new(' ', 2 + (2 * Math.Min(step.Depth, 8)) + (isCondition ? 4 : 0));
        if (source is not null && source != _lastSource)
        {
            Piece place = new($"{(isCondition ? $"line {source.Location.Line}" : Display.NearPlace(source))}  ", Ink.Dim);
            channel.Wrap(margin.Length + 8, [margin, place, .. Display.AsWritten(source)]);
        }

        _lastSource = isCondition ? _lastSource : source;
        Ink ink = step.Kind switch
        {
            TraceStepKind.Applied => Ink.Green,
            TraceStepKind.Missed or TraceStepKind.Merged => Ink.Dim,
            _ => Ink.Plain,
        };
        margin += source is null ? "" : "    ";
        channel.Wrap(margin.Length + 2, margin, new Piece(step.Text, ink));
    }
}
