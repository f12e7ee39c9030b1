using System.Text.Json.Nodes;
using static ApacheConf.Cli.Tests.Command;

namespace ApacheConf.Cli.Tests;

public class LintVerbTests
{
    private const string Weak = "SSLProtocol +TLSv1\n";

    [TestCase(Weak, 3, "1 finding")]
    [TestCase(Weak, 0, "0 findings", "--ignore", "loop,weak-tls")]
    [TestCase("Timeout 5\n", 0, "0 findings")]
    [TestCase("<Directory /a>\n", 1, "0 findings")]
    [TestCase(Weak, 2, "", "--ignore", "weak")]
    [TestCase("# apacheconf: ignore weak-tls\n" + Weak, 0, "0 findings")]
    [TestCase("# apacheconf: ignore weak\n" + Weak, 1, "1 finding")]
    [TestCase(Weak, 3, "title=AC6217 weak-tls::", "--format", "github")]
    [TestCase(Weak, 3, "\"name\": \"weak-tls\"", "--format", "sarif")]
    [TestCase(Weak, 3, "\"rule\":\"weak-tls\"", "--format", "json")]
    public void The_exit_code_and_the_output_tell_what_was_found(
        string input, int code, string text, params string[] flags)
    {
        (int Code, string Out, string Error) run = Run(input, ["lint", "-", .. flags]);

        run.Code.Should().Be(code);
        run.Out.Should().Match($"*{text}*");
    }

    [Test]
    public void The_arguments_of_a_finding_repeat_its_request()
    {
        using TempFolder site = new();
        string file = site.Write("rules", "RewriteEngine On\n<IfDefine A>\nRewriteRule ^a$ /blog/a [R]\n</IfDefine>\n");
        string[] lint = ["lint", file, "--at", "/blog/", "-D", "A"];

        JsonNode request = JsonNode.Parse(Run("", [.. lint, "--json"]).Out)["diagnostics"][0]["request"];
        string[] arguments = [.. request["arguments"].AsArray().Select(word => (string)word)];

        ((string)request["url"]).Should().Be("http://site.example/blog/a");
        ((bool)JsonNode.Parse(Run("", [.. arguments, "--json"]).Out)["loop"]).Should().BeTrue();
        Run("", lint).Error.Should().Contain("[loop]").And.Contain("try: apacheconf request ").And.Contain(" -L ");
    }

    [Test]
    public void The_arguments_say_where_a_lone_file_was_taken_to_lie()
    {
        using TempFolder site = new();
        string file = site.Write(".htaccess", "RewriteEngine On\nRewriteBase /blog/\nRewriteRule ^a$ a?b [R]\n");

        Run("", "lint", file).Error.Should().Contain("http://site.example/blog/a").And.Contain(" --at /blog/");
    }

    [TestCase("RewriteRule only-one", 1, "the lines that httpd refuses")]
    [TestCase("<Directory /a>", 1, "what could not be read")]
    [TestCase("{% if tls %}\nTimeout 5\n{% endif %}", 1, "whatever the template makes")]
    [TestCase("DocumentRoot /srv/{{site}}", 1, "whatever the template makes")]
    [TestCase("ServerName <%= @name %>", 1, "whatever the template makes")]
    [TestCase("LockFile a\nRewriteLog b", 1, "the lines that httpd refuses")]
    [TestCase("Redirect /a /b", 0, "what the note on <input>:1 says", "--server-version", "2.2")]
    [TestCase("Include a.conf", 1, "every rule that needs a request", "--no-includes")]
    [TestCase("<IfModule ssl_module>\n<VirtualHost *:443>\n</VirtualHost>\n</IfModule>", 1, "the lines inside <IfModule>")]
    [TestCase("RewriteEngine On\nRewriteRule ^ /a [E=A:%{ENV:A}%{ENV:A}x,N]", 1, "the requests that passed a limit")]
    [TestCase("PassengerEnabled On\nAlias /a /b\n<Location /s>\nSetHandler server-status\n</Location>", 1, "most requests")]
    [TestCase("Timeout 5\nKeepAlive On\n<IfModule a.c>\nTimeout 6\n</IfModule>", 0, "what the note on <input>:3 says")]
    public void The_last_line_says_what_was_left_out(string input, int code, string leftOut, params string[] flags)
    {
        (int Code, string Out, string Error) run = Run(input, ["lint", "-", .. flags]);

        run.Code.Should().Be(code);
        run.Out.Should().Match($"0 findings. *Left out: {leftOut}*");
        run.Error.Should().Contain("note: <input>:");
    }

    [TestCase("LogFormat \"%{%Y-%m-%d}t %{Host}i <%h>\" a")]
    [TestCase("Header set Report-To '{\"a\":{\"b\":1}}'")]
    [TestCase("RedirectMatch 410 /{{.*}}")]
    [TestCase("RewriteEngine On\nRewriteRule ^/{{url}}$ / [R]")]
    [TestCase("Substitute s/{{name}}/x/n")]
    public void Braces_alone_make_no_template(string line) =>
        Run(line, "lint", "-").Should().Be((0, "0 findings\n", ""));
}
