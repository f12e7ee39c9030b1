using System.IO.Abstractions.TestingHelpers;
using System.Net;

namespace ApacheConf.Directives.Tests;

/// <summary>What the recorded sites cannot show: options, doubts and limits.</summary>
public class SimulateTests
{
    private const string Server = "DocumentRoot /www\n<Directory /www>\nAllowOverride All\n</Directory>\n";
    private const string FrontController = "RewriteEngine On\nRewriteCond %{REQUEST_FILENAME} !-f\nRewriteRule ^ index.php [L]";

    [TestCase("RewriteEngine On\nRewriteMap m prg:/bin/x\nRewriteRule ^/a ${m:1}", "program", 7)]
    [TestCase("RewriteEngine On\nRewriteMap m dbm:/x\nRewriteRule ^/a ${m:1}", "database", 7)]
    [TestCase("RewriteEngine On\nRewriteMap m rnd:/www/two.map\nRewriteRule ^/a /${m:k}", "chance", 7)]
    [TestCase("RewriteEngine On\nRewriteMap m txt:/none\nRewriteRule ^/a /${m:k}", "disk", 7)]
    [TestCase("<Location />\nRequire host example.org\n</Location>", "dns", 7)]
    [TestCase("<Location />\nDeny from .example.org\n</Location>", "dns", 7)]
    [TestCase("Header set A \"expr=%{REMOTE_PORT}\"", "connection", 6)]
    [TestCase("Header set A %D", "machine", 6)]
    [TestCase("Alias /a.html ${NONE}/a", "variable", 6)]
    [TestCase("Redirect ${NONE} /b", "variable", 6)]
    [TestCase("Redirect /a.html ${NONE}", "variable", 6)]
    [TestCase("RewriteEngine On\nRewriteCond a =${NONE}\nRewriteRule ^ - [F]", "variable", 7)]
    [TestCase("<Location />\nRequire ip ${OFFICE}\n</Location>", "variable", 7)]
    [TestCase("PerlTransHandler My::Handler", "module", 6)]
    [TestCase("SecRuleEngine On", "module", 6)]
    [TestCase("CacheEnable disk /a\nCacheEnable disk /b", "module", 6)]
    [TestCase("ContentDigest On", "module", 6)]
    [TestCase("ExtFilterDefine x outtype=a/b cmd=/x\nSetOutputFilter x", "module", 7)]
    [TestCase("JkMountFile /none", "disk", 6)]
    [TestCase("Header set A %{UNIQUE_ID}e", "chance", 1)]
    [TestCase("Alias /a.html /elsewhere/a.html", "disk", 6)]
    [TestCase("<VirtualHost 192.0.2.1:80>\n</VirtualHost>", "address", 6)]
    [TestCase("Redirect 301 /b", "invalid", 6)]
    public void What_the_files_cannot_tell_is_undecided_with_its_place(string text, string code, int line)
    {
        SimulatedResponse response = Site(Server + "\n" + text, "/www/two.map", "k a|b").Simulate(new("http://x/a.html"));

        (response.Undecided[0].Code, response.Undecided[0].Source.Location.Line).Should().Be((code, line));
        (response.Status, response.FileName).Should().Be((null, null));
    }

    [TestCase("/A.html", ExcludePlatform = "Win")] // The disk there finds a.html by that name.
    [TestCase("/a.hmtl")]
    [TestCase("/a.php")]
    public void A_name_that_mod_speling_may_correct_is_undecided(string path) =>
        Site(Server + "CheckSpelling On\nAddHandler php .php").Simulate(new("http://x" + path))
            .Undecided.Single().Source.Name.Should().Be("CheckSpelling");

    // Every recorded site has a TypesConfig in its main server.
    [TestCase("<VirtualHost *:80>", "</VirtualHost>", null)]
    [TestCase("<Location />", "</Location>", null)]
    [TestCase("", "", "x-app")]
    public void A_removal_acts_in_any_section_but_not_in_the_main_server(string open, string close, string handler) =>
        Site($"{Server}{open}\nAddHandler x-app .html\nRemoveHandler .html\n{close}")
            .Simulate(new("http://x/a.html")).Handler.Should().Be(handler);

