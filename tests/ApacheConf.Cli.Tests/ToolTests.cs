using System.Text.Json.Nodes;
using static ApacheConf.Cli.Tests.Command;

namespace ApacheConf.Cli.Tests;

public class ToolTests
{
    private const string TwoHosts = "<VirtualHost *:80>\n  ServerName a\n  <Directory /w/>\n    Options All\n  </Directory>\n</VirtualHost>\n<VirtualHost *:443>\n  ServerName a\n</VirtualHost>\n";

    private static readonly string Site = Fixture("site/httpd.conf");

    [Test]
    public void Find_prints_places_and_marks_what_is_inactive() =>
        Run("Timeout 1\n<IfDefine X>\ntimeout \"a b\"\n</IfDefine>\n", "find", "-", "Timeout").Should().Be((0, "<input>:1: Timeout 1\n<input>:3: timeout \"a b\"  (inactive)\n", ""));

    [TestCase("4\n", "--effective")]
    [TestCase("5\n", "--effective", "--module", "ssl")]
    [TestCase("0\n", "--no-includes")]
    public void Find_counts_under_the_shared_flags(string count, params string[] flags) => Run("", ["find", Site, "CustomLog", "--count", .. flags]).Out.Should().Be(count);

    [Test]
    public void Dump_in_a_pipe_is_configuration_text() =>
        Run("<IfDefine X>\n<A ${V}>\nErrorLog e\n</A>\n</IfDefine>\n", "dump", "-", "--effective", "-DX", "-e", "V=1", "-d", "/r").Out.Should().Be("<A 1>\n    ErrorLog /r/e\n</A>\n");

    [Test]
    public void Files_and_vhosts_list_the_site()
    {
        Run("", "files", Site).Out.Replace(Fixture("site/"), "").Should().Be("httpd.conf\n  conf.d/logging.conf\n  conf.d/macros.conf\n  sites/10-shop.conf\n  sites/20-brochures.conf\n");
        Run("", "vhosts", Site).Out.Split('\n')[1].Should().MatchRegex(@"^shop.example.com +\*:80 \(default\) +store.example.com +/srv/www/shop .*10-shop.conf:2$");
        JsonNode.Parse(Run("", "vhosts", Site, "--json").Out)["virtualHosts"].AsArray().Select(host => (string)host["serverName"]).Should().Equal("shop.example.com", "docs.example.com", "jobs.example.com");
    }

    [Test]
    public void An_error_shows_its_line_with_a_caret() => Run("\tLogLevel loud\n", "check", "-").Should().Match<(int Code, string Out, string Error)>(run =>
        run.Code == 1 && run.Error.StartsWith("<input>:1:11: error AC6007: ") && run.Error.EndsWith("\n    \tLogLevel loud\n    \t         ^\n"));

    [Test]
    public void Strict_fails_on_a_warning([Values] bool strict) => Run("Timeout ${T}\n", ["check", "-", .. strict ? ["--strict"] : Array.Empty<string>()]).Code.Should().Be(strict ? 1 : 0);

    [TestCase("dump")]
    [TestCase("find", "A")]
    [TestCase("files")]
    [TestCase("vhosts")]
    [TestCase("check")]
    [TestCase("explain", "http://a/")]
    [TestCase("set", "A", "b")]
    public void Json_is_one_object_with_diagnostics_also_on_an_error(string verb, params string[] more)
    {
        (int code, string output, string error) = Run("A \u001b\"\n</B>\n", [verb, "-", .. more, "--json"]);

        (code, error, (string)JsonNode.Parse(output)["diagnostics"][0]["code"]).Should().Be((1, "", "AC1002"));
    }

    [TestCase]
    [TestCase("nonsense")]
    [TestCase("find", "-")]
    [TestCase("find", "-", "A", "--bogus")]
    [TestCase("dump", "-", "-e", "NOVALUE")]
    [TestCase("dump", "-", "--encoding", "none")]
    [TestCase("dump", "-", "--server-version", "new")]
    [TestCase("check", "-", "--allow-override", "Some")]
    [TestCase("add", "-", "Bad Name")]
    [TestCase("add", "-", "A", "--dryrun")]
    [TestCase("add", "-", "SetEnv", "OPTS", "-D=x")]
    public void Wrong_usage_exits_with_2(params string[] args) =>
        Run("", args).Should().Match<(int Code, string Out, string Error)>(run => run.Code == 2 && run.Out == "" && run.Error != "" && !run.Error.Contains("   at "));

    [Test]
    public void Nothing_in_a_configuration_acts_on_the_terminal([Values("dump", "vhosts", "check")] string verb, [Values] bool terminal)
    {
        (_, string output, string error) = RunAt(terminal ? 80 : null, "<VirtualHost *>\nServerName \u001b]0;x\u0007[red]\u009b\u202e\nBad\u001b]0;\n</VirtualHost>\n", verb, "-");

        (output + error).Should().Contain("\\x1B]0;").And.NotContainAny("\u001b]", "\u0007", "\u009b", "\u202e");
    }

