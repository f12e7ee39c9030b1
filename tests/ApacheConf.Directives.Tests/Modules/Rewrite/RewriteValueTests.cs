namespace ApacheConf.Directives.Tests;

public class RewriteValueTests
{
    [TestCase("/b [R=301,L]", 301, null, true)]
    [TestCase("/b [redirect=permanent,last]", 301, null, true)]
    [TestCase("/b [R=seeother]", 303, null, false)]
    [TestCase("/b [R]", 302, null, false)]
    [TestCase("https://b.example/", 302, null, false)]
    [TestCase("https://b.example/ [P]", null, null, true)]
    [TestCase("https://b.example/ [PT]", null, null, true)]
    [TestCase("%{REQUEST_SCHEME}://b.example/", 302, null, false)]
    [TestCase("/b [END]", null, null, true)]
    [TestCase("/b [QSA]", null, null, false)]
    [TestCase("- [R=301]", null, null, false)]
    [TestCase("- [F]", null, 403, true)]
    [TestCase("- [gone]", null, 410, true)]
    [TestCase("/b [R=404]", null, 404, true)]
    public void A_rule_says_what_it_does(string rest, int? redirect, int? answer, bool isLast)
    {
        RewriteRule rule = Only<RewriteRule>($"RewriteRule ^/a {rest}");

        (rule.RedirectStatus, rule.AnswerStatus, rule.IsLast).Should().Be((redirect, answer, isLast));
    }

    [Test]
    public void Flags_are_parsed_and_also_kept_as_they_are_written()
    {
        RewriteRule rule = Only<RewriteRule>("RewriteRule !^/a /b? [nocase,S=2,E=A:$1:x,env=!B,E=C,T=text/plain,H=cgi-script,CO=k:v:d]");

        rule.Flags.Should().StartWith(["nocase", "S=2"]);
        (rule.ParsedFlags, rule.IsNegated, rule.DropsQuery, rule.Skip).Should().Be((RewriteFlags.NoCase, true, true, 2));
        rule.Variables.Select(pair => $"{pair.Key}={pair.Value?.ToString() ?? "removed"}").Should().Equal("A=$1:x", "B=removed", "C=");
        $"{rule.ContentType} {rule.Handler} {rule.Cookies.Single()}".Should().Be("text/plain cgi-script k:v:d");
    }

    [Test]
    public void A_template_is_its_parts()
    {
        IReadOnlyList<RewritePart> parts = Only<RewriteRule>(@"RewriteRule ^ /café\$5%/$1%2%{HTTP:Accept}${map:$1|none}").ParsedSubstitution.Parts;

        parts.Select(part => $"{part.Kind} {part.Value} {part.Group}".Trim()).Should()
            .Equal("Text /café$5%/", "RuleGroup 1 1", "ConditionGroup 2 2", "Variable HTTP:Accept", "Lookup map");
        (parts[^1].Key.Parts.Single().Group, parts[^1].Fallback.ToString()).Should().Be((1, "none"));
        string.Concat(parts).Should().Be(@"/café\$5\%/$1%2%{HTTP:Accept}${map:$1|none}");
    }

    [TestCase(@"%{HTTP_HOST} !^www\.", RewriteConditionKind.Regex, true, null, @"^www\.")]
    [TestCase("%{HTTPS} !=on", RewriteConditionKind.Text, true, ComparisonOperator.Equal, "on")]
    [TestCase("%{QUERY_STRING} =\"\"", RewriteConditionKind.Text, false, ComparisonOperator.Equal, "")]
    [TestCase("%{TIME} >=2030", RewriteConditionKind.Text, false, ComparisonOperator.GreaterOrEqual, "2030")]
    [TestCase("%{SERVER_PORT} -ne443", RewriteConditionKind.Number, false, ComparisonOperator.NotEqual, "443")]
    [TestCase("%{REQUEST_FILENAME} !-f", RewriteConditionKind.File, true, null, null)]
    [TestCase("%{REQUEST_FILENAME} -d", RewriteConditionKind.Directory, false, null, null)]
    [TestCase("%{REQUEST_FILENAME} -h", RewriteConditionKind.Link, false, null, null)]
    [TestCase("%{REQUEST_URI} -U", RewriteConditionKind.AccessibleUrl, false, null, null)]
    [TestCase("expr \"! -R '10.1'\"", RewriteConditionKind.Expression, true, null, null)]
    public void A_condition_says_what_it_tests(string words, RewriteConditionKind kind, bool isNegated, ComparisonOperator? how, string operand)
    {
        RewriteCondition condition = Only<RewriteCondition>($"RewriteCond {words} [nocase,ornext]");

        (condition.Kind, condition.IsNegated, condition.Operator, condition.Operand).Should().Be((kind, isNegated, how, operand));
        (condition.IgnoresCase, condition.IsOr, condition.Varies).Should().Be((true, true, true));
        (condition.Expression is null).Should().Be(condition.ParsedTestString is not null);
    }

