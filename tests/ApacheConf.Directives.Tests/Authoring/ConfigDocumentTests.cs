using System.Text.Json.Nodes;

namespace ApacheConf.Directives.Tests;

public class ConfigDocumentTests
{
    [TestCase(Caret.Site, "httpd.conf")]
    [TestCase("/etc/httpd/disabled/b.conf", "b.conf")]
    [TestCase("/etc/httpd/sites/.htaccess", ".htaccess")]
    public void A_file_is_opened_within_the_server_that_includes_it(string path, string main) =>
        Path.GetFileName(new Caret("Timeout 5\n", path).Document.Config.Files[0]).Should().Be(main);

    [Test]
    public void Of_two_main_files_the_one_that_includes_it_counts() =>
        new Caret("", Caret.Site, "apache2.conf", "").Document.Config.Files[0].Should().EndWith("/httpd.conf");

    [TestCase("sites-available/b.conf", "CustomLog ${WEB}/a short\n<Location />\nRequire all granted\n</Location>\n", "")]
    [TestCase("sites-available/b.conf", "SSLEngine on\n", "AC6002@1")]
    [TestCase("mods-available/ssl.conf", "SSLSessionCache shmcb:${WEB}/a\nSSLProtocl all\n", "AC6001@2")]
    public void A_file_that_is_only_available_is_judged_as_it_would_be_once_enabled(string name, string text, string found)
    {
        string[] files = [Caret.Site, "IncludeOptional *-enabled/*.conf\n", "sites-enabled/a.conf", "", "mods-enabled/a.conf", ""];

        new Caret(text, $"/etc/httpd/{name}", files).Document.Config.Check().Codes().Should().Be(found);
    }

    [TestCase(true)]
    [TestCase(false)]
    public void The_options_file_names_the_server_and_its_options(bool isRepository)
    {
        string[] files = ["/p/.apacheconf", "File main/web.conf\nDefine LIVE\n", "/p/main/web.conf", "Include ../parts/*\n", isRepository ? "/p/.git/HEAD" : "/p/x", ""];

        ConfigDocument document = new Caret("", "/p/parts/a", files).Document;

        document.Config.Files[0].Should().EndWith("/p/main/web.conf");
        document.Config.IsDefined("LIVE").Should().BeTrue();
        document.Options.Path.Should().EndWith("/p/.apacheconf");
    }

    [Test]
    public void The_outline_has_hosts_by_name_and_sections_that_are_left_open()
    {
        Caret caret = new("<VirtualHost *:80>\n ServerName ${WEB}.example\n <Location /a>\n </Location>\n</VirtualHost>\n<Files b>\n<If c>\nD\n\n");

        IReadOnlyList<OutlineSection> outline = caret.Document.GetOutline();

        outline.Select(section => $"{section.Name}|{section.Detail}|{string.Join(',', section.Children)}")
            .Should().Equal("/srv/www.example|VirtualHost *:80|Location /a", "Files b||If c");
        caret.TextOf(outline[0].Children[0].Range).Should().Be("<Location /a>\n </Location>");
        caret.TextOf(outline[1].Range).Should().Be("<Files b>\n<If c>\nD");
    }

    [Test]
    public void Words_are_coloured_and_lines_that_do_not_count_are_dimmed()
    {
        Caret caret = new("# a\nB \"😀${WEB}\\\n c\" 5 On\n<IfDefine NO>\n  <D>\n  </D>\n</IfDefine>\nRewriteRule a b [L]\n");

        caret.Document.GetHighlights().Select(piece => $"{piece.Kind} {caret.TextOf(piece.Range)}").Should().Equal(
            "Comment # a", "Directive B", "Quoted \"😀", "Variable ${WEB}", "Quoted  c\"", "Number 5", "Keyword On",
            "Section IfDefine", "Variable NO", "Inactive <D>", "Inactive </D>", "Section IfDefine", "Directive RewriteRule", "Keyword [L]");
    }

    [TestCase("A\r\n<B>\r\nC \r\n</B>\r\nD", "A\r\n<B>\r\n    C\r\n</B>\r\nD")]
    [TestCase("A\n\n\n\n", "A\n\n")]
    [TestCase(" A", "A")]
    [TestCase("A\n", "A\n")]
    public void Its_edits_give_the_formatted_text(string text, string expected)
    {
        Caret caret = new(text);

        caret.After(caret.Document.Format()).Should().Be(expected);
    }

    [Test]
    public void Each_recorded_text_can_be_asked_about_when_it_is_cut_off_anywhere()
    {
        Random chance = new(1);
        IEnumerable<string> texts = JsonNode.Parse(File.ReadAllBytes(Fixture("conformance/recorded.json"))).AsArray()
            .Select(one => (string)one["files"]["httpd.conf"] ?? "")
            .Where(text => text.Length is > 0 and < 2000 && text[0] != '\uFEFF' && text.Contains('\n'));
        int ranges = 0;

        foreach (Caret caret in texts.SelectMany(text => Enumerable.Range(0, 4).Select(_ => new Caret(text[..chance.Next(text.Length + 1)] + "‸"))))
        {
            ConfigDocument document = caret.Document;
            document.Describe(caret.Line, caret.Column);
            document.Describe(0, int.MaxValue);
            SourceRange[] own =
            [
                .. document.Complete(caret.Line, caret.Column).Take(1).Select(offer => offer.Edit.Range),
                .. document.Config.Check().SelectMany(document.FindFixes).SelectMany(fix => fix.Edits).Select(edit => edit.Range),
                .. document.FindReferences(caret.Line, caret.Column),
                .. document.GetHighlights().Select(piece => piece.Range),
                .. document.GetOutline().Select(section => section.Range),
            ];
            own = Array.FindAll(own, range => range.TargetPath.EndsWith("a.conf", StringComparison.Ordinal) && !caret.Text.Contains('\r'));
            caret.Invoking(one => Array.ConvertAll(own, one.TextOf)).Should().NotThrow(caret.Text);
            ranges += own.Length;
        }

        ranges.Should().BeGreaterThan(500);
    }
}
