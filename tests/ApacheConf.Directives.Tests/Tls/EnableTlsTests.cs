namespace ApacheConf.Directives.Tests;

public class EnableTlsTests
{
    private const string Certificate = "SSLEngine on\nSSLCertificateFile /c.pem\nSSLCertificateKeyFile /k.pem\n";
    private const string OldCertificate = "SSLEngine on\nSSLCertificateFile /old.pem\nSSLCertificateKeyFile /old.key\n";
    private const string Named = "ServerName a.example\n";

    private static readonly TlsOptions Redirect = new() { RedirectToHttps = true };

    [Test]
    public void A_host_is_copied_with_its_comments_and_variables()
    {
        const string Plain = "# shop\n<VirtualHost ${IP}:80 [::1]:80>\n  ServerName http://a.example:80\n  SetEnv A ${IP} \\\n\n  # all to TLS\n  Redirect / https://a.example/\n</VirtualHost>\n";
        ApacheConfig config = Server($"Define IP 10.0.0.1\nListen 80\n{Plain}");

        Enable(config);

        config.NewText().Should().Be($"Define IP 10.0.0.1\nListen 80\nListen 443\n{Plain}\n"
            + "# shop\n<VirtualHost ${IP}:443 [::1]:443>\n  ServerName a.example\n  SetEnv A ${IP} \\\n\n"
            + "  SSLEngine on\n  SSLCertificateFile /c.pem\n  SSLCertificateKeyFile /k.pem\n</VirtualHost>\n");
    }

    [TestCase("*:443", Named + OldCertificate, Named + Certificate)]
    [TestCase("10.0.0.1:443", "ServerName b\nServerAlias a.example\n" + OldCertificate, "ServerName b\nServerAlias a.example\n" + Certificate)]
    [TestCase("_default_:443", Named, Named + Certificate)]
    [TestCase("*:443", Named + "SSLEngine off\nSSLCertificateFile /old.pem\n", Named + Certificate)]
    public void The_TLS_host_that_exists_is_updated(string address, string lines, string result)
    {
        string plain = $"Listen 80\nListen 443\n{Host("*:80", Named + "ServerAlias b\n")}";
        ApacheConfig config = Server(plain + Host(address, lines));

        Enable(config).Should().BeSameAs(config.VirtualHosts()[1].Section.Source);

        config.NewText().Should().Be(plain + Host(address, result));
    }

