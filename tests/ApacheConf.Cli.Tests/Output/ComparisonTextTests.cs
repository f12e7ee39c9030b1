using System.Text.Json;
using System.Text.RegularExpressions;

namespace ApacheConf.Cli.Tests;

/// <summary>The text of <c>diff</c>. Each place is left out of what the tests see.</summary>
public sealed class ComparisonTextTests
{
    private const string Login = "AuthType Basic\nAuthName a\nAuthUserFile users";

    private TempFolder _folder;

    [SetUp]
    public void MakeFolder() => _folder = new TempFolder();

    [TearDown]
    public void RemoveFolder() => _folder.Dispose();

    [TestCase("ServerAlias LIST", "n#.example", " \\\n\t",
        "ServerAlias ... n50.example ...", "ServerAlias ... n200.example ...")]
    [TestCase("<Location />\nRequire ip LIST\n</Location>", "10.0.0.#", " ",
        "Require ip ... 10.0.0.50 ...", "Require ip ... 10.0.0.200 ...")]
    [TestCase("AddType text/plain LIST", ".e#", " ",
        "AddType text/plain ... .e50 ...", "AddType text/plain ... .e200 ...")]
    [TestCase("RewriteCond %{HTTP_USER_AGENT} (LIST) [NC]\nRewriteRule ^ - [F]", "bot#", "|",
        "RewriteCond %{HTTP_USER_AGENT} (bot0| ... bot49|bot50|bot51| ... [NC]",
        "RewriteCond %{HTTP_USER_AGENT} (bot0| ... bot49|bot200|bot51| ... [NC]")]
    [TestCase("Header always set X-Allowed-Sites LIST", "s#", ",",
        "Header always set X-Allowed-Sites ... s49,s50,s51, ... s99",
        "Header always set X-Allowed-Sites ... s49,s200,s51, ... s99")]
    [TestCase("<LocationMatch ^/(LIST)>\nRedirect gone\n</LocationMatch>", "folder#", "|",
        "<LocationMatch ^/(folder0|folder1|folder2| ... folder49|folder50|folder51| ... folder99)>",
        "<LocationMatch ^/(folder0|folder1|folder2| ... folder49|folder200|folder51| ... folder99)>")]
    public void A_long_list_shows_the_items_that_changed(
        string line, string item, string separator, string removed, string added)
    {
        string Side(int middle) => Host(line.Replace(
            "LIST", Items(item, Enumerable.Range(0, 100).Select(n => n == 50 ? middle : n), separator)));

        string[] lines = [.. Diff(Side(50), Side(200)).Split('\n').Select(each => each.Trim())];

        lines.Should().ContainInConsecutiveOrder($"- {removed}", $"+ {added}");
        lines.Should().OnlyContain(each => each.Length < 200);
    }

    [Test]
    public void A_set_that_is_sorted_and_cut_anew_shows_only_its_new_item()
    {
        static string Aliases(IEnumerable<int> numbers) => $"ServerAlias {Items("n#.example", numbers)}\n";
        string old = Aliases(Enumerable.Range(0, 100).Reverse());
        string @new = Aliases(Enumerable.Range(0, 50)) + Aliases(Enumerable.Range(50, 51));

        string text = Diff(Host(old), Host(@new));

        text.Should().Contain("  - ServerAlias ...\n").And.Contain("  + ServerAlias ... n100.example\n");
        text.Should().NotContain("n7.example");
    }

