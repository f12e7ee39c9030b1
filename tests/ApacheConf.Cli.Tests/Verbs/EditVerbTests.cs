using System.Text.Json.Nodes;
using static ApacheConf.Cli.Tests.Command;

namespace ApacheConf.Cli.Tests;

public class EditVerbTests
{
    private const string Lines = "# one\nListen 80\nListen 81\n";

    private const string Hosts = """
        <VirtualHost *:80>
            ServerName a
            ServerAlias b c
            DocumentRoot /one
        </VirtualHost>
        <IfDefine !X>
        <VirtualHost *:443>
            ServerName a
            <Directory "/w w">
                Options None
            </Directory>
            <IfDefine Y>
                KeepAlive On
            </IfDefine>
        </VirtualHost>
        </IfDefine>

        """;

    [Test]
    public void An_edit_that_adds_an_error_says_so_and_saves_unless_it_is_checked([Values] bool check)
    {
        using TempFolder folder = new();

        (int code, _, string error) = Run("", "set", folder.Write("a.conf", ""), "Timout", "60", $"--check={check}");

        error.Should().ContainAll("the edit adds 1 error", "a.conf:1:1: error AC6001", "Did you mean TimeOut?");
        (code, folder.Read("a.conf")).Should().Be(check ? (1, "") : (0, "Timout 60\n"));
    }

    [Test]
    public void A_block_is_set_from_standard_input_and_removed()
    {
        using TempFolder folder = new();
        string file = folder.Write(".htaccess", "Options -Indexes\n");

        Run("Header set X-A 1\n", "set", file, "--block", "My Panel", "--text", "-").Code.Should().Be(0);
        folder.Read(".htaccess").Should().Be("Options -Indexes\n# BEGIN My Panel\nHeader set X-A 1\n# END My Panel\n");
        Run("", "set", file, "--block", "My Panel", "--text", "Header set X-A 1").Out.Should().Contain("Nothing to change");
        Run("", "remove", file, "--block", "My Panel").Code.Should().Be(0);
        folder.Read(".htaccess").Should().Be("Options -Indexes\n");
    }

    [TestCase("# BEGIN P\n", 1, "AC5015", "set", "--block", "P", "--text", "")]
    [TestCase("<Files a>\n# BEGIN P\nOptions None\n# END P\n</Files>\n", 0, "For that one, pass --in", "remove", "--block", "P")]
    [TestCase("", 2, "go together", "set", "--block", "P")]
    [TestCase("", 2, "go together", "set", "Timeout", "1", "--text", "A")]
    [TestCase("", 2, "not both", "remove", "Timeout", "--block", "P")]
    [TestCase("", 2, "NAME is missing", "remove")]
    [TestCase("", 2, "one line", "remove", "--block", "a\nb")]
    [TestCase("", 0, "AC5017", "add", "Require", "all granted")]
    [TestCase("ProxyPass / http://a/\n", 0, "AC5018", "add", "ProxyPass", "/x", "!")]
    [TestCase("RewriteCond a b\nRewriteRule c d\nRewriteRule e f\n", 0, "AC5016", "remove", "RewriteRule", "c")]
    public void A_doubtful_edit_is_explained(string text, int code, string message, string verb, params string[] words)
    {
        (int actual, _, string error) = Run(text, [verb, "-", .. words]);

        error.Should().Contain(message);
        actual.Should().Be(code);
    }

    [Test]
    public void A_refused_edit_is_not_saved_in_JSON_either()
    {
        JsonNode json = JsonNode.Parse(Run("", "add", "-", "Timout", "60", "--check", "--json").Out);

        ((bool)json["saved"], json["text"], (string)json["diagnostics"][0]["code"]).Should().Be((false, null, "AC6001"));
    }

    [TestCase("Timout 1\n", 0, "add", "Timeout", "1", "--before", "Timout")]
    [TestCase("Timout 1\n", 1, "add", "Timout", "1")]
    [TestCase("LoadModule dir_module d.so\nDirectoryIndex a\n", 1, "remove", "LoadModule")]
    [TestCase("", 0, "add", "ServerAdmin", "${UNDEFINED}")]
    [TestCase("A\nB\nC\n", 1, "add", "Timout", "1", "--limit", "MaxDiagnostics=2")]
    public void Check_refuses_only_errors_that_are_or_may_be_new(string text, int code, string verb, params string[] more) =>
        Run(text, [verb, "-", .. more, "--check"]).Code.Should().Be(code);

