namespace ApacheConf.Tests;

public class LimitTests
{
    private static IEnumerable<TestCaseData> Runaways() =>
    [
        new(new LoadLimits { MaxFileBytes = 20 }, "Include big\n", "MaxFileBytes"),
        new(new LoadLimits { MaxTotalBytes = 5000 }, string.Concat(Enumerable.Repeat("Include big\n", 100)), "MaxTotalBytes"),
        new(new LoadLimits { MaxLineBytes = 100 }, "Define A 1234567890\n" + string.Concat(Enumerable.Repeat("Define A ${A}${A}\n", 9)), "MaxLineBytes"),
        new(new LoadLimits(), string.Concat(Enumerable.Repeat("<A>\n", 257)), "MaxSectionDepth"),
        new(new LoadLimits { MaxIncludeDepth = 1 }, "Include nested\n", "MaxIncludeDepth"),
        new(new LoadLimits { MaxFiles = 2 }, "Include big\nInclude big\n", "MaxFiles"),
        new(new LoadLimits { MaxMacroUses = 1 }, "<Macro M>\n</Macro>\nUse M\nUse M\n", "MaxMacroUses"),
        new(new LoadLimits { MaxDirectives = 2 }, "A\nB\nC\n", "MaxDirectives"),
        new(new LoadLimits { MaxDiagnostics = 1 }, "</A>\n</A>\n</A>\n</A>\n", "MaxDiagnostics"),
    ];

    [TestCaseSource(nameof(Runaways))]
    public void Past_a_limit_the_load_stops_and_names_the_option(LoadLimits limits, string text, string option)
    {
        Diagnostic last = Mock(text, "big", new string('#', 100), "nested", "Include big\n").Load(Lenient with { Limits = limits, Modules = ["macro"] }).Diagnostics[^1];

        last.Code.Should().Be("AC4001");
        last.Message.Should().Contain($"LoadLimits.{option}");
        last.Location.File.Should().StartWith("/etc/httpd/");
    }

    [Test]
    public void Binary_files_count_towards_the_total() =>
        Mock("Include d\n", "d/1", new string('\0', 9000), "d/2", new string('\0', 9000)).Load(Lenient with { Limits = new() { MaxTotalBytes = 15_000 } })
            .Diagnostics.Select(found => found.Code).Should().HaveCount(2).And.EndWith("AC4001");

    [Test]
    public void At_a_limit_the_load_succeeds() =>
        Mock("<A>\nInclude a\n</A>\n", "a", "B\n").Load(Lenient with { Limits = new() { MaxSectionDepth = 1, MaxIncludeDepth = 1, MaxFiles = 2, MaxDirectives = 3, MaxFileBytes = 19, MaxLineBytes = 9 } })
            .Diagnostics.Should().BeEmpty();

    [Test]
    public void Warnings_past_the_cap_never_hide_an_error() =>
        Mock("A ${X}\nB ${X}\nC ${X}\n</D>\n").Load(Lenient with { Limits = new() { MaxDiagnostics = 1 } }).Diagnostics.Codes().Should().Be("AC3001@1 AC4002@2 AC1002@4");

    [Test]
    public void A_raised_include_limit_ends_before_the_stack_does() =>
        Mock("Define A\nInclude again\n", "again", "Define N x${N}\nInclude again\n").Load(Lenient with { Limits = new() { MaxIncludeDepth = int.MaxValue } })
            .Diagnostics[^1].Code.Should().Be("AC4001");

    [Test]
    public void A_token_that_is_cancelled_later_stops_nothing()
    {
        using CancellationTokenSource cancel = new();
        ApacheConfig config = Mock("A\n").Load(Lenient with { CancellationToken = cancel.Token });
        cancel.Cancel();

        config.Root.Add("B");
        config.Save();

        config.Reload().Effective.Children.Lines().Should().Equal("A", "B");
    }

    [Test]
    public void A_load_can_be_cancelled_midway()
    {
        using CancellationTokenSource cancel = new();
        LoadOptions options = Lenient with
        {
            CancellationToken = cancel.Token,
            PreTransformPath = context =>
            {
                cancel.Cancel();
                return context.Path;
            },
        };

        FluentActions.Invoking(() => Mock("Include a\n", "a", "A\n").Load(options)).Should().Throw<OperationCanceledException>();
    }
}
