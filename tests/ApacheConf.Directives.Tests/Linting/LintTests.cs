namespace ApacheConf.Directives.Tests;

public class LintTests
{
    private const string OpenStatus = "<Location /s>\nSetHandler server-status\n</Location>\n";

    private static IEnumerable<LintCase> WithNoSiteFiles =>
        LintCase.All.Where(one => !one.Files.Keys.Any(path => path.StartsWith("/srv/www/", StringComparison.Ordinal)));

    private static IEnumerable<LintCase> WithOnlyHtaccess =>
        LintCase.All.Where(one => one.Text.StartsWith($"# {LintCase.Htaccess}", StringComparison.Ordinal));

    private static IEnumerable<LintCase> WithNoIfModule =>
        LintCase.All.Where(one => !one.Text.Contains("<IfModule") && !one.Files.ContainsKey(LintCase.MainFile));

    [TestCaseSource(typeof(LintCase), nameof(LintCase.All))]
    public void Each_case_gives_its_rules_and_no_other(LintCase one) => ShouldGive(one.Load(), one.Rules);

    [TestCaseSource(nameof(WithNoSiteFiles))]
    public void The_site_need_not_be_on_this_machine(LintCase one) =>
        ShouldGive(one.Load(hasDocumentRoot: false), one.Rules);

    [TestCaseSource(nameof(WithOnlyHtaccess))]
    public void An_htaccess_file_gives_the_same_alone(LintCase one) => ShouldGive(one.LoadAlone(), one.Rules);

    [TestCaseSource(nameof(WithNoIfModule))]
    public void The_server_need_not_load_its_modules(LintCase one) => ShouldGive(one.LoadWithoutModules(), one.Rules);

    [Test]
    public void The_docs_have_an_example_of_every_rule() =>
        LintCase.InDocs.SelectMany(one => one.Rules).Should().Equal(LintOptions.Rules);

    [Test]
    public void A_finding_names_the_line_that_is_undone_and_a_file_that_exists()
    {
        ApacheConfig config = Site(
            "<Directory /srv/www/p>\nRequire all denied\n</Directory>\n"
            + "<Location />\nRequire all granted\n</Location>\n# /srv/www/p/a.pdf");

        Diagnostic finding = config.Lint().Single();

        (finding.Code, finding.Severity, finding.Location.Line).Should().Be(("AC6203", DiagnosticSeverity.Warning, 5));
        finding.Message.Should().Contain("undoes line 2");
        finding.Proof().Options.ExistingPaths.Should().BeEmpty();
        config.Simulate(finding.Proof().Request).FileName.Should().Be("/srv/www/p/a.pdf");
    }

    [TestCase("# apacheconf: ignore status-open\n" + OpenStatus, 0)]
    [TestCase("# apacheconf: ignore loop, status-open: safe\n<IfModule core.c>\n" + OpenStatus + "</IfModule>", 0)]
    [TestCase("<Location /s>\n#apacheconf: ignore status-open\nSetHandler server-status\n</Location>", 0)]
    [TestCase("# apacheconf: ignore status-open\nInclude other.conf\n# /srv/other.conf\n" + OpenStatus, 0)]
    [TestCase("RewriteEngine On\n# apacheconf: ignore dead-rule\nRewriteCond %{HTTPS} on\nRewriteRule ^a /b", 0)]
    [TestCase("# ApacheConf: Ignore weak-tls Status-Open (a built-in page)\n" + OpenStatus, 0)]
    [TestCase("# apacheconf: ignore loop\n" + OpenStatus, 1)]
    [TestCase("# apacheconf: ignore loop, but not status-open\n" + OpenStatus, 1)]
    [TestCase("# apacheconf: ignore status-open\nServerAdmin a@example.com\n" + OpenStatus, 1)]
    [TestCase("# apacheconf: ignore loop\nRedirect /a /a/b\nRedirect /c /c/d", 1)]
    public void A_comment_turns_a_rule_off_for_what_follows_it(string text, int count) =>
        Site(text).Lint().Should().HaveCount(count);

