namespace ApacheConf.Directives.Tests;

/// <summary>A running httpd confirms these kinds of answer in httpd_oracle.likely.</summary>
public class LikelyAnswerTests
{
    private const string FrontController = """
        <Directory /www>
            RewriteEngine On
            RewriteCond %{REQUEST_FILENAME} !-f
            RewriteCond %{REQUEST_FILENAME} !-d
            RewriteRule ^ index.php [L]
        </Directory>
        """;

    [TestCase("", "/about", "200 /www/about", "/www/about exists")]
    [TestCase("", "/", "200 /www/index.html", "/www/index.html exists")]
    [TestCase("", "/.htaccess", "404", "there is no file /www/.htaccess")]
    [TestCase("<Files .ht*>\nRequire all denied\n</Files>", "/.htaccess/a.html", "403", "there is no file /www/.htaccess")]
    [TestCase("<Directory /www/*/old>\n</Directory>", "/a/old", "301 http://x/a/old/", "/www/a/old is a folder")]
    [TestCase("<Directory /www/*>\nRequire all denied\n</Directory>", "/a.html", "403", "/www/a.html exists")]
    [TestCase("<Location /a>\nSetHandler app\n</Location>", "/a/", "200 /www/a", "there is no folder /www/a/")]
    [TestCase("<Directory /www>\nAllowOverride All\n</Directory>", "/a", "200 /www/a", "the site has no .htaccess file")]
    [TestCase(FrontController, "/blog/hello", "200 /www/index.php", "there is no file /www/blog/hello")]
    [TestCase(FrontController, "/site.css", "200 /www/site.css", "/www/site.css exists")]
    [TestCase("FallbackResource /app.html", "/blog/hello", "200 /www/app.html", "there is no file /www/blog/hello")]
    [TestCase("RewriteEngine On\nRewriteCond /www/off -f\nRewriteRule ^ - [R=503]", "/a", "200 /www/a", "there is no file /www/off")]
    [TestCase("RewriteEngine On\nRewriteCond /www/$1 -f\nRewriteRule ^/(.*) - [G]", "/a", "404", "there is no file /www/a")]
    [TestCase("<If \"-f %{REQUEST_FILENAME}\">\nRedirect /b\n</If>", "/a.php", "302 http://x/b", "/www/a.php exists")]
    [TestCase("<Directory /www/admin>\n</Directory>", "/admin", "301 http://x/admin/", "/www/admin is a folder")]
    [TestCase("<Location /a>\nAlias %{DOCUMENT_ROOT}/b.html\n</Location>", "/a", "200 /www/b.html", "/www/b.html exists")]
    [TestCase("RewriteEngine On\nRewriteRule ^/a/(.+) /b/$1 [PT]", "/a/", "200 /www/b/index.html", "/www/a/ is a folder")]
    [TestCase("<Directory /www/a>\nAllowOverride All\nRequire all denied\n</Directory>", "/a/b", "403", "/www/a is a folder")]
    [TestCase("<Directory /www>\nRewriteEngine On\nRewriteRule ^a/b$ c\nRewriteRule ^d - [G]\n</Directory>", "/a/b", "200 /www/c", "/www/a is a folder")]
    [TestCase("DocumentRoot ${WWW}\n<If true>\nRewriteEngine On\nRewriteRule (.*) $1 [R]\n</If>", "/a", "302 http://x${WWW}/a", "${WWW} has an ordinary value")]
    [TestCase("<Directory /www>\nRewriteEngine On\nRewriteCond %{REQUEST_FILENAME} -f\nRewriteRule ^ /a [END]\n</Directory>", "/a/b.txt", "301 http://x/a/", "/www/a/b.txt exists")]
    [TestCase("Alias /health /srv/status.txt", "/health/json", "404", "/srv/status.txt exists")]
    [TestCase("AddHandler php .php", "/index.php/a/b", "200 /www/index.php", "/www/index.php exists")]
    [TestCase("SecRuleEngine On\nRedirect /a /b", "/a", "302 http://x/b", "ModSecurity lets the request pass")]
    [TestCase("<Location />\nRequire host example.com\n</Location>", "/a", "403", "the client has none of the host names")]
    [TestCase("<Location />\nAuthType openid-connect\nRequire claim a:b\n</Location>", "/a", "401", "the client is a stranger")]
    [TestCase("<Location />\nRequire ip ${OFFICE}\n</Location>", "/a", "403", "the client is not in ${OFFICE}")]
    [TestCase("Redirect /a https://${HOST}/b", "/a", "302 https://${HOST}/b", "${HOST} has an ordinary value")]
    [TestCase("Header always set X-Load %l\nRedirect /a /b", "/a", "302 http://x/b", "the header X-Load, whose value is not known")]
    [TestCase("<VirtualHost 192.0.2.1:80>\nServerName x\nRedirect /a /b\n</VirtualHost>", "/a", "302 http://x/b", "the request arrives at 192.0.2.1")]
    [TestCase("<VirtualHost 192.0.2.1:80>\nServerName y\nRedirect /a /b\n</VirtualHost>", "/a", "302 http://x/b", "the request arrives at 192.0.2.1")]
    public void A_doubt_falls_the_ordinary_way_and_says_how(string text, string path, string likely, string assumption)
    {
        SimulatedResponse response = Server(text).Simulate(new("http://x" + path));

        response.Status.Should().BeNull();
        response.Likely.ToString().Should().Be(likely);
        response.Undecided.Should().Contain(doubt => doubt.Assumption.Contains(assumption));
        response.Likely.Assumed.Should().Equal(response.Undecided);
    }

