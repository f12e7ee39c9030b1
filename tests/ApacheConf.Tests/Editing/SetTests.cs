using ApacheConf.Catalog;

namespace ApacheConf.Tests;

/// <summary>Which line <c>Set</c> changes. In the tables, " ; " stands for a line break.</summary>
public class SetTests
{
    [TestCase("SSLCipherSuite HIGH ; SSLCipherSuite TLSv1.3 X", "SSLCipherSuite MEDIUM", 0)]
    [TestCase("SSLCipherSuite SSL HIGH ; SSLCipherSuite TLSv1.3 X", "SSLCipherSuite MEDIUM", 0)]
    [TestCase("SSLProxyCipherSuite TLSv1.3 X ; SSLProxyCipherSuite HIGH", "SSLProxyCipherSuite TLSv1.3 Y", 0)]
    [TestCase("JkMount /a/* w1 ; JkMount /b/* w2", "JkMount /a/* w3", 0)]
    [TestCase("php_value a 1 ; php_value b 1", "php_value a 2", 0)]
    [TestCase("SecRule A x id:1,deny ; SecRule A x id:2,deny", "SecRule B y pass,id:1", 0)]
    [TestCase("Timeout 1 ; Timeout 2", "timeout 3", 1)]
    [TestCase("RequestReadTimeout header=20 ; RequestReadTimeout body=10", "RequestReadTimeout header=5", 0)]
    [TestCase("DeflateFilterNote a ; DeflateFilterNote Input b", "DeflateFilterNote Ratio c", 0)]
    [TestCase("UserDir public_html ; UserDir disabled root", "UserDir www", 0)]
    [TestCase("Mutex sem ; Mutex file:/a ssl-cache", "Mutex pthread default", 0)]
    [TestCase("ErrorLogFormat %M ; ErrorLogFormat request %L", "ErrorLogFormat %t", 0)]
    [TestCase("Header set X a ; Header append X b", "Header set x c", 0)]
    [TestCase("Header set X a ; Header always set X b", "Header onsuccess unset X", 0)]
    [TestCase("Options Indexes ; Options +ExecCGI", "Options None", 0)]
    [TestCase("Options -Indexes ; Options +ExecCGI", "Options +Indexes", 0)]
    [TestCase("Options Indexes", "Options -Indexes", 0)]
    [TestCase("Options All", "Options -Indexes", 0)]
    [TestCase("Options -Indexes", "Options FollowSymLinks", 0)]
    [TestCase("LogLevel warn ; LogLevel mod_ssl.c:info ; LogLevel core:info", "LogLevel ssl:debug", 1)]
    [TestCase("Alias /a /x ; Alias /a /y", "Alias /a /z", 0)]
    [TestCase("ProxyPass http://a/ ; ProxyPass http://b/", "ProxyPass http://c/ retry=0", 1)]
    [TestCase("Redirect 301 /a /x ; Redirect gone /b", "Redirect /a /y", 0)]
    [TestCase("Require ip 10 11 ; Require ip 12", "Require ip 10 13", 0)]
    [TestCase("DirectoryIndex a b ; DirectoryIndex c", "DirectoryIndex a d", 0)]
    [TestCase("SSLCertificateFile a.pem", "SSLCertificateFile b.pem", 0)]
    [TestCase("Define P /a ; Alias /a /x ; Alias /b /x", "Alias ${P} /y", 1)]
    [TestCase("Define P a ; Unknown a b 1 ; Unknown c b 1", "Unknown ${P} b 2", 1)]
    [TestCase("Unknown a b 1 ; Unknown a c 1", "Unknown a b 2", 0)]
    [TestCase("Unknown a", "Unknown b", 0)]
    public void The_line_with_the_same_subject_changes(string before, string edit, int line)
    {
        string[] expected = before.Split(" ; ");
        expected[line] = expected[line].Split(' ')[0] + edit[edit.IndexOf(' ')..];

        After(before, edit).Should().Equal(expected);
    }

