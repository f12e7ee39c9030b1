using ApacheConf.Directives.Modules;

namespace ApacheConf.Directives.Tests;

/// <summary>Each directive that a module declares has a case in fixtures/modules.</summary>
public class ModuleCoverageTests
{
    private static IEnumerable<string> Simulated =>
        ModuleTable.All.SelectMany(module => module.Readers).Select(reader => reader.Key).Distinct();

    private static IEnumerable<string> Checked =>
        ModuleTable.All.SelectMany(module => module.LineChecks).Select(check => check.Key).Distinct();

    [Test]
    [Platform(Exclude = "Win", Reason = ModuleCaseTests.NotOnWindows)]
    public void Each_simulated_directive_bears_on_the_answer_to_a_request()
    {
        RequestCoverage coverage = new(ModuleCaseTests.All);

        string.Join('\n', Simulated.Select(coverage.GapOf).OfType<string>()).Should().BeEmpty();
    }

    [Test]
    public void Each_checked_directive_has_an_accepted_line_and_a_refused_value()
    {
        ValueCoverage coverage = new(ModuleCaseTests.All);

        string.Join('\n', Checked.Select(coverage.GapOf).OfType<string>()).Should().BeEmpty();
    }

    [Test]
    [Platform(Exclude = "Win", Reason = ModuleCaseTests.NotOnWindows)]
    public void A_line_that_changes_no_answer_is_no_case_of_its_directive()
    {
        ModuleCase whole = Case("AllowMethods refuses other methods");
        ModuleCase onlyGets = whole with { Requests = [.. whole.Requests.Where(request => request.Line is ['G', ..])] };

        new RequestCoverage([whole]).GapOf("AllowMethods").Should().BeNull();
        new RequestCoverage([onlyGets]).GapOf("AllowMethods").Should().Contain("needs a request");
        new RequestCoverage([whole]).GapOf("PassEnv").Should().Contain("needs a request");
    }

    [TestCase("Order allow,deny", "Order allow", null)]
    [TestCase("Order allow,deny", "Order allow, deny", "Order needs a line that httpd refuses for its value")]
    [TestCase("Order allow,deny", "Satisfy Some", "Order needs a line that httpd refuses for its value")]
    [TestCase("Satisfy Any", "Order allow", "Order needs a line that httpd accepts")]
    public void A_wrong_count_or_another_directive_is_no_case_of_a_value(string accepted, string refused, string gap)
    {
        ModuleCase whole = Case("Order, Allow, Deny and Satisfy");
        CaseTrial[] trials =
        [
            whole.Trials.First(trial => trial.Lines.StartsWith(accepted, StringComparison.OrdinalIgnoreCase)),
            whole.Trials.Single(trial => trial.Lines == refused),
        ];

        new ValueCoverage([whole with { Trials = trials }]).GapOf("Order").Should().Be(gap);
    }

    [Test]
    public void An_excuse_holds_only_while_the_line_is_missing()
    {
        ModuleCase whole = Case("Order, Allow, Deny and Satisfy");
        Dictionary<string, string> files = new() { ["host.conf"] = "# Never refused: Order, for a reason.\n" };
        ModuleCase excused = whole with { Files = files };
        CaseTrial[] accepted = [.. whole.Trials.Where(trial => trial.Verdict == CaseTrial.Accepted)];

        new ValueCoverage([excused with { Trials = accepted }]).GapOf("Order").Should().BeNull();
        new ValueCoverage([excused]).GapOf("Order").Should().Be("Order needs no '# Never refused'");
    }

    private static ModuleCase Case(string heading) => ModuleCaseTests.All.Single(shown => shown.Name.Contains(heading));
}
