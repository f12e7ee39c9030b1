using System.Diagnostics;

namespace ApacheConf.Cli.Output;

/// <summary>A count on standard error that rewrites itself. It shows only in a terminal, and only in a long run.</summary>
/// <param name="terminal">The streams.</param>
/// <param name="total">The count at the end; null where it is not known.</param>
/// <param name="things">What is counted, in the plural.</param>
internal sealed class ProgressLine(Terminal terminal, int? total, string things) : IProgress<int>, IDisposable
{
    private long _lastWritten = Stopwatch.GetTimestamp();
    private int _shownLength;

    public TimeSpan Interval { get; init; } = TimeSpan.FromMilliseconds(500);

    public void Report(int value)
    {
        if (terminal.Error.IsTerminal && Stopwatch.GetElapsedTime(_lastWritten) >= Interval)
        {
            string text = total is null ? $"{things} so far: {value}" : $"{value} of {total} {things}";
            (_lastWritten, _shownLength) = (Stopwatch.GetTimestamp(), text.Length);
            terminal.Report(channel => channel.Overwrite(text));
        }
    }

    public void Dispose()
    {
        if (_shownLength > 0)
        {
            terminal.Report(channel => channel.Overwrite(new string(' ', _shownLength)));
        }
    }
}