    [TestCase("RewriteEngine On\nRewriteMap m prg:/bin/m\nRewriteRule ^/(.*) ${m:$1} [R]", "program")]
    [TestCase("Redirect /a ${TARGET}", "variable")]
    [TestCase("RewriteEngine ${ON}", "variable")]
    [TestCase("<Location />\nSVNPath /svn\n</Location>", "module")]
    [TestCase("RewriteEngine On\nRewriteCond /www/a !-d\nRewriteRule ^/a$ /a/b.html", "disk")]
    [TestCase("<Directory />\nRequire all denied\n</Directory>\n<Directory ${WWW}>\nRequire all granted\n</Directory>", "variable")]
    [TestCase("FallbackResource /a/app.html\n<Files app.html>\n</Files>", "disk")]
    [TestCase("Redirekt /a /b", "invalid")]
    public void Where_no_way_is_ordinary_there_is_no_likely_answer_to_assume(string text, string code)
    {
        SimulatedResponse response = Server(text).CreateSimulator(new() { Assume = ["all"] }).Simulate(new("http://x/a"));

        (response.Status, response.Likely).Should().Be((null, null));
        response.Undecided.Should().Contain(doubt => doubt.Code == code && doubt.Assumption == null);
    }

    [Test]
    public void Assume_settles_only_the_codes_that_it_names()
    {
        ApacheConfig config = Server("SecRuleEngine On");

        SimulatedResponse some = config.CreateSimulator(new() { Assume = ["module"] }).Simulate(new("/a"));
        SimulatedResponse both = config.CreateSimulator(new() { Assume = ["module", "disk"] }).Simulate(new("/a"));

        (some.Status, some.Likely.Status, some.Assumed.Single().Code, some.Undecided.Single().Code).Should().Be((null, 200, "module", "disk"));
        (both.Status, both.Likely, both.Assumed.Count, both.Undecided.Count).Should().Be((200, null, 2, 0));
    }

    [Test]
    public void A_likely_redirect_is_followed_and_its_doubt_stays()
    {
        ApacheConfig config = Server("RewriteEngine On\nRewriteCond /www/off !-f\nRewriteRule ^/a /b [R]\nRedirect gone /b");

        RedirectChain chain = config.CreateSimulator().Follow(new("http://x/a"));

        chain.Responses.Select(link => (link.Status, link.Likely.Status)).Should().Equal((null, 302), (null, 410));
    }

    [Test]
    public void Both_sides_of_a_comparison_see_one_disk()
    {
        ComparisonOptions options = new() { Requests = [new("http://x/blog/hello")] };

        RequestDifference found = Server("").Compare(Server(FrontController), options).Requests.Single(one => one.Count == 1);

        $"{found.Old} -> {found.New}".Should().Be("404 -> 200 /www/index.php");
    }

    [TestCase("suPHP_Engine on", "application/x-httpd-php5")]
    [TestCase("suPHP_Engine off", null)]
    public void A_type_of_PHP_goes_to_mod_suphp_where_that_is_on(string engine, string handler) =>
        Server($"{engine}\nAddType application/x-httpd-php5 .php").CreateSimulator(new() { AssumePages = true })
            .Simulate(new("/a.php")).Should().Match<SimulatedResponse>(response => response.Status == 200 && response.Handler == handler);

    [TestCase("Accept", 302)]
    [TestCase("X-Forwarded-For", null)]
    public void A_module_for_a_proxy_in_front_is_a_doubt_only_with_its_header(string header, int? status) =>
        Server("RPAFenable On\nRedirect /a /b").Simulate(new("/a") { Headers = [new(header, "192.0.2.1")] }).Status.Should().Be(status);

