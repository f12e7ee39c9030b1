using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Testing;

namespace ApacheConf.Directives;

/// <summary>How one test went.</summary>
public sealed class TestResult
{
    private readonly TestRun _run;
    private readonly Observation? _kept;

    internal TestResult(TestRun run, TestFile file, RequestTest test, TestOutcome outcome) =>
        (_run, File, Test, _kept, Failures) = (run, file, test, outcome.Kept, outcome.Failures);

    private TestResult(TestResult failed) =>
        (_run, File, Test, _kept, Failures, IsUpdated) = (failed._run, failed.File, failed.Test, failed._kept, failed.Failures, true);

    /// <summary>The test.</summary>
    public RequestTest Test { get; }

    /// <summary>Its request, with the defaults of the run and a whole URL.</summary>
    public SimulatedRequest Request => _run.RequestOf(Test);

    /// <summary>Whether the answer is what the test expects, or what an update has made it expect.</summary>
    public bool Passed => Failures.Count == 0 || IsUpdated;

    /// <summary>Whether <see cref="TestReport.Update"/> wrote the answer into the test.</summary>
    public bool IsUpdated { get; }

    /// <summary>What was not as expected; after an update, what it changed.</summary>
    public IReadOnlyList<TestFailure> Failures { get; }

    /// <summary>The answer that was judged. It is worked out anew each time, and is always the same.</summary>
    public SimulatedResponse Response => Observe(TraceDetail.All).Response;

    /// <summary>The steps that led to the answer, without the rules that did not match.</summary>
    public IReadOnlyList<TraceStep> DecidedBy => DecidingSteps.Of(Observe(TraceDetail.All));

    internal TestFile File { get; }

    /// <summary>Returns the test, and what is wrong with its answer.</summary>
    public override string ToString() => Passed ? $"{Test}: passed" : $"{Test}: {string.Join("; ", Failures)}";

    internal Observation Observe(TraceDetail detail) => _kept ?? _run.Observe(Test, detail, CancellationToken.None);

    internal TestResult AsUpdated() => new(this);
}