    [Test]
    public void A_set_that_could_mean_several_lines_lists_them_and_changes_nothing()
    {
        (int code, string output, string error) = Run("Own a 1\nOwn b 2\n", "set", "-", "Own", "c");

        (code, output).Should().Be((1, ""));
        error.Should().ContainAll("<input>:1", "<input>:2");
    }

    [TestCase("Listen 80", "Listen 81", true)]
    [TestCase("CustomLog |a x", "CustomLog |b x", true)]
    [TestCase("AddHandler cgi-script .cgi", "AddHandler cgi-script .pl", true)]
    [TestCase("OwnMount /a one", "OwnMount /b two", true)]
    [TestCase("AddHandler cgi-script .cgi", "AddHandler cgi-script .cgi .pl", false)]
    [TestCase("CustomLog |a x", "CustomLog |a y", false)]
    [TestCase("Require all denied", "Require all granted", false)]
    [TestCase("SSLCertificateFile /a", "SSLCertificateFile /b", false)]
    [TestCase("Timeout 1", "Timeout 2", false)]
    [TestCase("Alias /a /x", "Alias /a /y", false)]
    [TestCase("OwnLimit 1", "OwnLimit 2", false)]
    public void Set_says_when_it_replaces_what_could_have_stayed(string before, string after, bool isNoted)
    {
        (_, string output, string error) = Run($"{before}\n", ["set", "-", .. after.Split(' ')]);

        output.Should().Be($"{after}\n");
        error.Contains($"this replaces '{before}' at <input>:1", StringComparison.Ordinal).Should().Be(isNoted);
    }

    [Test]
    public void A_warning_that_only_moves_is_not_new() =>
        Run(Hosts + Hosts, "add", "-", "Timeout", "1", "--before", "<input>:1").Error.Should().BeEmpty();

    [TestCase("# one\nListen 80\nListen 81\n<Location \"/a b\">\n</Location>\n", "--section", "Location", "/a b")]
    [TestCase("# one\nListen 80\n<Location \"/a b\">\n</Location>\nListen 81\n", "--section", "Location", "/a b", "--after", "Listen 80")]
    [TestCase("# one\nListen 80\nListen 81\n# x\n#\n#y\n", "--comment", "x\n\n#y")]
    [TestCase("# one\nListen 80\nListen 81\n# x\nTimeout 1\n", "Timeout", "1", "--comment", "x")]
    [TestCase("# x\nTimeout 1\n# one\nListen 80\nListen 81\n", "Timeout", "1", "--comment", "x", "--before", "Listen 80")]
    [TestCase("# one\nListen 80\n# x\nTimeout 1\nListen 81\n", "Timeout", "1", "--comment", "x", "--after", "<input>:2")]
    [TestCase("# one\nListen 80\nTimeout 1\nServerAdmin \"a=b\"\nListen 81\n", "--text", "Timeout 1\nServerAdmin \"a=b\"", "--before", "listen 81")]
    public void Add_takes_sections_comments_and_text_at_any_place(string expected, params string[] more) =>
        Run(Lines, ["add", "-", .. more]).Should().Be((0, expected, ""));

    [TestCase(Lines, "Listen", "matches 2 lines")]
    [TestCase(Hosts, "DocumentRoot", "is found with --in a:80")]
    public void A_line_that_is_not_clear_changes_nothing(string text, string line, string message)
    {
        (int code, string output, string error) = Run(text, "add", "-", "Timeout", "1", "--after", line);

        (code, output).Should().Be((2, ""));
        error.Should().Contain(message);
    }

    [Test]
    public void A_new_file_is_checked_with_its_configuration_and_saved()
    {
        using TempFolder folder = new();
        string main = folder.Write("httpd.conf", "Include sites/*.conf\n");
        folder.Write("sites/a.conf", "");
        string[] args = ["add", main, "--new-file", "sites/b.conf", "--text", "-", "--check"];

        Run("Timout 1\n", args).Code.Should().Be(1);
        File.Exists(folder["sites/b.conf"]).Should().BeFalse();
        Run("\uFEFFTimeout 1\n", args).Code.Should().Be(0);
        Run("Timeout 2\n", args).Code.Should().Be(1);
        File.ReadAllBytes(folder["sites/b.conf"]).Should().Equal("Timeout 1\n"u8.ToArray());
        Run("", "add", main, "Timeout", "1", "--new-file", "other.conf").Error.Should().Contain("No Include reads");
    }

