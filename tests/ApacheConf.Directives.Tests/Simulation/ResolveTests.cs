using System.Net;

namespace ApacheConf.Directives.Tests;

public class ResolveTests
{
    private const string Site = "DocumentRoot /www\n<Directory /www>\nAllowOverride All\n</Directory>\n";

    [TestCase("http://a.example/", null, HostChoice.ServerName, "a.example", 1)]
    [TestCase("http://X.B.example/", "192.0.2.9", HostChoice.ServerAlias, "b.example", 0)]
    [TestCase("http://other/", "192.0.2.9", HostChoice.DefaultForAddress, "a.example", 0)]
    [TestCase("http://a.example/", "192.0.2.1", HostChoice.DefaultForAddress, "ip.example", 0)]
    [TestCase("http://192.0.2.1/", null, HostChoice.DefaultForAddress, "ip.example", 0)]
    [TestCase("http://ip.example/", null, HostChoice.ServerName, "ip.example", 1)]
    [TestCase("https://a.example/", null, HostChoice.MainServer, null, 0)]
    public void The_host_is_chosen_by_address_then_name_and_a_guess_is_marked(string url, string address, HostChoice choice, string name, int doubts)
    {
        RequestScope scope = Parse("""
            DocumentRoot /www
            <VirtualHost *:80>
            ServerName a.example
            </VirtualHost>
            <VirtualHost *:80>
            ServerName b.example
            ServerAlias *.b.example
            </VirtualHost>
            <VirtualHost 192.0.2.1:80>
            ServerName ip.example
            </VirtualHost>
            """).Resolve(new Uri(url), new RequestOptions { LocalAddress = address is null ? null : IPAddress.Parse(address) });

        (scope.HostChoice, scope.VirtualHost.ServerName, scope.Undecided.Count).Should().Be((choice, name, doubts));
    }

    [TestCase("RewriteRule ^/a /b")]
    [TestCase("<LocationMatch ^/(a(?1)?)>\n</LocationMatch>", 2)]
    [TestCase("<Directory /www>\nAllowOverride All\n</Directory>", 3)]
    [TestCase("Alias /a ${NONE}/a.html", 2)]
    [TestCase("<Directory *>\n</Directory>", 2)]
    [TestCase("FallbackResource /index.php", 2)]
    public void What_is_not_evaluated_is_listed_with_its_place(string text, params int[] lines) =>
        Parse("DocumentRoot /www\n" + text).Resolve(new Uri("http://x/a")).Undecided.Select(undecided => undecided.Source.Location.Line).Should().Equal(lines);

    [TestCase("RewriteEngine On\nRewriteRule ^/a /b\nRewriteRule ^/b /c", "File /www/c")]
    [TestCase("RewriteEngine On\nRewriteRule ^/a /b [R=301]", "Redirect 301 http://x/b")]
    [TestCase("RewriteEngine On\nRewriteRule ^/a - [F]", "Error 403")]
    [TestCase("<Directory /www>\nRewriteEngine On\nRewriteRule ^a$ b\n</Directory>", "File /www/b")]
    [TestCase("<If \"%{REQUEST_URI} == '/a'\">\nRedirect gone\n</If>", "Redirect 410")]
    [TestCase("VirtualDocumentRoot /www/%0", "File /www/x/a")]
    [TestCase("StrictHostCheck On", "Error 400")]
    [TestCase("ProxyPass /a http://b/\nSetEnvIf Request_URI ^/a no-proxy", "File /www/a")]
    [TestCase("<Directory /www>\nRequire all denied\nRedirect /other /b\n</Directory>", "File /www/a")]
    [TestCase("RedirectMatch ^/(a) /new/$1\\.php", "Redirect 302 http://x/new/a.php")]
    [TestCase("RedirectMatch ^/a nowhere", "Error 500")]
    [TestCase("<Location /a>\nRedirectRelative On\n</Location>\nRedirect /a /b", "Redirect 302 /b")]
    [TestCase("ServerName own:8080\nUseCanonicalName On\nRedirect /a /b", "Redirect 302 http://own:8080/b")]
    [TestCase("ErrorDocument 404 /missing.html", "File /www/a")]
    [TestCase("<Files a>\nSetHandler cgi-script\n</Files>", "File /www/a cgi-script")]
    [TestCase("<Files a>\nSetHandler php\n</Files>\nAction php /cgi-bin/php virtual", "File /www/a php")]
    [TestCase("<Files a>\nSetHandler php\n</Files>\nAction php /cgi-bin/php", "File /www/a php")]
    [TestCase("<Files a>\nForceType text/x-a\n</Files>\nAction text/x-a /cgi-bin/wrap virtual", "File /www/a")]
    [TestCase("<Directory /www>\nPerlFixupHandler My::Mark\nRedirect /a /b\n</Directory>", "Redirect 302 http://x/b")]
    public void Rewrites_and_conditions_are_followed(string text, string outcome)
    {
        RequestScope scope = Parse("DocumentRoot /www\n" + text).Resolve(new Uri("http://x/a"));
        object[] parts = [scope.Outcome, scope.Status, scope.Target ?? scope.FileName, scope.Handler];
        string.Join(' ', parts.OfType<object>()).Should().Be(outcome);
        scope.Undecided.Should().BeEmpty();
    }