    [Test]
    public void An_item_that_goes_from_one_list_to_another_is_shown_in_both()
    {
        static string Types(int first) => Host(
            $"AddType a/a {Items(".e#", Enumerable.Range(0, first))}\n"
            + $"AddType b/b {Items(".e#", Enumerable.Range(first, 200 - first))}");

        Diff(Types(100), Types(101)).Should().ContainAll("+ AddType a/a ... .e100\n", "- AddType b/b .e100 ...\n");
    }

    [Test]
    public void A_long_header_of_an_answer_shows_the_items_that_differ()
    {
        static string Side(int count) =>
            Host($"Header always set X-A {Items("site#", Enumerable.Range(0, count), ",")}");

        Diff(Side(100), Side(101)).Should().Contain("  X-A: site0,site1,site2,site3, ... site98,site99,site100\n");
    }

    [Test]
    public void A_long_line_that_is_new_is_shown_whole_once()
    {
        string line = $"RedirectMatch ^/({Items("folder#", Enumerable.Range(0, 100), "|")})$ /b";

        Regex.Count(Diff(Host(""), Host(line)), Regex.Escape(line)).Should().Be(1);
    }

    [Test]
    public void An_edit_of_a_file_that_many_hosts_include_is_shown_once()
    {
        _folder.Write("old/common.inc", "Redirect /a /b\n");
        _folder.Write("new/common.inc", "Redirect 301 /a /b\nTimeout 5\n");
        string hosts = Hosts(20, n => Host("Include common.inc", $"s{n}"));

        string text = Diff(hosts, hosts);

        text.Should().StartWith("""
            2 changes in meaning

            20 hosts: s0 (*:80), s1 (*:80), s2 (*:80) and 17 more
              - Redirect /a /b
              + Redirect 301 /a /b
              + Timeout 5

            1 difference
            """.ReplaceLineEndings("\n"));
        text.Should().EndWith("reached this change\n  + Timeout 5\n    in 20 hosts\n");
        JsonDocument.Parse(Run("--json")).RootElement.GetProperty("changes").GetArrayLength().Should().Be(40);
    }

    [TestCase("Redirect /a /$name", "Redirect 301 /a /$name", 2)]
    [TestCase("", "Redirect 301 /a /$name", 20)]
    public void An_edit_of_a_macro_is_shown_once(string old, string @new, int count)
    {
        string Side(string line) => Macro(line) + Hosts(count, n => $"Use Site s{n} 0\n");

        Diff(Side(old), Side(@new)).Should().StartWith($"1 change in meaning\n\n{count} hosts: s0 (*:80), s1 (*:80)")
            .And.Contain($"  + Redirect 301 /a /s0\n    in {count} hosts, not all with these values or sections\n");
    }

    [Test]
    public void A_macro_that_one_host_uses_many_times_is_counted()
    {
        static string Side(int status) => $"<Macro Move $from>\nRedirect {status} $from /b\n</Macro>\n"
            + Host(Hosts(9, n => $"Use Move /a{n}\n"));

        Diff(Side(301), Side(302)).Should().Contain("Host a.example (*:80)\n  - Redirect 301 /a0 /b\n")
            .And.Contain("  + Redirect 302 /a0 /b\n    9 times, not all with these values or sections\n");
    }

    [Test]
    public void Hosts_that_give_a_macro_other_arguments_are_each_shown()
    {
        static string Side(int start) => Macro("Redirect /a /$to") + Hosts(5, n => $"Use Site s{n} {start + n}\n");

        Diff(Side(10), Side(20)).Should().StartWith("5 changes in meaning").And.Contain("+ Redirect /a /24");
    }

    [Test]
    public void A_few_new_hosts_of_one_macro_are_each_shown()
    {
        static string Side(int count) => Macro("Timeout 5") + Hosts(count, n => $"Use Site s{n} 0\n");

        Diff(Side(1), Side(3)).Should().ContainAll("Host s1 (*:80)", "Host s2 (*:80)").And.NotContain("2 hosts:");
    }

    [TestCase(false, "    old  403 Forbidden\n         by Require all denied\n    new  Undecided\n")]
    [TestCase(true, "    old  Undecided\n    new  403 Forbidden\n         by Require all denied\n")]
    public void The_known_side_is_shown_beside_an_undecided_one(bool isOldUndecided, string answers)
    {
        string known = Host("<Location /a>\nRequire all denied\n</Location>");
        string unknown = Host("<Location /a>\nSVNPath /svn\n</Location>");

        string text = isOldUndecided ? Diff(unknown, known) : Diff(known, unknown);

        text.Should().Contain($"  GET http://a.example/a\n{answers}");
    }

    [TestCase(
        $"<Location />\n{Login}\nRequire user a\nRedirect STATUS /x\n</Location>",
        "GET http://a.example:8080/x --user a")]
    [TestCase(
        "RewriteEngine On\nRewriteCond %{HTTP_HOST} ^a\\.example$\nRewriteRule ^/x$ - [R=STATUS]",
        "GET http://a.example:8080/x -H \"Host: a.example\"")]
    public void The_request_that_is_shown_can_be_repeated(string lines, string shown)
    {
        string Side(string status) => Host(lines.Replace("STATUS", status)).Replace(":80", ":8080");

        Diff(Side("403"), Side("410")).Should().Contain($"  {shown}\n    old  403 Forbidden\n    new  410 Gone\n");

        string[] words = [.. shown.Split(' ', 4).Skip(1).Select(word => word.Trim('"'))];
        Command.Run("", ["request", _folder["new/httpd.conf"], "--all-modules", .. words]).Out
            .Should().Contain("410 Gone");
    }

    [Test]
    public void A_login_that_the_search_chose_is_named_as_an_assumption()
    {
        static string Side(string user) => Host($"<Location />\n{Login}\nRequire user {user}\n</Location>");

        Diff(Side("a"), Side("b")).Should().Contain("This assumes that b can log in.");
    }

    private static string Items(string item, IEnumerable<int> numbers, string separator = " ") =>
        string.Join(separator, numbers.Select(n => item.Replace("#", $"{n}")));

    private static string Host(string lines, string name = "a.example") =>
        $"<VirtualHost *:80>\nServerName {name}\n{lines}\n</VirtualHost>\n";

    private static string Hosts(int count, Func<int, string> host) =>
        string.Concat(Enumerable.Range(0, count).Select(host));

    private static string Macro(string lines) => $"<Macro Site $name $to>\n{Host(lines, "$name")}</Macro>\n";

    private string Diff(string old, string @new)
    {
        foreach ((string side, string text) in new[] { ("old", old), ("new", @new) })
        {
            _folder.Write($"{side}/www/index.html", "");
            _folder.Write($"{side}/httpd.conf", $"DocumentRoot www\n{text}");
        }

        return Regex.Replace(Run(), @"(?<=\S)  \S+:\d+( \(Use at \S+\))?$", "", RegexOptions.Multiline);
    }

    private string Run(params string[] flags) =>
        Command.Run("", ["diff", _folder["old/httpd.conf"], _folder["new/httpd.conf"], "--all-modules", .. flags]).Out;
}
