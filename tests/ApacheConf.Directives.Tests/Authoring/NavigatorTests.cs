namespace ApacheConf.Directives.Tests;

public class NavigatorTests
{
    private const string TwoHosts = "<VirtualHost *>\nLogFormat %u short\nCustomLog a {0}short\n</VirtualHost>\n<VirtualHost *>\nCustomLog b {1}SHORT\n</VirtualHost>";

    [TestCase("SetEnv é ${w‸eb}", "httpd.conf:7:8", "httpd.conf:7:8 a.conf:1:12")]
    [TestCase("Define WEB /a\n<IfDefine !‸WEB>\n</IfDefine>\nDefine WEB /b\n# ${WEB}", "a.conf:1:8", "httpd.conf:7:8 a.conf:1:8 a.conf:2:12 a.conf:4:8")]
    [TestCase("SetEnv a \\\n  ${WE‸B}", "httpd.conf:7:8", "httpd.conf:7:8 a.conf:2:5")]
    [TestCase("<Macro Site>\n</Macro>\nUse si‸te\nUndefMacro Site", "a.conf:1:8", "a.conf:1:8 a.conf:3:5 a.conf:4:12")]
    [TestCase("<Macro M $a $ab>\nSetEnv $ab $‸a\n</Macro>\n<Macro N $a>\n</Macro>", "a.conf:1:10", "a.conf:1:10 a.conf:2:12")]
    [TestCase("RewriteRule a ${l‸ow:$1}\nRewriteMap low int:tolower", "a.conf:2:12", "a.conf:1:17 a.conf:2:12")]
    [TestCase("<Proxy balancer://p>\n</Proxy>\nProxyPass / bal‸ancer://p/\nProxyPass /b balancer://pq/", "a.conf:1:19", "a.conf:1:19 a.conf:3:24")]
    [TestCase("Include sites/‸*.inc", "b.inc:1:1 c.inc:1:1", "a.conf:1:1")]
    [TestCase("Time‸out 5", "", "")]
    public void A_name_leads_to_its_definition_and_its_uses(string text, string definitions, string references)
    {
        Caret caret = new(text, Caret.Site, "sites/b.inc", "", "sites/c.inc", "");

        Caret.Places(caret.Document.FindDefinitions(caret.Line, caret.Column)).Should().Be(definitions);
        Caret.Places(caret.Document.FindReferences(caret.Line, caret.Column)).Should().Be(references);
    }

    [TestCase("‸", "", "a.conf:2:14", "a.conf:2:14 a.conf:3:13")]
    [TestCase("", "‸", "httpd.conf:8:16", "httpd.conf:8:16 a.conf:6:13")]
    public void A_hosts_own_log_format_hides_the_main_servers(string first, string second, string definitions, string references) =>
        A_name_leads_to_its_definition_and_its_uses(TwoHosts.Replace("{0}", first).Replace("{1}", second), definitions, references);

    [Test]
    public void A_variable_of_envvars_leads_there()
    {
        Caret caret = new("ErrorLog ${LO‸GS}/a", Caret.Site, "envvars", "# LOGS=old\nexport LOGS=/var/log\n");

        Caret.Places(caret.Document.FindDefinitions(caret.Line, caret.Column)).Should().Be("envvars:2:8");
    }
}
