using System.Text.Json.Nodes;

namespace ApacheConf.Cli.Tests;

/// <summary>The first commands of a new user, on the clones under fixtures/clones.</summary>
public class CloneLayoutTests
{
    private static readonly (string Clone, string Hosts, string Url, string Answer)[] Layouts =
    [
        ("debian", "shop.example shop.example", "https://shop.example/sale", "301 https://shop.example/offers"),
        ("rhel", "app.example", "http://app.example/a", "200 http://127.0.0.1:3000/a"),
        ("cpanel", "server.example blog.example", "http://blog.example/", "200 /usr/local/cpanel/cgi-sys/ea-php81"),
        ("plesk", "club.example", "http://club.example:7080/a.css", "200 /var/www/vhosts/club.example/httpdocs/a.css"),
        ("suse", "wiki.example", "http://wiki.example/old", "302 https://wiki.example/new"),
        ("xampp", "local.test", "http://local.test/", "200 Z:/home/local/index.html"),
        ("docker", "api.${DOMAIN} www.${DOMAIN}", "http://api.shop.example/a", "200 http://${api_host}:8080/a"),
        ("docker", "api.${DOMAIN} www.${DOMAIN}", "http://www.shop.example/a", "200 ${SITE}/a"),
        ("aem", "publish", "http://publish/", "301 http://publish/content/home.html"),
        ("sites", "news.example", "http://news.example/feed", "302 http://news.example/rss.xml"),
    ];

    [TestCaseSource(nameof(Layouts))]
    public void Every_host_is_listed_and_a_request_is_answered((string Clone, string Hosts, string Url, string Answer) layout)
    {
        string folder = Fixture($"clones/{layout.Clone}");

        JsonNode listed = Json("vhosts", folder);
        JsonNode asked = Json("request", folder, layout.Url);

        string.Join(' ', listed["virtualHosts"].AsArray().Select(host => host["serverName"])).Should().Be(layout.Hosts);
        JsonNode answer = asked["response"] ?? asked["likely"];
        $"{answer["status"]} {answer["location"] ?? answer["proxy"] ?? answer["filename"]}".Should().Be(layout.Answer);
        Command.Run("", "check", folder).Code.Should().Be(0);
    }

    [Test]
    public void A_likely_answer_leads_and_the_command_at_the_end_makes_it_count()
    {
        string[] words = ["request", Fixture("clones/debian"), "https://shop.example/sale"];

        (int code, string output, string error) = Command.Run("", words);

        code.Should().Be(0);
        output.Split('\n')[1].Should().Be("Likely 301 Moved Permanently");
        output.Should().Contain("Assuming   /etc/letsencrypt/options-ssl-apache.conf only sets up TLS");
        output.Should().EndWith("https://shop.example/sale --assume disk\n");
        error.Split('\n').Should().ContainSingle(line => line.Contains("as a copy of /etc/apache2"));
        JsonNode assumed = Json([.. words, "--assume", "disk"]);
        ((int)assumed["response"]["status"], assumed["likely"], assumed["assumed"].AsArray().Count).Should().Be((301, null, 1));
    }

    [Test]
    public void A_test_passes_on_a_likely_answer_only_when_told_to()
    {
        string[] words = ["test", Fixture("clones/debian"), "-"];
        const string Test = "https://shop.example/sale 301 /offers";

        (int code, _, string error) = Command.Run(Test, words);

        code.Should().Be(3);
        error.Should().EndWith("--assume disk\n");
        Command.Run(Test, [.. words, "--assume", "all"]).Code.Should().Be(0);
        Command.Run(Test, [.. words, "--assume", "module"]).Code.Should().Be(3);
        Command.Run(Test, [.. words, "--assume", "weather"]).Code.Should().Be(2);
    }

    [Test]
    public void As_is_reads_a_folder_as_httpd_would() =>
        Command.Run("", "check", Fixture("clones/sites"), "--as-is").Error.Should().Contain("Capfile:1:1: error");

