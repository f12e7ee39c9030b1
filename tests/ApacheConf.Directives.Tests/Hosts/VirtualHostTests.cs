namespace ApacheConf.Directives.Tests;

public class VirtualHostTests
{
    private readonly ApacheConfig _config = Parse("""
        <VirtualHost *:80 [2001:db8::1]:443>
            ServerName https://a.example:443
            ServerAlias b.example *.c.example
            CustomLog a.log SHORT env=X
            SSLEngine on
            SSLCertificateFile a.pem
            Alias /i own
            ProxyPass /own http://own/
            RewriteEngine On
            RewriteOptions InheritBefore
            RewriteCond %{HTTPS} off [NC]
            RewriteRule ^/p(.*) http://back$1 [P,L]
            <Location /old>
                Redirect gone
            </Location>
        </VirtualHost>
        <VirtualHost _default_:80 192.0.2.1>
            DocumentRoot own
        </VirtualHost>
        ServerName main.example
        DocumentRoot www
        LogFormat "%h %t" short
        TransferLog main.log
        Alias /i main
        ProxyPass /main http://main/
        RewriteRule ^/m -
        """);

    [Test]
    public void An_address_that_httpd_ignores_is_left_out() =>
        ApacheConfig.Parse("<VirtualHost [00001::2]:80 [0001::2]:81 192.0.2.1:http *:82>\n</VirtualHost>\n").VirtualHosts()[0].Addresses.Select(address => address.Port).Should().Equal(81, 82);

    [Test]
    public void Addresses_and_defaults_are_grouped_as_in_httpd()
    {
        _config.VirtualHosts().Select(host => $"{host} default for {string.Join(' ', host.DefaultFor)}").Should().Equal(
            "a.example (*:80 [2001:db8::1]:443) default for *:80 [2001:db8::1]:443", "main.example (_default_:80 192.0.2.1:*) default for 192.0.2.1:*");
    }

    [Test]
    public void A_host_inherits_as_in_httpd_whatever_the_order_of_lines()
    {
        VirtualHost first = _config.VirtualHosts()[0];
        VirtualHost second = _config.VirtualHosts()[1];

        (first.DocumentRoot, second.DocumentRoot, first.UsesTls, second.UsesTls).Should().Be(("/etc/httpd/www", "/etc/httpd/own", true, false));
        first.CertificateFiles.Should().Equal("/etc/httpd/a.pem");
        first.AccessLogs.Single().Should().BeEquivalentTo(new { Target = "/etc/httpd/a.log", Format = "%h %t", Nickname = "SHORT", Condition = "env=X" });
        second.AccessLogs.Single().Should().BeEquivalentTo(new { Target = "/etc/httpd/main.log", Format = "%h %l %u %t \"%r\" %>s %b" });
        first.Aliases.Select(alias => alias.Target).Should().Equal("/etc/httpd/own", "/etc/httpd/main");
        first.Redirects.Single().ToString().Should().Be("/old -> 410");
        first.Proxies.Select(proxy => proxy.Target).Should().Equal("http://main/", "http://own/", "http://back$1");
        first.RewriteRules.Select(rule => $"{rule.Pattern} {rule.Conditions.Count} {string.Join('+', rule.Flags)}").Should().Equal("^/m 0 ", "^/p(.*) 1 P+L");
        second.RewriteRules.Should().BeEmpty();
    }

    [TestCase("RewriteEngine On", "RewriteRule h -", true, "h")]
    [TestCase("RewriteEngine On", "RewriteEngine Off\nRewriteRule h -", false, "h")]
    [TestCase("RewriteEngine On\nRewriteOptions InheritDown", "", false, "")]
    [TestCase("RewriteEngine On\nRewriteOptions InheritDown", "<Location /x>\nRewriteEngine Off\n</Location>", true, "m")]
    [TestCase("RewriteEngine On\nRewriteOptions InheritDown", "RewriteOptions IgnoreInherit\nRewriteRule h -", true, "h")]
    [TestCase("RewriteEngine On\nRewriteOptions InheritBefore", "RewriteRule h -", true, "m h")]
    [TestCase("", "RewriteEngine On\nRewriteOptions Inherit\nRewriteOptions AllowAnyURI\nRewriteRule h -", true, "h m")]
    public void A_host_inherits_from_mod_rewrite_only_if_it_uses_the_module(string main, string own, bool rewrites, string patterns)
    {
        VirtualHost host = Parse($"{main}\nRewriteRule m -\n<VirtualHost *>\n{own}\n</VirtualHost>").VirtualHosts()[0];

        (host.RewritesUrls, string.Join(' ', host.RewriteRules.Select(rule => rule.Pattern))).Should().Be((rewrites, patterns));
    }

