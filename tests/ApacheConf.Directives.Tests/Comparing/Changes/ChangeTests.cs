namespace ApacheConf.Directives.Tests;

/// <summary>What counts as a change in meaning. In the tables, " | " ends a line.</summary>
public class ChangeTests
{
    private const string Shop = "<VirtualHost *:80> | ServerName shop.example | </VirtualHost>";
    private const string Blog = "<VirtualHost *:80> | ServerName blog.example | </VirtualHost>";
    private const string Wiki = "<VirtualHost *:80> | ServerName wiki.example | </VirtualHost>";
    private const string Denied = "Require all denied";
    private const string Granted = "Require all granted";

    [TestCase("Timeout 30", "# Why | \t timeout \\ |   \"30\"")]
    [TestCase("Timeout 30", "Define T 30 | Timeout ${T}")]
    [TestCase("Timeout 30", "<Macro Wait $n> | Timeout $n | </Macro> | Use Wait 30")]
    [TestCase("Timeout 30", "<IfModule core.c> | Timeout 30 | </IfModule> | <IfDefine NO> | Timeout 1 | </IfDefine>")]
    [TestCase("Timeout 10 | Timeout 30", "Timeout 30")]
    [TestCase("Timeout 30 | KeepAlive On", "KeepAlive on | Timeout 30")]
    [TestCase("Redirect permanent /a /b", "RedirectPermanent /a /b")]
    [TestCase("Redirect /a /x | Redirect /b /y", "Redirect /b /y | Redirect /a /x")]
    [TestCase("RewriteRule ^/a /b [R,L]", "RewriteRule \"^/a\" \"/b\" [last,redirect=302]")]
    [TestCase("Header set A 1 | Header set B 2", "Header set B 2 | Header onsuccess SET a 1")]
    [TestCase("Options +Indexes -Includes", "Options -includes +indexes")]
    [TestCase("AddType text/x .a .b", "AddType text/x b | AddType text/x .a")]
    [TestCase("DirectoryIndex a b", "DirectoryIndex a | DirectoryIndex b")]
    [TestCase($"<Files ~ a> | {Denied} | </Files>", $"<filesmatch \"a\"> | {Denied} | </FILESMATCH>")]
    [TestCase(
        $"<Directory /a> | {Denied} | </Directory> | <Directory /a/b> | {Granted} | </Directory>",
        $"<Directory /a/b/> | {Granted} | </Directory> | <Directory /a> | {Denied} | </Directory>")]
    [TestCase(
        "<VirtualHost *:80> | ServerName https://a.example | Redirect /a /b | </VirtualHost>",
        "<VirtualHost *:80> | ServerName \"https://a.example\" | Redirect /a /b | </VirtualHost>")]
    [TestCase($"{Shop} | {Blog} | {Wiki}", $"{Shop} | {Wiki} | {Blog}")]
    public void Another_way_to_write_the_same_is_no_change(string old, string @new)
    {
        ConfigComparison comparison = Compare(old, @new);

        comparison.Changes.Should().BeEmpty();
        (comparison.HasDifferences, comparison.Diagnostics.Count).Should().Be((false, 0));
    }

    [TestCase("Timeout 30", "Timeout 60", "Changed Timeout 1 1")]
    [TestCase("", "Timeout 60", "Added Timeout - 1")]
    [TestCase("KeepAlive On | Timeout 30", "KeepAlive On", "Removed Timeout 2 -")]
    [TestCase("Define T 30 | Timeout ${T}", "Define T 60 | Timeout ${T}", "Changed Timeout 2 2")]
    [TestCase("Timeout 10 | Timeout 30", "Timeout 30 | Timeout 10", "Changed Timeout 2 2")]
    [TestCase("Redirect /a /b", "Redirect /a /B", "Changed Redirect 1 1")]
    [TestCase(
        $"<Files a> | {Denied} | </Files>", "<Files a> | Require all \"denied\" | </Files>", "Changed Require 2 2")]
    [TestCase("SetEnv A 1", "SetEnv B 1", "Removed SetEnv 1 -; Added SetEnv - 1")]
    [TestCase("DirectoryIndex a b", "DirectoryIndex b a", "Changed DirectoryIndex 1 1")]
    [TestCase("Redirect /a/b /x | Redirect /a /y", "Redirect /a /y | Redirect /a/b /x", "Moved Redirect 1 2")]
    [TestCase("RewriteRule a b | RewriteRule c d", "RewriteRule c d | RewriteRule a b", "Moved RewriteRule 1 2")]
    [TestCase("Header add A 1 | Header unset A", "Header unset A | Header add A 1", "Moved Header 1 2")]
    [TestCase($"<Files a> | {Denied} | </Files>", $"<Files b> | {Denied} | </Files>", "Changed Files 1 1")]
    [TestCase("", $"<Files a> | {Denied} | </Files>", "Added Files - 1; Added Require - 2")]
    [TestCase(
        $"<Location /a> | {Denied} | </Location> | <Location /a/b> | {Granted} | </Location>",
        $"<Location /a/b> | {Granted} | </Location> | <Location /a> | {Denied} | </Location>",
        "Moved Location 1 4")]
    [TestCase($"{Shop} | {Blog}", $"{Blog} | {Shop}", "Moved VirtualHost 4 1")]
    [TestCase($"{Shop} | {Blog}", Shop, "Removed VirtualHost 4 -; Removed ServerName 5 -")]
    [TestCase(Shop, Blog, "Changed ServerName 2 2")]
    public void A_change_has_its_kind_and_both_places(string old, string @new, string expected)
    {
        static string LineOf(Directive line) => line is null ? "-" : $"{line.Location.Line}";

        IEnumerable<string> changes = Compare(old, @new).Changes.Select(change =>
            $"{change.Kind} {(change.New ?? change.Old).Name} {LineOf(change.Old)} {LineOf(change.New)}");

        string.Join("; ", changes).Should().Be(expected);
    }

