using System.IO.Abstractions.TestingHelpers;
using ApacheConf.Directives.Modules;

namespace ApacheConf.Directives.Tests;

/// <summary>What <c>Check</c> finds beyond one directive's place and count. The verdicts are those of httpd 2.4.72.</summary>
public class RarerCheckTests
{
    private const string Php = "LoadModule php_module /m/libphp8.2.so\n";

    [TestCase("mpm_event mpm_prefork", "AC6012@2")]
    [TestCase("mpm_event mpm_event", "")]
    [TestCase("proxy_http", "AC6002@1")]
    [TestCase("proxy_http proxy", "AC6011@1")]
    [TestCase("proxy proxy_http", "")]
    [TestCase("dav authz_svn dav_svn", "AC6011@2")]
    public void Modules_are_judged_as_a_set(string modules, string codes) =>
        Parse(Load(modules)).Check().Codes().Should().Be(codes);

    [TestCase("LoadModule php8_module /m/libphp8.2.so", "AC6010@1")]
    [TestCase("LoadModule shib_module /m/mod_shib.so", "AC6010@1")]
    [TestCase("LoadModule php7_module /m/libphp.so", "")]
    [TestCase("LoadModule mine_module /m/mod_other.so", "")]
    [TestCase(Php + "LoadModule mpm_event_module /m/mod_mpm_event.so", "AC6012@1")]
    [TestCase(Php + "ServerNmae a\nphp_valeu a b\nphp_value a", "AC6001@2 AC6001@3 AC6004@4")]
    [TestCase(Php + "LoadModule authz_core_module a\n<Location />\nRequire valid-user\n</Location>", "AC6002@4")]
    [TestCase("php_value a b", "AC6002@1")]
    [TestCase("<VirtualHost *:4294967376>\n</VirtualHost>", "")]
    [TestCase("User root", "AC6007@1")]
    public void A_slip_is_an_error(string text, string codes)
    {
        IReadOnlyList<Diagnostic> found = Parse(text).Check();

        found.Codes().Should().Be(codes);
        found.Should().NotContain(diagnostic => diagnostic.Severity == DiagnosticSeverity.Warning);
    }

    [TestCase("LimitRequestBody 10m", false, true)]
    [TestCase("LimitRequestBody 10mb", false, false)]
    [TestCase("LimitRequestBody 9223372036854775807k", false, false)]
    [TestCase("AuthDigestShmemSize 1g", false, true)]
    [TestCase("AuthDigestShmemSize 64kb", true, false)]
    [TestCase("<Location />\nAuthDigestQop none\n</Location>", true, false)]
    [TestCase("SSLProtocol -all", true, false)]
    [TestCase("SSLProxyProtocol TLSv1.2 -TLSv1.2", true, false)]
    [TestCase("SSLProtocol -all +TLSv1.3", true, true)]
    [TestCase("RequestHeader note A b", true, false)]
    [TestCase("MDRetryDelay 0s", true, false)]
    [TestCase("ProxyHTMLURLMap ( /b R", true, false)]
    [TestCase("ProxyHTMLURLMap ( /b Rv", true, true)]
    public void A_value_is_judged_by_the_servers_version(string line, bool passesOn63, bool passesOn72)
    {
        bool Passes(int patch) => !ApacheConfig
            .Parse(line, Lenient with { AssumeAllModules = true, ServerVersion = new(2, 4, patch) }).Check().Any();

        (Passes(63), Passes(72)).Should().Be((passesOn63, passesOn72));
    }