    [TestCase("blog.example", "blog.example")]
    [TestCase("serv", "server.example")]
    public void Vhosts_shows_the_hosts_of_one_name_briefly(string name, string shown)
    {
        string[] lines = Command.Run("", "vhosts", Fixture("clones/cpanel"), name, "--brief").Out.TrimEnd().Split('\n');

        lines.Should().HaveCount(2);
        lines[0].Should().MatchRegex("^NAME +ADDRESS +DEFINED AT$");
        lines[1].Should().StartWith(shown);
    }

    [TestCase("request", true)]
    [TestCase("explain", false)]
    public void A_hint_names_only_a_flag_that_the_verb_takes(string verb, bool takesExists)
    {
        string reasons = Json(verb, Fixture("clones/xampp"), "http://local.test/")["undecided"].ToJsonString();

        reasons.Should().Contain("is not on this machine").And.NotContain("Options.");
        reasons.Contains("pass --exists").Should().Be(takesExists);
    }

    [Test]
    public void Text_gives_a_cause_once_and_JSON_keeps_each_place()
    {
        string text = string.Concat(Enumerable.Range(0, 300).Select(i => $"SetEnv A{i} ${{HOME_DIR}}\n"));

        string error = Command.Run(text, "check", "-", "--all-modules").Error;
        var asked = Command.Run(text, "request", "-", "/", "--all-modules");

        error.Split('\n').Should().ContainSingle(line => line.Contains("is not defined")).And.Contain(line => line.Contains("300 times"));
        error.Should().Contain("pass -e");
        (asked.Out + asked.Error).Split('\n').Length.Should().BeLessThan(30);
        JsonNode.Parse(Command.Run(text, "check", "-", "--all-modules", "--json").Out)["diagnostics"].AsArray().Should().HaveCount(300);
    }

    [Test]
    public void Diff_sees_a_change_behind_an_absolute_link_and_names_what_it_assumes()
    {
        using TempFolder folder = new();
        foreach (string side in (string[])["old", "new"])
        {
            foreach (string file in Directory.GetFiles(Fixture("clones/debian"), "*", SearchOption.AllDirectories))
            {
                string text = File.ReadAllText(file);
                text = side == "old" ? text : text.Replace("Redirect permanent /sale /offers", "ProxyPass / http://10.0.0.1/");
                folder.Write($"{side}/{Path.GetRelativePath(Fixture("clones/debian"), file)}", text);
            }
        }

        string output = Command.Run("", "diff", folder["old"], folder["new"]).Out;

        output.Should().Contain("+ ProxyPass / http://10.0.0.1/").And.Contain("new  200 OK  http://10.0.0.1/");
        output.Should().Contain("assuming that /etc/letsencrypt/options-ssl-apache.conf only sets up TLS");
    }

    [Test]
    public void Diff_lists_an_include_that_leads_to_another_unread_file()
    {
        using TempFolder folder = new();
        foreach (string side in (string[])["old", "new"])
        {
            folder.Write($"{side}/httpd.conf", $"ServerRoot /opt/web\nLoadModule authz_core_module a.so\nInclude /opt/app/{side}.conf\n");
        }

        var run = Command.Run("", "diff", folder["old"], folder["new"], "--exit-code");

        run.Code.Should().Be(3);
        run.Out.Should().Contain("- Include /opt/app/old.conf").And.Contain("+ Include /opt/app/new.conf");
        run.Error.Should().Contain("AC8208");
    }

    [Test]
    public void Beside_its_original_a_copy_sees_the_same_site()
    {
        using TempFolder folder = new();
        folder.Write("www/index.html", "");
        foreach (string side in (string[])["live", "staged"])
        {
            folder.Write($"{side}/httpd.conf", $"ServerRoot \"{folder["live"]}\"\nDocumentRoot \"{folder["www"]}\"\nInclude more.conf\n");
            folder.Write($"{side}/more.conf", side == "live" ? "Timeout 5\n" : "Timeout 6\n");
        }

        JsonNode compared = Json("diff", folder["live"], folder["staged"]);

        (compared["changes"].AsArray().Count, compared["requests"].AsArray().Count).Should().Be((1, 0));
        compared["assumed"].AsArray().Should().BeEmpty();
    }

    private static JsonNode Json(params string[] words) => JsonNode.Parse(Command.Run("", [.. words, "--json"]).Out);
}
