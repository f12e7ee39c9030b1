namespace ApacheConf.Directives.Tests;

public class TlsSettingsTests
{
    // The versions in which httpd 2.4.72 completes a handshake, with OpenSSL 3 at security level 0.
    [TestCase("", "", "TLSv1 TLSv1.1 TLSv1.2 TLSv1.3")]
    [TestCase("", "SSLProtocol all -TLSv1.1", "TLSv1.2 TLSv1.3")]
    [TestCase("", "SSLProtocol -all +TLSv1 +TLSv1.1", "TLSv1 TLSv1.1")]
    [TestCase("", "SSLProtocol TLSv1.2 TLSv1.3", "TLSv1.3")]
    [TestCase("SSLProtocol TLSv1.2", "SSLProtocol +TLSv1.3", "TLSv1.3")]
    [TestCase("SSLOpenSSLConfCmd MinProtocol TLSv1.3", "SSLOpenSSLConfCmd MinProtocol TLSv1.1", "TLSv1.1 TLSv1.2 TLSv1.3")]
    [TestCase("SSLOpenSSLConfCmd Protocol -ALL,TLSv1.2", "SSLProtocol all", "TLSv1.2")]
    [TestCase("", "SSLProtocol TLSv1.2\nSSLOpenSSLConfCmd Protocol -ALL,TLSv1.2,TLSv1.3", "TLSv1.2")]
    [TestCase("", "SSLProtocol TLSv1.2\nSSLOpenSSLConfCmd MinProtocol TLSv1.1", "TLSv1.1 TLSv1.2")]
    [TestCase("", "SSLOpenSSLConfCmd Protocol -TLSv1.1", "TLSv1 TLSv1.2 TLSv1.3")]
    [TestCase("", "SSLOpenSSLConfCmd MaxProtocol TLSv1.2", "TLSv1 TLSv1.1 TLSv1.2")]
    public void The_protocols_are_those_that_httpd_speaks(string main, string own, string expected) =>
        string.Join(' ', TlsOf(main, own).Protocols).Should().Be(expected);

    [Test]
    public void Each_setting_has_its_line()
    {
        TlsSettings tls = TlsOf("SSLProtocol all -sslv3 -tlsv1 -TLSv1.1\nSSLCipherSuite HIGH:!aNULL", "SSLCipherSuite TLSv1.3 TLS_AES_256_GCM_SHA384");

        (string.Join(' ', tls.Protocols), tls.ProtocolsSource.Location.Line).Should().Be(("TLSv1.2 TLSv1.3", 1));
        (string.Join(' ', tls.Ciphers), tls.CiphersSource.Location.Line).Should().Be(("HIGH !aNULL", 2));
        (tls.Tls13Ciphers.Single(), tls.Tls13CiphersSource.Location.Line).Should().Be(("TLS_AES_256_GCM_SHA384", 4));
        tls.Undecided.Should().BeEmpty();
    }

    [TestCase("", "SSLCertificateFile /a\nSSLCertificateFile /b\nSSLCertificateKeyFile /k", "/a /k, /b /b")]
    [TestCase("SSLCertificateFile /m\nSSLCertificateKeyFile /mk", "", "/m /mk")]
    [TestCase("SSLCertificateFile /m\nSSLCertificateKeyFile /mk", "SSLCertificateFile /a\nSSLCertificateKeyFile /k", "/a /k")]
    [TestCase("SSLCertificateFile /m\nSSLCertificateFile /n", "SSLCertificateFile /a", "/a /a, /n /n")]
    public void A_hosts_certificate_takes_the_place_of_the_main_servers(string main, string own, string expected) =>
        string.Join(", ", TlsOf(main, own).Certificates.Select(pair => $"{pair.File} {pair.KeyFile}")).Should().Be(expected);

    [TestCase("SSLProtocol ${PROTOCOLS}")]
    [TestCase("SSLOpenSSLConfCmd MinProtocol ${OLDEST}")]
    public void An_unknown_variable_is_a_doubt(string line) =>
        TlsOf("", line).Undecided.Single().Code.Should().Be(UndecidedCodes.Variable);

    [Test]
    public void An_include_that_a_copy_lacks_is_a_doubt()
    {
        using TempFolder folder = new();
        folder.Write("site.conf", "<VirtualHost *:443>\nInclude /etc/letsencrypt/options-ssl-apache.conf\nSSLCertificateFile /a\n</VirtualHost>\n");
        folder.Write("httpd.conf", "ServerRoot /etc/of-another-server\nInclude site.conf\n");

        ApacheConfig.LoadCopy(folder["httpd.conf"]).VirtualHosts()[0].Tls.Undecided.Single().Source.Name.Should().Be("Include");
    }

    private static TlsSettings TlsOf(string main, string own) => Parse($"{main}\n<VirtualHost *:443>\n{own}\n</VirtualHost>").VirtualHosts()[0].Tls;
}
