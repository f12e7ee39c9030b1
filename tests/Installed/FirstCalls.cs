using System.Diagnostics;
using System.Globalization;
using ApacheConf;
using ApacheConf.Directives;

namespace Installed;

/// <summary>For httpd_oracle.benchmark_start: the milliseconds of a process's first load, check and request.</summary>
internal static class FirstCalls
{
    public static void Print(string file)
    {
        // The results are objects, so that no type of the library is loaded before its call is timed.
        object config = Timed(() => ApacheConfig.Load(file));
        Timed(() => ((ApacheConfig)config).Check());
        Timed(() => ((ApacheConfig)config).Simulate(new SimulatedRequest("http://localhost/")));
    }

    private static object Timed(Func<object> call)
    {
        long start = Stopwatch.GetTimestamp();
        object result = call();
        double milliseconds = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        Console.WriteLine(milliseconds.ToString(CultureInfo.InvariantCulture));
        return result;
    }
}