    [Test]
    [Platform("Win")]
    public void An_included_file_of_Apache_Lounge_is_saved_and_named_once()
    {
        using TempFolder folder = new();
        string root = char.ToLowerInvariant(folder.Path[0]) + folder.Path[1..];
        string text = $"Define SRVROOT \"{root}\"\r\nServerRoot \"${{SRVROOT}}\"\r\nInclude conf/extra/a.conf\r\n";
        string main = folder.Write("conf/httpd.conf", text).Replace('/', '\\');
        folder.Write("conf/extra/a.conf", "Timeout 1\r\n");

        (int code, string output, _) = Run("", "set", main, "Timeout", "2");

        (code, output.TrimEnd()).Should().Be((0, $"Changed {root}/conf/extra/a.conf"));
        folder.Read("conf/extra/a.conf").Should().Be("Timeout 2\r\n");
    }

    [Test]
    public void Create_makes_a_missing_file_and_keeps_one_that_exists()
    {
        using TempFolder folder = new();

        Run("", "add", folder["a.conf"], "Listen", "79").Code.Should().Be(1);
        Run("", "add", folder["a.conf"], "Listen", "80", "--create").Code.Should().Be(0);
        Run("", "add", folder["a.conf"], "Listen", "81", "--create").Code.Should().Be(0);
        folder.Read("a.conf").ReplaceLineEndings("\n").Should().Be("Listen 80\nListen 81\n");
    }

    [TestCase("    ServerAlias c\n", "", "--value", "b")]
    [TestCase("", "", "--value", "c", "--value", "b")]
    [TestCase("", "and with it 'c'. To take out one value only, pass --value b", "b")]
    [TestCase("", "", "b", "c")]
    [TestCase("    ServerAlias b c\n", "pass --value c", "c")]
    [TestCase("    ServerAlias b c\n", "no ServerAlias here has", "--value", "d")]
    public void Remove_takes_a_value_or_says_that_it_takes_the_line(string left, string note, params string[] more)
    {
        (_, string output, string error) = Run(Hosts, ["remove", "-", "ServerAlias", .. more, "--in", "*:80"]);

        output.Should().Be(Hosts.Replace("    ServerAlias b c\n", left));
        error.Should().MatchRegex(note == "" ? "^$" : $"^note: .*{note}");
    }

    [TestCase("DocumentRoot", "--in a:80", "a:80")]
    [TestCase("Options", "--in a:443 --in 'Directory \"/w w\"'", "a:443", "Directory \"/w w\"")]
    [TestCase("KeepAlive", "--in a:443 --in \"IfDefine Y\"", "a:443", "IfDefine Y")]
    public void Remove_names_the_flags_that_find_a_deeper_line(string name, string flags, params string[] choices)
    {
        Run(Hosts, "remove", "-", name).Error.Should().EndWith($"pass {flags}\n");
        Run(Hosts, ["remove", "-", name, .. choices.SelectMany(choice => new[] { "--in", choice })]).Out
            .Should().Contain("ServerName").And.NotContain(name);
    }

    [Test]
    public void Comment_out_keeps_the_text() =>
        Run(Lines, "remove", "-", "Listen", "81", "--comment-out").Out.Should().MatchRegex("^# one\nListen 80\n# ?Listen 81\n$");

    [Test]
    public void A_line_of_a_file_that_is_included_twice_is_removed_once()
    {
        using TempFolder folder = new();
        folder.Write("a", "Timeout 1\nKeepAlive On\n");

        Run("", "remove", folder.Write("httpd.conf", "Include a\nInclude a\n"), "Timeout").Code.Should().Be(0);
        folder.Read("a").Should().Be("KeepAlive On\n");
    }

    [TestCase("1\n", "*:443")]
    [TestCase("2\n", "a")]
    public void Find_looks_in_every_section_that_matches(string count, string choice)
    {
        Run(Hosts, "find", "-", "ServerName", "--in", choice, "--count").Out.Should().Be(count);
        Run(Hosts, "find", "-", "ServerName", "--in", choice, "--count", "--effective").Out.Should().Be(count);
    }
}