    [TestCase(false, "Redirect permanent / https://a.example/")]
    [TestCase(false, "Redirect /shop https://www.a.example:443/shop")]
    [TestCase(false, "Redirect / https://a.example/app/")]
    [TestCase(false, "RedirectMatch ^/(admin|login)(.*) https://a.example/$1$2")]
    [TestCase(false, "<Location /admin>\nRedirect https://a.example/admin\n</Location>")]
    [TestCase(false, "RewriteRule ^/?(.*) https://%{SERVER_NAME}/$1 [R,L]")]
    [TestCase(false, "RewriteCond %{HTTPS} !=on\nRewriteRule ^ https://%{HTTP_HOST}%{REQUEST_URI}")]
    [TestCase(false, "RewriteCond %{SERVER_PORT} 80\nRewriteRule ^/old$ https://a.example/new [R]")]
    [TestCase(false, "RewriteCond %{HTTP:X-Forwarded-Proto} !https\nRewriteRule (.*) https://a.example$1 [R]")]
    [TestCase(false, "RewriteCond %{SERVER_NAME} =a.example [OR]\nRewriteCond %{SERVER_NAME} =www.a.example\nRewriteRule ^ https://%{SERVER_NAME}%{REQUEST_URI} [END,NE,R=permanent]")]
    [TestCase(false, "RewriteCond %{HTTP_HOST} ^(?:www\\.)?(.+)$\nRewriteRule ^ https://%1%{REQUEST_URI} [R=301,L]")]
    [TestCase(true, "Redirect /old https://a.example/new")]
    [TestCase(true, "Redirect / https://other.example/")]
    [TestCase(true, "RedirectMatch ^/$ https://a.example/app/")]
    [TestCase(true, "<Location /old>\nRedirect https://a.example/new\n</Location>")]
    [TestCase(false, "<LocationMatch ^/admin>\nRedirect https://a.example/admin/\n</LocationMatch>")]
    [TestCase(true, "<LocationMatch ^/old>\nRedirect https://a.example/new\n</LocationMatch>")]
    [TestCase(true, "<If \"%{HTTP_HOST} != 'a.example'\">\nRedirect / https://a.example/\n</If>")]
    [TestCase(true, "RewriteRule ^/old/(.*) https://a.example/new/$1 [R]")]
    [TestCase(true, "RewriteCond %{HTTP_HOST} ^www\\.\nRewriteRule (.*) https://a.example$1 [R]")]
    [TestCase(true, "RewriteCond %{HTTPS} off [OR]\nRewriteCond %{HTTP_HOST} ^www\\.\nRewriteRule (.*) https://a.example$1 [R]")]
    [TestCase(true, "RewriteCond %{REQUEST_URI} !^/app/\nRewriteRule .* https://a.example/app/ [R]")]
    [TestCase(true, "RewriteCond %{QUERY_STRING} id=1\nRewriteRule ^/page$ https://a.example/page? [R]")]
    [TestCase(true, "<Directory /srv/old>\nRewriteRule (.*) https://a.example/new/$1 [R]\n</Directory>")]
    public void The_copy_loses_only_its_redirect_to_https(bool stays, string lines)
    {
        const string Start = Named + "ServerAlias www.a.example\nDocumentRoot /srv\nRewriteEngine On\n";
        ApacheConfig config = Server("Listen 80\n" + Host("*:80", $"{Start}{lines}\n"));

        Enable(config).GetText().Should().Be(Host("*:443", Start + (stays ? lines + "\n" : "") + Certificate));

        Simulator simulator = config.Preview().CreateSimulator();
        "/ /old /old/x /admin /shop/x /page?id=1".Split(' ').Should().OnlyContain(path => !simulator.Follow(new SimulatedRequest($"https://www.a.example{path}"), default).IsLoop);
    }

    [TestCase("Listen 80", "*:80", "80 443")]
    [TestCase("Listen 80\nListen 443 https", "*:80", "80 443")]
    [TestCase("Listen 127.0.0.1:80\nListen [::1]:80\nListen 81", "*:80", "127.0.0.1:80 127.0.0.1:443 [::1]:80 [::1]:443 81")]
    [TestCase("Listen 10.0.0.1:80\nListen 10.0.0.2:80", "10.0.0.2:80", "10.0.0.1:80 10.0.0.2:80 10.0.0.2:443")]
    [TestCase("Listen 80\nListen 10.0.0.1:443", "10.0.0.2:80", "80 10.0.0.2:443 10.0.0.1:443")]
    [TestCase("Listen 8080", "*", "8080 443")]
    [TestCase("Listen 80\n<IfDefine NEVER>\nListen 443\n</IfDefine>", "*:80", "80 443")]
    public void Listen_follows_the_plain_port(string lines, string address, string result)
    {
        ApacheConfig config = Server($"{lines}\n{Host(address, Named)}");

        Enable(config);

        string.Join(' ', config.Preview().Listeners().Select(listener => listener.Source.Arguments[0])).Should().Be(result);
    }

    [TestCase("*", "", "* *:443")]
    [TestCase("*:80 *:443", "", "*:80 *:443")]
    [TestCase("*:80 *:8080", "", "*:80|*:8080 *:443")]
    [TestCase("${BOTH}", "", "${BOTH} 10.0.0.1:443")]
    [TestCase("*:${PORT}", "", "*:${PORT} *:443")]
    [TestCase("10.0.0.1:80", "*:443", "10.0.0.1:80 *:443 *:443")]
    public void The_copy_is_where_clients_find_it_and_takes_nothing_from_others(string address, string other, string headers)
    {
        string rest = other == "" ? "" : Host(other, "ServerName b\n" + OldCertificate);
        ApacheConfig config = Server($"Define BOTH 10.0.0.1:80\nDefine PORT 80\nListen 80\n{Host(address, Named)}{rest}");

        Enable(config);

        string.Join(' ', config.Root.FindDown("VirtualHost").Select(host => string.Join('|', host.OriginalArguments))).Should().Be(headers);
    }