    [TestCase("other", "php_value a b", "AC6002@2")]
    [TestCase("auth_openidc", "OIDCSomethingNew a", "AC6001@2")]
    [TestCase("ssl other", "SSLSessionCache mine:a", "")]
    [TestCase("session session_cookie", "SessionCookieName \"\" path=/", "")]
    [TestCase("proxy proxy_hcheck", "ProxyHCExpr ok {%{REQUEST_STATUS} =~ /^2/", "")]
    [TestCase("proxy", "ProxyPass /a http://a/ ${MORE} timeout=0", "AC3001@2")]
    [TestCase("proxy", "ProxyPass /a http://a/\nProxyPass /b http://a/b timeout=0", "")]
    [TestCase("authz_core", "<Location />\nRequire expr true && ${MORE} (\n</Location>", "AC3001@3")]
    public void What_httpd_may_accept_is_no_error(string modules, string text, string codes)
    {
        IReadOnlyList<Diagnostic> found = Parse(Load(modules) + text).Check();

        found.Codes().Should().Be(codes);
        found.Should().NotContain(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
    }

    [TestCase("Require not ip 10.1", true)]
    [TestCase("<RequireNone>\nRequire ip 10.1\n</RequireNone>", true)]
    [TestCase("<RequireAll>\nRequire not ip 10.1\n</RequireAll>\nRequire local", false)]
    [TestCase("<RequireAny>\n<RequireAll>\nRequire not ip 10.1\n</RequireAll>\n</RequireAny>", true)]
    public void Negative_rules_alone_stop_a_server_but_not_an_htaccess_file(string rules, bool isRefused)
    {
        string group = $"<RequireAll>\n{rules}\n</RequireAll>\n";

        Parse($"<Location />\n{group}</Location>", "authz_core", "authz_host").Check().Any().Should().Be(isRefused);
        ApacheConfig.Parse(group, Lenient with { IsHtaccess = true }).Check().Should().BeEmpty();
    }

    [TestCase("<If \"%{HTTPS} == 'é' && %{NOPE} == 1\">\n</If>", "%{NOPE}")]
    [TestCase("<If \"\\\"a\\\" == nope(1)\">\n</If>", "nope")]
    [TestCase("<Location />\nRequire expr %{HTTPS} == 1 || %{NOPE} == 1\n</Location>", "%{NOPE}")]
    [TestCase("Header set A b \"expr=true && %{NOPE} == 1\"", "%{NOPE}")]
    [TestCase("ProxyPass /a http://a/ retry=1 timeout=0", "0")]
    [TestCase("ProxyPass /a http://a/ timeuot=1", "timeuot")]
    [TestCase("AddOutputFilterByType INCLUDES;DEFLATE text/html", "DEFLATE")]
    [TestCase("  ServerNmae a.example", "ServerNmae")]
    public void The_mark_is_on_the_fault(string text, string marked)
    {
        Diagnostic found = Parse(text, "authz_core", "headers", "proxy", "filter", "include").Check().Single();

        found.SourceLine[(found.Location.Column - 1)..(found.EndColumn - 1)].Should().Be(marked);
    }

    [Test]
    public void A_workers_secret_is_not_shown()
    {
        Diagnostic found = Parse("ProxyPass / ajp://a/ secret=hunter2 ttl=0", "proxy").Check().Single();

        $"{found} {found.SourceLine}".Should().NotContain("hunter2");
    }

    [TestCase("RewriteMap a txt:maps/a.txt", "")]
    [TestCase("RewriteMap a txt:maps/b.txt", "Error /etc/httpd/maps/b.txt")]
    [TestCase("RewriteMap a dbm:maps/b", "")]
    [TestCase("SSLSessionCache shmcb:run/cache(512000)", "Warning /etc/httpd/run")]
    [TestCase("SSLRandomSeed startup file:/dev/urandom 512", "")]
    [TestCase("JkWorkersFile conf/workers", "Error /etc/httpd/conf/workers")]
    public void Paths_inside_values_are_looked_for(string line, string expected)
    {
        MockFileSystem files = Mock(line, "maps/a.txt", "");
        ApacheConfig config = files.Load(Lenient with { Modules = ["rewrite", "ssl", "socache_shmcb", "jk"] });
        IEnumerable<string> found = config.Check(new CheckOptions { CheckFiles = true })
            .Select(missing => $"{missing.Severity} {missing.Message.Split(' ')[5].TrimEnd('.')}");

        string.Concat(found).Should().Be(expected);
    }

    [Test]
    public void A_custom_directive_wins_over_the_catalogs()
    {
        CustomDirective own = new(new DirectiveDefinition("SecRuleEngine", Arity.Any), _ => { });

        Parse("SecRuleEngine a b").Check(new CheckOptions { CustomDirectives = [own] }).Should().BeEmpty();
    }

    [Test]
    public void Each_check_is_of_a_known_directive() => ModuleTable.All
        .SelectMany(module => module.LineChecks).Select(check => check.Key)
        .Where(name => DirectiveCatalog.Default.Find(name.Trim('<', '>'), name[0] == '<') is null)
        .Should().BeEmpty();

    [Test]
    public void No_arguments_make_a_check_throw()
    {
        string[] words = ["\"\"", "a", "~", "=", "-", "%{", "1", "a:", "(", "é", "unix:|", "${V}", "99999999999999999999"];
        Random random = new(1);
        List<string> thrown = [];
        foreach (DirectiveDefinition definition in DirectiveCatalog.Default.Where(IsJudged))
        {
            for (int trial = 0; trial < 30; trial++)
            {
                string text = $"{definition.Name} {string.Join(' ', random.GetItems(words, trial % 5))}";
                text = definition.IsSection ? $"<{text}>\n</{definition.Name}>" : text;
                text = $"{text}\n<Location />\n{text}\n</Location>\n<Proxy balancer://a>\n{text}\n</Proxy>";
                try
                {
                    ApacheConfig.Parse(text, Lenient with { AssumeAllModules = true }).Check();
                }
                catch (SystemException)
                {
                    thrown.Add(text.Split('\n')[0]);
                }
            }
        }

        string.Join(" | ", thrown).Should().BeEmpty();

        static bool IsJudged(DirectiveDefinition definition) =>
            DeclaredNames.Contains(definition.ToString(), StringComparer.OrdinalIgnoreCase);
    }

    private static IEnumerable<string> DeclaredNames => ModuleTable.All.SelectMany(module =>
        module.LineChecks.Select(check => check.Key).Concat(module.Readers.Select(reader => reader.Key)));

    private static string Load(string modules) =>
        string.Concat(modules.Split(' ').Select(name => $"LoadModule {name}_module /m/mod_{name}.so\n"));
}
