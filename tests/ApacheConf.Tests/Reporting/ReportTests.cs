using System.Text.Json.Nodes;
using ApacheConf.Tree;

namespace ApacheConf.Tests;

public class ReportTests
{
    [TestCase("  Timeout ${T} x", "${T}")]
    [TestCase("\tInclude absent.conf  ", "absent.conf")]
    [TestCase("<Files \\\n  a>", "<Files \\")]
    [TestCase("SetEnv é ${T}", "${T}")]
    public void A_diagnostic_ends_where_its_text_does(string text, string marked) =>
        MarkedBy(Parse(text).Diagnostics[0]).Should().Be(marked);

    [TestCase("Header set \"a b\" c", 1, -1, -1, "\"a b\"")]
    [TestCase("Header set \\\n  abc d", 1, -1, -1, "abc")]
    [TestCase("Header \"a\\\"é\\\"bc\"", 0, 4, 5, "b")]
    [TestCase("<Location /a>\n</Location>", NodePlaces.AtName, -1, -1, "<Location")]
    [TestCase("Header a", 5, -1, -1, "Header a")]
    public void A_part_of_a_line_is_marked(string text, int argument, int start, int end, string marked)
    {
        Range? part = start < 0 ? null : start..end;

        MarkedBy(Parse(text).Root.FirstChild.Diagnose(Problem.Error("A", ""), argument, part)).Should().Be(marked);
    }

    [Test]
    public void No_text_can_leave_its_annotation()
    {
        Diagnostic found = new(DiagnosticSeverity.Warning, "AC1", "5%\n::error::\e", new("/etc/a,b:c.conf", 2, 3));

        new DiagnosticReport(Parse(""), [found]) { BaseFolder = "/etc" }.ToGitHubAnnotations().Should()
            .Be("::warning file=a%2Cb%3Ac.conf,line=2,col=3,endColumn=3,title=AC1::5%25%0A::error::\\u001b\n");
    }

    [Test]
    public void No_text_is_a_placeholder_or_a_link_in_SARIF()
    {
        Diagnostic found = new(DiagnosticSeverity.Error, "AC1", "%{0} [a](b)", new("/etc/a b#/c.conf", 2, 3));
        string log = new DiagnosticReport(Parse(""), [found]) { BaseFolder = "/etc" }.ToSarif();
        JsonNode result = JsonNode.Parse(log)["runs"][0]["results"][0];

        ((string)result["message"]["text"]).Should().Be(@"%{{0}} \[a\](b)");
        ((string)result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]).Should().Be("a%20b%23/c.conf");
    }

    [TestCase("AC1001", "A closing tag does not match the open section.")]
    [TestCase("AC4001", "The load stopped at a limit.")]
    [TestCase("AC6203", "A <Location> undoes the access rules of a folder.")]
    [TestCase("MINE1", "Its message.")]
    public void A_SARIF_rule_has_the_three_texts_that_GitHub_requires(string code, string description)
    {
        Diagnostic found = new(DiagnosticSeverity.Error, code, "Its message.", new("/a.conf", 1, 1));
        JsonNode log = JsonNode.Parse(new DiagnosticReport(Parse(""), [found]).ToSarif());
        JsonNode rule = log["runs"][0]["tool"]["driver"]["rules"][0];

        ((string)rule["shortDescription"]["text"]).Should().Be(description);
        ((string)rule["fullDescription"]["text"]).Should().StartWith(description);
        ((string)rule["help"]["text"]).Should().StartWith(description);
    }

    [Test]
    public void A_file_in_an_image_is_named_by_its_place_on_this_machine()
    {
        ApacheConfig config = ApacheConfig.Load(
            "/httpd.conf", Lenient with { SysRoot = "/etc/httpd", FileSystem = Mock("</A>\n") });

        new DiagnosticReport(config, config.Diagnostics) { BaseFolder = "/etc" }.ToGitHubAnnotations().Should()
            .StartWith("::error file=httpd/httpd.conf,line=1,col=1,endColumn=5,title=AC1");
    }

    private static string MarkedBy(Diagnostic found) =>
        found.SourceLine[(found.Location.Column - 1)..(found.EndColumn - 1)];
}