    [Test]
    public void Map_and_sysroot_read_a_copy_of_another_machines_files()
    {
        using TempFolder folder = new();
        string main = folder.Write("etc/httpd/conf/httpd.conf", "ServerRoot /etc/httpd\nInclude conf.d/*.conf\nErrorLog /etc/httpd2/e\n");
        folder.Write("etc/httpd/conf.d/a.conf", "ErrorLog e\n");

        Run("", "find", "/etc/httpd/conf/httpd.conf", "ErrorLog", "--sysroot", folder.Path).Out.Should().StartWith("/etc/httpd/conf.d/a.conf:1: ErrorLog /etc/httpd/e\n");
        Run("", "find", main, "ErrorLog", "--map", $"/etc/httpd={folder["etc/httpd"]}").Out.Replace(folder.Path, "@")
            .Should().Be("@/etc/httpd/conf.d/a.conf:1: ErrorLog @/etc/httpd/e\n@/etc/httpd/conf/httpd.conf:3: ErrorLog /etc/httpd2/e\n");
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Map_keeps_an_absolute_link_inside_the_copy()
    {
        using TempFolder folder = new();
        string[] sites = [folder.Write("live/available/a", "Timeout 1\n"), folder.Write("copy/available/a", "Timeout 1\n")];
        folder.Link("copy/enabled/a", sites[0]);

        Run("", "set", folder.Write("copy/httpd.conf", $"ServerRoot {folder["live"]}\nInclude enabled/*\n"), "Timeout", "2", "--map", $"{folder["live"]}={folder["copy"]}")
            .Out.Should().Be($"Changed {folder["copy/enabled/a"]} ({sites[1]})\n");
        sites.Select(File.ReadAllText).Should().Equal("Timeout 1\n", "Timeout 2\n");
    }

    [Test]
    public void A_mapped_Windows_site_is_explained_and_checked_where_it_lies()
    {
        using TempFolder folder = new();
        folder.Write("htdocs/.htaccess", "Options None\n");
        string[] site = [folder.Write("conf/httpd.conf", "ServerRoot c:/Apache24\nDocumentRoot /Apache24/htdocs\n<Directory c:/Apache24/htdocs>\nAllowOverride All\n</Directory>\n"), "--map", $"C:/Apache24={folder.Path}"];

        JsonNode json = JsonNode.Parse(Run("", ["explain", site[0], "http://a/b.html", .. site[1..], "--json"]).Out);

        ((string)json["filename"], json["options"].AsArray().Count, json["undecided"].AsArray().Count).Should().Be((folder["htdocs/b.html"], 0, 0));
        Run("", ["check", .. site, "--check-files"]).Code.Should().Be(0);
    }

    [Test]
    public void An_edit_of_standard_input_writes_no_included_file([Values("set", "remove")] string verb)
    {
        using TempFolder folder = new();

        Run($"Timeout 1 a\nInclude {folder.Write("a", "Timeout 1 b\n")}\n", verb, "-", "Timeout", "1").Code.Should().Be(2);
        folder.Read("a").Should().Be("Timeout 1 b\n");
    }

    [Test]
    public void Explain_tells_what_overrides_what()
    {
        Run("", "explain", Site, "http://store.example.com/admin/a", "Header").Out.Should().ContainAll("ServerAlias matches", "/srv/www/shop/admin/a", "overridden at", "Require ip 192.0.2.0/24");
        JsonNode json = JsonNode.Parse(Run("", "explain", Site, "store.example.com/admin/a", "Header", "--json").Out);

        ((string)json["filename"], json["directives"].AsArray().Count, json["options"].ToJsonString()).Should().Be(("/srv/www/shop/admin/a", 2, "[\"FollowSymLinks\"]"));
    }

    [Test]
    public void Set_goes_into_the_chosen_section_and_changes_nothing_the_second_time()
    {
        using TempFolder folder = new();
        string[] args = ["set", folder.Write("a.conf", TwoHosts), "Options", "-Indexes", "-ExecCGI", "--in", "a:80", "--in", "Directory /w"];

        Run("", args).Out.Should().StartWith("Changed ");
        Run("", args).Out.Should().Be("Nothing to change.\n");
        folder.Read("a.conf").Should().Be(TwoHosts.Replace("All", "-Indexes -ExecCGI"));
    }

    [TestCase("add", "A", "--in", "a")]
    [TestCase("remove", "VirtualHost")]
    public void An_ambiguous_choice_lists_the_candidates(string verb, params string[] more) =>
        Run(TwoHosts, [verb, "-", .. more]).Should().Match<(int Code, string Out, string Error)>(run =>
            run.Code == 2 && run.Out == "" && run.Error.Contains("<input>:1: <VirtualHost *:80> a") && run.Error.Contains("<input>:7: <VirtualHost *:443> a"));

    [Test]
    public void Remove_takes_every_match_and_standard_input_goes_to_standard_output() => Run("L 1\nL 2\nl 1 x\n", "remove", "-", "L", "1").Out.Should().Be("L 2\n");

    [Test]
    public void A_file_test_of_RewriteCond_is_no_flag() => Run("", "add", "-", "RewriteCond", "%{REQUEST_FILENAME}", "-d", "[OR]", "-d", "/r").Out.Should().Be("RewriteCond %{REQUEST_FILENAME} -d [OR]\n");

    [TestCase("", "takes one argument", "add", "Timeout")]
    [TestCase("RewriteCond a b\nRewriteRule c d\n", "now belongs to the next rule", "remove", "RewriteRule")]
    [TestCase("<IfModule mod_ssl.c>\n<VirtualHost *:443>\n</VirtualHost>\n</IfModule>", "--all-modules", "vhosts")]
    public void What_may_surprise_gets_a_note(string text, string note, string verb, params string[] more) =>
        Run(text, [verb, "-", .. more]).Should().Match<(int Code, string Out, string Error)>(run => run.Code == 0 && run.Error.StartsWith("note: ") && run.Error.Contains(note));

    [Test]
    public void A_dry_run_prints_a_diff_and_saves_nothing()
    {
        using TempFolder folder = new();
        string path = folder.Write("a.conf", "1\r\n2\r\n3\r\n4\r\n5");

        Run("", "add", path, "B", "--dry-run").Out.Should().EndWith("a.conf\t\n@@ -2,4 +2,5 @@\n 2\r\n 3\r\n 4\r\n-5\n\\ No newline at end of file\n+5\r\n+B\r\n");
        folder.Read("a.conf").Should().EndWith("5");
    }
}