    [TestCase("/nas/web/a.html", 410)]
    [TestCase("/other/web/a.html", null)]
    public void On_Windows_only_a_share_that_the_configuration_names_is_looked_at(string path, int? status)
    {
        const string Text = "ServerRoot c:/Apache24\nDocumentRoot //nas/web\nRewriteEngine On\nRewriteCond /$1 -f\nRewriteRule (.*) - [G]";
        ApacheConfig config = Mock(Text, "//nas/web/a.html", "", "//other/web/a.html", "", "c:/Apache24/x", "")
            .Load(Lenient with { AssumeAllModules = true, ServerRoot = "c:/Apache24" });

        config.Simulate(new("http://x" + path)).Status.Should().Be(status);
    }

    [TestCase("/d")]
    [TestCase("/d/none/x")]
    public void Resolve_gives_the_whole_path_below_an_htaccess_file_that_fails(string path)
    {
        RequestScope scope = Site(Server, "/www/d/.htaccess", "</A>").Resolve(new Uri("http://x" + path));

        (scope.FileName, scope.PathInfo, scope.Status).Should().Be(("/www" + path, "", 500));
    }

    [TestCase("/a%2fb", 404)]
    [TestCase("/a%00", 404)]
    [TestCase("/../%61", 400)]
    public void Resolve_gives_a_refused_path_as_it_came(string path, int status)
    {
        RequestScope scope = Site(Server).Resolve(new Uri($"http://x{path}?q=1"));

        (scope.Path, scope.Status).Should().Be((path, status));
    }

    [TestCase("RewriteEngine On\nRewriteMap m prg:/bin/x\nRewriteRule ^/other ${m:1}", 200)]
    [TestCase("RewriteEngine On\nRewriteCond %{REMOTE_PORT} 1\nRewriteCond %{HTTPS} on\nRewriteRule ^ - [F]", 200)]
    [TestCase("<Location />\nRequire host example.org\nRequire ip 203.0.113\n</Location>", 200)]
    [TestCase("<Location />\n<RequireAll>\nRequire host example.org\nRequire local\n</RequireAll>\n</Location>", 403)]
    [TestCase("<Location />\nOrder Allow,Deny\nAllow from localhost\n</Location>", 403)]
    [TestCase("<Location />\nDeny from example.org\nAllow from all\n</Location>", 200)]
    [TestCase("OIDCRedirectURI /login\nMDomain example.org", 200)]
    [TestCase("SetEnvIfExpr \"%{REMOTE_PORT} -gt 5\" UNREAD", 200)]
    [TestCase("Header set A %D\nHeader unset A", 200)]
    [TestCase("<If \"%{REMOTE_PORT} -gt 5 && false\">\nRequire all denied\n</If>", 200)]
    [TestCase("Alias /other ${NONE}/a\nSecRuleEngine DetectionOnly", 200)]
    [TestCase("<Location /other>\nPerlAccessHandler My::Handler\n</Location>", 200)]
    public void A_doubt_that_does_not_bear_on_the_request_leaves_it_decided(string text, int status) =>
        Site(Server + text).Simulate(new("http://x/a.html")).Status.Should().Be(status);

    [TestCase("/new/page.html", false, null, "404")]
    [TestCase("/new/page.html", true, null, "200 /www/new/page.html")]
    [TestCase("/new/", true, null, "200 /www/new/index.html")]
    [TestCase("/new/page.html", false, "new/page.html", "200 /www/new/page.html")]
    [TestCase("/new", false, "/www/new/", "301 http://x/new/")]
    [TestCase("/new", false, "new/page.html", "301 http://x/new/")]
    public void Files_can_be_pretended(string path, bool assumesPages, string existing, string answer) => Site(Server)
        .CreateSimulator(new() { AssumePages = assumesPages, ExistingPaths = existing is null ? [] : [existing] })
        .Simulate(new("http://x" + path)).ToString().Should().Be(answer);

