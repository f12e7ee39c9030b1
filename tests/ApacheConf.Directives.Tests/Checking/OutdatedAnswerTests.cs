namespace ApacheConf.Directives.Tests;

/// <summary>An answer for the text as it was loaded says so, once that text has been edited.</summary>
public class OutdatedAnswerTests
{
    private static readonly (string Name, Func<ApacheConfig, IEnumerable<Diagnostic>> Ask)[] Questions =
    [
        ("check", config => config.Check()),
        ("simulate", config => config.Simulate(new SimulatedRequest("/")).Diagnostics),
        ("resolve", config => config.Resolve(new Uri("http://a/")).Diagnostics),
        ("lint", config => config.Lint()),
        ("compare", config => Parse("").Compare(config).Diagnostics),
    ];

    [TestCaseSource(nameof(Questions))]
    public void It_warns_from_an_edit_until_a_reload((string Name, Func<ApacheConfig, IEnumerable<Diagnostic>> Ask) question)
    {
        ApacheConfig config = Mock("Timeout 1\n").Load();
        Warnings(config).Should().BeEmpty();

        config.Root.Set("Timeout", "2");
        Warnings(config).Should().ContainSingle().Which.Should().Contain("Preview()");
        Warnings(config.Preview()).Should().BeEmpty();
        config.Root.Set("Timeout", "1");
        Warnings(config).Should().BeEmpty();

        config.AddFile("new.conf");
        Warnings(config).Should().ContainSingle();
        config.Save();
        Warnings(config).Should().ContainSingle();
        Warnings(config.Reload()).Should().BeEmpty();

        IEnumerable<string> Warnings(ApacheConfig asked) =>
            question.Ask(asked).Where(found => found.Code == DiagnosticCodes.AnswersForOldText).Select(found => found.Message);
    }

    [Test]
    public void The_old_side_of_a_comparison_is_meant_to_be_old()
    {
        ApacheConfig config = Parse("Timeout 1\n");

        config.Root.Set("Timeout", "2");

        config.Compare(config.Preview()).Diagnostics.Should().BeEmpty();
    }
}
