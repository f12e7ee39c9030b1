namespace ApacheConf.Directives.Tests;

public class FixerTests
{
    private const string TwoOldBlocks = """
        DocumentRoot /srv/www
        <Directory /srv/www/a>
            ‸Order allow,deny
            Allow from 10.1
        </Directory>
        <Directory /srv/www/b>
            Deny from all
        </Directory>
        MaxClients 5

        """;

    [TestCase("  Timout 5", "  TimeOut 5")]
    [TestCase("<Locaton /a>\n</Locaton>", "<Location /a>\n</Location>")]
    [TestCase("<Location /a>\n</Locaton>", "<Location /a>\n</Location>")]
    [TestCase("Options +ExecCGI -Indexs", "Options +ExecCGI -Indexes")]
    [TestCase("RewriteEngine Onn", "RewriteEngine On")]
    [TestCase("Header always sett A 1", "Header always set A 1")]
    [TestCase("RewriteRule a b [last,R=301,QSAA]", "RewriteRule a b [last,R=301,QSA]")]
    [TestCase("<Location />\nRequire all grnted\n</Location>", "<Location />\nRequire all granted\n</Location>")]
    [TestCase("ServerAdmin 😀${WEB}${WBE}", "ServerAdmin 😀${WEB}${WEB}")]
    [TestCase("<Macro Site>\n</Macro>\nUse Sit\n", "<Macro Site>\n</Macro>\nUse Site\n")]
    public void A_misspelt_word_is_mended(string text, string expected)
    {
        Caret caret = new(text);

        caret.After(caret.Document.FindFixes(caret.Document.Config.Check().Single()).Single().Edits).Should().Be(expected);
    }

    [TestCase("Nonsense 5")]
    [TestCase("Options Nonsense")]
    public void A_word_that_is_near_none_gets_no_fix(string text)
    {
        ConfigDocument document = new Caret(text).Document;

        document.FindFixes(document.Config.Check().Single()).Should().BeEmpty();
    }

    [TestCase("\n")]
    [TestCase("\r\n")]
    public void The_ignore_comment_silences_its_finding(string lineEnd)
    {
        Caret caret = new("RewriteEngine Off\n\tRewriteRule ^/a \\\n /b\n".ReplaceLineEndings(lineEnd));

        string mended = caret.After(caret.Document.FindFixes(caret.Document.Config.Lint().Single(found => found.Rule is not null)).Single().Edits);

        mended.Should().Be("RewriteEngine Off\n\t# apacheconf: ignore dead-rule\n\tRewriteRule ^/a \\\n /b\n".ReplaceLineEndings(lineEnd));
        new Caret(mended).Document.Config.Lint().Should().NotContain(found => found.Rule != null);
    }

    [TestCase(2, "Order allow,deny\n    Allow from 10.1", "Require ip 10.1")]
    [TestCase(4, "Order allow,deny\n    Allow from 10.1", "Require ip 10.1")]
    [TestCase(7, "Deny from all", "Require all denied")]
    [TestCase(9, "MaxClients", "MaxRequestWorkers")]
    public void An_upgrade_keeps_to_its_block(int line, string old, string replacement)
    {
        Caret caret = new(TwoOldBlocks);

        QuickFix fix = caret.Document.FindUpgrade(line, line);

        fix.Title.Should().StartWith("Upgrade this block");
        caret.After(fix.Edits).Should().Be(caret.Text.Replace(old, replacement));
        caret.Document.Config.GetChanges().Should().BeEmpty();
    }

    [Test]
    public void A_block_that_old_lines_around_it_would_overrule_is_upgraded_with_them()
    {
        Caret caret = new("DocumentRoot /srv\n<Directory /srv>\nDeny from all\n</Directory>\n<Directory /srv/a>\n‸Allow from all\n</Directory>\n");

        QuickFix fix = caret.Document.FindUpgrade(caret.Line, caret.Line);

        fix.Title.Should().StartWith("Upgrade the whole");
        caret.After(fix.Edits).Should().ContainAll("Require all denied", "Require all granted").And.NotContain(" from ");
    }

    [Test]
    public void An_htaccess_file_is_one_block()
    {
        Caret caret = new("‸Deny from all\n", "/srv/.htaccess");

        caret.After(caret.Document.FindUpgrade(1, 1).Edits).Should().Be("Require all denied\n");
    }

    [TestCase("‸Timeout 5\n<Location />\nDeny from all\n</Location>\n")]
    [TestCase("<Location />\n‸Deny from all\n")]
    [TestCase("<Macro M>\n<Location />\n‸Deny from all\n</Location>\n</Macro>\nUse M\n")]
    public void No_upgrade_is_offered_where_none_would_be_made(string text)
    {
        Caret caret = new(text);

        caret.Document.FindUpgrade(caret.Line, caret.Line).Should().BeNull();
    }
}
