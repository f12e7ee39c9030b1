namespace ApacheConf.Directives.Tests;

public class ConfigComparisonTests
{
    [TestCase("Redirect /a /b", "Redirect /a /b\nRedirect /a/c /never", true)]
    [TestCase("Redirect /a /b", "Redirect 301 /a /b", false)]
    [TestCase("<Location />\nRequire host a\n</Location>", "<Location />\nRequire host b\n</Location>", false)]
    [TestCase("Redirect /a /b", "Redirect /a /b\nNoSuchDirective 1", false)]
    public void All_answers_are_the_same_only_where_all_were_tried_and_decided(string old, string changed, bool expected) =>
        Parse($"DocumentRoot /srv\n{old}").Compare(Parse($"DocumentRoot /srv\n{changed}")).AllAnswersSame.Should().Be(expected);
}
