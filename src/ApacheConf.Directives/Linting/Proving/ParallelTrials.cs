using System.Collections.Concurrent;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Linting.Proving;

/// <summary>
/// Finds, on every core, the batches of rules and redirects whose requests show nothing suspect. A lint rule then
/// judges the others in order, so its findings are those that it would give alone.
/// </summary>
internal static class ParallelTrials
{
    private const int BatchSize = 128;

    /// <summary>The mappings that the caller must judge.</summary>
    /// <param name="survey">The survey. Its log gets the trials of each batch that is passed over.</param>
    /// <param name="isSuspect">Runs on any thread, with a prover for that thread.</param>
    /// <param name="isWanted">Whether the caller, by the time it gets there, would try a mapping at all.</param>
    public static IEnumerable<Mapping> Suspects(Survey survey, Func<Prover, Trial, bool> isSuspect, Func<Mapping, bool> isWanted)
    {
        Mapping[][] batches = [.. survey.Mappings.Chunk(BatchSize)];
        bool isWorthIt = batches.Length > 1 && Environment.ProcessorCount > 1;
        ConcurrentBag<SimulatorPool> idle = [];
        TrialLog?[] logs = isWorthIt ? EveryCore.Select(batches, LogIfHarmless) : new TrialLog?[batches.Length];
        foreach ((Mapping[] batch, TrialLog? log) in batches.Zip(logs))
        {
            if (log is not null && !survey.Simulators.HasMetLimit && batch.All(isWanted))
            {
                survey.Prover.Log.Add(log);
                continue;
            }

            foreach (Mapping mapping in batch.Where(isWanted))
            {
                yield return mapping;
            }
        }

        // After a limit, which requests are tried depends on their order. All is then left to the caller.
        TrialLog? LogIfHarmless(Mapping[] batch)
        {
            SimulatorPool simulators = idle.TryTake(out SimulatorPool? used) ? used : survey.Simulators.ForAnotherThread();
            Prover prover = new(simulators);
            bool isHarmless = !batch.Any(mapping => simulators.HasMetLimit || mapping.TrialsBy(prover).Any(trial => isSuspect(prover, trial)));
            isHarmless &= !simulators.HasMetLimit;
            idle.Add(simulators);
            return isHarmless ? prover.Log : null;
        }
    }
}
