using System.Text;
using System.Text.Json;
using System.Xml.Linq;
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

    [TestCase("/offers 410\n", 2)]
    [TestCase("<Request /offers>\n</Request>\n", 2)]
    [TestCase("<project/>", 2)]
    [TestCase("<?xml version=\"1.0\"?>\n<testsuites/>", 0)]
    [TestCase("", 0)]
    public void A_report_replaces_only_a_report(string content, int code)
    {
        using TempFolder folder = new();

        Command.Run("/offers 410", "test", Server, "--junit", folder.Write("a", content), "-").Code.Should().Be(code);

        (folder.Read("a") == content).Should().Be(code == 2);
    }

    [Test]
    public void A_case_of_the_report_has_only_what_the_schema_of_Jenkins_allows()
    {
        using TempFolder folder = new();
        Command.Run("/offers 200", "test", Server, "-", "--junit", folder["a.xml"]);

        XDocument.Load(folder["a.xml"]).Descendants("testcase").Single().Attributes()
            .Select(attribute => attribute.Name.LocalName).Should().Equal("name", "classname");
    }

    [Test]
    public void No_test_runs_on_a_server_that_would_not_start()
    {
        using TempFolder folder = new();
        string server = folder.Write("httpd.conf", File.ReadAllText(Server) + "KeepAlive Maybe\n");

        var run = Command.Run("/offers 410", "test", server, "-");

        (run.Code, run.Out).Should().Be((1, ""));
        run.Error.Should().Contain("error AC6004");
        Command.Run("", "request", server, "/offers").Code.Should().Be(1);
    }

    [TestCase("^/a/(.*),/b/$1", 0, "warning AC7204")]
    [TestCase("Second part", 0, "warning AC7204")]
    [TestCase("old.html,/b", 1, "error AC7201")]
    public void A_row_that_is_no_test_is_named_and_counted_and_the_rest_run(string row, int code, string message)
    {
        var run = Command.Run($"From,To\n{row}\n/old.html,/new.html\n", "test", Server, "-");

        (run.Code, run.Out).Should().Be((code, "1 passed, 0 failed, 1 row skipped\n"));
        run.Error.Should().Contain($":2:1: {message}").And.Contain("the request is 'From', the target 'To'");
    }

    [TestCase("http://localhost", "http://www.example.com/old.html")]
    [TestCase("https://localhost", "https://www.example.com/old.html")]
    public void A_URL_with_no_scheme_takes_that_of_the_base(string origin, string asked)
    {
        using TempFolder folder = new();
        string rules = folder.Write(".htaccess", "Redirect /old.html https://example.com/new\n");

        var run = Command.Run("www.example.com/old.html,example.com/new", "test", rules, "-", "--base", origin, "--json");

        run.Code.Should().Be(0);
        run.Out.Should().Contain($"\"url\":\"{asked}\"");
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
