using System.Text.Json;

namespace ApacheConf.Cli.Tests;

public sealed class DiffVerbTests
{
    private const string Temporary = "Redirect /a /b\n";
    private const string Permanent = "Redirect 301 /a /b\n";

    private TempFolder _folder;

    private string Old => _folder["old"];

    private string New => _folder["new"];

    [SetUp]
    public void MakeFolder() => _folder = new TempFolder();

    [TearDown]
    public void RemoveFolder() => _folder.Dispose();

    [TestCase("redirect  \"/a\" /b\n", true, 0, "No change in meaning.\n\nNo other answer was found among the *")]
    [TestCase(Permanent, false, 0, "1 change in meaning*GET http://localhost/a\n*old  302*new  301*")]
    [TestCase(Permanent, true, 3, "1 change*")]
    [TestCase($"{Temporary}Redirect /a/c /d\n", true, 3, "*No request reached this change\n  + Redirect /a/c /d*")]
    [TestCase("Redirct /a /b\n", true, 1, "*new  500*")]
    public void The_exit_code_says_what_was_found(string @new, bool wantsCode, int code, string output)
    {
        WriteSites(Temporary, @new);

        var run = Command.Run("", ["diff", Old, New, .. wantsCode ? ["--exit-code"] : Array.Empty<string>()]);

        run.Out.Should().Match(output);
        run.Code.Should().Be(code);
    }

    [Test]
    public void JSON_has_the_changes_and_the_requests()
    {
        static string Host(string rule) =>
            $"<VirtualHost *:80>\nServerName shop.example\n<Location /a>\n{rule}\n</Location>\n</VirtualHost>\n";
        _folder.Write("old/httpd.conf", Host("Redirect /b"));
        _folder.Write("new/httpd.conf", Host("Redirect 301 /b"));

        var run = Command.Run("", "diff", Old, New, "--all-modules", "--json");

        JsonElement json = JsonDocument.Parse(run.Out).RootElement;
        JsonElement change = json.GetProperty("changes").EnumerateArray().Single();
        JsonElement request = json.GetProperty("requests")[0];
        Members(change, "kind", "host", "sections").Should().Be("\"changed\" \"shop.example\" [\"Location /a\"]");
        Members(change.GetProperty("new"), "args", "line").Should().Be("[\"301\",\"/b\"] 4");
        Members(request, "url", "method", "headers", "client", "causes", "count")
            .Should().Be("\"http://shop.example/a\" \"GET\" [] null [0] 0");
        Members(request.GetProperty("old"), "status", "location").Should().Be("302 \"http://shop.example/b\"");
        Members(request.GetProperty("newDecidedBy"), "line").Should().Be("4");
        Members(json, "unreached", "undecided", "diagnostics").Should().Be("[] [] []");
        json.GetProperty("tried").GetInt32().Should().BePositive();
    }

    [Test]
    public void The_old_side_may_come_from_standard_input_and_stands_in_the_new_site()
    {
        _folder.Write("new/index.html", "");

        var run = Command.Run("", "diff", "-", _folder.Write("new/.htaccess", "Require all denied\n"));

        run.Out.Should().Match("*GET http://localhost/\n    old  200 OK*index.html*new  403 Forbidden*");
    }

    [Test]
    public void A_log_ranks_the_differences()
    {
        static string Line(string path) => $"10.0.0.1 - - [10/Oct/2030:13:55:36 +0000] \"GET {path} HTTP/1.1\" 200 5\n";
        WriteSites("", $"{Temporary}Redirect /c /d\n");

        string log = Line("/a") + Line("/c") + Line("/c");
        var run = Command.Run(log, "diff", Old, New, "--requests", "-", "--base", "https://a.example");

        run.Out.Should().Match("*GET https://a.example/c  (asked 2 times)*GET https://a.example/a  (asked once)*");
    }

    [TestCase("ServerRoot /srv/httpd\nIncludeOptional sites/*.conf\n", null)]
    [TestCase("Include /srv/httpd/sites/*.conf\n", "old")]
    [TestCase("Include /srv/httpd/sites/*.conf\n", "new")]
    [Platform(Exclude = "Win", Reason = "The paths have no drive.")]
    public void Each_checkout_reads_its_own_included_files(string main, string mappedTo)
    {
        foreach ((string side, string rule) in new[] { ("old", Temporary), ("new", Permanent) })
        {
            _folder.Write($"{side}/conf/httpd.conf", main);
            _folder.Write($"{side}/sites/a.conf", rule);
        }

        string[] map = mappedTo is null ? [] : ["--map", $"/srv/httpd={_folder[mappedTo]}"];
        var run = Command.Run("", ["diff", Old, New, "--all-modules", .. map]);

        run.Out.Should().Match("1 change in meaning*- Redirect /a /b*old/sites/a.conf:1*+ Redirect 301*new/sites*");
    }

    [TestCase("IfDefine", "MAINTENANCE", "-D MAINTENANCE")]
    [TestCase("IfModule", "mod_alias.c", "--all-modules")]
    public void An_edit_inside_a_false_condition_gets_a_note(string name, string argument, string flag)
    {
        string Side(string file, string rule) => _folder.Write(file, $"<{name} {argument}>\n{rule}</{name}>\n");
        string[] words = ["diff", Side("old.conf", Temporary), Side("new.conf", Permanent)];

        Command.Run("", words).Error.Should().Match($"note: lines differ inside <{name} *new.conf:1*pass {flag}.\n*");
        Command.Run("", [.. words, .. flag.Split(' ')]).Out.Should().StartWith("1 change");
    }

    [Test]
    public void A_missing_side_is_an_error_and_no_list_of_changes()
    {
        var run = Command.Run("", "diff", _folder["old.conf"], _folder.Write("new.conf", "Timeout 30\n"));

        (run.Code, run.Out).Should().Be((1, ""));
    }

    [Test]
    public void A_side_that_was_read_in_part_is_not_called_unchanged()
    {
        string file = _folder.Write("httpd.conf", "Timeout 30\nInclude missing.conf\n");

        var run = Command.Run("", "diff", file, file);

        (run.Code, run.Out).Should().Be((1, "No change in meaning, in what could be read.\n\nNo request was tried.\n"));
    }

    [TestCase("--requests", "missing.log")]
    [TestCase("--requests", "-", "--requests", "-")]
    [TestCase("--requests", "-", "--base", "ftp://a.example")]
    public void Flags_that_cannot_work_are_wrong_usage(params string[] words)
    {
        WriteSites(Temporary, Permanent);

        Command.Run("/a", ["diff", Old, New, .. words]).Code.Should().Be(2);
    }

    private static string Members(JsonElement json, params string[] names) =>
        string.Join(' ', names.Select(name => json.GetProperty(name).GetRawText()));

    private void WriteSites(string old, string @new)
    {
        _folder.Write("old/.htaccess", old);
        _folder.Write("new/.htaccess", @new);
    }
}
