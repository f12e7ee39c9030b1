namespace ApacheConf.Tests;

public class PathTests
{
    [TestCase("ErrorLog logs/../e.log", "ErrorLog|/etc/httpd/e.log")]
    [TestCase("ErrorLog syslog:local1", "ErrorLog|syslog:local1")]
    [TestCase("ErrorLog syslog", "ErrorLog|syslog")]
    [TestCase("ErrorLog SYSLOG:local1", "ErrorLog|/etc/httpd/SYSLOG:local1")]
    [TestCase("ErrorLog journald", "ErrorLog|/etc/httpd/journald")]
    [TestCase("CustomLog syslog:local7 common", "CustomLog|/etc/httpd/syslog:local7|common")]
    [TestCase("PidFile \"| x\"", "PidFile|/etc/httpd/| x")]
    [TestCase("ScriptLog |x", "ScriptLog|/etc/httpd/|x")]
    [TestCase("ForensicLog |x", "ForensicLog||x")]
    [TestCase("SSLCertificateKeyFile pkcs11:token=a", "SSLCertificateKeyFile|pkcs11:token=a")]
    [TestCase("SSLCACertificateFile pkcs11:token=a", "SSLCACertificateFile|/etc/httpd/pkcs11:token=a")]
    [TestCase("CustomLog \"|bin/rotate a\" common", "CustomLog||bin/rotate a|common")]
    [TestCase("customlog a common", "customlog|/etc/httpd/a|common")]
    [TestCase("SSLCertificateKeyFile pkcs11:token=a", "SSLCertificateKeyFile|pkcs11:token=a")]
    [TestCase("LoadFile a b", "LoadFile|/etc/httpd/a|/etc/httpd/b")]
    [TestCase("LoadModule a_module a.so", "LoadModule|a_module|/etc/httpd/a.so")]
    [TestCase("Alias /icons/ icons/", "Alias|/icons/|/etc/httpd/icons/")]
    [TestCase("AgentLog a", "AgentLog|/etc/httpd/a")]
    [TestCase("PerlRequire a.pl", "PerlRequire|/etc/httpd/a.pl")]
    [TestCase("CacheRoot cache", "CacheRoot|cache")]
    [TestCase("DirectoryIndex index.html", "DirectoryIndex|index.html")]
    [TestCase("DocumentRoot ${NONE}/www", "DocumentRoot|${NONE}/www")]
    [TestCase("DocumentRoot C:\\www", "DocumentRoot|C:/www")]
    [TestCase("DocumentRoot //nas/web/a", "DocumentRoot|//nas/web/a")]
    [TestCase("DefaultRuntimeDir run\nScriptSock s", "ScriptSock|/etc/httpd/run/s")]
    public void Paths_are_made_absolute_where_httpd_would(string text, string last) => Parse(text).Root.Children.Lines().Last().Should().Be(last);

    [Test]
    public void IsPath_and_OriginalArguments_tell_what_was_typed()
    {
        Directive module = Parse("LoadModule a_module a.so").Root.FirstChild;

        Enumerable.Range(-1, 4).Select(module.IsPath).Should().Equal(false, false, true, false);
        module.OriginalArguments.Should().Equal("a_module", "a.so");
    }

    [Test]
    public void Only_what_httpd_does_while_reading_sees_an_earlier_ServerRoot() =>
        Parse("LoadFile a\nErrorLog e\nServerRoot /new\n").Root.Children.Lines().Should().Equal("LoadFile|/etc/httpd/a", "ErrorLog|/new/e", "ServerRoot|/new");

    [TestCase("/opt/httpd/conf/httpd.conf", "/opt/httpd")]
    [TestCase("/etc/apache2/apache2.conf", "/etc/apache2")]
    public void The_default_ServerRoot_follows_the_main_file(string main, string root) =>
        ApacheConfig.Load(main, new LoadOptions { FileSystem = Mock("", main, "") }).ServerRootRelative("a").Should().Be($"{root}/a");

    [Test]
    public void The_hooks_run_in_order_once_and_decide_what_is_opened()
    {
        List<string> calls = [];
        ApacheConfig config = Mock("ServerRoot /far\nInclude a\n", "b", "ErrorLog e\n").Load(Lenient with
        {
            PreTransformPath = context => context.Path == "a" ? "b" : context.Path,
            PostTransformPath = context =>
            {
                calls.Add($"{context.DirectiveName} {context.Path} {context.Location.Line}");
                return context.Path.Replace("/far", "/etc/httpd", StringComparison.Ordinal);
            },
        });

        config.Root.Children.Lines().Should().Equal("ServerRoot|/etc/httpd", "Include|/etc/httpd/b", "ErrorLog|/etc/httpd/e");
        calls.Should().Equal("ServerRoot /far 1", "Include /etc/httpd/b 2", "ErrorLog /etc/httpd/e 1");
    }

