using static ApacheConf.Directives.Tests.HandOverTests;

namespace ApacheConf.Directives.Tests;

/// <summary>The notes and doubts about an older httpd, and the changes that fixtures/conformance/versions.json lacks.</summary>
public class OlderVersionTests
{
    [TestCase("2.4.37", 200, true)]
    [TestCase("2.4.39", 403, false)]
    public void The_trace_says_where_an_answer_hangs_on_a_security_fix(string version, int status, bool isNoted)
    {
        SimulatedResponse response = Site(Proxy + "\n<LocationMatch ^/dir/c>\nRequire all denied\n</LocationMatch>", version)
            .Simulate(new("http://a.example/dir//c.txt"));

        (response.Status, response.Trace.Any(step => step.Text.Contains("CVE-2019-0220"))).Should().Be((status, isNoted));
    }

    [TestCase("<Location />\nSetHandler proxy:fcgi://app.test\n</Location>", "2.4.6")]
    [TestCase("SetEnvIfExpr true A=$1", "2.4.62")]
    [TestCase("SetEnvIfExpr \"'a' !~ /(b)/\" A", "2.4.37")]
    public void What_an_old_version_does_and_is_not_simulated_is_a_doubt(string lines, string version) =>
        Site(lines, version).Simulate(new("http://a.example/")).Undecided.Select(doubt => doubt.Code).Should().Contain(UndecidedCodes.Version);

    [TestCase("2.4.6", "http://b.example/a%3bb")]
    [TestCase("2.4.37", "http://b.example/a;b")]
    public void An_old_version_escapes_a_semicolon(string version, string location) =>
        Site("RewriteEngine On\nRewriteRule (.*) http://b.example$1", version).Simulate(new("http://a.example/a;b")).Location.Should().Be(location);

    [TestCase("2.4.52", "%{HTTP_HOST}")]
    [TestCase("2.4.58", "a.example")]
    public void An_old_version_takes_a_realm_for_plain_text(string version, string realm) =>
        Site(Proxy + "\n<Location />\nAuthType Basic\nAuthName %{HTTP_HOST}\nRequire valid-user\n</Location>", version)
            .Simulate(new("http://a.example/")).GetHeader("WWW-Authenticate").Should().Be($"Basic realm=\"{realm}\"");

    [TestCase("2.4.9", "/a")]
    [TestCase("2.4.10", null)]
    public void An_old_version_takes_an_AliasMatch_for_the_context(string version, string prefix) =>
        Site("AliasMatch ^/a /srv/a.php\n<If \"%{CONTEXT_PREFIX} == '/a'\">\nHeader always set X-Prefix /a\n</If>", version)
            .CreateSimulator(new SimulatorOptions { Assume = [UndecidedCodes.Disk] })
            .Simulate(new("http://a.example/a")).GetHeader("X-Prefix").Should().Be(prefix);

    [TestCase("2.4.6", "ajp://app.test:8009/")]
    [TestCase("2.4.37", "ajp://app.test/")]
    public void An_old_version_writes_the_usual_port(string version, string url) =>
        Site("ProxyPass / ajp://app.test/", version).Simulate(new("http://a.example/")).Proxy.Should().Be(url);

    [TestCase("2.4.37", null)]
    [TestCase("2.4.52", "websocket")]
    public void An_old_version_drops_the_Upgrade_of_a_reply(string version, string value) =>
        Site("ProxyPass / http://app.test/ upgrade=websocket", version)
            .Simulate(new("http://a.example/") { Reply = new() { Headers = [new("Upgrade", "websocket")] } }).GetHeader("Upgrade").Should().Be(value);

    [TestCase("2.4.62", false)]
    [TestCase("2.4.68", true)]
    public void An_htaccess_file_of_an_old_version_may_read_files(string version, bool isRefused) =>
        ApacheConfig.Parse("Header set A \"expr=%{filesize:/a}\"", Lenient with { IsHtaccess = true, ServerVersion = Version.Parse(version) })
            .Check().Any(found => found.Severity == DiagnosticSeverity.Error).Should().Be(isRefused);

    [Test]
    public void A_comparison_of_two_versions_shows_what_an_upgrade_breaks()
    {
        const string Text = "RewriteEngine On\nRewriteRule ^/go/(.*) http://app.test/?q=$1 [P]\nProxyPassReverse / http://app.test/";

        ConfigComparison found = Site(Text, "2.4.52").Compare(Site(Text, "2.4.62"));

        found.Changes.Should().BeEmpty();
        found.Requests.Should().Contain(one => one.Old.Status == 200 && one.New.Status == 403 && one.VersionNotes.Any(note => note.Contains("CVE-2023-25690")));
        found.Requests.Should().NotContain(one => one.Request.Reply != null && one.New.Status == 403);
        Site(Text, "2.4.62").Compare(Site(Text, "2.4.62")).Requests.Should().BeEmpty();
    }
}
