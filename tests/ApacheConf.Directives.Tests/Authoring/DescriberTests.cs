namespace ApacheConf.Directives.Tests;

public class DescriberTests
{
    [TestCase("Rewr‸iteBase /", "RewriteBase URL-PATH", "one argument", "mod_rewrite", "`<Directory>`", "AllowOverride FileInfo", "mod_rewrite.html#rewritebase")]
    [TestCase("Trace‸Enable off", "`extended`")]
    [TestCase("<Files a>\n</Fi‸les>", "<Files NAME>")]
    [TestCase("Rewrite‸Log a", "Removed in httpd 2.4")]
    [TestCase("DocumentRoot ${W‸EB}/a", "`${WEB}` is `/srv/www`", "The path is `/srv/www/a`")]
    [TestCase("Define WEB /b\nSetEnv a ‸${WEB}\nDefine WEB /c", "is `/b`.")]
    [TestCase("SetEnv a ${N‸O}", "not defined")]
    [TestCase("ErrorLog logs/‸a.log", "/etc/httpd/logs/a.log`")]
    [TestCase("RewriteRule a b [‸r=permanent,last,R=404]", "permanent redirect, with 301", "last rule", "status 404")]
    [TestCase("RewriteCond %{HTT‸PS} on", "over TLS")]
    [TestCase("CustomLog a sh‸ort", "`LogFormat \"%h\" short` at line 8 of `httpd.conf`")]
    [TestCase("Time‸out 1\nTimeout 2", "overridden by line 2.")]
    [TestCase("<Macro M>\nTimeout 2\n</Macro>\nTime‸out 1\nUse M", "overridden by line 5.")]
    [TestCase("<Location /a>\nHea‸der set A 1\n</Location>\n<Location /a>\nHeader unset A\n</Location>", "overridden by line 5.")]
    [TestCase("<IfModule mod_ssl.c>\n<Location />\nOpt‸ions None\n</Location>\n</IfModule>", "Not in force**, since mod_ssl is not loaded (line 1)")]
    [TestCase("<IfM‸odule !rewrite_module>\n</IfModule>", "since mod_rewrite is loaded")]
    [TestCase("<IfModule mod_rewrite>\nTime‸out 1\n</IfModule>", "goes by another name")]
    [TestCase("<IfDefine SSL>\nTime‸out 1\n</IfDefine>", "`SSL` is not defined")]
    [TestCase("<IfVersion < 2.4>\nTime‸out 1\n</IfVersion>", "`<IfVersion < 2.4>` is false")]
    [TestCase("SSL‸Engine on", "mod_ssl is not loaded")]
    [TestCase("<Macro M>\nTime‸out 1\n</Macro>", "nothing uses the macro `M`")]
    public void It_says(string text, params string[] parts) => new Caret(text).Description.Should().ContainAll(parts);

    [TestCase("Timeout 1\nTime‸out 2")]
    [TestCase("Time‸out 1\n<VirtualHost *>\nTimeout 2\n</VirtualHost>")]
    [TestCase("Time‸out 1\n<IfDefine NO>\nTimeout 2\n</IfDefine>")]
    [TestCase("Lis‸ten 80\nListen 81")]
    [TestCase("Hea‸der set A 1\nHeader set A 2 env=B")]
    [TestCase("Hea‸der set A 1\nHeader set A \"expr=%{resp:A}2\"")]
    [TestCase("Request‸Header set A 1\nRequestHeader set B \"expr=%{req:A}\"\nRequestHeader unset A")]
    [TestCase("Regex‸DefaultOptions ICASE\n<LocationMatch a>\n</LocationMatch>\nRegexDefaultOptions none")]
    [TestCase("Limit‸InternalRecursion 5 6\nLimitInternalRecursion 7")]
    [TestCase("Opt‸ions Indexes\nOptions +ExecCGI")]
    [TestCase("<Location />\nReq‸uire ip 10.1\nRequire ip 10.2\n</Location>")]
    [TestCase("<Location />\n<Limit GET>\nOrd‸er deny,allow\n</Limit>\n<Limit PUT>\nOrder allow,deny\n</Limit>\n</Location>")]
    [TestCase("<Macro M $a>\n<IfDefine $a>\nTime‸out 1\n</IfDefine>\n</Macro>\nUse M NO\nUse M WEB\n")]
    public void A_line_that_counts_is_not_said_to_have_no_effect(string text) => new Caret(text).Description.Should().StartWith("```apache");

    [TestCase("# Time‸out")]
    [TestCase("Timeout  ‸  1")]
    [TestCase("Non‸sense")]
    public void Where_there_is_nothing_to_say_it_is_null(string text) => new Caret(text).Description.Should().BeNull();

    [Test]
    public void Text_of_the_configuration_is_not_read_as_Markdown() =>
        new Caret("Define A \"`[a](b)\"\nSetEnv a ${‸A}").Description.Should().Contain("`` `[a](b) ``");
}
