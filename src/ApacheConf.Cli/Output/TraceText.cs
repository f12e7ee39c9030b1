using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>A trace as text: each round, each line that was tried, and what came of it.</summary>
/// <param name="channel">Where it goes.</param>
/// <param name="isVerbose">Whether nothing is folded or left out.</param>
internal sealed class TraceText(Channel channel, bool isVerbose)
{
    // A loop repeats itself, so its first rounds and its last tell all.
    private const int FirstRoundsShown = 3;

    // An entry takes one or two lines. With the answer and the rounds' titles, a request then stays within 80.
    private const int MaxEntries = 24;

    // These would map each index file again, as they have just mapped its folder.
    private static readonly HashSet<string> FolderMappings = new(StringComparer.OrdinalIgnoreCase)
    {
        "DocumentRoot", "VirtualDocumentRoot", "UserDir",
    };

    private Directive? _lastSource;

    public void Write(IReadOnlyList<TraceStep> trace)
    {
        TraceStep[][] rounds = [.. trace.GroupBy(step => step.Round).Select(round => round.ToArray())];
        bool folds = !isVerbose && rounds.Length > FirstRoundsShown + 2;
        TraceStep[][] shown = folds ? [.. rounds[..FirstRoundsShown], rounds[^1]] : rounds;
        List<TraceEntry>[] entries = Array.ConvertAll(shown, EntriesOf);
        int most = MaxForEach(entries);
        for (int i = 0; i < shown.Length; i++)
        {
            if (folds && i == FirstRoundsShown)
            {
                string note = $"Rounds {i + 1} to {rounds.Length - 1} are folded; --verbose shows them.";
                channel.Line();
                channel.Wrap(2, new Piece(note, Ink.Dim));
            }

            WriteRound(shown[i], isVerbose ? entries[i] : TraceFolding.Shorten(entries[i], most));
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

    // The largest number of entries for each round with which all rounds together stay within the limit.
    private static int MaxForEach(List<TraceEntry>[] rounds) =>
        Enumerable.Range(1, MaxEntries)
            .LastOrDefault(most => rounds.Sum(round => Math.Min(round.Count, most)) <= MaxEntries, 1);

    private static bool HasTitle(TraceStep[] round) => round is [{ Source: null, Phase: TracePhases.Read }, _, ..];

    private static bool Is(Directive? source, string name) => name.Equals(source?.Name, StringComparison.OrdinalIgnoreCase);

    private bool IsShown(TraceStep step) => isVerbose || step switch
    {
        { Kind: TraceStepKind.Merged } => false,
        { Depth: > 0, Source: { } source } when FolderMappings.Contains(source.Name) || source.As<AliasRule>() is { IsRegex: false } => false,
        { Depth: > 0 } => step.Kind == TraceStepKind.Applied && step.Phase is not (TracePhases.Type or TracePhases.Headers),
        { Phase: TracePhases.Output } => step is { Kind: TraceStepKind.Note, Source: null },
        { Phase: TracePhases.Authorize, Kind: TraceStepKind.Matched } => step.Source?.Value != "all granted",
        _ => true,
    };

    private List<TraceEntry> EntriesOf(TraceStep[] round)
    {
        TraceStep[] steps = [.. round.Skip(HasTitle(round) ? 1 : 0).Where(IsShown)];
        return isVerbose ? [.. steps.Select(step => new TraceEntry([step]))] : TraceFolding.Fold(steps);
    }

    private void WriteRound(TraceStep[] round, List<TraceEntry> entries)
    {
        channel.Line();
        channel.Wrap(4, new Piece($"Round {round[0].Round}", Ink.Bold), HasTitle(round) ? $": {round[0].Text}" : "");
        _lastSource = null;
        foreach (TraceEntry entry in entries)
        {
            if (entry.Summary is null)
            {
                WriteStep(entry.Steps[0]);
            }
            else
            {
                WriteRun(entry.Steps, entry.Summary);
            }
        }
    }

    private void WriteRun(TraceStep[] steps, string summary)
    {
        Directive[] lines =
            [.. steps.Select(step => step.Source).OfType<Directive>().OrderBy(line => line.Location.Line)];
        bool isInOneFile = lines.DistinctBy(line => line.Location.File).Count() == 1;
        if (steps.All(step => TraceFolding.IsOf<RewriteCondition>(step)))
        {
            // Conditions stand under their rule, which then goes on.
            string place = $"lines {lines[0].Location.Line}-{lines[^1].Location.Line}";
            channel.Wrap(10, new Piece($"      {place}  {summary}", Ink.Dim));
            return;
        }

        string text = isInOneFile
            ? $"{Display.NearPlace(lines[0])}-{lines[^1].Location.Line}  {summary}"
            : $"{summary}; --verbose shows them";
        channel.Wrap(6, new Piece($"  {text}", Ink.Dim));
        _lastSource = null;
    }

    private void WriteStep(TraceStep step)
    {
        // The document root is in every round, and needs no line of its own.
        Directive? source = !isVerbose && Is(step.Source, "DocumentRoot") ? null : step.Source;

        // A condition stands under its rule, which then goes on.
        bool isCondition = source?.As<RewriteCondition>() is not null;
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
        channel.Wrap(margin.Length + 2, margin, new Piece(Display.InText(step.Text), ink));
    }
}
