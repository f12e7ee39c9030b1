namespace ApacheConf.Directives.Tests;

/// <summary>The parts of an exchange with a back end that no recorded case shows: options, notes and doubts.</summary>
public class HandOverTests
{
    private const string Proxy = "ProxyPass / http://app.test/\nProxyPassReverse / http://app.test/";

    [TestCase("%{HTTPS} !=on", false, false)]
    [TestCase("%{HTTPS} !=on", true, true)]
    [TestCase("%{HTTP:X-Forwarded-Proto} !=https", true, false)]
    public void A_TLS_proxy_in_front_turns_the_usual_redirect_into_a_loop(string condition, bool isBehind, bool loops)
    {
        string text = $"RewriteEngine On\nRewriteCond {condition}\nRewriteRule ^ https://%{{HTTP_HOST}}%{{REQUEST_URI}} [R=301]";
        Simulator simulator = ApacheConfig.Parse(text, new LoadOptions { IsHtaccess = true })
            .CreateSimulator(new SimulatorOptions { BehindTlsProxy = isBehind });

        simulator.Follow(new("http://a.example/x")).IsLoop.Should().Be(loops);
    }

    [Test]
    public void The_trace_says_why_a_Location_was_not_rewritten()
    {
        SimulatedReply reply = new() { Status = 302, Headers = [new("Location", "http://app.test:8080/next")] };

        SimulatedResponse response = Site(Proxy).Simulate(new("http://a.example/") { Reply = reply });

        response.Location.Should().Be("http://app.test:8080/next");
        response.Trace.Should().Contain(step => step.Text.Contains("does not start with http://app.test/"));
    }

    [Test]
    public void A_value_that_only_the_server_knows_is_named_and_not_made_up()
    {
        ForwardedRequest forwarded = Site(Proxy + "\nRequestHeader set X-Start %D").Simulate(new("http://a.example/")).Forwarded;

        forwarded.Unknown.Should().Equal("X-Start");
        (forwarded.GetHeader("X-Start"), forwarded.GetHeader("host")).Should().Be((null, "app.test"));
    }

    [Test]
    public void A_protocol_that_is_not_simulated_has_no_hand_over_and_takes_no_reply()
    {
        ApacheConfig config = Site("ProxyPass / ftp://app.test:21/");

        SimulatedResponse plain = config.Simulate(new("http://a.example/a%20b?x=1"));
        SimulatedResponse replied = config.Simulate(new("http://a.example/") { Reply = new() { Status = 404 } });

        (plain.Proxy, plain.Forwarded).Should().Be(("ftp://app.test/a%20b?x=1", null));
        replied.Undecided.Select(doubt => doubt.Code).Should().Equal("module");
    }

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

    [TestCase("2.4.62", false)]
    [TestCase("2.4.68", true)]
    public void An_htaccess_file_of_an_old_version_may_read_files(string version, bool isRefused) =>
        ApacheConfig.Parse("Header set A \"expr=%{filesize:/a}\"", Lenient with { IsHtaccess = true, ServerVersion = Version.Parse(version) })
            .Check().Any(found => found.Severity == DiagnosticSeverity.Error).Should().Be(isRefused);

    [Test]
    public void A_comparison_shows_a_change_in_what_is_handed_over()
    {
        RequestDifference found = Site(Proxy).Compare(Site(Proxy + "\nProxyPreserveHost On")).Requests[0];

        (found.Old.Forwarded.GetHeader("Host"), found.New.Forwarded.GetHeader("Host")).Should().Be(("app.test", "a.example"));
    }

    [Test]
    public void A_comparison_makes_up_the_reply_that_a_changed_line_acts_on()
    {
        RequestDifference found = Site(Proxy).Compare(Site("ProxyPass / http://app.test/")).Requests[0];

        found.Request.Reply.Should().NotBeNull();
        found.Old.Location.Should().StartWith("http://a.example/");
        found.New.Location.Should().StartWith("http://app.test/");
    }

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

    internal static ApacheConfig Site(string lines, string version = "2.4.72") => ApacheConfig.Parse(
        $"<VirtualHost *:80>\nServerName a.example\nDocumentRoot /no/such/site\n{lines}\n</VirtualHost>",
        new LoadOptions { AssumeAllModules = true, ServerVersion = Version.Parse(version) });
}
