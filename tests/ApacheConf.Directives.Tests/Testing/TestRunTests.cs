using System.Xml.Linq;

namespace ApacheConf.Directives.Tests;

/// <summary>Running tests against the server of fixtures/testing.</summary>
public class TestRunTests
{
    public static Simulator Server { get; } = ApacheConfig.Load(Fixture("testing/httpd.conf")).CreateSimulator();

    [TestCase("format-1.tests", 23)]
    [TestCase("format-1-exchange.tests", 2)]
    [TestCase("format-1.csv", 6)]
    public void A_released_format_is_always_read(string name, int count)
    {
        TestFile file = TestFile.Load(Fixture($"testing/{name}"));
        TestReport report = Server.Test([file]);

        file.Diagnostics.Should().BeEmpty();
        report.Results.Where(result => !result.Passed).Should().BeEmpty();
        report.Passed.Should().Be(count);
    }

    [TestCase("/old.html 302 /new.html", "302 /new.html", "301 /new.html")]
    [TestCase("/old.html 301 /new.html/", "301 /new.html/", "301 /new.html")]
    [TestCase("/old.html 301 /New.html", "301 /New.html", "301 /new.html")]
    [TestCase("/old.html 301 /new.html#top", "301 /new.html#top", "301 /new.html")]
    [TestCase("/old.html 301 %2Fnew.html", "301 %2Fnew.html", "301 /new.html")]
    [TestCase("/old.html?a 301 /new.html", "301 /new.html", "301 /new.html?a")]
    [TestCase("/old.html 301 https://www.example.com/new.html", "301 https://www.example.com/new.html", "301 /new.html")]
    [TestCase("/shop 301 /", "301 /", "301 https://shop.example.com/")]
    [TestCase("/api/a 200 /a", "200 /a", "200 http://127.0.0.1:8080/a")]
    [TestCase("/blog/a 200 /index.php?post=b", "200 /index.php?post=b", "200 /index.php")]
    [TestCase("/blog/a 200 /", "200 /", "200 /index.php")]
    [TestCase("/offers 410 /a", "410 /a", "410")]
    [TestCase("/new.html,/new.html", "a redirect to /new.html", "200 /new.html")]
    [TestCase("/offers", "nothing yet; an update writes the answer into the test", "410")]
    [TestCase("<Request /offers>\nExpectHeader X-Frame-Options deny\n</Request>", "X-Frame-Options: deny", "X-Frame-Options: DENY")]
    [TestCase("<Request /offers>\nExpectNoHeader x-frame-options\n</Request>", "no x-frame-options header", "x-frame-options: DENY")]
    [TestCase("<Request /offers>\nExpectHeader Vary\n</Request>", "Vary with any value", "no Vary header")]
    [TestCase("<Request /new.html>\nExpectNoHeader ETag\n</Request>", "no ETag header", "undecided*")]
    [TestCase("<Request /new.html>\nHeader Range bytes=0-1\nExpectNoHeader A\n</Request>", "any answer", "undecided")]
    public void A_failure_says_what_was_expected_and_what_came(string text, string expected, string actual)
    {
        TestReport report = Run(text);

        TestFailure failure = report.Results.Single().Failures.Single();
        (report.Failed, failure.Expected).Should().Be((1, expected));
        failure.Actual.Should().Match(actual);
    }

    [TestCase("/old.html 200", "Redirect")]
    [TestCase("/blog/a 404", "RewriteRule")]
    [TestCase("/feed 303", "RewriteRule RewriteCond")]
    [TestCase("<Request /offers>\nExpectNoHeader X-Frame-Options\n</Request>", "Redirect Header")]
    public void A_failure_names_the_lines_that_decided_it(string text, string names) =>
        Run(text).Results[0].DecidedBy.Select(step => step.Source?.Name).OfType<string>().Distinct().Should().Contain(names.Split(' '))
            .And.NotContain("ProxyPass");

    [TestCase("/older.html 301 /new.html", true)]
    [TestCase("/older.html 200 /new.html", true)]
    [TestCase("/older.html 301 /old.html", false)]
    [TestCase("/shop 301 https://shop.example.com/", true)]
    [TestCase("/ping 302", false)]
    public void Followed_redirects_are_judged_by_their_end(string text, bool passes) =>
        Run(text, new TestOptions { FollowRedirects = true }).Results[0].Passed.Should().Be(passes);

