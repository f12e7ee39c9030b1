namespace ApacheConf.Directives.Tests;

/// <summary>The modules of hosting panels, as <c>Check</c> and a simulation see them.</summary>
public class HostingModuleTests
{
    [TestCase("bwlimited", "SymlinkProtect On\nSymlinkProtectRoot /var/www/html")]
    [TestCase("suphp", "suPHP_Engine on\n<Directory />\nsuPHP_AddHandler a b\nsuPHP_UserGroup u g\n</Directory>")]
    [TestCase("ruid2", "<VirtualHost *>\nRMode config\nRUidGid u g\nRGroups a b\n</VirtualHost>")]
    [TestCase("lsapi", "lsapi_engine On\nphp_value a b\nsuPHP_UserGroup u g\nRUidGid u g\nAssignUserID u g")]
    [TestCase("hostinglimits", "AllowedHandlers cgi-script %php%\nSecureLinks On\nLVEId 1001")]
    [TestCase("cloudflare", "CloudFlareRemoteIPTrustedProxy 192.0.2.0/24 198.51.100.1\nDenyAllButCloudFlare")]
    [TestCase("rpaf", "RPAFenable On\nRPAF_ProxyIPs 127.0.0.1 ::1")]
    [TestCase("sysenv", "SetSysEnv PP_VHOST_ID 1")]
    [TestCase("evasive24", "DOSPageCount 4")]
    [TestCase("security3", "modsecurity_rules 'SecRuleEngine Off'")]
    [TestCase("cband", "<CBandClass near>\nCBandClassDst 10.0.0.0/8\n</CBandClass>\nCBandSpeed 1024 10 30")]
    [TestCase("bw", "BandWidthModule On\nLargeFileLimit .avi 1 20000")]
    [TestCase("limitipconn", "<Location />\nMaxConnPerIP 3\nNoIPLimit image/*\n</Location>")]
    public void Usual_lines_pass(string module, string text) => Parse(Load(module) + text).Check().Should().BeEmpty();

    [TestCase("suphp", "suPHP_UserGroup u", "AC6004@2", DiagnosticSeverity.Error)]
    [TestCase("suphp", "RMode config", "AC6002@2", DiagnosticSeverity.Error)]
    [TestCase("bwlimited", "ServerNmae a", "AC6001@2", DiagnosticSeverity.Error)]
    [TestCase("lsapi", "lsapi_newer_setting On", "AC6001@2", DiagnosticSeverity.Warning)]
    [TestCase("rpaf", "RPAF_NewerSetting On", "AC6001@2", DiagnosticSeverity.Warning)]
    public void A_slip_is_an_error_only_where_all_directives_are_known(
        string module, string text, string code, DiagnosticSeverity severity)
    {
        IReadOnlyList<Diagnostic> found = Parse(Load(module) + text).Check();

        found.Codes().Should().Be(code);
        found[0].Severity.Should().Be(severity);
    }

    [TestCase("aclr_module /m/mod_aclr2.so", "mod_aclr2.c")]
    [TestCase("rpaf_module /m/mod_rpaf-2.0.so", "mod_rpaf-2.0.c")]
    [TestCase("rpaf_module /m/mod_rpaf.so", "mod_rpaf.c")]
    [TestCase("ruid2_module /m/mod_ruid2.so", "mod_ruid2.c")]
    public void A_condition_takes_the_name_of_the_source_file(string load, string source) =>
        Parse($"LoadModule {load}\n<IfModule {source}>\nTimeout 1\n</IfModule>").Root.First("Timeout").IsActive
            .Should().BeTrue();

    [Test]
    public void A_module_that_only_changes_the_user_leaves_no_doubt()
    {
        string text = $"RUidGid u g\nRedirect /a /b\n# /srv/main.conf\n{Load("ruid2")}";

        new LintCase("", [], text).Load().Simulate(new SimulatedRequest("/a")).Status.Should().Be(302);
    }

    private static string Load(string module) => $"LoadModule {module}_module /m/mod_{module}.so\n";
}