    [TestCase("rewrite", "")]
    [TestCase("rewrite", "RewriteEngine On\nRewriteCond a a\nRewriteRule ^/a /b [L]\n")]
    [TestCase("rewrite", "RewriteEngine Off\n")]
    [TestCase("rewrite", "ProxyPass /a http://app/\n")]
    [TestCase("rewrite", "RewriteEngine Off\nRewriteRule ^ /asleep [R=301]\n")]
    [TestCase("alias", "")]
    [TestCase("alias", "ProxyPass /a http://app/\n")]
    [TestCase("alias", "Alias /a /srv\n")]
    public void The_redirect_spares_the_challenges(string module, string lines)
    {
        ApacheConfig config = Parse($"Listen 80\n{Host("*:80", $"{Named}ServerAlias b.example\n{lines}")}", "ssl", "alias", "proxy", "proxy_http", module);

        Enable(config, Redirect);

        Answer(config, "http://b.example/a/x%20y?q=%26").Should().Be("301 https://b.example/a/x%20y?q=%26");
        Answer(config, "http://a.example/.well-known/acme-challenge/t").Should().NotStartWith("301");
        Answer(config, "https://b.example/a/x").Should().NotStartWith("301");
    }

    [Test]
    public void A_redirect_that_exists_is_kept_and_one_for_a_single_name_is_not_enough(
        [Values("Redirect / https://a.example/\n", "RewriteEngine On\nRewriteCond %{HTTP_HOST} ^b\nRewriteRule (.*) https://a.example$1 [R]\n")] string lines)
    {
        ApacheConfig config = Server($"Listen 80\n{Host("*:80", $"{Named}ServerAlias b.example\n{lines}")}");

        Enable(config, Redirect);

        config.NewText().Contains("acme-challenge").Should().Be(lines.Contains("Cond"));
    }

    [TestCase("<If \"%{HTTP_HOST} == 'a.example'\">\nRedirect / https://a.example/\n</If>\n")]
    [TestCase("<If \"%{REQUEST_URI} =~ /known/\">\n</If>\n<Else>\nRedirect / https://a.example/\n</Else>\n")]
    public void A_loop_that_only_a_request_shows_is_taken_out_too(string lines) =>
        Enable(Server($"Listen 80\n{Host("*:80", Named + lines)}")).FindDown("Redirect").Should().BeEmpty();

    [TestCase("*:443", Named + "Redirect / http://a.example/\n", "*make a loop*")]
    [TestCase("*:443", Named + "ProxyPass / http://127.0.0.1/\n", "*make a loop*")]
    [TestCase("*:8443", Named, "*does not reach it*")]
    [TestCase("*:443", "ServerName b.example\n", "*https://b.example/ does not reach it*")]
    public void No_redirect_is_added_that_would_break_the_site(string address, string lines, string reason)
    {
        ApacheConfig config = Server($"Listen 80\nListen 443\n{Host(address, lines + OldCertificate)}{Host("*:80", Named + "ServerAlias b.example\n")}");

        config.EnableTls(config.VirtualHosts().First(host => host.ServerName == "a.example"), "/c.pem", "/k.pem", Redirect);

        config.NewText().Should().NotContain("acme");
        config.Preview().Diagnostics.Should().ContainSingle().Which.Message.Should().Match(reason);
    }

    [TestCase("*:8080", "*:80", "*:443")]
    [TestCase("10.0.0.1:80", "10.0.0.2:80", "10.0.0.2:443")]
    public void The_redirect_goes_into_the_host_that_clients_ask(string other, string plain, string secure)
    {
        ApacheConfig config = Server($"Listen 80\nListen 443\n{Host(secure, Named + OldCertificate)}{Host(other, Named)}{Host(plain, Named)}");

        Enable(config, Redirect);

        config.Root.First("RewriteRule").Parent.Value.Should().Be(plain);
    }

