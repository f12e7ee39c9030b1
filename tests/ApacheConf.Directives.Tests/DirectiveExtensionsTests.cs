namespace ApacheConf.Directives.Tests;

public class DirectiveExtensionsTests
{
    private const string Rules = """
        <Directory /srv/www>
        RewriteEngine On
        RewriteCond %{HTTPS} off
        RewriteRule ^ https://a.example/ [R=301]
        </Directory>
        """;

    [Test]
    public void Another_directive_or_the_root_has_no_such_value()
    {
        ApacheConfig config = Parse(Rules);

        config.Effective.First("RewriteEngine").As<RewriteRule>().Should().BeNull();
        config.Effective.First("RewriteRule").As<HeaderRule>().Should().BeNull();
        config.Effective.As<IDirectiveValue>().Should().BeNull();
    }

    [TestCase("RewriteRule ^a")]
    [TestCase("RewriteRule ^a b [NOPE]")]
    [TestCase("RewriteRule ^(a b")]
    [TestCase("RewriteCond expr \"1 ==\"")]
    [TestCase("Header sett X 1")]
    [TestCase("Header set X 1 2 3")]
    [TestCase("Header edit X ( b")]
    [TestCase("Require ip 10.0.0.300")]
    [TestCase("Allow to all")]
    [TestCase("Order sideways")]
    [TestCase("Redirect 301 /a")]
    [TestCase("ProxyPass /a back")]
    [TestCase("SetEnvIf A ( B")]
    [TestCase("CustomLog a.log common when=never")]
    [TestCase("LogFormat")]
    [TestCase("Order ${HOW}")]
    [TestCase("RewriteRule ^ /b [R=${CODE}]")]
    [TestCase("RewriteRule ^ /b ${FLAGS}")]
    [TestCase("<If \"%{HTTP_HOST} =~ /(/\">\n</If>")]
    public void A_malformed_line_has_no_value(string line)
    {
        ApacheConfig config = Parse($"<VirtualHost *:80>\n{line}\n</VirtualHost>");

        config.Effective.FindDown<IDirectiveValue>().Should().BeEmpty();
        config.Root.FindDown<IDirectiveValue>().Should().BeEmpty();
    }

    [TestCase("Require ip ${OFFICE} 10.1")]
    [TestCase("ProxyPass / ${BACKEND}")]
    [TestCase("Redirect / ${TARGET}")]
    [TestCase("Header set X ${VALUE}")]
    [TestCase("<If \"${CONDITION}\">\n</If>")]
    [TestCase("<If \"%{SSL_PROTOCOL} == 'TLSv1.2'\">\n</If>")]
    [TestCase("Require shib-session")]
    [TestCase("BalancerMember balancer://a http://b hcexpr=ok")]
    public void What_only_the_whole_server_could_judge_keeps_its_value(string line) =>
        Parse(line).Effective.FindDown<IDirectiveValue>().Should().ContainSingle();

    [Test]
    public void A_value_is_the_one_that_the_simulation_uses()
    {
        ApacheConfig config = Parse($"DocumentRoot /srv/www\n{Rules}");

        config.Resolve(new Uri("http://x/a")).All<RewriteRule>().Single().Should().BeSameAs(config.Effective.FindDown<RewriteRule>().Single());
    }

    [Test]
    public void A_rule_inside_a_false_condition_has_its_conditions()
    {
        ApacheConfig config = Parse("<IfDefine NO>\nRewriteCond %{HTTPS} off\n<IfDefine NEVER>\nRewriteRule ^ - [F]\n</IfDefine>\n</IfDefine>");

        config.Root.FindDown<RewriteRule>().Single().Conditions.Should().ContainSingle();
        config.Effective.FindDown<RewriteRule>().Should().BeEmpty();
    }

    [Test]
    public void A_value_follows_an_edit()
    {
        ApacheConfig config = Parse("Header set X-A 1\n");
        config.Root.FindDown<HeaderRule>().Single().Value.Should().Be("1");

        config.Root.Set("Header", "set", "X-A", "2");

        config.Root.FindDown<HeaderRule>().Single().Value.Should().Be("2");
    }

    [Test]
    public void A_value_that_was_taken_before_an_edit_stays_as_it_was()
    {
        RewriteRule rule = Parse("RewriteRule ^/a /b [R=301]\n").Root.FindDown<RewriteRule>().Single();

        rule.Source.SetArguments("^/x", "/y");

        (rule.Pattern, rule.Substitution, rule.RedirectStatus).Should().Be(("^/a", "/b", 301));
    }

    [Test]
    public void Each_value_prints_as_text_that_gives_it_again()
    {
        const string Lines = """
            RewriteMap lower int:tolower
            RewriteRule "^/a b" /c [L]
            Header always set X-A "a b" env=!B
            SetEnvIf User-Agent bot BOT=1
            Alias /a /srv/a
            Redirect gone /b
            ProxyPass /c http://c/ timeout=5
            LogFormat "%h \"%r\"" short
            Require not ip 10.1
            """;
        string[] printed = [.. Parse(Lines).Effective.FindDown<IDirectiveValue>().Select(value => value.ToString())];

        printed.Should().Equal(Lines.ReplaceLineEndings("\n").Split('\n')[..^1]);
    }

    [TestCase("SetHandler \"proxy:%{ENV:A}\"", "'proxy:' . env('A')")]
    [TestCase("LogMessage \"%{REQUEST_URI}\" \"expr=-n %{QUERY_STRING}\"", "%{REQUEST_URI}|-n %{QUERY_STRING}")]
    [TestCase("ErrorDocument 404 /e?%{REQUEST_URI}", "'/e?' . %{REQUEST_URI}")]
    [TestCase("DocumentRoot /srv", "")]
    public void Any_directive_gives_its_expressions(string line, string expected) =>
        string.Join('|', Parse(line).Effective.FirstChild.Expressions()).Should().Be(expected);

    [Test]
    public void A_cancelled_token_stops_a_check_and_a_resolution()
    {
        ApacheConfig config = Parse(Rules);
        CancellationToken cancelled = new(canceled: true);

        config.Invoking(loaded => loaded.Check(cancellationToken: cancelled)).Should().Throw<OperationCanceledException>();
        config.Invoking(loaded => loaded.Resolve(new Uri("http://x/"), null, cancelled)).Should().Throw<OperationCanceledException>();
        config.Check(default).Should().BeEquivalentTo(config.Check());
    }

    [Test]
    public void A_check_stops_between_two_lines()
    {
        using CancellationTokenSource source = new();
        int seen = 0;
        CustomDirective mine = new(new DirectiveDefinition("Mine", Arity.One), _ =>
        {
            seen++;
            source.Cancel();
        });

        Parse("Mine 1\nMine 2").Invoking(config => config.Check(new CheckOptions { CustomDirectives = [mine] }, source.Token))
            .Should().Throw<OperationCanceledException>();
        seen.Should().Be(1);
    }
}
