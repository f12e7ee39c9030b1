namespace ApacheConf.Directives.Tests;

public class MappingRuleTests
{
    [TestCase("ScriptAliasMatch ^/a(.*) /cgi$1", "AliasRule ^/a(.*) True /cgi$1")]
    [TestCase("<Location /a>\nAlias /srv/a\n</Location>", "AliasRule /a False /srv/a")]
    [TestCase("<Directory /srv>\nRedirectPermanent /a /b\n</Directory>", "RedirectRule /a False /b 301")]
    [TestCase("<If true>\nRedirectMatch gone ^/a\n</If>", "RedirectRule ^/a True  410")]
    [TestCase("<LocationMatch ^/a>\nRedirect 307 /b\n</LocationMatch>", "RedirectRule ^/a True /b 307")]
    [TestCase("ProxyPass /a !", "ProxyRule /a False")]
    [TestCase("<Location /a>\nProxyPass http://b/\n</Location>", "ProxyRule /a False http://b/")]
    public void A_rule_is_typed_in_any_section(string text, string expected)
    {
        MappingRule rule = Parse(text).Effective.FindDown<MappingRule>().Single();

        $"{rule.GetType().Name} {rule.Pattern} {rule.IsRegex} {rule.Target} {(rule as RedirectRule)?.Status}".Trim().Should().Be(expected);
    }

    [Test]
    public void A_hosts_aliases_are_tried_before_the_main_servers_and_its_proxy_rules_after()
    {
        RequestScope scope = Parse("""
            Alias /a /main
            ProxyPass /p http://main/
            <VirtualHost *:80>
            Alias /a /own
            ProxyPass /p http://own/
            </VirtualHost>
            """).Resolve(new Uri("http://x/"));

        scope.All<AliasRule>().Select(rule => rule.Target).Should().Equal("/own", "/main");
        scope.All<ProxyRule>().Select(rule => rule.Backend.Host).Should().Equal("main", "own");
    }
}