    [TestCase("Require all denied", "Require")]
    [TestCase("Require ip 10", "Require")]
    [TestCase("Deny from all\nRequire all granted", "Redirect")]
    [TestCase("AuthType Basic\nAuthName a\nAuthUserFile /users\nRequire valid-user", "Require")]
    public void A_redirect_that_a_stranger_does_not_reach_is_given_with_a_doubt(string guard, string doubted)
    {
        RequestScope scope = Parse($"DocumentRoot /www\n<Directory /www>\nRedirect /a /b\n{guard}\n</Directory>")
            .Resolve(new Uri("http://x/a"));

        (scope.Outcome, scope.Status, scope.Target).Should().Be((RequestOutcome.Redirect, 302, "http://x/b"));
        scope.Undecided.Select(doubt => (doubt.Code, doubt.Source.Name)).Should().Equal(("user", doubted));
    }

    [Test]
    public void A_script_for_the_method_leaves_the_request_at_its_own_file()
    {
        RequestScope scope = Parse("DocumentRoot /www\nScript PUT /cgi-bin/put")
            .Resolve(new Uri("http://x/a"), new RequestOptions { Method = "PUT" });

        (scope.Path, scope.FileName).Should().Be(("/a", "/www/a"));
    }

    [Test]
    public void A_folders_index_is_undecided() =>
        Parse("DocumentRoot /www\nDirectoryIndex a", "dir").Resolve(new Uri("http://x/")).Undecided.Single().Source.Name.Should().Be("DirectoryIndex");

    [Test]
    public void Sections_that_a_hook_left_behind_are_undecided() =>
        ApacheConfig.Parse(
            "DocumentRoot /var/www\n<Directory /var>\n</Directory>\n<Directory /var/www>\n</Directory>\n<Directory /usr>\n</Directory>",
            Lenient with { FileSystem = Mock(""), PostTransformPath = context => context.Path.Replace("/var/www", "/copy") })
            .Resolve(new Uri("http://x/a")).Undecided.Select(undecided => undecided.Source.Value).Should().Equal("/var");

    [Test]
    public void A_proxys_target_is_a_URL_and_its_section_ignores_the_socket()
    {
        RequestScope scope = Parse("ProxyPass /p unix:/x.sock|http://back/d\n<Proxy http://back/d>\nT 1\n</Proxy>").Resolve(new Uri("http://x/p/a%20b?q=1"));

        (scope.Outcome, scope.Target, scope.Last("T")?.Value).Should().Be((RequestOutcome.Proxy, "unix:/x.sock|http://back/d/a%20b?q=1", "1"));
    }

    [Test]
    public void A_site_that_is_not_on_this_machine_is_still_walked()
    {
        RequestScope scope = Parse("DocumentRoot /www\n<Directory /www/a/b>\nT 1\n</Directory>\n<Files c.txt>\nT 2\n</Files>").Resolve(new Uri("http://x/a/b/c.txt"));

        scope.FileName.Should().Be("/www/a/b/c.txt");
        scope.All("T").Lines().Should().Equal("T|1", "T|2");
    }

    [Test]
    public void A_broken_htaccess_file_is_a_500_with_its_error()
    {
        RequestScope scope = Mock(Site, "/www/.htaccess", "\nRewriteEngine On\n").Load().Resolve(new Uri("http://x/a"));

        (scope.Outcome, scope.Status, scope.Diagnostics.Codes(), scope.Diagnostics[0].Location.File).Should().Be((RequestOutcome.Error, 500, "AC6002@2", "/www/.htaccess"));
    }

    [Test]
    public void AccessFileName_AllowOverrideList_and_the_servers_variables_apply()
    {
        RequestScope scope = Mock("Define V 7\nAccessFileName .none .acl\nDocumentRoot /www\n<Directory /www>\nAllowOverride None\nAllowOverrideList LimitRequestBody\n</Directory>",
            "/www/.acl", "LimitRequestBody ${V}", "/www/.htaccess", "Nonsense").Load().Resolve(new Uri("http://x/a"));

        scope.Last("LimitRequestBody").Value.Should().Be("7");
        scope.Layers[^1].IsHtaccess.Should().BeTrue();
    }

    [TestCase("/a", "GET")]
    [TestCase("/a", "POST", "Require|ip|10")]
    [TestCase("/b", "GET", "Require|all|denied", "RequireAll")]
    [TestCase("/c", "GET", "Require|all|denied")]
    public void Require_rules_are_replaced_merged_and_limited(string path, string method, params string[] rules) => Parse("""
        <Directory />
        Require all denied
        </Directory>
        <Location /a>
        <Limit POST>
        Require ip 10
        </Limit>
        </Location>
        <Location /b>
        AuthMerging Or
        <RequireAll>
        Require local
        </RequireAll>
        </Location>
        """).Resolve(new Uri("http://x" + path), new RequestOptions { Method = method }).Requirements.Lines().Should().Equal(rules);

    [Test]
    public void Only_directives_known_to_override_are_marked()
    {
        RequestScope scope = Parse("SetEnv A 1\nSetEnv B 1\nHeader add X 1\nMine 1\n<Location />\nSetEnv A 2\nHeader add X 2\nMine 2\n</Location>").Resolve(new Uri("http://x/"));

        scope.Directives.Where(directive => scope.OverriderOf(directive) is not null).Lines().Should().Equal("SetEnv|A|1");
    }

    [Test]
    public void Windows_folders_match_without_case() =>
        Parse("ServerRoot C:/Apache24\nDocumentRoot htdocs\n<Directory />\nT 1\n</Directory>\n<Directory c:\\apache24\\HTDOCS>\nT 2\n</Directory>")
            .Resolve(new Uri("http://x/a")).All("T").Lines().Should().Equal("T|1", "T|2");
}
