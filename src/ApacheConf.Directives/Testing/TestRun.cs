using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Testing;

/// <summary>Puts tests to a simulator, under the defaults of one run.</summary>
internal sealed class TestRun(Simulator simulator, TestOptions options)
{
    private readonly string _origin = OriginOf(options.Defaults.Url, simulator.Site.DefaultHost);

    // One moment for the whole run, so that a request that is simulated again gets the same answer.
    private readonly DateTimeOffset _time = options.Defaults.Time ?? DateTimeOffset.Now;

    public TestReport Run(List<TestFile> files)
    {
        (TestFile File, RequestTest Test)[] tests =
            [.. files.SelectMany(file => file.Tests, (file, test) => (file, test))];
        TestOutcome[] outcomes = new TestOutcome[tests.Length];
        Coverage? coverage = options.MeasureCoverage ? new Coverage(simulator.Site) : null;
        int done = 0;
        foreach (int i in OrderByUrl(tests))
        {
            outcomes[i] = TestOutcome.Of(ObserveFirst(tests[i].Test, coverage));
            options.Progress?.Report(++done);
        }

        IEnumerable<TestResult> results =
            tests.Select((entry, i) => new TestResult(this, entry.File, entry.Test, outcomes[i]));
        IEnumerable<Diagnostic> distinct = simulator.Diagnostics
            .Concat(files.SelectMany(file => file.Diagnostics).Where(found => found.IsError))
            .Concat(outcomes.SelectMany(outcome => outcome.Diagnostics))
            .Distinct();
        return new TestReport([.. results], [.. distinct.DistinctBy(found => found.ToString())], coverage?.Untested())
        {
            Skipped = files.Sum(file => file.SkippedRows),
        };
    }

    public Observation Observe(RequestTest test, TraceDetail detail, CancellationToken cancellation)
    {
        SimulatedRequest request = RequestOf(test);
        if (!options.FollowRedirects)
        {
            return new Observation([simulator.Ask(request, detail, cancellation)], isLoop: false, test.Expected);
        }

        RedirectChain chain = simulator.AskAndFollow(request, detail, cancellation);
        return new Observation(chain.Responses, chain.IsLoop, test.Expected);
    }

    public SimulatedRequest RequestOf(RequestTest test)
    {
        (SimulatedRequest own, SimulatedRequest usual) = (test.Request, options.Defaults);
        return own with
        {
            Url = WholeUrl(test),
            Method = test.NamesMethod ? own.Method : usual.Method,
            Headers = HeadersOf(own.Headers, usual.Headers),
            Client = own.Client ?? usual.Client,
            LocalAddress = own.LocalAddress ?? usual.LocalAddress,
            User = own.User ?? usual.User,
            Reply = own.Reply ?? usual.Reply,
            Time = own.Time ?? _time,
        };
    }

    // Requests to one folder need the same rules, which then stay in the processor's cache.
    private static int[] OrderByUrl((TestFile File, RequestTest Test)[] tests)
    {
        string[] urls = Array.ConvertAll(tests, entry => entry.Test.Request.Url);
        int[] order = [.. Enumerable.Range(0, tests.Length)];
        Array.Sort(urls, order, StringComparer.Ordinal);
        return order;
    }

    private static string OriginOf(string url, string defaultHost)
    {
        RequestUrl parsed = RequestUrl.Parse(url, defaultHost);
        return parsed.Target == "/"
            ? parsed.Origin
            : throw new ArgumentException($"The base is a scheme and a host with no path, such as {parsed.Origin}.", nameof(url));
    }

    private static IReadOnlyList<KeyValuePair<string, string>> HeadersOf(
        IReadOnlyList<KeyValuePair<string, string>> own,
        IReadOnlyList<KeyValuePair<string, string>> usual)
    {
        if (own.Count == 0 || usual.Count == 0)
        {
            return own.Count == 0 ? usual : own;
        }

        return [.. usual.Where(header => !own.Any(replacing => replacing.Key.Is(header.Key))), .. own];
    }

    private string WholeUrl(RequestTest test) => test.Request.Url switch
    {
        ['/', ..] path => _origin + path,
        var url when test.LacksScheme => $"{_origin.Cut(':').Before}:{url.Cut(':').After}",
        var url => url,
    };

    // A first look keeps only the steps that coverage needs. An undecided answer is kept, and so needs them all.
    private Observation ObserveFirst(RequestTest test, Coverage? coverage)
    {
        TraceDetail detail = coverage is null ? TraceDetail.None : TraceDetail.Applied;
        Observation observed = Observe(test, detail, options.CancellationToken);
        if (observed.Response.Undecided.Count > 0)
        {
            observed = Observe(test, TraceDetail.All, options.CancellationToken);
        }

        coverage?.Add(observed.Responses.SelectMany(response => response.Steps));
        return observed;
    }
}