    [TestCase("Listen 443", "*:443", "", true)]
    [TestCase("Listen 443", "*:443", "SSLEngine off", false)]
    [TestCase("Listen 127.0.0.1:8443 https", "127.0.0.1:8443", "", true)]
    [TestCase("Listen 127.0.0.1:8443 https", "*:8443", "", false)]
    [TestCase("Listen 8443", "*:8443", "Protocol https", true)]
    public void A_certificate_and_the_https_protocol_turn_TLS_on(string listen, string address, string line, bool usesTls) =>
        Parse($"{listen}\n<VirtualHost {address}>\nSSLCertificateFile a\n{line}\n</VirtualHost>").VirtualHosts()[0].UsesTls.Should().Be(usesTls);

    [TestCase("Redirect /a http://b/", 302)]
    [TestCase("Redirect permanent /a http://b/", 301)]
    [TestCase("Redirect TEMP /a http://b/", 302)]
    [TestCase("Redirect seeother /a http://b/", 303)]
    [TestCase("Redirect 308 /a http://b/", 308)]
    [TestCase("Redirect gone /a", 410)]
    [TestCase("Redirect 451 /a", 451)]
    [TestCase("RedirectPermanent /a http://b/", 301)]
    [TestCase("RedirectTemp /a http://b/", 302)]
    [TestCase("RedirectMatch ^/a http://b/", 302)]
    [TestCase("RedirectMatch 307 ^/a http://b/", 307)]
    [TestCase("<Location /a>\nRedirect http://b/\n</Location>", 302)]
    [TestCase("<Location /a>\nRedirect permanent http://b/\n</Location>", 301)]
    [TestCase("<Location /a>\nRedirect gone\n</Location>", 410)]
    public void A_redirect_has_its_status_in_the_host_and_in_a_request(string text, int status)
    {
        ApacheConfig config = Parse($"DocumentRoot /www\n<VirtualHost *>\n{text}\n</VirtualHost>");

        config.VirtualHosts()[0].Redirects.Single().Status.Should().Be(status);
        config.Resolve(new Uri("http://x/a")).Status.Should().Be(status);
    }

    [TestCase("TransferLog own", "main %h")]
    [TestCase("LogFormat \"own %h\"", "own %h")]
    public void TransferLog_has_the_default_format_of_the_host_that_it_serves(string line, string format) =>
        Parse($"LogFormat \"main %h\"\nTransferLog main\n<VirtualHost *>\n{line}\n</VirtualHost>").VirtualHosts()[0].AccessLogs.Single().Format.Should().Be(format);

    [TestCase("Listen 80\nListen [::1]:443\nListen 192.0.2.1:8443 HTTPS\nPort 81", "*:80 http", "[::1]:443 https", "192.0.2.1:8443 https")]
    [TestCase("Port 8080\nBindAddress 192.0.2.1", "192.0.2.1:8080 http")]
    public void Listeners_include_the_old_Port(string text, params string[] listeners) => Parse(text).Listeners().Select(listener => listener.ToString()).Should().Equal(listeners);

    [Test]
    public void A_scope_keeps_its_sections_apart_and_looks_through_conditions()
    {
        ApacheConfig config = Parse("<VirtualHost *>\n<IfDefine X>\nT off\n<Location />\nHere\n</Location>\n</IfDefine>\n<IfDefine !X>\nT 2\n</IfDefine>\n</VirtualHost>\nT 1\n");

        Scope.Of(config.Effective.First("VirtualHost")).All("t").Lines().Should().Equal("T|1", "T|2");
        Scope.Of(config.Root.First("VirtualHost")).Last("T").Should().BeSameAs(config.Root.FindDown("T").ElementAt(1));
        Scope.Of(config.Root.First("Here")).Layers.Select(layer => string.Join(' ', layer.Directives.Lines())).Should().Equal("T|1", "T|off T|2", "Here");

        config.Root.Set("T", "3");
        config.Root.Add("T", "4");
        Scope.Of(config.Root).All("T").Lines().Should().Equal("T|3", "T|4");
    }
}
