namespace ApacheConf.Directives.Tests;

/// <summary>What passes <c>httpd -t</c> and cannot work.</summary>
public class RunningFaultTests
{
    private const string Balancing = "proxy proxy_http proxy_balancer";
    private const string Pool = "<Proxy balancer://a> | BalancerMember http://a/ | </Proxy> | ProxyPass / balancer://a/";
    private const string DisabledPool = "<Proxy balancer://a> | BalancerMember http://a/ status=+D | </Proxy> | ProxyPass / balancer://a/";

    [TestCase(Balancing + " slotmem_shm lbmethod_byrequests", Pool, "")]
    [TestCase(Balancing + " lbmethod_byrequests", Pool, "AC6106")]
    [TestCase(Balancing + " slotmem_shm", Pool, "AC6106")]
    [TestCase(Balancing + " slotmem_shm lbmethod_byrequests", DisabledPool, "AC6107")]
    [TestCase("proxy", "ProxyPass / http://a/", "AC6107")]
    [TestCase("proxy proxy_http", "<Files *.php> | SetHandler proxy:fcgi://a | </Files>", "AC6107")]
    [TestCase("proxy proxy_http ssl", "ProxyPass / https://a/", "AC6107")]
    [TestCase("proxy proxy_http ssl rewrite", "RewriteRule ^ https://a/ [P]", "AC6107")]
    [TestCase("proxy proxy_http ssl rewrite", "RewriteRule ^ https://a/ [R]", "")]
    [TestCase("proxy proxy_http ssl", "SSLProxyEngine On | <VirtualHost *:80> | ProxyPass / https://a/ | </VirtualHost>", "")]
    [TestCase("ssl", "<VirtualHost *:443> | SSLEngine on | </VirtualHost>", "AC6106")]
    [TestCase("ssl", "SSLCertificateFile a.pem | <VirtualHost *:443> | SSLEngine on | </VirtualHost>", "")]
    [TestCase("ssl", "<VirtualHost *:443> | SSLCertificateFile a.pem | </VirtualHost>", "AC6108")]
    [TestCase("ssl", "<VirtualHost *:443> | SSLCertificateFile a.pem | SSLEngine off | </VirtualHost>", "")]
    public void It_is_a_warning(string modules, string text, string codes)
    {
        IReadOnlyList<Diagnostic> found = Server(modules, text).Check();

        string.Join(' ', found.Select(diagnostic => diagnostic.Code)).Should().Be(codes);
        found.Should().NotContain(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
    }

    [Test]
    public void A_server_that_does_not_start_answers_no_request_and_is_not_clean()
    {
        ApacheConfig config = Server("ssl alias", "Redirect / http://b/ | <VirtualHost *:443> | SSLEngine on | </VirtualHost>");

        config.Simulate(new("/")).Undecided.Select(doubt => (doubt.Code, doubt.Source.Name)).Should().Equal(("invalid", "SSLEngine"));
        config.Lint().Should().Contain(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
    }

    [Test]
    public void One_sites_file_may_get_its_certificate_from_the_main_file() =>
        Parse("<VirtualHost *:443>\nSSLEngine on\n</VirtualHost>").Check().Should().NotContain(diagnostic => diagnostic.Code == "AC6106");

    [TestCase("2.4.6", "AC6013")]
    [TestCase("2.4.39", "")]
    public void A_directive_may_be_newer_than_the_server(string version, string codes) =>
        string.Join(' ', ApacheConfig.Parse("MergeSlashes Off", Lenient with { ServerVersion = Version.Parse(version) }).Check().Select(found => found.Code))
            .Should().Be(codes);

    private static ApacheConfig Server(string modules, string text) => Parse(
        string.Concat($"authz_core {modules}".Split(' ').Select(name => $"LoadModule {name}_module mod_{name}.so\n")) + text.Replace(" | ", "\n"));
}
