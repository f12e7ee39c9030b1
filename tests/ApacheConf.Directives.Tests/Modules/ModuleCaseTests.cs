namespace ApacheConf.Directives.Tests;

/// <summary>Replays the cases of fixtures/modules, and expects the answers that httpd gave.</summary>
public class ModuleCaseTests
{
    internal const string NotOnWindows = "The server that answered ran on Linux, where file names have case.";

    internal static ModuleCase[] All { get; } = CaseFiles.ReadAll(Fixture("modules"));

    private static IEnumerable<TestCaseData> WithRequests => Named(All.Where(shown => shown.Requests.Count > 0));

    private static IEnumerable<TestCaseData> WithTrials => Named(All.Where(shown => shown.Trials.Count > 0));

    [TestCaseSource(nameof(WithRequests))]
    [Platform(Exclude = "Win", Reason = NotOnWindows)]
    public void Requests_are_answered_as_by_httpd(ModuleCase shown)
    {
        using LaidCase laid = new(shown);

        IEnumerable<string> differences =
            from request in shown.Requests
            let difference = laid.Difference(request, laid.Simulate(request))
            where difference is not null
            select $"{request}: {difference}";

        string.Join('\n', differences).Should().BeEmpty();
    }

    [TestCaseSource(nameof(WithTrials))]
    public void Lines_are_judged_as_by_httpd(ModuleCase shown)
    {
        IEnumerable<string> differences =
            from trial in shown.Trials
            let error = FirstError(trial)
            let ours = error is null ? CaseTrial.Accepted : CaseTrial.Refused
            where ours != trial.Verdict
            select $"{trial.Lines}: {ours}, where httpd has '{trial.Verdict}'. {error}";

        string.Join('\n', differences).Should().BeEmpty();
    }

    [Test]
    public void Each_case_asks_something() =>
        All.Should().NotContain(shown => shown.Requests.Count + shown.Trials.Count == 0);

    internal static Diagnostic FirstError(CaseTrial trial) => Parse(trial.Configuration, "mpm_event")
        .Check()
        .FirstOrDefault(found => found.Severity == DiagnosticSeverity.Error);

    private static IEnumerable<TestCaseData> Named(IEnumerable<ModuleCase> cases) =>
        cases.Select(shown => new TestCaseData(shown).SetArgDisplayNames(shown.Name));
}
