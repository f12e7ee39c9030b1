namespace ApacheConf.Cli.Tests;

public class TraceTextTests
{
    private const string Engine = "RewriteEngine On\n";

    [Test]
    public void A_note_on_a_line_with_no_effect_needs_no_flag() =>
        Ask("Header set X-A 1\nRedirect 301 /a /b").Should()
            .Contain("this 301 does not get X-A").And.Contain("httpd puts http://localhost before the path");

    [Test]
    public void A_long_run_of_conditions_is_folded_up_to_its_last()
    {
        string rules = Engine + Many(40, "RewriteCond %{HTTP_USER_AGENT} bot# [OR]")
            + "RewriteCond %{REQUEST_METHOD} GET\nRewriteRule ^ - [F]";

        Ask(rules).Should().Contain("lines 2-40  39 RewriteCond lines do not hold").And.Contain("bot40 [OR]")
            .And.Contain("%{REQUEST_METHOD} GET").And.NotContain("bot39");
        Ask(rules, "-v").Should().Contain("bot39").And.NotContain("do not hold");
    }

    [Test]
    public void Many_rules_with_a_false_condition_are_folded()
    {
        string rules = Engine + Many(30, "RewriteCond %{HTTP_HOST} =host#\nRewriteRule ^ /x [R]\nRewriteRule ^z /y");

        Ask(rules + "RewriteRule ^a$ - [G]").Should()
            .Contain(":2-91  60 rules do not apply: 30 match, but a condition of each is false")
            .And.Contain("answers 410").And.NotContain("host7");
    }

    [Test]
    public void A_few_false_conditions_are_shown() =>
        Ask(Engine + Many(4, "RewriteCond %{HTTP_HOST} =host#\nRewriteRule ^ /x [R]")).Should()
            .Contain("=host1").And.Contain("=host4");

    [Test]
    public void A_long_run_of_alike_steps_is_folded() =>
        Ask(Many(20, "SetEnvIf Request_URI . V#")).Should()
            .Contain(":1-19  19 SetEnvIf lines apply").And.Contain("sets the variable V20");

    [TestCase("RewriteCond %{REQUEST_URI} .\nRewriteRule ^ - [E=V#:1]")]
    [TestCase("SetEnvIf Request_URI . V#\nSetEnvIfNoCase Request_URI . W#")]
    public void No_trace_is_longer_than_a_screen_or_two(string lines)
    {
        string output = Ask(Engine + Many(200, lines) + "RewriteRule ^(.*)$ /x/$1 [L]");

        output.Split('\n').Length.Should().BeLessThan(80);
        output.Should().Contain("more steps").And.Contain("httpd gives up");
    }

    // Repeats the lines, each time with its number in place of #.
    private static string Many(int count, string lines) =>
        string.Concat(Enumerable.Range(1, count).Select(number => lines.Replace("#", $"{number}") + "\n"));

    private static string Ask(string htaccess, params string[] flags) =>
        Command.Run(htaccess, ["request", "-", "/a", "--htaccess", .. flags]).Out;
}