    [TestCase("# apacheconf: ignore status-opn\nTimeout 5", "*Did you mean status-open?")]
    [TestCase("# apacheconf: ignore loop, weak-tsl: old\nTimeout 5", "*Did you mean weak-tls?")]
    [TestCase("# apacheconf: ignore\nTimeout 5", "*no rule is named*")]
    [TestCase("# /srv/www/.htaccess\n# apacheconf: ignore everything\nOptions None", "*The rules are open-proxy, *")]
    public void A_comment_that_names_no_rule_is_an_error(string text, string message)
    {
        Diagnostic error = Site(text).Lint().Single();

        (error.Code, error.Severity, error.Location.Line).Should().Be(("AC6219", DiagnosticSeverity.Error, 2));
        error.Message.Should().Match(message);
    }

    [Test]
    public void A_rule_can_be_left_out_by_its_right_name_only()
    {
        Site(OpenStatus).Lint(new LintOptions { Ignore = ["status-open"] }).Should().BeEmpty();
        Site(OpenStatus).Invoking(config => config.Lint(new LintOptions { Ignore = ["status-opn"] }))
            .Should().Throw<ArgumentException>().WithMessage("*Did you mean status-open?*");
    }

    [TestCase("RewriteRule ^/a$ /b${REQUEST_URI} [R]", "${REQUEST_URI} is replaced only*Write %{REQUEST_URI}.")]
    [TestCase("RewriteRule ^/a$ https://${HTTP_HOST}/b [R]", "*Write %{HTTP_HOST}.")]
    [TestCase("RewriteRule ^/a$ /${HTTP:X-To} [R]", "*a RewriteMap named HTTP*Write %{HTTP:X-To}.")]
    [TestCase("RewriteRule ^/a$ https://${HTTP_HOST}/b [R]\nServerAlias ${HTTP_HOST}", null)]
    [TestCase("RewriteRule ^/a$ https://${SERVER_NAME}/b [R]", null)]
    public void A_dollar_is_a_slip_only_before_a_name_of_the_request(string text, string message)
    {
        Diagnostic found = Site("RewriteEngine On\n" + text).Lint().SingleOrDefault(one => one.Code == "AC6221");

        (found?.Message ?? "none").Should().Match(message ?? "none");
    }

    [Test]
    public void An_ignored_file_is_reported_with_the_line_that_shuts_it_out()
    {
        ApacheConfig config = Site(
            "<Directory /srv/www>\nAllowOverride None\n</Directory>\n"
            + "# /srv/www/p/a.pdf\n# /srv/www/p/.htaccess\nOptions None\nRequire all denied");

        Diagnostic finding = config.Lint().Single();

        finding.Location.ToString().Should().Be("/srv/www/p/.htaccess:2");
        finding.Message.Should().Match("*None at /srv/host.conf:2, so anyone can fetch http://*/p/a.pdf,*");
    }

    [Test]
    public void No_secret_is_shown()
    {
        IReadOnlyList<Diagnostic> found =
            Site("ProxyPass /a/ http://bob:hunter2@127.0.0.1:1\n# /srv/www/.env\nKEY=hunter2").Lint();

        found.Should().HaveCount(3);
        found.Select(finding => finding.Message + finding.SourceLine + finding.Proof().Request)
            .Should().NotContainMatch("*hunter2*");
    }

    [TestCase("# /srv/www/.htaccess\nNonsense here", "was not linted")]
    [TestCase("MimeMagicFile magic\nRequire nonsense here\nRewriteRule", "check")]
    [TestCase("RewriteEngine On\nRewriteMap m txt:/none\nRewriteRule ^/(.*) /${m:$1} [R]", "/none cannot be read")]
    [TestCase("PassengerEnabled On\n" + OpenStatus, "could not be tried")]
    [TestCase("PerlTransHandler My::Map\n" + OpenStatus, "assuming that PerlTransHandler lets the request pass")]
    public void What_was_not_seen_is_reported(string text, string words) =>
        Site(text).Lint().Should()
            .Contain(gap => gap.Code == "AC6200" && gap.Rule == null && gap.Message.Contains(words));