    [TestCase("SSLCipherSuite TLSv1.3 X", "SSLCipherSuite HIGH")]
    [TestCase("JkMount /a/* w1", "JkMount /b/* w1")]
    [TestCase("SetEnvIf Referer a x", "SetEnvIf Referer b x")]
    [TestCase("PerlAddVar a 1", "PerlAddVar b 1")]
    [TestCase("Header append Vary Cookie", "Header append Vary Origin")]
    [TestCase("Header edit X a b", "Header edit X A b")]
    [TestCase("Options Indexes FollowSymLinks", "Options +ExecCGI")]
    [TestCase("Options Indexes FollowSymLinks", "Options -Indexes")]
    [TestCase("Options None", "Options +ExecCGI")]
    [TestCase("Options -Indexes +ExecCGI", "Options +Indexes")]
    [TestCase("RequestReadTimeout header=20 body=10", "RequestReadTimeout body=5")]
    [TestCase("Require all granted ; Require not ip 10", "Require not host a")]
    [TestCase("Substitute s/a/b/", "Substitute s/c/b/")]
    [TestCase("ProxyPassReverse / http://a/ ; ProxyPassReverse / http://b/", "ProxyPassReverse / http://c/")]
    [TestCase("ProxyPass /app http://a/", "ProxyPass /apple http://b/")]
    [TestCase("ProxyPass /app/ http://a/", "ProxyPass /app http://b/")]
    [TestCase("ProxyPassMatch ^/$ !", "ProxyPass / http://b/")]
    [TestCase("AliasMatch \\.css$ /x", "Alias /a /y")]
    public void A_line_with_another_subject_stays(string before, string edit) =>
        After(before, edit).Should().Equal([.. before.Split(" ; "), edit]);

    [TestCase("LogLevel ssl:info ; LogLevel warn", "LogLevel ssl:debug")]
    [TestCase("Options +Indexes ; Options None", "Options +Indexes")]
    [TestCase("SetEnv A 1 ; UnsetEnv A B", "SetEnv A 2")]
    [TestCase("MaxRequestWorkers 1 ; MaxClients 2", "MaxRequestWorkers 3")]
    [TestCase("AddType a/b .b ; AddType a/c .c .d", "AddType a/b d")]
    public void A_change_that_a_later_line_would_undo_goes_last(string before, string edit) =>
        After(before, edit).Should().Equal([.. before.Split(" ; "), edit]);

    [TestCase("ProxyPass / http://a/", "ProxyPass /.well-known !", 0)]
    [TestCase("ProxyPass /a/b/c ! ; ProxyPass /a http://a/ ; ProxyPass / http://b/", "ProxyPass /a/b !", 1)]
    [TestCase("ProxyPassMatch ^/(.*\\.php)$ fcgi://a/$1", "ProxyPass /a.php !", 0)]
    [TestCase("ProxyPassMatch ^/(.*\\.php)$ fcgi://a/$1", "ProxyPass /static !", 0)]
    [TestCase("ProxyPassMatch \\.jsp$ ajp://a", "ProxyPassMatch ^/static/ !", 0)]
    [TestCase("ProxyPassMatch ^/a/b/.*x$ ajp://a ; ProxyPassMatch x$ ajp://b", "ProxyPass /a !", 1)]
    [TestCase("ProxyPass ~ ^/ http://a/", "ProxyPass /a !", 0)]
    [TestCase("ProxyPass / http://a/", "ProxyPassMatch \\.gif$ !", 0)]
    [TestCase("ProxyPass /app http://a/", "ProxyPassMatch ^(/app/.*)$ !", 0)]
    [TestCase("ScriptAlias /a /x", "Alias /a/b /y", 0)]
    [TestCase("RedirectMatch 301 (.*) https://a$1", "Redirect gone /old", 0)]
    [TestCase("Redirect / https://a/", "RedirectPermanent /a /b", 0)]
    [TestCase("WSGIScriptAlias / /a.wsgi", "WSGIScriptAlias /b /b.wsgi", 0)]
    [TestCase("ProxyRemote * http://a", "ProxyRemote https http://b", 0)]
    [TestCase("LogLevel ssl:info", "LogLevel warn", 0)]
    public void A_new_line_goes_before_one_that_it_must_precede(string before, string edit, int line)
    {
        List<string> expected = [.. before.Split(" ; ")];
        expected.Insert(line, edit);

        After(before, edit).Should().Equal(expected);
    }