    [Test]
    public void Defaults_hold_where_a_test_does_not_say()
    {
        SimulatedRequest defaults = new("http://base.example") { Method = "POST", Headers = [new("Accept", "application/json")] };
        const string Tests = "/feed 303\n<Request GET http://own.example/feed>\nHeader accept text/html\nExpect 404\n</Request>";

        TestReport report = Run(Tests, new TestOptions { Defaults = defaults });

        report.Passed.Should().Be(2);
        report.Results.Select(result => result.Request.ToString()).Should().Equal("POST http://base.example/feed", "GET http://own.example/feed");
    }

    [Test]
    public void Coverage_lists_what_did_not_fire_also_in_files_that_no_test_reached()
    {
        TestReport report = Run("/old.html 200\n/feed 404\n/blog/a 200\n/api/a 200\n/docs/ 200", new TestOptions { MeasureCoverage = true });

        report.Untested.Select(line => line.Arguments[^1]).Should().Equal(
            "/old.html", "/caf%c3%a9", "https://shop.example.com/", "/offers", "/pong", "/ping", "%{TIME_YEAR} -ge 2100", "/",
            "[R=303,L]", "/new.html");
    }

    [Test]
    public void A_lone_file_has_its_targets_from_the_top_of_its_site()
    {
        using TempFolder folder = new();
        ApacheConfig config = ApacheConfig.Load(folder.Write(".htaccess", "RewriteEngine On\nRewriteRule ^a$ b.html\nRedirect /c /d\n"));
        Simulator lone = config.CreateSimulator(new SimulatorOptions { HtaccessUrlPath = "/app", AssumePages = true });

        TestReport report = lone.Test([TestFile.Parse("/app/a 200 /app/b.html")], new TestOptions { MeasureCoverage = true });

        (report.Passed, report.Untested.Single().Name).Should().Be((1, "Redirect"));
    }

    [Test]
    public void A_rule_after_more_misses_than_a_trace_holds_is_still_seen_to_fire()
    {
        using TempFolder folder = new();
        string rules = string.Concat(Enumerable.Range(1, 6000).Select(n => $"RewriteRule ^{n}$ - [G]\n"));
        Simulator lone = ApacheConfig.Load(folder.Write(".htaccess", "RewriteEngine On\n" + rules)).CreateSimulator();

        TestReport report = lone.Test([TestFile.Parse("/6000 200")], new TestOptions { MeasureCoverage = true });

        report.Untested.Should().HaveCount(5999);
        report.Results[0].DecidedBy.Select(step => step.Source?.Location.Line).Should().Contain(6001);
    }

    [Test]
    public void Results_and_problems_come_in_the_order_of_the_tests()
    {
        using TempFolder folder = new();
        folder.Write("a/.htaccess", "Timeout 1");
        folder.Write("z/.htaccess", "\nTimeout 1");
        Simulator lone = ApacheConfig.Load(folder.Write(".htaccess", "")).CreateSimulator();

        TestReport report = lone.Test([TestFile.Parse("/z/1 500\n/a/1 500"), TestFile.Parse("/m 404\n/z/0 500")]);

        report.Results.Select(result => result.Test.Request.Url).Should().Equal("/z/1", "/a/1", "/m", "/z/0");
        report.Passed.Should().Be(4);
        report.Diagnostics.Select(found => found.Location.Line).Should().Equal(2, 1);
    }

    [Test]
    public void A_file_with_errors_is_not_run()
    {
        Action run = () => Server.Test([TestFile.Parse("/offers 410\n/a b", options: Lenient)]);

        run.Should().Throw<ApacheConfException>();
    }

    [Test]
    public void JUnit_has_each_test_and_can_hold_any_text()
    {
        XElement suite = XDocument.Parse(Run("/offers 410\n/old.html?<&\uFFFF 301 /\u0001").ToJUnit()).Root.Elements("testsuite").Single();

        ((int)suite.Attribute("tests"), (int)suite.Attribute("failures")).Should().Be((2, 1));
        suite.Elements("testcase").Select(test => test.Elements("failure").Count()).Should().Equal(0, 1);
        suite.Descendants("failure").Single().Value.Should().ContainAll("expected 301", "httpd.conf:20");
    }

    private static TestReport Run(string text, TestOptions options = null) => Server.Test([TestFile.Parse(text)], options);
}