    [Test]
    public void Nothing_is_added_inside_the_block_of_another_program()
    {
        string block = $"# BEGIN Ansible\nListen 80\n{Host("*:80", Named)}Timeout 1\n# END Ansible\n";
        ApacheConfig config = Server(block);

        Enable(config);

        config.NewText().Should().Be($"{block}Listen 443\n\n{Host("*:443", Named + Certificate)}");
    }

    [Test]
    public void A_copy_that_ousts_the_default_TLS_host_is_warned_of()
    {
        ApacheConfig config = Server($"Listen 80\n{Host("*:80", "")}{Host("*:80", Named)}{Host("_default_:443", OldCertificate)}");

        config.EnableTls(config.VirtualHosts()[1], "/c.pem", "/k.pem");

        config.Preview().Diagnostics.Should().ContainSingle().Which.Message.Should().Contain("takes over the requests");
    }

    [Test]
    public void With_a_redirect_the_TLS_host_gets_each_name()
    {
        ApacheConfig config = Server($"Listen 80\nListen 443\n{Host("*:443", Named + OldCertificate)}{Host("*:80", Named + "ServerAlias b.example\n")}");

        Enable(config, Redirect);

        config.Preview().VirtualHosts()[0].ServerAliases.Should().Equal("b.example");
        Answer(config, "http://b.example/").Should().Be("301 https://b.example/");
    }

    [Test]
    public void The_copy_starts_no_second_process_of_the_same_name()
    {
        ApacheConfig config = Parse($"Listen 80\n{Host("*:80", $"{Named}WSGIDaemonProcess app\nWSGIProcessGroup app\n")}", "ssl", "wsgi");

        Enable(config).GetText().Should().Contain("# WSGIDaemonProcess app\nWSGIProcessGroup app\n");

        config.Preview().Check().Should().BeEmpty();
    }

    [Test]
    public void Edits_that_are_not_saved_count()
    {
        const string Text = "#LoadModule ssl_module m.so\nListen 80\n<IfModule ssl_module>\nListen 443\n</IfModule>\nIncludeOptional *.site\n";
        ApacheConfig config = Mock(Text).Load();
        Directive host = config.AddFile("a.site").AddText(Host("*:80", Named))[0];
        config.Invoking(it => it.EnableTls(host, "/c.pem", "/k.pem")).Should().Throw<ApacheConfException>()
            .WithMessage("*mod_ssl is not loaded. Uncomment the LoadModule at /etc/httpd/httpd.conf:1*");

        config.Root.CommentedOut("LoadModule").First().Uncomment();
        config.EnableTls(host, "/c.pem", "/k.pem");

        config.GetChanges().Select(change => change.NewText).Should().Equal(Text[1..], $"{Host("*:80", Named)}\n{Host("*:443", Named + Certificate)}");
    }

    [TestCase("<Macro M $n>\n<VirtualHost *:80>\nServerName $n\n</VirtualHost>\n</Macro>\nUse M a\n", "AC5001", "*a macro made this <VirtualHost>*Use at*")]
    [TestCase("Include host\nInclude host\n", "AC5021", "*several hosts*")]
    [TestCase("Include host\n<VirtualHost *:443>\nServerName a.example\nInclude tls\n</VirtualHost>\n<VirtualHost *:443>\nInclude tls\n</VirtualHost>\n", "AC5021", "*several hosts*")]
    [TestCase("Include host\n<VirtualHost *:443>\nServerName b\nServerAlias a.example\n</VirtualHost>\n", "AC5021", "*also answers to a.example*")]
    [TestCase("<VirtualHost *:443>\nServerAlias *.example\n</VirtualHost>\nInclude host\n", "AC5021", "*also answers to a.example*")]
    [TestCase("<VirtualHost *:443>\nServerName b\n</VirtualHost>\n<VirtualHost *:80>\n</VirtualHost>\n", "AC5021", "*has no name*")]
    [TestCase("Include host\n<VirtualHost *:443>\nServerName a.example\nInclude tls\nSSLCertificateFile /ec.pem\n</VirtualHost>\n", "AC5011", "*several lines*")]
    public void What_would_change_another_host_is_refused(string text, string code, string message)
    {
        ApacheConfig config = Mock(text, "host", Host("*:80", Named), "tls", OldCertificate).Load(Lenient with { Modules = ["ssl", "macro"] });
        VirtualHost host = config.VirtualHosts().First(host => host.Addresses[0].Port == 80);

        config.Invoking(it => it.EnableTls(host, "/c.pem", "/k.pem")).Should().Throw<ApacheConfException>().WithMessage(message)
            .Which.Diagnostics[0].Code.Should().Be(code);

        config.GetChanges().Should().BeEmpty();
    }

