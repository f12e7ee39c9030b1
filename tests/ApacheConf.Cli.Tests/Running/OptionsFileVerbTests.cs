using System.IO.Abstractions.TestingHelpers;

namespace ApacheConf.Cli.Tests;

public class OptionsFileVerbTests
{
    [TestCase("request /old", 0, "301 Moved Permanently")]
    [TestCase("request http://a.example/old", 0, "301 Moved Permanently")]
    [TestCase("request /old -e TARGET=/flag", 0, "/flag")]
    [TestCase("request conf/httpd.conf /old --no-options --all-modules", 0, "Likely 200")]
    [TestCase("test -", 0, "1 passed")]
    [TestCase("explain /old", 0, "301")]
    [TestCase("find Redirect", 0, "Redirect permanent /old /new")]
    [TestCase("vhosts a.example", 0, "a.example")]
    [TestCase("check", 0, "0 errors")]
    [TestCase("lint", 0, "0 findings")]
    [TestCase("set conf/httpd.conf Timeout 5 --dry-run", 0, "+Timeout 5")]
    public void Every_verb_takes_the_options_and_a_flag_wins(string line, int code, string output)
    {
        var run = Command.RunWith(Repository(), null, "/old 301 /new", line.Split(' '));

        run.Code.Should().Be(code, run.Error);
        run.Out.Should().Contain(output);
        run.Error.Contains("taking options from").Should().Be(!line.Contains("--no-options"));
    }

    [Test]
    public void A_fault_in_the_file_stops_the_command_with_its_place()
    {
        MockFileSystem files = Repository();
        files.File.AppendAllText("/repo/.apacheconf", "Map /var/www /home\n");

        var run = Command.RunWith(files, null, "", "check");

        (run.Code, run.Out).Should().Be((2, ""));
        run.Error.Should().Contain(".apacheconf:7:14: error AC8302").And.Contain("--no-options");
    }

    private static MockFileSystem Repository() => new(
        new Dictionary<string, MockFileData>
        {
            ["/repo/.git/HEAD"] = "",
            ["/repo/.apacheconf"] = "File conf/httpd.conf\nAllModules\nDefine LIVE\nEnv TARGET /new\nAssume module\nIgnore status-open\n",
            ["/repo/conf/httpd.conf"] = """
                ServerName a.example
                SecRuleEngine On
                <IfDefine LIVE>
                    Redirect permanent /old ${TARGET}
                </IfDefine>
                <Location /status>
                    SetHandler server-status
                </Location>

                """,
        },
        "/repo");
}
