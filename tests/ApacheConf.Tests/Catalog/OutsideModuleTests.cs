using ApacheConf.Catalog;

namespace ApacheConf.Tests;

/// <summary>The catalog's facts about modules, most of them from outside httpd.</summary>
public class OutsideModuleTests
{
    [TestCase("mod_shib modules/mod_shib.so", "IfModule mod_shib.cpp", true)]
    [TestCase("mod_shib modules/mod_shib.so", "IfModule mod_shib", true)]
    [TestCase("mod_shib modules/mod_shib.so", "IfModule mod_shib.c", false)]
    [TestCase("mod_shib modules/mod_shib.so", "IfModule shib_module", false)]
    [TestCase("dispatcher_module modules/mod_dispatcher.so", "IfModule disp_apache2.c", true)]
    [TestCase("dispatcher_module modules/mod_dispatcher.so", "IfModule mod_dispatcher.c", false)]
    [TestCase("php_module modules/libphp8.2.so", "IfModule mod_php.c", true)]
    [TestCase("php_module modules/libphp8.2.so", "IfModule mod_php7.c", false)]
    [TestCase("php_module modules/libphp8.2.so", "IfDirective php_value", true)]
    [TestCase("php7_module modules/libphp7.4.so", "IfDirective php_value", true)]
    [TestCase("wsgi_module modules/mod_wsgi.so", "IfDirective php_value", false)]
    [TestCase("other_module modules/mod_another.so", "IfModule mod_another.c", true)]
    public void A_condition_follows_the_module(string load, string condition, bool holds)
    {
        ApacheConfig config = Parse($"LoadModule {load}\n<{condition}>\nTimeout 1\n</{condition.Split(' ')[0]}>\n");

        config.Root.First("Timeout").IsActive.Should().Be(holds);
    }

    [TestCase("shib")]
    [TestCase("mod_shib")]
    [TestCase("mod_shib.cpp")]
    public void A_module_is_named_in_any_spelling(string name) =>
        Parse("", name).HasModule("mod_shib").Should().BeTrue();

    [TestCase("JkWorkersFile conf/w", "JkWorkersFile|/etc/httpd/conf/w")]
    [TestCase("SecAuditLog |bin/mlogc", "SecAuditLog||bin/mlogc")]
    [TestCase("WSGIScriptAlias /a/ /srv/scripts/", "WSGIScriptAlias|/a/|/srv/scripts/")]
    public void Paths_are_resolved(string line, string expected) =>
        Parse(line).Root.Children.Lines().Should().Equal(expected);

    [Test]
    public void A_programs_own_definition_wins()
    {
        DirectiveCatalog catalog = DirectiveCatalog.Default.With(new DirectiveDefinition("JkWorkersFile", Arity.Any));
        Directive line = ApacheConfig.Parse("JkWorkersFile w", Lenient with { Catalog = catalog }).Root.FirstChild;

        line.Arguments.Should().Equal("w");
        line.Definition.Arity.Should().Be(Arity.Any);
    }

    [TestCase("/usr/lib/apache2/modules/libphp8.2.so", "php")]
    [TestCase(@"C:\php\php7apache2_4.dll", "php7")]
    [TestCase("modules/libphp.so", "php php5 php7")]
    [TestCase("modules/mod_rewrite.so", "rewrite")]
    [TestCase("modules/mod_mine.so", "")]
    public void A_library_tells_its_module(string path, string modules) =>
        string.Join(' ', ModuleNames.InLibrary(path)).Should().Be(modules);

    [Test]
    public void Offers_are_found_as_httpd_finds_them()
    {
        ProviderTable.ModulesWith(ProviderKind.Requirement, "valid-user").Should().Equal("authz_user", "shib");
        ProviderTable.ModulesWith(ProviderKind.Requirement, "Valid-User").Should().BeEmpty();
        ProviderTable.ModulesWith(ProviderKind.OutputFilter, "DEFLATE").Should().Equal("deflate");
        ProviderTable.NeededBy("authz_svn").Should().Equal("dav", "dav_svn");
    }

    [TestCase("SSLSessionCache shmcb:run/cache(512000)", "run/cache")]
    [TestCase("SSLSessionCache shmcb", null)]
    [TestCase("SSLSessionCache memcache:a:11211", null)]
    [TestCase("RewriteMap m txt:maps/a(1).txt", "maps/a(1).txt")]
    [TestCase("RewriteMap m dbm=sdbm:C:/a", "C:/a")]
    [TestCase("RewriteMap m int:tolower", null)]
    [TestCase("Mutex file:locks default", "locks")]
    public void A_path_is_found_inside_a_value(string line, string path)
    {
        string[] words = line.Split(' ');
        EmbeddedPath found = EmbeddedPath.In(words[0], words[1..]);

        (found is null ? null : words[found.Argument + 1][found.Part]).Should().Be(path);
    }
}
