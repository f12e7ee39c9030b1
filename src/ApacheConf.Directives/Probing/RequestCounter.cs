namespace ApacheConf.Directives.Probing;

/// <summary>Counts the requests that any thread has tried. It tells the program only on the thread that made it.</summary>
internal sealed class RequestCounter(IProgress<int>? progress)
{
    private readonly int _thread = Environment.CurrentManagedThreadId;
    private long _count;

    public void AddOne()
    {
        if (progress is null)
        {
            return;
        }

        long count = Interlocked.Increment(ref _count);
        if (Environment.CurrentManagedThreadId == _thread)
        {
            progress.Report(int.CreateSaturating(count));
        }
    }
}