    [Test]
    public void An_htaccess_file_that_httpd_ignores_is_named()
    {
        ApacheConfig config = Mock("DocumentRoot /www\n<Directory />\nAllowOverride None\n</Directory>", "/www/.htaccess", "Require all denied", "/www/a", "").Load();

        config.Simulate(new("/a")).Trace.Should().ContainSingle(step => step.Text == "makes httpd ignore /www/.htaccess")
            .Which.Source.Name.Should().Be("AllowOverride");
        config.Resolve(new Uri("http://x/a")).IgnoredHtaccessFiles.Should().Equal("/www/.htaccess");
    }

    [TestCase("www/.htaccess", null)]
    [TestCase("www/admin/.htaccess", null)]
    [TestCase("www/index.html", 404)]
    public void A_copy_that_has_only_a_sites_htaccess_file_does_not_know_its_pages(string file, int? status)
    {
        string main = "ServerRoot /opt/web\nLoadModule authz_core_module a.so\nDocumentRoot www";
        LoadOptions options = new() { FileSystem = Mock("", "/clone/httpd.conf", main, $"/clone/{file}", "") };

        ApacheConfig.LoadCopy("/clone/httpd.conf", options).Simulate(new("/about")).Status.Should().Be(status);
    }

    [TestCase("<IfFile /opt/flag>\nRedirect /a /b\n</IfFile>", "/opt/flag exists")]
    [TestCase("<VirtualHost *:80>\nRedirect /a /b\n</VirtualHost>\n<VirtualHost *:80>\nInclude /opt/b.conf\n</VirtualHost>", "/opt/b.conf gives its host no further name")]
    [TestCase("DocumentRoot www\n<Directory />\nAllowOverride All\n</Directory>\n<Files a>\nRedirect /b\n</Files>", "/opt/web/www/.htaccess changes nothing")]
    public void What_a_copy_cannot_see_is_a_doubt(string text, string assumption)
    {
        string main = "ServerRoot /opt/web\nLoadModule authz_core_module a.so\nLoadModule alias_module b.so\n" + text;
        LoadOptions options = new() { FileSystem = Mock("", "/clone/httpd.conf", main, "/clone/www/a", "", "/clone/www/.htaccess", "/srv/shared/htaccess") };

        SimulatedResponse response = ApacheConfig.LoadCopy("/clone/httpd.conf", options).Simulate(new("http://x/a"));

        response.Likely.Status.Should().Be(302);
        response.Undecided.Should().Contain(doubt => doubt.Assumption.Contains(assumption));
    }

    [TestCase("VirtualDocumentRoot /opt/web/sites/%0")]
    [TestCase("AliasMatch ^/page$ /opt/web/sites/b$0")]
    public void A_copy_that_holds_the_folder_of_one_site_may_lack_that_of_another(string mapping)
    {
        LoadOptions options = new()
        {
            FileSystem = Mock("", "/clone/httpd.conf", "ServerRoot /opt/web\n" + mapping, "/clone/sites/a/index.html", ""),
        };
        ApacheConfig config = ApacheConfig.LoadCopy("/clone/httpd.conf", options);

        SimulatedResponse other = config.Simulate(new("http://b/page"));

        (other.Status, other.Likely.Status).Should().Be((null, 200));
        other.Undecided.Should().Contain(doubt => doubt.Assumption == "/opt/web/sites/b/page exists");
    }

    [Test]
    public void A_tree_of_httpd_2_2_is_named_as_such_and_a_copy_of_it_gets_a_likely_answer()
    {
        const string Main = "ServerRoot /opt/web\nLoadModule authz_default_module a.so\nLoadModule alias_module b.so\nLockFile a\nRedirect /a /b";
        ApacheConfig config = ApacheConfig.LoadCopy("/clone/httpd.conf", new() { FileSystem = Mock("", "/clone/httpd.conf", Main) });

        SimulatedResponse response = config.Simulate(new("/a"));

        config.Check().Codes().Should().Be("AC6003@4 AC6105@2");
        (response.Likely.Status, response.Undecided[0].Assumption).Should().Be((302, "the server is httpd 2.2, and answers this request as 2.4 does"));
    }

    [TestCase("{% for site in sites %}\n<VirtualHost *:{{ site.port }}>\nServerName {{ site.name }}\n</VirtualHost>\n{% endfor %}", "error")]
    [TestCase("<% if @ssl -%>\n<Directory /a>\n<% end -%>\n</Directory>\nNonsense here", "error")]
    [TestCase("{{ range .Sites }}\nListen {{ .Port }}\n{{ end }}", "error")]
    [TestCase("DocumentRoot /srv/{{site}}", "warning")]
    public void A_template_is_reported_once(string text, string severity) =>
        Parse(text).Check().Should().ContainSingle().Which.ToString().Should().Contain($"{severity} AC1010").And.EndWith("Render it first.");

    private static ApacheConfig Server(string text) =>
        ApacheConfig.Parse("DocumentRoot /www\n" + text, Lenient with { AssumeAllModules = true, FileSystem = Mock("") });
}
