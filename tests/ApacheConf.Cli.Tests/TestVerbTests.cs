using System.Text;
using System.Text.Json;
using ApacheConf.Cli.Output;

namespace ApacheConf.Cli.Tests;

public class TestVerbTests
{
    private static readonly string Server = Fixture("testing/httpd.conf");

    [TestCase("/offers 410", 0, "1 passed, 0 failed\n", "")]
    [TestCase("/old.html 302", 3, "FAILED*:1  GET http://www.example.com/old.html*302*301 /new.html*httpd.conf:20*1 failed\n", "")]
    [TestCase("/offers 410\n/a b", 1, "", "*:2:4: error AC7201*")]
    [TestCase("", 1, "", "*AC7202*")]
    public void The_exit_code_says_how_the_tests_went(string tests, int code, string output, string error)
    {
        var run = Command.Run(tests, "test", Server, "-");

        run.Code.Should().Be(code);
        (run.Out + "|" + run.Error).Should().Match(output + "|" + error);
    }

    [TestCase("-", "--update")]
    [TestCase("-", "--base", "http://a.example/path")]
    [TestCase("-", "--base", "ftp://a.example")]
    [TestCase("a.tests", "--junit", "a.tests")]
    public void Flags_that_cannot_work_are_wrong_usage(params string[] words) =>
        Command.Run("/offers 410", ["test", Server, .. words]).Code.Should().Be(2);

    [Test]
    public void JSON_has_the_counts_the_results_and_what_is_untested()
    {
        var run = Command.Run("/offers 410\n/old.html 200", "test", Server, "-", "--json", "--coverage", "--base", "http://a.example");

        JsonElement json = JsonDocument.Parse(run.Out).RootElement;
        JsonElement failed = json.GetProperty("results")[1];
        (run.Code, json.GetProperty("passed").GetInt32(), json.GetProperty("failed").GetInt32()).Should().Be((3, 1, 1));
        failed.GetProperty("response").GetProperty("location").GetString().Should().Be("http://a.example/new.html");
        failed.GetProperty("trace")[0].GetProperty("line").GetInt32().Should().Be(20);
        json.GetProperty("untested")[0].GetProperty("line").GetInt32().Should().Be(21);
    }

    [Test]
    public void A_list_of_URLs_becomes_a_snapshot()
    {
        using TempFolder folder = new();
        string list = folder.Write("urls.txt", "/old.html\n/offers 410\n");

        var run = Command.Run("", "test", Server, list, "--update", "--junit", folder["out/junit.xml"]);

        (run.Code, folder.Read("urls.txt")).Should().Be((0, "/old.html 301 /new.html\n/offers 410\n"));
        run.Out.Should().EndWith("1 passed, 0 failed, 1 updated\n");
        folder.Read("out/junit.xml").Should().Contain("tests=\"2\" failures=\"0\"");
    }

    [Test]
    public void The_answers_of_a_broken_configuration_are_not_written_down()
    {
        using TempFolder folder = new();
        string list = folder.Write("urls.txt", "/a\n");

        var run = Command.Run("", "test", folder.Write(".htaccess", "Redirct /a /b\n"), list, "--update");

        (run.Code, folder.Read("urls.txt")).Should().Be((1, "/a\n"));
    }

    [TestCase(true, "1 of 2 tests\r            \r")]
    [TestCase(false, "")]
    public void Progress_shows_only_in_a_terminal_and_leaves_nothing_behind(bool isTerminal, string written)
    {
        using MemoryStream stream = new();
        Channel error = new(stream, isTerminal ? () => new StreamWriter(stream) : null);
        using (ProgressLine progress = new(new Terminal(Stream.Null, error, error), 2, "tests") { Interval = TimeSpan.Zero })
        {
            progress.Report(1);
        }

        Encoding.UTF8.GetString(stream.ToArray()).Should().Be(written);
    }
}