    [TestCase("txt:maps/a.txt", RewriteMapKind.Text, "/etc/httpd/maps/a.txt")]
    [TestCase("dbm=sdbm:/m/a", RewriteMapKind.Dbm, "/m/a")]
    [TestCase("int:tolower", RewriteMapKind.Function, "tolower")]
    [TestCase("\"fastdbd:SELECT a FROM b\"", RewriteMapKind.Sql, "SELECT a FROM b")]
    public void A_map_says_where_its_values_come_from(string source, RewriteMapKind kind, string argument)
    {
        RewriteMap map = Only<RewriteMap>($"RewriteMap m {source}");

        (map.Name, map.Kind, map.Argument).Should().Be(("m", kind, argument));
    }

    [TestCase("/a", "", "server top")]
    [TestCase("/child/a", "", "server child")]
    [TestCase("/child/a", "RewriteOptions InheritBefore", "server top child")]
    [TestCase("/child/a", "RewriteOptions Inherit", "server child top")]
    [TestCase("/child/a", "RewriteEngine Off", "server")]
    public void The_rules_in_force_come_in_the_order_of_httpd(string path, string inChild, string expected)
    {
        ApacheConfig config = Parse($"""
            DocumentRoot /srv/www
            <Directory /srv/www/child>
            {inChild}
            RewriteRule child -
            </Directory>
            <Directory /srv/www>
            RewriteEngine On
            RewriteRule top -
            </Directory>
            RewriteEngine On
            RewriteRule server -
            """);

        string.Join(' ', config.Resolve(new Uri("http://x" + path)).All<RewriteRule>().Select(rule => rule.Pattern)).Should().Be(expected);
    }

    [TestCase("/b", false)]
    [TestCase("/b?a=1", true)]
    [TestCase("/b?a=1 [QSA]", false)]
    [TestCase("/b [QSD]", true)]
    public void A_rule_says_whether_the_query_is_lost(string rest, bool expected) =>
        Only<RewriteRule>($"RewriteRule ^ {rest}").DropsQuery.Should().Be(expected);

    [TestCase("<If true>\nRewriteEngine On\n</If>\nRewriteRule ^/a /b [R]")]
    [TestCase("<Location /a>\nRewriteEngine On\n</Location>\nRewriteRule ^/a /b/c [PT]")]
    [TestCase("<Directory /srv/a>\nRewriteEngine On\nRewriteRule ^c /b/c\n</Directory>")]
    [TestCase("<Directory /srv/a>\nRequire all denied\nRewriteEngine On\nRewriteRule ^c /b/c\n</Directory>")]
    public void The_rule_that_sends_a_request_elsewhere_is_in_force(string lines) =>
        Parse($"DocumentRoot /srv\n{lines}").Resolve(new Uri("http://x/a/c")).All<RewriteRule>().Should().ContainSingle();

    [Test]
    public void A_rule_prints_with_its_conditions() =>
        Only<RewriteRule>("RewriteCond %{HTTPS} off\nRewriteRule ^ - [F]").ToString().Should().Be("RewriteCond %{HTTPS} off\nRewriteRule ^ - [F]");

    private static T Only<T>(string text)
        where T : class, IDirectiveValue =>
        Parse(text).Effective.FindDown<T>().Single();
}