    [Test]
    public void Conditions_see_the_disk_where_pages_are_assumed() => Site(Server, "/www/.htaccess", FrontController)
        .CreateSimulator(new() { AssumePages = true })
        .Simulate(new("http://x/missing")).FileName.Should().Be("/www/index.php");

    [Test]
    public void A_site_that_is_elsewhere_decides_redirects_and_names_the_option_for_files()
    {
        ApacheConfig config = Parse("DocumentRoot /far\nRedirect /old /new");

        config.Simulate(new("http://x/old")).Location.Should().Be("http://x/new");
        config.Simulate(new("http://x/new")).Undecided.Single().Reason.Should().ContainAll("/far/new", "SimulatorOptions.ExistingPaths");
    }

    [TestCase("/srv/site/.htaccess", "/", "/a/b", "200 /srv/site/index.php")]
    [TestCase("/srv/site/.htaccess", "/", "/.htaccess", "403")]
    [TestCase("/srv/site/htaccess.txt", "/", "/a/b", "200 /srv/site/index.php")]
    [TestCase("/srv/site/.htaccess", "/site/", "/site/a/b", "200 /srv/site/index.php")]
    [TestCase("/srv/site/.htaccess", "shop/v2", "/shop/v2/a", "200 /srv/site/index.php")]
    [TestCase("/srv/site/.htaccess", "/shop/", "/shop", "301 http://x/shop/")]
    public void A_lone_htaccess_file_stands_in_a_usual_server(string file, string at, string path, string answer)
    {
        MockFileSystem files = Mock("", file, FrontController, "/srv/site/index.php", "", "/.htaccess", "Require all denied");
        ApacheConfig config = ApacheConfig.Load(file, new LoadOptions { FileSystem = files });

        string actual = config.CreateSimulator(new() { HtaccessUrlPath = at }).Simulate(new("http://x" + path)).ToString();
        actual.Replace("C:", "").Should().Be(answer);
    }

    [TestCase("php_value memory_limit 1G", new[] { "authz_core" }, 500)]
    [TestCase("php_value memory_limit 1G", new[] { "authz_core", "php" }, 200)]
    [TestCase("<IfModule php_module>\nphp_value memory_limit 1G\n</IfModule>", new[] { "authz_core" }, 200)]
    [TestCase("php_value memory_limit 1G", new string[0], 200)]
    public void An_htaccess_file_that_needs_a_missing_module_is_a_500(string text, string[] modules, int status) =>
        Mock(Server, "/www/a.html", "", "/www/.htaccess", text).Load(Lenient with { Modules = modules })
            .CreateSimulator(new() { AssumePages = true }).Simulate(new("http://x/a.html")).Status.Should().Be(status);

    [TestCase("Redirect /a /b\nRedirect /b http://x/a.html", false, 302, 302, 200)]
    [TestCase("Redirect /a /b\nRedirect /b /a", true, 302, 302)]
    [TestCase("Redirect /a http://other.example/a", false, 302)]
    [TestCase("ServerName own\nRedirect 308 /a http://own/a.html", false, 308, 200)]
    public void Redirects_are_followed_within_the_server(string text, bool isLoop, params int[] statuses)
    {
        RedirectChain chain = Site(Server + text).CreateSimulator().Follow(new("http://x/a"));

        chain.Responses.Select(response => response.Status.Value).Should().Equal(statuses);
        chain.IsLoop.Should().Be(isLoop);
    }

    [Test]
    public void A_redirect_that_grows_for_ever_is_a_loop() =>
        Site(Server + "RedirectMatch (.*) $1x").CreateSimulator().Follow(new("http://x/a")).IsLoop.Should().BeTrue();

