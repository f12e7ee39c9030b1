using System.Text.Json.Nodes;

namespace ApacheConf.Cli.Tests;

public class HandOverTextTests
{
    private const string Site = """
        <VirtualHost *:80>
        ServerName a.example
        ProxyPass / http://app.test/
        ProxyPassReverse / http://app.test/
        RequestHeader set X-Api-Key sesame
        <LocationMatch ^/dir/c>
        Require all denied
        </LocationMatch>
        </VirtualHost>
        """;

    [Test]
    public void The_text_shows_what_differs_from_the_request_and_verbose_shows_all()
    {
        string[] headers = ["-H", "Upgrade: websocket", "-H", "Accept: text/css"];

        Ask(headers).Out.Should().MatchRegex(@"Gets +Host: app\.test").And.MatchRegex("Lacks +Upgrade").And.NotContain("text/css");
        Ask([.. headers, "-v"]).Out.Should().MatchRegex("Gets +Accept: text/css");
    }

    [Test]
    public void A_secret_is_not_shown_unasked()
    {
        Ask().Out.Should().MatchRegex(@"Gets +X-Api-Key: \*\*\*");
        Ask("-v").Out.Should().MatchRegex("Gets +X-Api-Key: sesame");
    }

    [Test]
    public void The_JSON_has_what_is_handed_over_and_what_became_of_the_reply()
    {
        JsonNode response = JsonNode.Parse(Ask("--reply", "302", "--reply-header", "Location: http://app.test/b", "--behind-tls-proxy", "--json").Out)["response"];

        ((int)response["status"], (string)response["location"]).Should().Be((302, "http://a.example/b"));
        response["forwarded"]["headers"].AsArray().Should().Contain(header => (string)header["name"] == "X-Forwarded-Proto");
    }

    [TestCase("--reply", "soon")]
    [TestCase("--reply", "99")]
    [TestCase("--reply-header", "Location")]
    public void A_malformed_reply_is_a_wrong_call(string flag, string value) => Ask(flag, value).Code.Should().Be(2);

    [Test]
    public void Diff_tells_what_an_upgrade_changes()
    {
        using TempFolder folder = new();
        string file = folder.Write("site.conf", Site);

        (int code, string output, _) = Command.Run("", "diff", file, file, "--server-version", "2.4.37", "--new-server-version", "2.4.62", "--exit-code");

        code.Should().Be(3);
        output.Should().Contain("/dir//c").And.Contain("403 Forbidden").And.Contain("CVE-2019-0220");
    }

    private static (int Code, string Out, string Error) Ask(params string[] args) => Command.Run(Site, ["request", "-", "http://a.example/a", .. args]);
}
