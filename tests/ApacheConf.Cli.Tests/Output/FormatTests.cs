using System.Text.Json.Nodes;
using static ApacheConf.Cli.Tests.Command;

namespace ApacheConf.Cli.Tests;

public class FormatTests
{
    private const string Faulty = "LogLevel loud\n";

    [Test]
    public void GitHub_gets_annotations_and_a_summary()
    {
        (int code, string output, string error) = Run(Faulty, "check", "-", "--format", "github");

        (code, error).Should().Be((1, ""));
        output.Should().StartWith("::error file=<input>,line=1,col=10,endColumn=14,title=AC6007::LogLevel");
        output.Should().EndWith("\n1 error, 0 warnings in 1 file\n");
    }

    [TestCase(Faulty, 1)]
    [TestCase("Timeout 5\n", 0)]
    public void SARIF_is_the_whole_output(string input, int errors)
    {
        (int code, string output, string error) = Run(input, "check", "-", "--format", "sarif");

        (code, error).Should().Be((errors, ""));
        JsonNode.Parse(output)["runs"][0]["results"].AsArray().Should().HaveCount(errors);
    }

    [Test]
    public void The_JSON_format_is_that_of_the_flag()
    {
        string output = Run(Faulty, "check", "-", "--format", "json").Out;

        output.Should().Be(Run(Faulty, "check", "-", "--json").Out);
        ((int)JsonNode.Parse(output)["diagnostics"][0]["endColumn"]).Should().Be(14);
    }

    [TestCase("--format", "xml")]
    [TestCase("--format", "sarif", "--json")]
    public void A_wrong_format_is_wrong_usage(params string[] flags) =>
        Run(Faulty, ["check", "-", .. flags]).Code.Should().Be(2);
}
