using System.Runtime.ExceptionServices;

namespace ApacheConf.Directives.Values;

/// <summary>Work that is shared among the cores, of which the calling thread is one.</summary>
internal static class EveryCore
{
    /// <summary>Gives the results in the order of the items. A job's exception is thrown as it is.</summary>
    public static TResult[] Select<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> job)
    {
        TResult[] results = new TResult[items.Count];
        try
        {
            ParallelOptions options = new() { MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.For(0, items.Count, options, i => results[i] = job(items[i]));
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        return results;
    }
}
