namespace ApacheConf.Directives.Testing;

/// <summary>What a run remembers of one test's answer.</summary>
/// <remarks>For a test that passes it holds no new object, so a long run gives the garbage collector nothing to keep.</remarks>
/// <param name="Failures">What was not as expected.</param>
/// <param name="Diagnostics">The problems of the .htaccess files that were met.</param>
/// <param name="Kept">The answer itself, where it cannot be worked out again.</param>
internal readonly record struct TestOutcome(
    IReadOnlyList<TestFailure> Failures, Diagnostic[] Diagnostics, Observation? Kept)
{
    public static TestOutcome Of(Observation observed)
    {
        // Answers and their traces would take most of a run's memory, so they are worked out again on demand.
        // An undecided one may have run into a time limit, which need not happen twice.
        Observation? kept = observed.Response.Undecided.Count > 0 ? observed : null;
        return new TestOutcome(observed.Failures(), observed.Diagnostics(), kept);
    }
}