    [TestCase(302, "GET")]
    [TestCase(307, "POST")]
    public void A_followed_POST_keeps_its_method_only_where_the_status_asks(int status, string method) =>
        Site($"{Server}Redirect {status} /b /a.html").CreateSimulator().Follow(new("http://x/b") { Method = "POST" })
            .Responses[^1].Request.Method.Should().Be(method);

    [TestCase("RewriteRule ^(.*)$ /$1x [L]", "500")]
    [TestCase("RewriteRule ^(.*)$ $1$1 [N]", "500")]
    [TestCase("RewriteRule ^ - [N]", "500")]
    [TestCase("RewriteRule ^ - [N=2000000000]", "500")]
    [TestCase("RewriteRule ^(.*)$ index.php?page=$1 [N,QSA]", "500")]
    [TestCase("RewriteRule ^(.*)$ index.php?a&%{QUERY_STRING} [N,QSA]", "500")]
    [TestCase("RewriteRule ^ - [E=A:%{ENV:A}%{ENV:A}x,N]", "limit")]
    [TestCase("RewriteRule ^(a+)+\\1$ -", "limit")]
    [TestCase("RewriteRule ^(a+)+$ - [F]", "404")]
    [TestCase("<If \"-F %{REQUEST_FILENAME}\">\n</If>", "404|limit")]
    public void Runaway_rules_end_with_httpds_answer_or_a_limit(string text, string ending)
    {
        LoadOptions options = Lenient with { AssumeAllModules = true, Limits = new() { RegexTimeout = TimeSpan.FromMilliseconds(400) } };
        ApacheConfig config = Mock(Server, "/www/.htaccess", "RewriteEngine On\n" + text).Load(options);

        SimulatedResponse response = config.Simulate(new($"http://x/{new string('a', 60)}!"));
        (response.Status is { } status ? $"{status}" : response.Undecided[0].Code).Should().BeOneOf(ending.Split('|'));
    }

    [Test]
    public void A_running_request_can_be_cancelled()
    {
        const string Growing = "RewriteEngine On\nRewriteRule ^ - [E=A:%{ENV:A}x,N=2000000000]";
        Simulator simulator = Site(Server + Growing).CreateSimulator();
        using CancellationTokenSource source = new(TimeSpan.FromMilliseconds(5));

        simulator.Invoking(own => own.Simulate(new("http://x/a"), source.Token)).Should().Throw<OperationCanceledException>();
    }

    [Test]
    public void A_simulator_reads_each_file_once_and_serves_many_threads()
    {
        MockFileSystem files = Mock(Server, "/www/.htaccess", "RedirectMatch ^/(\\d+)$ /n/$1");
        ApacheConfig config = files.Load(Lenient with { AssumeAllModules = true });
        Simulator simulator = config.CreateSimulator();
        int[] numbers = [.. Enumerable.Range(0, 500)];

        numbers.AsParallel().AsOrdered().Select(n => simulator.Simulate(new($"http://x/{n}")).Location)
            .Should().Equal(numbers.Select(n => $"http://x/n/{n}"));
        files.File.WriteAllText("/www/.htaccess", "Require all denied");
        (simulator.Simulate(new("http://x/1")).Status, config.Simulate(new("http://x/1")).Status).Should().Be((302, 403));
    }

    [Test]
    public void The_time_the_client_and_the_Host_header_are_the_callers()
    {
        ApacheConfig config = Site(Server + """
            Header set Seen "expr=%{TIME} %{REMOTE_ADDR} %{HTTP_HOST} %{SERVER_PORT}"
            ExpiresActive On
            ExpiresDefault A60
            """);
        SimulatedRequest request = new("http://x:8080/a.html")
        {
            Time = new DateTimeOffset(2030, 1, 31, 23, 30, 0, TimeSpan.FromHours(1)),
            Client = IPAddress.Parse("2001:db8::5"),
            Headers = [new("host", "Y:81")],
        };

        config.Simulate(request).Headers.Select(header => $"{header.Key}: {header.Value}").Should().Equal(
            "Cache-Control: max-age=60", "Expires: Thu, 31 Jan 2030 22:31:00 GMT", "Seen: 20300131233000 2001:db8::5 Y:81 81");
    }

