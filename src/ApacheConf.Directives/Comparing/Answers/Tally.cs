using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Answers;

/// <summary>Keeps one example and a count for each distinct difference, however many requests are tried.</summary>
internal sealed class Tally(Judge judge, RequestCounter counter)
{
    private const int BatchSize = 2_048;

    private readonly OrderedDictionary<string, Examples> _found = [];

    public long Tried { get; private set; }

    /// <summary>The differences and the undecided requests, those that were asked for most often first.</summary>
    public IEnumerable<Examples> Ranked => _found.Values.OrderByDescending(examples => examples.Count);

    /// <summary>Tries a request that the search made up. The search learns from each step of the trace.</summary>
    public Trial Try(SimulatedRequest request)
    {
        Trial trial = judge.Try(request, triesEveryRule: true);
        Tried++;
        counter.AddOne();
        if (trial.Key is not null)
        {
            ExamplesOf(trial.Key).AddMadeUp(trial.Request);
        }

        return trial;
    }

    /// <summary>Tries and counts requests that were really asked for, a batch at a time and on every core.</summary>
    public void TryGiven(IEnumerable<SimulatedRequest> requests)
    {
        foreach (SimulatedRequest[] batch in requests.Chunk(BatchSize))
        {
            Tried += batch.Length;
            foreach ((SimulatedRequest request, string? key) in batch.Zip(EveryCore.Select(batch, KeyOf)))
            {
                if (key is not null)
                {
                    ExamplesOf(key).AddGiven(request);
                }
            }
        }
    }

    private string? KeyOf(SimulatedRequest request)
    {
        string? key = judge.Try(request).Key;
        counter.AddOne();
        return key;
    }

    private Examples ExamplesOf(string key)
    {
        if (!_found.TryGetValue(key, out Examples? examples))
        {
            examples = _found[key] = new Examples();
        }

        return examples;
    }
}
