namespace ApacheConf.Directives.Tests;

public class CheckTests
{
    [TestCase("ServerNmae a", "AC6001", "Did you mean ServerName?")]
    [TestCase("<Directroy /a>\n</Directroy>", "AC6001", "Did you mean <Directory>?")]
    [TestCase("RewriteEngine On", "AC6002", "LoadModule rewrite_module")]
    [TestCase("Post200Label a", "AC6002", "PerlLoadModule Apache2::POST200")]
    [TestCase("LoadModule mpm_event_module a\nMinSpareServers 1", "AC6002", "mpm_prefork")]
    [TestCase("LogFormat \"%h %{SSL_PROTOCOL}x\" tls", "AC6002", "LoadModule ssl_module")]
    [TestCase("RewriteLog a", "AC6003", "rewrite:trace")]
    [TestCase("Timeout 5 # seconds", "AC6004", "line of its own")]
    [TestCase("<VirtualHost *>\nListen 80\n</VirtualHost>", "AC6005", "outside every section")]
    [TestCase("\uFEFFTimeout 5", "AC1007", "byte-order mark")]
    public void An_error_says_what_to_do(string text, string code, string advice)
    {
        Diagnostic error = Parse(text).Check().Single();

        (error.Severity, error.Code).Should().Be((DiagnosticSeverity.Error, code));
        error.Message.Should().Contain(advice);
    }

    [TestCase("LoadModule other_module o.so\nOtherFlag on\n<OtherThing>\nInner\n</OtherThing>", "AC6001@2 AC6001@3")]
    [TestCase("Listen ${PORT}\nTimeout 1 ${MORE}\nKeepAlive ${K}\nOptions ${O} -Indexes", "AC3001@1 AC3001@2 AC3001@3 AC3001@4")]
    [TestCase("<VirtualHost *:80>\nServerAlias a # b\n</VirtualHost>", "AC6101@2")]
    [TestCase("<VirtualHost [00001::2]:80 *:http [fe80::1%eth9]:80 ::1:80 a.example:80>\n</VirtualHost>", "AC6104@1 AC6104@1")]
    [TestCase("<VirtualHost *:${PORT}>\n</VirtualHost>", "AC3001@1")]
    [TestCase("LoadModule security2_module s.so\nLogFormat \"%{score}M\" waf", "")]
    [TestCase("User #33\nListen 80\nErrorDocument 404 \"# gone\"", "")]
    [TestCase("<VirtualHost *:80>\nServerName a.x\nServerAlias *.y\n</VirtualHost>\n<VirtualHost *:80>\nServerName b.y\n</VirtualHost>", "AC6102@5")]
    [TestCase("<VirtualHost *:80>\nServerName a\n</VirtualHost>\n<VirtualHost *:80 *:81>\nServerName a\n</VirtualHost>\n<VirtualHost *:80>\nServerName a\nServerAlias b\n</VirtualHost>", "")]
    public void What_is_in_doubt_is_at_most_a_warning(string text, string codes)
    {
        IReadOnlyList<Diagnostic> found = Parse(text).Check();

        found.Codes().Should().Be(codes);
        found.Should().NotContain(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
    }

    [Test]
    public void Every_error_comes_at_once_and_points_at_its_argument() =>
        Parse("Nonsense\nLogLevel warn loud\n</A>\n").Check().Select(found => $"{found.Code} {found.Location.Line}:{found.Location.Column}")
            .Should().Equal("AC1002 3:1", "AC6001 1:1", "AC6007 2:15");

    [Test]
    public void A_failed_include_may_have_loaded_the_module() =>
        Parse("Include modules.conf\nRewriteEngine On").Check().Select(found => found.Severity).Should().Equal(DiagnosticSeverity.Error, DiagnosticSeverity.Warning);

    [Test]
    public void An_include_that_is_not_followed_may_load_a_provider() =>
        ApacheConfig.Parse("Include mods.conf\nLogFormat %{a}x\n<Location />\nRequire ldap-user a\nAuthBasicProvider ldap\n</Location>", Lenient with { FollowIncludes = false, Modules = ["authz_core", "auth_basic"] })
            .Check().Should().BeEmpty();

    [Test]
    public void An_older_server_may_use_what_was_removed_since() =>
        ApacheConfig.Parse("LockFile a\n<Directory />\nOrder deny,allow\n</Directory>\nPort 80", new LoadOptions { ServerVersion = new(2, 2) }).Check().Codes().Should().Be("AC6003@5");

    [Test]
    public void A_backup_is_reported_unless_it_is_named() =>
        Mock("Include d\nInclude e.old\n", "d/a.conf~", "", "d/a.conf", "", "e.old", "").Load().Check().Select(found => found.Location.File).Should().Equal("/etc/httpd/d/a.conf~");

    [Test]
    public void The_disk_is_checked_only_on_request()
    {
        ApacheConfig config = Mock("DocumentRoot /none\nErrorLog e.log\n<VirtualHost *>\nDocumentRoot /none\nSSLCertificateFile a.pem\nSSLCertificateKeyFile b.pem\n</VirtualHost>", "a.pem", "x")
            .Load(Lenient with { Modules = ["ssl"] });

        config.Check().Should().BeEmpty();
        config.Check(new CheckOptions { CheckFiles = true }).Select(found => $"{found.Severity} {found.Location.Line}").Should().Equal("Error 1", "Warning 4", "Error 6");
    }

    [TestCase("All", "<IfModule mod_rewrite.c>\nRewriteEngine On\nRewriteBase /\n</IfModule>\nRequire all granted", "")]
    [TestCase("All", "DocumentRoot /a\nInclude b\n<Directory /a>\n</Directory>", "AC3008@2 AC6006@1 AC6006@3")]
    [TestCase("All", "<IfModule LiteSpeed>\nCacheEnable public /\n</IfModule>\n<IfModule mod_cache.c>\nCacheEnable disk /\n</IfModule>", "AC6006@5")]
    [TestCase("AuthConfig Nonfatal=All", "Header set A b\nDocumentRoot /a\nRewriteEngin On", "")]
    [TestCase("All", "RewriteEngin On", "AC6001@1")]
    [TestCase("AuthConfig", "Require all granted\n<Files a>\nHeader set A b\n</Files>", "AC6006@3")]
    [TestCase("Options=Indexes", "Options -Indexes\nOptions +ExecCGI", "AC6007@2")]
    [TestCase("Options", "Options -MultiViews", "AC6007@1")]
    public void An_htaccess_file_is_checked_against_AllowOverride(string allowed, string text, string codes) =>
        ApacheConfig.Load("/www/.htaccess", Lenient with { FileSystem = Mock("", "/www/.htaccess", text) }).Check(new CheckOptions { AllowOverride = allowed })
            .Where(found => found.Severity == DiagnosticSeverity.Error).Codes().Should().Be(codes);

    [Test]
    public void An_htaccess_file_has_httpds_limit_on_a_line() =>
        ApacheConfig.Parse($"SetEnv A {new string('a', 8000)}\nSetEnv A {new string('a', 8200)}\n", Lenient with { IsHtaccess = true }).Check().Codes().Should().Be("AC3009@2");

    [TestCase("site/httpd.conf")]
    [TestCase("perl/post200.conf")]
    [TestCase("perl/translation.conf")]
    [TestCase("perl/plack.conf")]
    [TestCase("perl/front-and-back.conf")]
    public void The_fixtures_are_clean(string path) => ApacheConfig.Load(Fixture(path)).Check().Should().BeEmpty();
}
