using ApacheConf.Directives.Authoring;

namespace ApacheConf.Directives.Tests;

public class CompleterTests
{
    [TestCase("‸", "Listen <VirtualHost RewriteEngine", "Require SSLEngine RewriteLog ServerAlias")]
    [TestCase("<VirtualHost *>\n  Serv‸", "ServerAlias <Directory", "Listen <VirtualHost")]
    [TestCase("<Directory /a>\n<IfModule ssl_module>\n‸\n</IfModule>\n</Directory>", "Require AllowOverride SSLRequireSSL", "ServerName SSLEngine")]
    [TestCase("<Location /a>\n<RequireAll>\n‸\n</RequireAll>\n</Location>", "Require", "Options")]
    [TestCase("<Macro M>\n‸\n</Macro>", "Listen Require", "SSLEngine")]
    [TestCase("<Loc‸", "Location", "Listen <Location")]
    [TestCase("KeepAlive ‸", "On Off", "Listen")]
    [TestCase("RewriteEngine O‸", "On Off", "Listen")]
    [TestCase("Options Indexes -Fo‸", "FollowSymLinks", "On")]
    [TestCase("LogLevel rewrite:‸", "warn trace3", "On")]
    [TestCase("Header ‸", "always set", "On")]
    [TestCase("Header always \\\n  ‸", "set unset", "always")]
    [TestCase("<Location />\nRequire not ‸", "ip all", "ldap-user not")]
    [TestCase("<Location />\nRequire all ‸", "granted denied", "ip")]
    [TestCase("RewriteRule a b [L,‸", "QSA R", "OR")]
    [TestCase("RewriteCond a b [‸]", "OR NC", "L")]
    [TestCase("RewriteCond %{‸", "HTTP_HOST SERVER_ADDR", "REQUEST_STATUS")]
    [TestCase("RewriteCond expr \"%{‸", "HTTP_HOST REQUEST_STATUS", "SERVER_ADDR")]
    [TestCase("<If \"%{HT‸", "HTTP_HOST REQUEST_STATUS", "SERVER_ADDR")]
    [TestCase("Define A 1\nDefine FLAG\nServerName ${‸\nDefine LATER 2", "WEB A", "LATER FLAG")]
    [TestCase("Define FLAG\n<IfDefine !‸", "WEB FLAG", "On")]
    [TestCase("RewriteMap low int:tolower\nRewriteRule a ${‸", "low: WEB", "On")]
    [TestCase("<Macro Site $a>\n</Macro>\nUse ‸", "Site", "$a")]
    [TestCase("CustomLog a.log ‸", "short", "sites/")]
    [TestCase("<Proxy balancer://pool>\n</Proxy>\nProxyPass / balancer://‸", "pool", "On")]
    [TestCase("Include ‸", "sites/ httpd.conf", "a.conf")]
    [TestCase("Define D sites\nInclude \"${D}/‸", "a.conf", "sites/")]
    public void It_offers_what_fits(string text, string wanted, string unwanted) =>
        new Caret(text).Offers.Should().Contain(wanted.Split(' ')).And.NotContain(unwanted.Split(' '));

    [TestCase("# Serv‸")]
    [TestCase("<Perl>\nServ‸\n</Perl>")]
    [TestCase("LogFormat \"%{‸")]
    [TestCase("RewriteRule a b [R=‸")]
    [TestCase("ServerName ‸")]
    [TestCase("Listen ‸")]
    [TestCase("Time\\\no‸")]
    public void Elsewhere_it_offers_nothing(string text) => new Caret(text).Offers.Should().BeEmpty();

    [Test]
    public void An_htaccess_file_gets_its_own_directives() =>
        new Caret("‸", "/srv/.htaccess").Offers.Should().Contain(["Require", "RewriteBase", "<Files"]).And.NotContain(["Listen", "<Directory", "AllowOverride"]);

    [Test]
    public void An_included_file_stands_where_its_Include_does() =>
        new Caret("‸", "/etc/httpd/part.inc", Caret.Site, "<Directory /a>\nInclude part.inc\n</Directory>\n").Offers.Should().Contain("Require").And.NotContain("Listen");

    [TestCase("  Serv‸", "ServerName", "  ServerName")]
    [TestCase("<Virt‸ *>", "VirtualHost", "<VirtualHost *>")]
    [TestCase("<Files a>\n</‸", "Files", "<Files a>\n</Files>")]
    [TestCase("Options -Ind‸", "Indexes", "Options -Indexes")]
    [TestCase("SetEnv 😀 ${W‸/a", "WEB", "SetEnv 😀 ${WEB}/a")]
    [TestCase("SetEnv a ${W‸}", "WEB", "SetEnv a ${WEB}")]
    [TestCase("RewriteRule a b [L,Q‸]", "QSA", "RewriteRule a b [L,QSA]")]
    [TestCase("Include sites/a‸", "a.conf", "Include sites/a.conf")]
    public void Its_edit_replaces_what_was_typed(string text, string label, string expected)
    {
        Caret caret = new(text);

        caret.After([caret.Document.Complete(caret.Line, caret.Column).Single(offer => offer.Label == label).Edit]).Should().Be(expected);
    }

    [TestCase("RewriteRule a b [‸]")]
    [TestCase("RewriteCond a b [‸]")]
    [TestCase("<If \"%{‸} == 'a'\">\n</If>")]
    [TestCase("<Directory /a>\nAllowOverride ‸\n</Directory>")]
    [TestCase("RewriteOptions ‸")]
    [TestCase("Options ‸")]
    public void Check_accepts_each_offer(string text)
    {
        IEnumerable<string> lines = new Caret(text).Offers.Select(offer => text.Replace("‸", offer is [.., '=' or ':'] ? offer + "SSL_CIPHER" : offer));

        lines.Where(line => !line.Contains("%{SSL:")).Should().NotBeEmpty().And.AllSatisfy(line => new Caret(line).Document.Config.Check().Should().BeEmpty(line));
    }

    [Test]
    public void Each_usage_is_of_a_directive_that_exists() =>
        Usages.ByName.Keys.Should().BeSubsetOf(DirectiveCatalog.Default.Select(definition => definition.ToString()));

    [Test]
    public void No_module_fails_on_the_lines_that_are_made_up_for_it()
    {
        DirectiveDefinition[] all = [.. DirectiveCatalog.Default.Where(one => !one.IsSection && one.Name is not ("=pod" or "=back" or "__END__"))];
        string lines = string.Concat(all.Select(definition => $"{definition.Name} a b\n"));
        ConfigDocument document = ConfigDocument.Parse($"<Macro M>\n{lines}</Macro>\n", new LoadOptions { AssumeAllModules = true, FileSystem = Mock("") });

        all.Index()
            .Count(one => Enumerable.Range(0, 3).Sum(word => document.Complete(one.Index + 2, one.Item.Name.Length + 2 + (2 * word)).Count(IsKeyword)) > 0)
            .Should().BeGreaterThan(250);

        static bool IsKeyword(Completion offer) => offer.Kind == CompletionKind.Keyword;
    }
}