    [Test]
    public void A_hidden_line_moves_to_where_it_counts() =>
        After("Alias / /x ; Alias /a /y", "Alias /a /z").Should().Equal("Alias /a /z", "Alias / /x");

    [TestCase("Unknown a ; Unknown b", "Unknown c")]
    [TestCase("Unknown a 1 ; Unknown a 2", "Unknown a 3")]
    [TestCase("SSLCertificateFile rsa.pem ; SSLCertificateFile ec.pem", "SSLCertificateFile new.pem")]
    [TestCase("DirectoryIndex a ; DirectoryIndex b", "DirectoryIndex c")]
    public void Where_several_lines_could_be_meant_they_are_listed(string before, string edit)
    {
        ApacheConfig config = Parse(before.Replace(" ; ", "\n"));

        Diagnostic refusal = Assert.Throws<ApacheConfException>(() => Set(config.Root, edit)).Diagnostics.Single();

        refusal.Code.Should().Be("AC5011");
        refusal.Message.Should().ContainAll("<input>:1 (", "<input>:2 (");
        config.GetChanges().Should().BeEmpty();
    }

    [Test]
    public void A_file_that_other_hosts_include_does_not_get_the_line()
    {
        const string Host = "<VirtualHost *>\nInclude shared\n</VirtualHost>\n";
        ApacheConfig config = Mock(Host + Host, "shared", "ProxyPass / http://a/\n").Load();

        config.Root.First("VirtualHost").Set("ProxyPass", "/a", "!");

        config.GetChanges().Should().ContainSingle().Which.NewText
            .Should().Be("<VirtualHost *>\nProxyPass /a !\nInclude shared\n</VirtualHost>\n" + Host);
    }

    [Test]
    public void A_line_goes_before_a_macros_Use_unless_it_would_hide_a_part_of_it()
    {
        ApacheConfig config = Parse("<Macro M>\nAlias /a/b /x\nAlias / /y\n</Macro>\nUse M\n", "macro");

        config.Root.Invoking(root => root.Set("Alias", "/a", "/z")).Should().Throw<ApacheConfException>();
        config.Root.Set("Alias", "/c", "/z").Next.Name.Should().Be("Use");
    }

    [TestCase("Unknown a b ; Unknown a b c", "Unknown a b")]
    [TestCase("Define P a ; Unknown ${P} b ; Unknown a b c", "Unknown ${P} b")]
    public void A_line_that_is_already_there_is_the_one_meant(string before, string edit)
    {
        ApacheConfig config = Parse(before.Replace(" ; ", "\n") + "\n");

        Set(config.Root, edit);

        config.GetChanges().Should().BeEmpty();
    }

    [Test]
    public void A_line_that_is_included_twice_is_one_candidate()
    {
        ApacheConfig config = Mock("Include a.conf\nInclude a.conf\n", "a.conf", "Unknown a\n").Load();

        config.Root.Set("Unknown", "b");

        config.GetChanges().Single().NewText.Should().Be("Unknown b\n");
    }

    [Test]
    public void Every_directive_of_the_catalog_has_a_kind() => DirectiveCatalog.Default
        .Where(definition => !definition.IsSection && KindTable.Find(definition.Name).Kind == DirectiveKind.Unknown)
        .Should().BeEmpty();

    [TestCase("Timeout", false)]
    [TestCase("SetEnv", false)]
    [TestCase("Listen", false)]
    [TestCase("RewriteRule", true)]
    [TestCase("Alias", true)]
    [TestCase("DirectoryIndex", true)]
    [TestCase("Unknown", true)]
    public void The_table_says_where_order_matters(string name, bool matters) =>
        DirectiveUse.Of(name, ["a", "b"]).Row.IsOrdered.Should().Be(matters);

    private static void Set(Directive section, string edit) => section.Set(edit.Split(' ')[0], edit.Split(' ')[1..]);

    private static string[] After(string before, string edit)
    {
        ApacheConfig config = Parse(before.Replace(" ; ", "\n") + "\n");
        Set(config.Root, edit);
        return config.GetChanges().Single().NewText.TrimEnd().Split('\n');
    }
}
