using System.Text.Json.Nodes;

namespace ApacheConf.Cli.Tests;

public class RequestVerbTests
{
    private const string Rules = """
        RewriteEngine On
        RewriteRule ^one$ - [F]
        RewriteRule ^two$ - [F]
        RewriteRule ^a$ /b [R,L]
        RewriteRule ^b$ /a [R,L]
        RewriteRule ^grow /grow%{REQUEST_URI} [L]
        RewriteCond %{HTTP:X-Who} (.+)
        RewriteRule ^who$ /%1/%{REQUEST_METHOD}/%{REMOTE_ADDR}/%{TIME_YEAR} [R,L]
        <Files dns>
        Require host example.org
        </Files>
        """;

    [Test]
    public void The_JSON_has_the_answer_and_the_trace()
    {
        (int code, string output, _) = Command.Run("", "request", Fixture("blog/.htaccess"), "http://x/posts/7", "--json");
        JsonNode json = JsonNode.Parse(output);
        JsonObject response = json["response"].AsObject();

        code.Should().Be(0);
        response.Select(member => member.Key).Should()
            .Equal("status", "location", "filename", "contentType", "handler", "pathInfo", "query", "proxy", "headers", "forwarded");
        ((string)response["query"], (string)response["headers"][0]["name"]).Should().Be(("route=posts/7", "X-Frame-Options"));
        json["trace"].AsArray().Should().Contain(step => (int)step["round"] == 2 && (string)step["phase"] == "fixups" && (int)step["line"] == 3);
        json["undecided"].AsArray().Should().BeEmpty();
    }

    [Test]
    public void An_undecided_request_has_no_response_and_is_no_failure()
    {
        (int code, string output, _) = Ask("/dns", "--json");
        JsonNode json = JsonNode.Parse(output);

        (code, json["response"], (string)json["undecided"][0]["code"], (int)json["undecided"][0]["line"]).Should().Be((0, null, "dns", 10));
    }

    [Test]
    public void Curls_flags_describe_the_request() =>
        Ask("/who", "-X", "PUT", "-H", "X-Who: me", "--client", "192.0.2.7", "--time", "2031-01-01").Out
            .Should().Contain("302 Found").And.Contain("http://localhost/me/PUT/192.0.2.7/2031");

    [TestCase("-H", "nothing")]
    [TestCase("--client", "7")]
    [TestCase("--time", "1/2/2030")]
    [TestCase("--at", "/../")]
    public void A_bad_flag_is_wrong_usage(string flag, string value) => Ask("/a", flag, value).Code.Should().Be(2);

    [Test]
    public void Misses_are_folded_unless_verbose()
    {
        Ask("/b").Out.Should().Contain(":2-4  3 rules do not match \"b\"").And.NotContain("^one$");
        Ask("/b", "-v").Out.Should().Contain("RewriteRule ^one$ - [F]");
    }

    [Test]
    public void A_redirect_loop_is_named_with_its_lines()
    {
        Ask("/a", "-L").Out.Should().MatchRegex(@"\ARedirect loop.*\n.*/a .*:4\n.*/b .*:5\n");
        ((bool)JsonNode.Parse(Ask("/a", "-L", "--json").Out)["loop"]).Should().BeTrue();
    }

    [TestCase("/two", "403 Forbidden", ":3: answers 403")]
    [TestCase("/grow", "500 Internal Server Error", ":6: httpd gives up")]
    public void An_error_names_its_cause_before_the_trace(string path, string status, string cause) =>
        Ask(path).Out.Split("Round 1")[0].Should().ContainAll(status, cause);

    [Test]
    public void An_alias_is_not_shown_again_for_each_index_file()
    {
        using TempFolder folder = new();
        string text = $"DocumentRoot /www\nAlias /a/ \"{folder[""]}/\"\nDirectoryIndex one two\n";

        Command.Run(text, "request", "-", "/a/").Out.Should().Contain("looks at /a/two").And.NotContain("two maps to");
        Command.Run(text, "request", "-", "/a/", "--verbose").Out.Should().Contain("two maps to");
    }

    [Test]
    public void A_broken_htaccess_file_is_a_500_and_an_error()
    {
        (int code, string output, string error) = Command.Run("RewriteRule a b [Q]", "request", "-", "/a", "--htaccess");

        (code, output.Split('\n')[1]).Should().Be((1, "500 Internal Server Error"));
        error.Should().Contain("AC6007");
    }

    [Test]
    public void Explain_takes_a_query_with_a_URL_and_names_the_handler()
    {
        const string Text = "DocumentRoot /www\n<Location />\nSetHandler server-status\n</Location>";
        JsonNode json = JsonNode.Parse(Command.Run(Text, "explain", "-", "/a?to=http://y/", "--json").Out);

        ((string)json["path"], (string)json["handler"]).Should().Be(("/a", "server-status"));
    }

    private static (int Code, string Out, string Error) Ask(params string[] args) =>
        Command.Run(Rules, ["request", "-", .. args, "--htaccess"]);
}
