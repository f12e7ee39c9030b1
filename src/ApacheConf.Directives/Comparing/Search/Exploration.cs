using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Comparing.Answers;
using ApacheConf.Directives.Probing;

namespace ApacheConf.Directives.Comparing.Search;

/// <summary>
/// Searches for requests that get another answer, much as a fuzzer does. A probe whose trace has a step that no earlier
/// trace had is kept, and each tweak is then tried on it. So for a rule with three conditions, one tweak meets the
/// first, a tweak of that probe meets the second, and so on. A probe that gets 401 is sent again with a user.
/// </summary>
internal sealed class Exploration(Tally tally, Logins logins)
{
    // Kept probes take turns. One with weight 1 gets five turns for each turn of one with weight 5.
    private const int ChosenWeight = 1;
    private const int NearChangeWeight = 2;
    private const int UsualWeight = 5;
    private const int StepsPerUnit = 100;
    private const int WorkPerUnit = 50_000;

    private readonly HashSet<Probe> _tried = [];
    private readonly HashSet<Step> _steps = [];
    private readonly HashSet<(VirtualHost Host, int? Status, string? Kind, bool IsWhole)> _endings = [];
    private readonly PriorityQueue<Kept, (long Turn, int Order)> _kept = new();
    private int _keptCount;

    /// <summary>The work so far: one unit for a request, and more for one that passes very many lines or loops.</summary>
    public int Spent { get; private set; }

    /// <summary>The changes for which a request with another answer was found.</summary>
    public HashSet<DirectiveChange> Shown { get; } = [];

    /// <summary>Tries a probe, and keeps it for tweaking even if its trace shows nothing new.</summary>
    public void Start(Probe probe)
    {
        Try(probe, keepsIfNew: false);
        Keep(probe, ChosenWeight);
    }

    public void Try(Probe probe) => Try(probe, keepsIfNew: true);

    /// <summary>Tweaks the kept probes until each has had every tweak, or there is no more reason to.</summary>
    public void Run(IReadOnlyList<Tweak> tweaks, Func<bool> goesOn)
    {
        while (goesOn() && _kept.TryDequeue(out Kept? kept, out _))
        {
            Try(tweaks[kept.Next].Apply(kept.Probe));
            if (++kept.Next < tweaks.Count)
            {
                _kept.Enqueue(kept, ((long)kept.Weight * (kept.Next + 1), kept.Order));
            }
        }
    }

    private void Try(Probe probe, bool keepsIfNew)
    {
        if (TryOnce(probe, keepsIfNew) is not { } answers)
        {
            return;
        }

        foreach (string user in logins.UsersFor(answers.Old, answers.New))
        {
            TryOnce(probe with { User = user }, keepsIfNew: true);
        }
    }

    // Null for a probe that was tried before.
    private AnswerPair? TryOnce(Probe probe, bool keepsIfNew)
    {
        if (!_tried.Add(probe))
        {
            return null;
        }

        Trial trial = tally.Try(probe.ToRequest());
        (SimulatedResponse old, SimulatedResponse @new) = trial.Answers;
        Spent += 1 + ((old.Trace.Count + @new.Trace.Count) / StepsPerUnit);
        Spent += (int)((old.Work + @new.Work) / WorkPerUnit);
        if (trial.Answers.IsDecided && !trial.Answers.Doubts.Any())
        {
            Shown.UnionWith(trial.Causes);
        }

        int known = _steps.Count + _endings.Count;
        NoteWay(old);
        NoteWay(@new);
        if (keepsIfNew && _steps.Count + _endings.Count > known)
        {
            Keep(probe, trial.MetChange ? NearChangeWeight : UsualWeight);
        }

        return trial.Answers;
    }

    private void NoteWay(SimulatedResponse response)
    {
        string? kind = response.ContentType ?? response.Handler;
        _endings.Add((response.VirtualHost, response.Status, kind, response.PathInfo is null or ""));
        foreach (TraceStep step in response.Trace)
        {
            if (step.Source is { } source)
            {
                int? status = step.Kind is TraceStepKind.Applied or TraceStepKind.Merged ? response.Status : null;
                _steps.Add(new Step(source, step.Kind, IsInternal: step.Round > 1 || step.Depth > 0, status));
            }
        }
    }

    private void Keep(Probe probe, int weight)
    {
        _keptCount++;
        _kept.Enqueue(new Kept(probe, weight, _keptCount), (weight, _keptCount));
    }

    private readonly record struct Step(Directive Source, TraceStepKind Kind, bool IsInternal, int? Status);

    private sealed record Kept(Probe Probe, int Weight, int Order)
    {
        /// <summary>The index of the tweak that it gets next.</summary>
        public int Next { get; set; }
    }
}