    [Test]
    public void A_configuration_with_errors_is_not_taken_for_a_clean_one() =>
        Mock("Include /none.conf").Load(Lenient).Lint()
            .Should().Contain(gap => gap.Code == "AC6200" && gap.Message.Contains("could not run"));

    [Test]
    public void A_condition_that_is_false_for_want_of_a_main_file_is_reported()
    {
        LintCase one = new("", [], $"# {LintCase.Htaccess}\n<IfModule mod_alias.c>\nRedirect a /b\n</IfModule>");

        one.LoadWithoutModules().Lint().Codes().Should().Be("AC6200@1 AC6220@1");
    }

    [Test]
    public void A_lone_file_lies_at_its_base_unless_another_place_is_given()
    {
        const string Rules = "RewriteEngine On\nRewriteBase /app\nRewriteRule .* index.php [L]";
        ApacheConfig config = new LintCase("", [], $"# {LintCase.Htaccess}\n{Rules}").LoadAlone();

        config.Lint().Should().BeEmpty();
        config.Lint(new LintOptions { HtaccessUrlPath = "/" }).Codes().Should().Be("AC6212@3");
    }

    [Test]
    public void A_lone_file_may_count_on_a_variable_of_its_server() =>
        new LintCase("", [], $"# {LintCase.Htaccess}\nRewriteEngine On\nRewriteRule ^a$ %{{ENV:DOCS}} [R]")
            .LoadAlone().Lint().Should().BeEmpty();

    [Test]
    public void A_finding_that_rests_on_an_assumption_names_it_and_its_request_repeats_it()
    {
        ApacheConfig config = Parse("SecRuleEngine On\n" + OpenStatus);

        Diagnostic finding = config.Lint().Single(finding => finding.Rule == "status-open");

        finding.Message.Should().EndWith("This assumes that ModSecurity lets the request pass.");
        config.CreateSimulator(finding.Proof().Options).Simulate(finding.Proof().Request).Handler.Should().Be("server-status");
    }

    [Test]
    public void A_lone_file_that_httpd_refuses_gives_its_errors() =>
        new LintCase("", [], $"# {LintCase.Htaccess}\nListen 80").LoadAlone().Lint().Codes()
            .Should().Be("AC6006@1 AC6200@1 AC6220@1");

    [Test]
    public void A_lone_file_may_count_on_the_rules_of_a_framework() =>
        new LintCase("", [], $"# {LintCase.Htaccess}\nRewriteEngine On\nRewriteRule (.*) public/$1 [L]")
            .LoadAlone().Lint().Should().BeEmpty();

    [Test]
    public void A_port_that_only_this_machine_reaches_is_left_alone()
    {
        const string Host = "Listen 80\n<VirtualHost *:81>\nDocumentRoot /srv\n" + OpenStatus + "</VirtualHost>\n";

        Parse(Host + "Listen 127.0.0.1:81").Lint().Should().BeEmpty();
        Parse(Host + "Listen 81").Lint().Codes().Should().Be("AC6207@5");
    }

    [Test]
    public void The_search_of_the_disk_keeps_to_the_limits()
    {
        LoadOptions options = Lenient with { Limits = new LoadLimits { MaxFiles = 1 } };
        ApacheConfig config = Mock("DocumentRoot /w", "/w/a", "", "/w/b", "", "/w/c/.env", "").Load(options);

        config.Lint().Codes().Should().Be("AC6200@1 AC6220@1");
    }

    private static ApacheConfig Site(string text) => new LintCase("", [], text).Load();

    private static void ShouldGive(ApacheConfig config, string[] rules)
    {
        Diagnostic[] found = [.. config.Lint().Except(config.Diagnostics)];

        found.Select(finding => finding.Rule).Should().BeEquivalentTo(rules, string.Join<Diagnostic>('\n', found));
        foreach (LintProof proof in found.Select(finding => finding.Proof()).OfType<LintProof>())
        {
            RedirectChain chain = config.CreateSimulator(proof.Options).Follow(proof.Request);
            chain.Responses[0].Undecided.Should().BeEmpty();
            chain.IsLoop.Should().Be(proof.FollowsRedirects);
        }
    }
}