    [Test]
    public void A_wrong_argument_changes_nothing()
    {
        ApacheConfig config = Server(Host("*:80", Named));

        config.Invoking(it => it.EnableTls(config.VirtualHosts()[0], "/c.pem", "a\nb")).Should().Throw<ArgumentException>();
        config.Invoking(it => it.EnableTls(config.Preview().VirtualHosts()[0], "/c.pem", "/k.pem")).Should().Throw<ArgumentException>();
        config.Invoking(it => it.EnableTls(config.MainServer(), "/c.pem", "/k.pem")).Should().Throw<ApacheConfException>().WithMessage("*main server*");

        config.GetChanges().Should().BeEmpty();
    }

    [TestCase("", "", "*Listen 443*")]
    [TestCase("Listen 80\n", "Include redirect\n", "*loop*")]
    [TestCase("Listen 80\nRedirect / https://a.example/\n", "", "*loop*")]
    [TestCase("Listen 80\n", "Redirect / https://${SITE}/\n", "*variable is not known*")]
    [TestCase("Listen 80\nSSLCertificateChainFile /chain.pem\n", "", "*chain*")]
    [TestCase("Listen 80\n<VirtualHost *:443>\nServerName b\n</VirtualHost>\n", "", "*has no TLS*")]
    [TestCase("Listen 80\n<VirtualHost 10.0.0.1:443>\nServerName b\n</VirtualHost>\n", "", "*10.0.0.1:443*")]
    public void What_is_left_to_do_is_a_warning_of_the_preview(string before, string lines, string message)
    {
        ApacheConfig config = Mock(before + Host("*:80", Named + lines), "redirect", "Redirect / https://a.example/\n").Load(Lenient with { Modules = ["ssl"] });

        config.EnableTls(config.VirtualHosts()[^1], "/c.pem", "/k.pem");

        config.Preview().Diagnostics.Should().ContainSingle(found => found.Code == DiagnosticCodes.TlsIncomplete).Which.Message.Should().Match(message);
    }

    private static string Host(string address, string lines) => $"<VirtualHost {address}>\n{lines}</VirtualHost>\n";

    private static ApacheConfig Server(string text) => Parse(text, "ssl", "rewrite", "alias");

    // Each use also shows that a second call changes nothing, before a reload and after.
    private static Directive Enable(ApacheConfig config, TlsOptions options = null)
    {
        Directive secure = config.EnableTls(config.VirtualHosts()[0], "/c.pem", "/k.pem", options);
        string once = config.NewText();
        config.EnableTls(config.VirtualHosts()[0], "/c.pem", "/k.pem", options).Should().BeSameAs(secure);
        config.NewText().Should().Be(once);

        ApacheConfig later = config.Preview();
        later.EnableTls(later.VirtualHosts()[0], "/c.pem", "/k.pem", options);
        later.GetChanges().Should().BeEmpty();
        return secure;
    }

    private static string Answer(ApacheConfig config, string url)
    {
        SimulatedResponse response = config.Preview().CreateSimulator(new SimulatorOptions { Assume = ["all"] }).Simulate(new SimulatedRequest(url));
        response.Undecided.Should().BeEmpty();
        return $"{response.Status} {response.Location}";
    }
}