    [TestCase("/a.html?u=http://y/", "http://own/a.html?u=http://y/")]
    [TestCase("example.com/a.html", "http://example.com/a.html")]
    [TestCase("HTTPS://example.com", "HTTPS://example.com")]
    public void A_URL_is_made_whole(string given, string whole) =>
        Site(Server + "ServerName own").Simulate(new(given)).Request.Url.Should().Be(whole);

    [TestCase("ftp://x/a", "GET", "A")]
    [TestCase("http://x:99999/", "GET", "A")]
    [TestCase("http:///a", "GET", "A")]
    [TestCase("http://x/", "G T", "A")]
    [TestCase("http://x/", "GET", "A B")]
    public void What_is_no_request_is_refused(string url, string method, string header) => Site(Server)
        .Invoking(config => config.Simulate(new(url) { Method = method, Headers = [new(header, "1")] }))
        .Should().Throw<ArgumentException>();

    [TestCase("on", "off", 400)]
    [TestCase("off", "on", null)]
    public void The_first_host_of_a_port_decides_whether_it_speaks_TLS(string first, string named, int? status)
    {
        static string Host(string name, string engine) =>
            $"<VirtualHost *:443>\nServerName {name}\nSSLEngine {engine}\n</VirtualHost>\n";

        Site(Server + Host("a", first) + Host("b", named)).Simulate(new("http://b:443/")).Status.Should().Be(status);
    }

    [Test]
    public void The_trace_has_each_rule_with_what_it_saw()
    {
        SimulatedResponse response = Site(Server, "/www/.htaccess", FrontController, "/www/index.php", "").Simulate(new("http://x/b"));

        response.Trace.Where(step => step.Phase == "fixups").Select(step => $"{step.Round} {step.Source.Location.Line} {step.Kind}: {step.Text}")
            .Should().Equal(
                "1 3 Matched: matches \"b\"",
                "1 2 Matched: sees \"/www/b\", and is true",
                "1 3 Applied: gives /www/index.php",
                "2 3 Matched: matches \"index.php\"",
                "2 2 Missed: sees \"/www/index.php\", and is false");
    }

    [TestCase("Redirect /b /c", "Missed: does not match \"/a.html\"")]
    [TestCase("RedirectMatch ^/b /c", "Missed: does not match \"/a.html\"")]
    [TestCase("Redirect /a.html /c", "Applied: /a.html is redirected to http://x/c")]
    [TestCase("Redirect gone /a.html", "Applied: /a.html gets status 410")]
    [TestCase("RedirectMatch ^/(a) $1", "Applied: cannot redirect to a, which is neither a URL nor a path")]
    [TestCase("RewriteRule ^/b -", "Missed: does not match \"/a.html\"")]
    [TestCase("RewriteRule ^ -", "Applied: leaves the URL as it is")]
    [TestCase("RewriteRule ^ - [G]", "Applied: answers 410")]
    [TestCase("RewriteRule ^ - [N=2]", "Applied: [N] has started the rules again too often")]
    [TestCase("RewriteCond expr true\nRewriteRule ^ -", "Matched: is true")]
    public void The_trace_says_what_a_line_did(string lines, string expected)
    {
        TraceStep step = Site($"{Server}RewriteEngine On\n{lines}").Simulate(new("http://x/a.html"))
            .Trace.Last(step => step.Source?.Location.Line == 6);

        $"{step.Kind}: {step.Text}".Should().Be(expected);
    }

    private static ApacheConfig Site(string text, params string[] others) =>
        Mock(text, ["/www/a.html", "page", .. others]).Load(Lenient with { AssumeAllModules = true });
}
