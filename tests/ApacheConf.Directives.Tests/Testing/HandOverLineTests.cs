namespace ApacheConf.Directives.Tests;

/// <summary>The lines of a test that are about a back end or a script.</summary>
public class HandOverLineTests
{
    [TestCase("/api/a", "ExpectForwardedHeader Host www.example.com", "forwarded Host: 127.0.0.1:8080")]
    [TestCase("/api/a", "ExpectNoForwardedHeader Host", "forwarded Host: 127.0.0.1:8080")]
    [TestCase("/api/a", "ExpectNoVariable HTTPS", "a back end that gets headers*")]
    [TestCase("/index.php", "ExpectNoForwardedHeader Upgrade", "a script, which gets variables*")]
    [TestCase("/index.php", "ExpectVariable SCRIPT_NAME /a.php", "SCRIPT_NAME=/index.php")]
    [TestCase("/index.php", "ExpectNoVariable REMOTE_PORT", "undecided*")]
    [TestCase("/new.html", "ExpectNoForwardedHeader Upgrade", "no hand-over*")]
    public void A_line_fails_where_it_is_wrong_or_cannot_be_judged(string path, string line, string actual) =>
        TestRunTests.Server.Test([TestFile.Parse($"<Request {path}>\n{line}\n</Request>")])
            .Results.Single().Failures.Single().Actual.Should().Match(actual);

    [TestCase("Reply 100")]
    [TestCase("Reply soon")]
    [TestCase("ReplyHeader Location")]
    [TestCase("ExpectNoVariable A b")]
    public void A_malformed_line_is_an_error_at_its_place(string line) =>
        TestFile.Parse($"<Request />\n{line}\nExpect 200\n</Request>", options: new() { ThrowOnError = false })
            .Diagnostics.Should().ContainSingle().Which.Location.Line.Should().Be(2);

    [Test]
    public void An_update_corrects_what_is_handed_over()
    {
        using TempFolder folder = new();
        string path = folder.Write("a.tests", "<Request /api/a>\n  ExpectForwardedHeader Host old\n  ExpectForwardedHeader Via\n</Request>\n");

        TestRunTests.Server.Test([TestFile.Load(path)]).Update().Failed.Should().Be(0);

        folder.Read("a.tests").Should().Be("<Request /api/a>\n  ExpectForwardedHeader Host 127.0.0.1:8080\n  ExpectNoForwardedHeader Via\n</Request>\n");
    }
}