    [Test]
    public void A_hook_that_returns_nothing_gives_the_null_device([Values(null, "")] string nothing, [Values] bool before)
    {
        LoadOptions options = before ? Lenient with { PreTransformPath = _ => nothing } : Lenient with { PostTransformPath = _ => nothing };
        ApacheConfig config = Mock("CustomLog a common\nInclude none\n").Load(options);

        config.Root.Children.Lines().Should().Equal("CustomLog|/dev/null|common", "Include|/dev/null");
        config.Diagnostics.Should().BeEmpty();
    }

    [Test]
    public void A_Windows_configuration_reads_alike_on_any_system()
    {
        const string Text = """
            Define SRVROOT "C:/Apache24"
            ServerRoot "${SRVROOT}"
            Include conf\Extra\*.conf
            ErrorLog logs\error.log
            DocumentRoot /www
            Alias /share \\\\nas\web\files
            CustomLog NUL common
            <IfModule mpm_winnt_module>
            Windows
            </IfModule>
            <IfModule unixd_module>
            Unix
            </IfModule>
            """;
        ApacheConfig config = ApacheConfig.Load("C:\\Apache24\\conf\\httpd.conf", new LoadOptions
        {
            FileSystem = Mock("", "C:/Apache24/conf/httpd.conf", "\uFEFF" + Text, "C:/Apache24/conf/extra/a.conf", "TypesConfig D:\\mime.types"),
        });

        config.Effective.Children.Lines().Should().Equal(
            "TypesConfig|D:/mime.types", "ErrorLog|C:/Apache24/logs/error.log", "DocumentRoot|C:/www", "Alias|/share|//nas/web/files", "CustomLog|NUL|common", "Windows");
        config.Diagnostics.Should().BeEmpty();
    }

    [Test]
    public void A_portable_Windows_tree_is_found_in_any_letter_case_and_keeps_its_drive()
    {
        using TempFolder image = new();
        image.Write("xampp/apache/conf/httpd.conf", "ServerRoot /xampp/apache\nInclude conf\\extra.conf\n");
        image.Write("xampp/apache/conf/extra.conf", "ErrorLog e\n");

        ApacheConfig.Load("D:/XAMPP/apache/conf/httpd.conf", new LoadOptions { SysRoot = image.Path }).Effective.Children.Lines().Should().Equal("ErrorLog|D:/xampp/apache/e");
    }

    [Test]
    public void A_Debian_tree_on_a_Windows_disk_stays_a_Unix_configuration()
    {
        ApacheConfig config = ApacheConfig.Load("C:/copy/apache2.conf", new LoadOptions
        {
            FileSystem = Mock("", "C:/copy/apache2.conf", "ErrorLog ${LOGS}/e.log\n", "C:/copy/envvars", "export LOGS=/var/log/apache2\n"),
        });

        config.Effective.Children.Lines().Should().Equal("ErrorLog|/var/log/apache2/e.log");
        config.HasModule("unixd_module").Should().BeTrue();
    }

    [Test]
    public void A_user_can_add_a_path_directive_without_changing_the_default_catalog()
    {
        DirectiveCatalog catalog = DirectiveCatalog.Default.With(new DirectiveDefinition("MyFiles", Arity.TwoOrMore) { PathArguments = 1.. });

        ApacheConfig.Parse("MyFiles a b c", Lenient with { Catalog = catalog }).Root.Children.Lines().Should().Equal("MyFiles|a|/etc/httpd/b|/etc/httpd/c");
        DirectiveCatalog.Default.Find("MyFiles").Should().BeNull();
    }

    [Test]
    public void The_catalog_has_httpds_facts_and_a_definition_for_each_listed_path()
    {
        DirectiveCatalog.Default.Find("rewritebase").Should().BeEquivalentTo(new
        {
            Name = "RewriteBase",
            Modules = new[] { "rewrite" },
            Arity = Arity.One,
            Contexts = DirectiveContexts.AnyDirectory | DirectiveContexts.Htaccess,
            Overrides = OverrideClasses.FileInfo,
            ManualPage = new Uri("https://httpd.apache.org/docs/2.4/mod/mod_rewrite.html#rewritebase"),
        });
        DirectiveCatalog.Default.Count(definition => definition.PathArguments is not null).Should().Be(Catalog.CatalogTables.Rows("paths.tsv").Count());
    }

    [Test]
    public void A_hook_can_be_tested_by_itself()
    {
        SourceLocation place = new("/a.conf", 3, 5);
        PathContext context = new("ErrorLog", "logs/a", "/srv", place);
        Diagnostic found = new(DiagnosticSeverity.Warning, "X1", $"{context.ServerRoot}/{context.Path}", context.Location);

        found.ToString().Should().Be("/a.conf:3:5: warning X1: /srv/logs/a");
        place.EndLine.Should().Be(3);
    }
}
