namespace ApacheConf.Cli.Tests;

public class CurlHabitTests
{
    private const string Echo = """
        Header always set Seen "expr=%{REQUEST_METHOD}|%{HTTP_USER_AGENT}|%{HTTP_COOKIE}|%{REMOTE_USER}|%{HTTP:X}"
        Header always echo ^X$
        Redirect 301 /moved /here
        <Files login>
            AuthType Basic
            AuthName A
            AuthUserFile /a
            Require valid-user
        </Files>
        """;

    [TestCase("/a", "Seen: HEAD|||", "-I")]
    [TestCase("/a", "Seen: PUT|||", "--request", "PUT", "--head")]
    [TestCase("/a", "Seen: GET|bot||", "-A", "bot")]
    [TestCase("/a", "Seen: GET|own||", "-A", "bot", "-H", "user-agent: own")]
    [TestCase("/a", "Seen: GET||a=1; b=2|", "-b", "a=1", "--cookie", "b=2")]
    [TestCase("/login", "Seen: GET|||bob|", "-u", "bob:secret")]
    [TestCase("/a", "Header     X:", "-H", "X;")]
    [TestCase("/moved", "GET http://localhost/here", "--location")]
    [TestCase("/moved", "HEAD http://localhost/here", "-IL")]
    [TestCase("/moved", "a browser follows a 301 with GET, and so does this trace; curl -L -X POST", "-LXPOST")]
    public void A_flag_means_what_it_means_to_curl(string path, string output, params string[] flags)
    {
        var run = Command.Run(Echo, ["request", "-", path, "--htaccess", .. flags]);

        run.Out.Should().Contain(output).And.NotContain("secret");
    }

    [TestCase("-X POST", "-d", "a=b")]
    [TestCase("-X POST", "-d", "{\"a\":1}")]
    [TestCase("-X POST", "--data", "a=b")]
    [TestCase("Referer", "-e", "http://a.example/?b=c")]
    [TestCase("file of cookies", "-b", "cookies.txt")]
    [TestCase("leave out curl's -s", "-sI")]
    [TestCase("leave out curl's -s", "-Lk")]
    public void A_flag_that_cannot_mean_that_says_what_to_do(string advice, params string[] flags)
    {
        var run = Command.Run(Echo, ["request", "-", "/a", "--htaccess", .. flags]);

        (run.Code, run.Out).Should().Be((2, ""));
        run.Error.Should().Contain(advice);
    }
}
