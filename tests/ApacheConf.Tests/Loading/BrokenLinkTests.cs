namespace ApacheConf.Tests;

[Platform(Exclude = "Win")]
public class BrokenLinkTests
{
    [TestCase("IncludeOptional enabled/*.conf", "enabled/a.conf", "AC2008@1")]
    [TestCase("IncludeOptional enabled/a.conf", "enabled/a.conf", "AC2008@1")]
    [TestCase("IncludeOptional enabled", "enabled/a.conf", "AC2008@1")]
    [TestCase("IncludeOptional enabled/*.conf", "enabled", "AC2008@1")]
    [TestCase("IncludeOptional sites/a/conf/*.conf", "sites/a", "AC2008@1")]
    [TestCase("Include enabled/*.conf", "enabled/a.conf", "AC2001@1")]
    public void An_include_that_meets_a_link_to_nothing_names_its_target(string include, string link, string codes)
    {
        IReadOnlyList<Diagnostic> found = Load(include, link);

        found.Codes().Should().Be(codes);
        found[0].Message.Should().Contain("link to ../gone");
    }

    [TestCase("IncludeOptional enabled/*.load")]
    [TestCase("IncludeOptional enabled/b.conf")]
    [TestCase("<IfDefine A>\nInclude enabled/*.conf\n</IfDefine>")]
    public void A_link_that_httpd_does_not_meet_gets_no_warning(string text) =>
        Load(text, "enabled/a.conf").Should().BeEmpty();

    private static IReadOnlyList<Diagnostic> Load(string text, string link)
    {
        using TempFolder folder = new();
        folder.Link(link, "../gone");
        return ApacheConfig.Load(folder.Write("httpd.conf", text), new LoadOptions { ThrowOnError = false }).Diagnostics;
    }
}
