namespace ApacheConf.Directives.Tests;

public class BackendTests
{
    [TestCase("ProxyPass / http://app/x", "http app 80 ")]
    [TestCase("ProxyPass / AJP://user:secret@app", "ajp app 8009 ")]
    [TestCase("ProxyPassMatch ^(.*) ws://[::1]:81$1", "ws ::1 81 ")]
    [TestCase("ProxyPass / http://app:${PORT}/", "http app  ")]
    [TestCase("RewriteRule ^ http://%{ENV:APP}:81/ [P]", "http %{ENV:APP} 81 ")]
    [TestCase("RewriteRule ^ - [H=proxy:fcgi://php]", "fcgi php 8000 ")]
    [TestCase("SetHandler \"proxy:unix:/run/php.sock|fcgi://localhost\"", "fcgi localhost  /run/php.sock")]
    [TestCase("RewriteRule ^ http://app\\.example%{REQUEST_URI} [P]", "http app.example 80 ")]
    [TestCase("RewriteRule (.*) http://app$1 [P]", "http app 80 ")]
    [TestCase("RewriteRule (.*) http://$1.example/ [P]", "http $1.example 80 ")]
    [TestCase("<Proxy unix:/run/php.sock|fcgi://php>\nProxySet timeout=5\n</Proxy>\nSetHandler proxy:fcgi://php", "fcgi php  /run/php.sock")]
    [TestCase("AddHandler proxy:fcgi://127.0.0.1:9000 .php", "fcgi 127.0.0.1 9000 ")]
    public void A_back_end_is_taken_apart(string line, string expected)
    {
        Backend backend = Parse(line).MainServer().Backends.Single();

        $"{backend.Scheme} {backend.Host} {backend.Port} {backend.Socket}".Should().Be(expected);
        backend.ToString().Should().NotContain("secret");
    }

    [Test]
    public void A_host_lists_every_back_end_however_it_is_reached()
    {
        VirtualHost host = Parse("""
            ProxyPass /m http://main/
            RewriteRule ^ http://not-inherited/ [P]
            BalancerMember balancer://shared http://shared
            BalancerMember balancer://unused http://unused
            <FilesMatch \.php$>
                SetHandler proxy:fcgi://php
            </FilesMatch>
            <VirtualHost *:80>
                ProxyPass /x !
                ProxyPass /p balancer://Pool/ stickysession=ID
                <Proxy balancer://pool>
                    BalancerMember http://one route=1
                    BalancerMember http://two
                    ProxySet lbmethod=bytraffic
                </Proxy>
                <Directory /srv>
                    <If true>
                        RewriteRule ^ balancer://shared/ [P]
                    </If>
                    SetHandler cgi-script
                </Directory>
            </VirtualHost>
            """).VirtualHosts()[0];

        host.Backends.Select(backend => backend.Host).Should().Equal("one", "two", "shared", "main", "php");
        (host.Backends[0].BalancerUrl, host.Backends[0].Parameters["ROUTE"], host.Backends[0].Source.Location.Line).Should().Be(("balancer://pool", "1", 12));
        host.Balancers.Select(balancer => balancer.Url).Should().Equal("balancer://pool", "balancer://shared", "balancer://unused");
        host.Balancers[0].Parameters.Should().Equal(new Dictionary<string, string> { ["stickysession"] = "ID", ["lbmethod"] = "bytraffic" });
    }

    // As the balancer-manager of httpd 2.4.72 lists them.
    [TestCase("", "main")]
    [TestCase("BalancerInherit Off", "main")]
    [TestCase("ProxyPassInherit Off", "main")]
    [TestCase("BalancerInherit Off\nProxyPassInherit Off", "own")]
    public void A_balancer_that_the_main_server_has_too_keeps_the_members_of_that(string lines, string member) =>
        Parse($"BalancerMember balancer://b http://main\n<VirtualHost *:80>\n{lines}\nBalancerMember balancer://b http://own\n</VirtualHost>")
            .VirtualHosts()[0].Backends.Select(backend => backend.Host).Should().Equal(member);
}
