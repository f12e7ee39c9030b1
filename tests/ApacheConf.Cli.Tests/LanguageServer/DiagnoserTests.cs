using System.Text.Json.Nodes;

namespace ApacheConf.Cli.Tests;

public sealed class DiagnoserTests : IDisposable
{
    private const string Server = """
        LoadModule authz_core_module mod_authz_core.so
        LoadModule rewrite_module mod_rewrite.so
        Define ADMIN a@example.com
        Include sites/*.conf

        """;

    private const string DeadRule = "RewriteEngine Off\nRewriteRule ^/a /b\n";

    private TempFolder _folder;
    private Editor _editor;

    private string MainUri => Editor.UriOf(_folder["httpd.conf"]);

    private string SiteUri => Editor.UriOf(_folder["sites/a.conf"]);

    [SetUp]
    public void Start()
    {
        (_folder, _editor) = (new(), new());
        _folder.Write("httpd.conf", Server);
        _folder.Write("sites/a.conf", "ServerAdmin ${ADMIN}\n");
    }

    [TearDown]
    public void Dispose()
    {
        _editor?.Dispose();
        _folder?.Dispose();
        (_folder, _editor) = (null, null);
    }

    [Test]
    public void Unsaved_text_is_judged_within_its_server_in_UTF_16_columns()
    {
        _editor.Open(SiteUri, "ServerAdmin 😀${ADMIN}${A}\r\nRewriteEngine On\r\n");
        JsonNode found = _editor.Sees(SiteUri, "AC3001@0:22")["diagnostics"][0];

        _editor.Change(SiteUri, 2, new { range = Editor.Range(0, 22, 0, 99), text = "" }, new { range = Editor.Range(1, 14, 1, 16), text = "Of" });

        found["message"].ToString().Should().Contain("Env in .apacheconf").And.NotContain("LoadOptions");
        ((int)found["range"]["end"]["character"], (int)found["severity"]).Should().Be((26, 2));
        _editor.Sees(SiteUri, "AC6004@1:0")["version"].ToString().Should().Be("2");
    }

    [Test]
    public void A_change_in_one_file_shows_in_another_until_it_is_closed()
    {
        _editor.Open(MainUri, _folder.Read("httpd.conf").Replace("ADMIN", "OWNER"));
        _editor.Sees(SiteUri, "AC3001@0:12")["diagnostics"][0]["relatedInformation"][0]["location"]["uri"].ToString().Should().Be(MainUri);

        _editor.Tell("textDocument/didClose", new { textDocument = new { uri = MainUri } });

        _editor.Sees(SiteUri, "");
    }

    [Test]
    public void A_file_that_is_opened_under_another_spelling_keeps_its_diagnostics()
    {
        _editor.Open(MainUri, Server.Replace("ADMIN", "OWNER"));
        _editor.Sees(SiteUri, "AC3001@0:12");

        _editor.Open(SiteUri.Replace("a.conf", "%61.conf"), "\nServerAdmin ${ADMIN}\n");
        _editor.Sees(SiteUri, "AC3001@1:12");
        _editor.Open("untitled:Last", "Nonsense\n");
        _editor.Sees("untitled:Last", "AC6001@0:0");

        Editor.Codes(_editor.Sees(SiteUri, "AC3001@1:12")).Should().Be("AC3001@1:12");
    }

    [Test]
    public void A_finding_of_lint_moves_with_its_line_and_goes_when_it_is_mended()
    {
        _editor.Open(SiteUri, DeadRule);
        _editor.Sees(SiteUri, "AC6214@1:0")["diagnostics"][0]["message"].ToString().Should().EndWith("[dead-rule]");

        _editor.Change(SiteUri, 2, new { text = "\n" + DeadRule });
        Editor.Codes(_editor.WaitFor(message => (int?)message["params"]?["version"] == 2)["params"]).Should().Be("AC6214@2:0");

        _editor.Change(SiteUri, 3, new { text = DeadRule.Replace("Off", "On") });
        _editor.Sees(SiteUri, "");
    }

    [Test]
    public void Nothing_stale_follows_the_answer_to_a_burst_of_keystrokes()
    {
        _editor.Open(SiteUri, "");
        for (int version = 2; version <= 50; version++)
        {
            _editor.Change(SiteUri, version, new { text = new string('\n', version) + "ServerAdmin ${A}\n" });
        }

        JsonNode last = _editor.Sees(SiteUri, "AC3001@50:12");
        _editor.Ask("shutdown", null);

        last["version"].ToString().Should().Be("50");
        _editor.Sees(SiteUri, "AC3001@50:12").Should().BeSameAs(last);
    }

    [Test]
    public void A_mended_error_goes_at_once_where_another_open_server_includes_the_file()
    {
        string shared = Editor.UriOf(_folder.Write("shared.conf", ""));
        _editor.Open(Editor.UriOf(_folder.Write("other/httpd.conf", "")), $"Include \"{_folder["shared.conf"]}\"\n");
        _editor.Open(shared, "Timout 5\n");
        _editor.WaitFor(message => (string)message["params"]?["uri"] == Editor.UriOf(_folder["other/httpd.conf"]) && message.ToString().Contains("AC6220"));

        _editor.Change(shared, 2, new { text = "Timeout 5\n" });

        Editor.Codes(_editor.WaitFor(message => (int?)message["params"]?["version"] == 2)["params"]).Should().BeEmpty();
    }

    [TestCase("www/.htaccess")]
    [TestCase("no/such/folder/.htaccess")]
    public void An_htaccess_file_is_judged_as_one(string name)
    {
        _folder.Write("www/index.html", "");
        string uri = Editor.UriOf(_folder[name]);

        _editor.Open(uri, "Require all granted\nListen 80\n");

        Editor.Codes(_editor.WaitFor(message => (string)message["params"]?["uri"] == uri)["params"]).Should().Be("AC6006@1:0");
    }

    [Test]
    public void A_broken_options_file_is_shown_and_the_text_does_not_look_clean()
    {
        string options = Editor.UriOf(_folder.Write(".apacheconf", "Fil httpd.conf\n"));
        _editor.Open(options, "Fil httpd.conf\n");
        _editor.Open(SiteUri, "");
        _editor.Sees(SiteUri, "not-judged@0:0");
        _editor.Sees(options, "AC8301@0:0");

        _editor.Change(options, 2, new { text = "File httpd.conf\n" });

        _editor.Sees(options, "");
        _editor.Sees(SiteUri, "");
    }

    [Test]
    public void A_file_that_changes_on_disk_is_read_again()
    {
        _editor.Open(MainUri, _folder.Read("httpd.conf"));
        _editor.Sees(MainUri, "");
        _folder.Write("sites/a.conf", "Timout 5\n");

        _editor.Tell("workspace/didChangeWatchedFiles", new { });

        _editor.Sees(SiteUri, "AC6001@0:0");
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "It makes symbolic links.")]
    public void A_site_is_found_through_the_link_that_enables_it()
    {
        string uri = Editor.UriOf(_folder.Write("available/b.conf", ""));
        _folder.Link("sites/1-b.conf", "../available/b.conf");

        _editor.Open(uri, "ServerAdmin ${ADMIN}${A}\n");

        _editor.Sees(uri, "AC3001@0:20");
    }
}