    [Test]
    public void A_change_names_its_host_and_its_sections()
    {
        static string Host(string rule) =>
            $"{Blog} | <VirtualHost *:80> | ServerName a.example | <Location /x> | {rule} | </Location> | </VirtualHost>";

        DirectiveChange change = Compare(Host(Denied), Host(Granted)).Changes.Single();

        (change.Host.ServerName, change.Sections.Single().Value).Should().Be(("a.example", "/x"));
    }

    [Test]
    public void A_move_to_another_file_is_no_change()
    {
        using TempFolder folder = new();
        folder.Write("new/more.conf", "Timeout 30\n");

        Load(folder.Write("old/httpd.conf", "Timeout 30\n"))
            .Compare(Load(folder.Write("new/httpd.conf", "Include more.conf\n")))
            .Changes.Should().BeEmpty();
    }

    [Test]
    public void Two_checkouts_compare_with_their_htaccess_files()
    {
        using TempFolder folder = new();
        ApacheConfig Checkout(string name, string rule)
        {
            string pages = folder[$"{name}/www"];
            folder.Write($"{name}/www/index.html", "");
            folder.Write($"{name}/www/docs/.htaccess", rule);
            return Load(folder.Write(
                $"{name}/apache/httpd.conf",
                $"ErrorLog logs/error\nDocumentRoot {pages}\n<Directory {pages}>\nAllowOverride All\n</Directory>\n"));
        }

        ConfigComparison comparison = Checkout("old", "").Compare(Checkout("new", "Redirect 301 /docs/a /b\n"));

        comparison.Changes.Single().HtaccessFile.Should().Be(folder["new/www/docs/.htaccess"]);
        comparison.Requests.Single().Request.Url.Should().Be("http://localhost/docs/a");
    }

    [Test]
    public void A_copy_that_an_absolute_include_passes_over_gets_a_warning()
    {
        using TempFolder folder = new();
        string main = $"Include {folder["live/sites"]}/*.conf\n";
        folder.Write("live/sites/a.conf", "Timeout 30\n");
        folder.Write("copy/sites/a.conf", "Timeout 60\n");

        ConfigComparison comparison = Load(folder.Write("live/httpd.conf", main))
            .Compare(Load(folder.Write("copy/httpd.conf", main)));

        Diagnostic warning = comparison.Diagnostics.Single();
        (warning.Code, warning.Location.File).Should().Be(("AC8202", folder["copy/sites/a.conf"]));
    }

    [Test]
    public void A_server_that_would_not_start_is_asked_nothing()
    {
        ConfigComparison comparison = Compare("Timeout 30", "Timeout 30 60");

        comparison.Diagnostics.Select(found => (found.Severity, found.Code == "AC8206"))
            .Should().Equal((DiagnosticSeverity.Error, false), (DiagnosticSeverity.Warning, true));
        (comparison.Changes.Count, comparison.Tried).Should().Be((1, 0));
    }

    private static LoadOptions Options => new() { AssumeAllModules = true };

    private static ApacheConfig Load(string path) => ApacheConfig.Load(path, Options);

    private static ConfigComparison Compare(string old, string @new) =>
        ApacheConfig.Parse(old.Replace(" | ", "\n"), Options)
            .Compare(ApacheConfig.Parse(@new.Replace(" | ", "\n"), Options));
}
