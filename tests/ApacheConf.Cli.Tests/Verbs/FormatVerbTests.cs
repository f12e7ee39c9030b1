using System.Text.Json.Nodes;

namespace ApacheConf.Cli.Tests;

public class FormatVerbTests
{
    private const string Untidy = "<Location />\nInclude other.inc \n</Location>\n";
    private const string Tidy = "<Location />\n    Include other.inc\n</Location>\n";

    [Test]
    public void It_saves_the_named_file_and_follows_no_include()
    {
        using TempFolder folder = new();
        folder.Write("other.inc", "  Timeout 5\n");

        var result = Command.Run("", "format", folder.Write("a.conf", Untidy), folder["a.conf"]);

        (result.Code, folder.Read("a.conf"), folder.Read("other.inc")).Should().Be((0, Tidy, "  Timeout 5\n"));
        result.Out.Should().EndWith("1 of 1 file changed.\n");
    }

    [TestCase(Untidy, "--check", 3, "Would change")]
    [TestCase(Tidy, "--check", 0, "0 of 1 file would change")]
    [TestCase(Untidy, "--dry-run", 0, "+    Include other.inc\n")]
    [TestCase(Untidy, "--dry-run --check", 3, "+    Include other.inc\n")]
    public void A_check_and_a_dry_run_save_nothing(string text, string flags, int code, string output)
    {
        using TempFolder folder = new();

        var result = Command.Run("", ["format", folder.Write("a.conf", text), .. flags.Split(' ')]);

        (result.Code, folder.Read("a.conf")).Should().Be((code, text));
        result.Out.Should().Contain(output);
    }

    [Test]
    public void A_file_that_is_refused_stays_and_the_others_are_formatted()
    {
        using TempFolder folder = new();
        folder.Write("a.conf", " Timeout 5\n<Location />\n");
        folder.Write("www/.htaccess", Untidy);
        folder.Write("nginx.conf", "  events {\n}\n");

        var result = Command.Run("", "format", folder.Path, folder["missing.conf"], "--json");

        JsonNode json = JsonNode.Parse(result.Out);
        (result.Code, folder.Read("a.conf"), folder.Read("www/.htaccess")).Should().Be((1, " Timeout 5\n<Location />\n", Tidy));
        json["diagnostics"].AsArray().Select(error => $"{error["code"]}@{error["line"]}").Should().Equal("AC1003@2", "AC2001@1");
        ((bool)json["saved"], (string)json["changes"][0]["file"]).Should().Be((true, folder["www/.htaccess"]));
        json["notes"].AsArray().Single().ToString().Should().Contain("nginx.conf");
    }

    [Test]
    public void A_folder_with_nothing_to_look_at_is_no_all_clear()
    {
        using TempFolder folder = new();

        Command.Run("", "format", folder.Path, "--check").Code.Should().Be(1);
    }

    [TestCase(Untidy, 0, Tidy)]
    [TestCase(Tidy, 0, Tidy)]
    [TestCase("", 0, "")]
    [TestCase("</Location>\n", 1, "")]
    public void Standard_input_goes_to_standard_output(string text, int code, string output)
    {
        var result = Command.Run(text, "format", "-");

        (result.Code, result.Out).Should().Be((code, output));
    }

    [TestCase("format")]
    [TestCase("format - a.conf")]
    public void Wrong_usage_is_exit_code_2(string words) => Command.Run("", words.Split(' ')).Code.Should().Be(2);
}
