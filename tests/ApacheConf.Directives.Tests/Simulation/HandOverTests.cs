namespace ApacheConf.Directives.Tests;

/// <summary>The parts of an exchange with a back end that no recorded case shows: options, notes and doubts.</summary>
public class HandOverTests
{
    internal const string Proxy = "ProxyPass / http://app.test/\nProxyPassReverse / http://app.test/";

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

    internal static ApacheConfig Site(string lines, string version = "2.4.72") => ApacheConfig.Parse(
        $"<VirtualHost *:80>\nServerName a.example\nDocumentRoot /no/such/site\n{lines}\n</VirtualHost>",
        new LoadOptions { AssumeAllModules = true, ServerVersion = Version.Parse(version) });
}
