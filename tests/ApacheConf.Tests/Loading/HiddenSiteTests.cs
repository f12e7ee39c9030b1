namespace ApacheConf.Tests;

public class HiddenSiteTests
{
    private const string Site = "<IfModule mod_ssl.c>\n<VirtualHost *:443>\n</VirtualHost>\n</IfModule>\n";

    [TestCase(Site, "AC3010@1")]
    [TestCase("# A site.\nTimeout 5\n" + Site, "AC3010@3")]
    [TestCase("<IfModule mod_headers.c>\nHeader set A b\n</IfModule>", "AC3010@1")]
    [TestCase("Timeout 5\n<IfModule mod_headers.c>\nHeader set A b\n</IfModule>", "")]
    [TestCase("<VirtualHost *:80>\n</VirtualHost>\n" + Site, "")]
    [TestCase("LoadModule alias_module mod_alias.so\n" + Site, "")]
    [TestCase("<IfDefine SSL>\n" + Site + "</IfDefine>", "")]
    public void A_site_that_is_hidden_for_want_of_modules_is_reported(string text, string expected) =>
        Parse(text).Diagnostics.Codes().Should().Be(expected);

    [Test]
    public void With_all_modules_it_is_read() =>
        ApacheConfig.Parse(Site, new LoadOptions { AssumeAllModules = true }).Diagnostics.Should().BeEmpty();
}
