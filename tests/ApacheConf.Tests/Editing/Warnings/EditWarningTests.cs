namespace ApacheConf.Tests;

/// <summary>What a preview says of edits that are unlikely to be meant.</summary>
public class EditWarningTests
{
    private const string Rules = "RewriteCond a b\nRewriteRule one -\n<IfDefine !X>\nRewriteRule two -\n</IfDefine>\n<S>\nRewriteRule three -\n</S>\n";

    private static readonly (string Name, Action<Directive> Edit, string Warnings)[] RuleEdits =
    [
        ("remove", rule => rule.Remove(), "AC5016@1"),
        ("comment out", rule => rule.CommentOut(), "AC5016@1"),
        ("insert a rule before", rule => rule.InsertBefore("RewriteRule", "new", "-"), "AC5016@1"),
        ("move away", rule => rule.MoveInto(rule.Parent.First("S")), "AC5016@1"),
        ("move the condition", rule => rule.Parent.FirstChild.MoveAfter(rule), "AC5016@2"),
        ("add and break a pair", rule => rule.Parent.First("S").AddText("RewriteCond c d\nRewriteRule four -")[1].Remove(), "AC5016@8"),
        ("insert another line before", rule => rule.InsertBefore("RewriteBase", "/"), ""),
        ("insert a rule after", rule => rule.InsertAfter("RewriteRule", "new", "-"), ""),
        ("change", rule => rule.SetArguments("new", "-"), ""),
        ("remove the condition", rule => rule.Parent.FirstChild.Remove(), ""),
        ("move and move back", rule => rule.MoveInto(rule.Parent.First("S")).MoveAfter(rule.Ancestors().Last().FirstChild), ""),
    ];

    [TestCaseSource(nameof(RuleEdits))]
    public void A_condition_that_goes_to_another_rule_is_warned_of((string Name, Action<Directive> Edit, string Warnings) trial) =>
        WarningsAfter(Rules, root => trial.Edit(root.First("RewriteRule"))).Should().Be(trial.Warnings);

    [TestCase("[C]", "AC5016@1")]
    [TestCase("[NC,skip=1]", "AC5016@1")]
    [TestCase("[S=2]", "")]
    [TestCase("[NC]", "")]
    public void So_is_a_chain_or_a_skip(string flags, string warnings) =>
        WarningsAfter($"RewriteRule a - {flags}\nRewriteRule b -\nRewriteRule c -\n", root => root.Children[1].Remove()).Should().Be(warnings);

    [Test]
    public void So_is_a_condition_that_was_written_for_no_rule_in_force()
    {
        const string Text = "#RewriteCond a b\n#RewriteRule off -\n# BEGIN P\n# END P\nRewriteRule on -\n";

        WarningsAfter(Text, root => root.SetBlock("P", "RewriteCond c d")).Should().Be("AC5016@4");
        WarningsAfter(Text, root => root.CommentedOut("RewriteCond").First().Uncomment()).Should().Be("AC5016@1");
        WarningsAfter(Text, root => root.CommentedOut("RewriteCond").First().Uncomment().Parent.CommentedOut("RewriteRule").First().Uncomment()).Should().BeEmpty();
    }

    [Test]
    public void A_line_that_comes_to_hide_another_is_warned_of() =>
        WarningsAfter("ProxyPass /x !\nProxyPass / http://a/\n", root => root.Children[1].MoveBefore(root.FirstChild)).Should().Be("AC5018@2");

    [Test]
    public void A_save_settles_the_warnings()
    {
        ApacheConfig config = Mock(Rules).Load();
        config.Root.First("RewriteRule").Remove();
        config.Root.Add("Require", "all granted");

        config.Save();

        config.Preview().Diagnostics.Should().BeEmpty();
        config.Root.First("RewriteCond").InsertAfter("RewriteRule", "new", "-");
        config.Preview().Diagnostics.Codes().Should().Be("AC5016@1");
    }

    [TestCase(true, "Require", "all granted")]
    [TestCase(true, "Require", "ip", "10.0.0.1 10.0.0.2")]
    [TestCase(true, "Options", "-Indexes +ExecCGI")]
    [TestCase(true, "ServerAlias", "a b")]
    [TestCase(true, "Header", "set X 1")]
    [TestCase(true, "AddType", "text/plain .txt")]
    [TestCase(true, "RewriteRule", "^a$ /b")]
    [TestCase(true, "Allow", "from all")]
    [TestCase(false, "Require", "all", "granted")]
    [TestCase(false, "Require", "user", "Ann Lee")]
    [TestCase(false, "AuthName", "Staff only")]
    [TestCase(false, "DocumentRoot", "/srv/my site")]
    [TestCase(false, "LogFormat", "%h %u")]
    [TestCase(false, "Redirect", "/a b", "/c")]
    [TestCase(false, "MyDirective", "a b")]
    public void Several_words_as_one_argument_are_warned_of(bool warns, string name, params string[] arguments)
    {
        WarningsAfter("", root => root.Add(name, arguments)).Should().Be(warns ? "AC5017@1" : "");
        WarningsAfter($"{name} x\n", root => root.FirstChild.SetArguments(arguments)).Should().Be(warns ? "AC5017@1" : "");
    }

    [TestCase("ProxyPass / http://a/\n", "ProxyPass /x !", "AC5018@2")]
    [TestCase("Alias /a /srv/a\n", "Alias /a/b /srv/b", "AC5018@2")]
    [TestCase("ProxyPass / http://a/\n", "<VirtualHost *>\nProxyPass /x !\n</VirtualHost>", "AC5018@3")]
    [TestCase("ProxyPass / http://a/\n", "<VirtualHost *>\nProxyPassInherit Off\nProxyPass /x !\n</VirtualHost>", "")]
    [TestCase("ProxyPass /app http://a/\n", "ProxyPass /x !", "")]
    [TestCase("ProxyPass / http://a/\nProxyPass /old !\n", "Timeout 1", "")]
    public void A_line_that_an_earlier_one_hides_is_warned_of(string text, string added, string warnings) =>
        WarningsAfter(text, root => root.AddText(added)).Should().Be(warnings);

    [Test]
    public void Set_puts_a_line_where_it_counts() =>
        WarningsAfter("ProxyPass / http://a/\n", root => root.Set("ProxyPass", "/x", "!")).Should().BeEmpty();

    private static string WarningsAfter(string text, Action<Directive> edit)
    {
        ApacheConfig config = Parse(text);
        edit(config.Root);
        return config.Preview().Diagnostics.Codes();
    }
}
