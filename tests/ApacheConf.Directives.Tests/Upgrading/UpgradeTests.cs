using System.IO.Abstractions.TestingHelpers;

namespace ApacheConf.Directives.Tests;

public class UpgradeTests
{
    private const string Modules22 = "LoadModule authz_default_module m/mod_authz_default.so\nLoadModule authz_host_module m/mod_authz_host.so\n";

    [TestCaseSource(typeof(UpgradeCase), nameof(UpgradeCase.All))]
    public void A_case_gives_its_text_once(UpgradeCase example)
    {
        MockFileSystem files = example.Lay();
        ApacheConfig config = files.Load(example.Options);

        UpgradeResult result = config.Upgrade();
        config.Save();

        foreach ((string path, string text) in example.Files('+'))
        {
            files.File.ReadAllText(path).Should().Be(text);
        }

        string[] left = [.. result.Left.Select(line => $"{Path.GetFileName(line.Location.File)}:{line.Location.Line} {line.Reason}")];
        left.Should().Equal(example.Left, (found, wanted) => wanted.Split(' ', 2) is [var place, var words] && found.StartsWith($"{place} ", StringComparison.Ordinal) && found.Contains(words));
        result.Diagnostics.Select(found => found.Message).Should().Equal(example.Warnings, (found, wanted) => found.Contains(wanted));
        config.Reload().Upgrade();
        config.GetChanges().Should().BeEmpty();
    }

    [Test]
    public void A_line_that_is_left_has_its_request_and_both_its_places()
    {
        MockFileSystem files = Mock("DocumentRoot /www\nNameVirtualHost *\n<Directory /www>\nAuthType Basic\nDeny from 10.1\n</Directory>\n", "/www/index.html", "");

        UpgradeResult result = files.Load().Upgrade();

        LeftLine left = result.Left.Should().ContainSingle().Subject;
        (left.Location.Line, left.NewLocation.Line, left.Difference.Old.Status, left.Difference.New.Status).Should().Be((5, 4, 500, 200));
        result.Tried.Should().BePositive();
    }

    [Test]
    public void Edits_of_htaccess_files_count_before_they_are_saved()
    {
        MockFileSystem files = Mock("DocumentRoot /www\n<Directory /www>\nAllowOverride All\n</Directory>\n", "/www/.htaccess", "Deny from all\n");
        ApacheConfig config = files.Load();

        config.Upgrade();
        config.Upgrade();

        config.NewText().Should().Be("Require all denied\n");
        config.Preview().Simulate(new SimulatedRequest("/")).Trace.Should().Contain(step => step.Source != null && step.Source.Name == "Require");
        files.File.ReadAllText("/www/.htaccess").Should().Be("Deny from all\n");
    }

    [TestCase("MaxClients 1\n<Directory /www>\n", "Deny from all\n")]
    [TestCase("MaxClients 1\nInclude missing.conf\n", "Deny from all\n")]
    [TestCase("MaxClients 1\nDocumentRoot /www\n<Directory /www>\nAllowOverride All\n</Directory>\n", "<Files a>\nDeny from all\n")]
    public void A_file_that_cannot_be_read_whole_is_refused(string main, string htaccess)
    {
        ApacheConfig config = Mock(main, "/www/.htaccess", htaccess).Load();

        config.Invoking(own => own.Upgrade()).Should().Throw<ApacheConfException>();

        config.GetChanges().Should().BeEmpty();
    }

    [Test]
    public void So_is_one_whose_includes_were_not_followed() =>
        Mock("Include a.conf\n", "a.conf", "").Load(Lenient with { FollowIncludes = false }).Invoking(config => config.Upgrade())
            .Should().Throw<ApacheConfException>().Which.Diagnostics.Codes().Should().Be("AC8402@1");

    [TestCase("2.4", "Order allow,deny\r\nAllow from 10.1", "Require ip 10.1")]
    [TestCase("2.4", "<Files *>\nAllow from all\n</Files>\n", "<Files *>\n</Files>\n")]
    [TestCase("2.2", "<Files *>\nAllow from all\n</Files>\n", "<Files *>\nRequire all granted\n</Files>\n")]
    [TestCase("2.4", "Deny from all\nSatisfy Any\n", "# Deny from all\n# Satisfy Any\n")]
    [TestCase("2.2", "Deny from all\nSatisfy Any\n", "Require all denied\n")]
    public void A_lone_htaccess_file_lies_in_the_usual_server_of_its_version(string version, string before, string after)
    {
        MockFileSystem files = Mock("", "/www/.htaccess", before);
        ApacheConfig config = ApacheConfig.Load("/www/.htaccess", Lenient with { FileSystem = files, ServerVersion = Version.Parse(version) });

        UpgradeResult result = config.Upgrade();

        config.NewText().Should().Be(after);
        result.Diagnostics[^1].Message.Should().Contain("needs AllowOverride AuthConfig");
    }

    [Test]
    public void A_lone_file_inherits_from_those_above_it()
    {
        MockFileSystem files = Mock("", "/www/.htaccess", "AuthType Basic\nRequire valid-user\n", "/www/a/b/.htaccess", "Options None\nAllow from all\n");
        ApacheConfig config = ApacheConfig.Load("/www/a/b/.htaccess", Lenient with { FileSystem = files });

        config.Upgrade();

        config.NewText().Should().Be("Options None\n");
    }

    [Test]
    public void A_main_server_that_no_request_reaches_has_no_say()
    {
        const string Host = "<VirtualHost *:80>\n<Directory /www>\nAllowOverride All\n</Directory>\n</VirtualHost>\n";
        ApacheConfig config = Mock("Listen 80\nDocumentRoot /www\n" + Host, "/www/.htaccess", "Deny from all\n").Load();

        config.Upgrade().Left.Should().BeEmpty();

        config.NewText().Should().Be("Require all denied\n");
    }

    [Test]
    public void The_files_beneath_a_lone_one_are_not_edited()
    {
        MockFileSystem files = Mock("", "/www/.htaccess", "Deny from all\n", "/www/a/.htaccess", "Allow from all\n");
        ApacheConfig config = ApacheConfig.Load("/www/.htaccess", Lenient with { FileSystem = files });

        config.Upgrade().Left.Single().Difference.Request.Url.Should().Contain("/a/");

        config.GetChanges().Should().BeEmpty();
    }

    [TestCase("", "<Location />\nAllow from all\n</Location>\n", "<Location />\n</Location>\n", "main file was not looked at")]
    [TestCase("<Directory /www>\nAllowOverride All\n</Directory>\n", "<Files a>\nDeny from 10.1\nAllow from all\n</Files>\n", "<Files a>\n# Deny from 10.1\n</Files>\n", "No .htaccess file was looked at in /www/")]
    public void One_file_of_a_site_keeps_in_force_what_is_not_seen(string start, string before, string after, string warning)
    {
        ApacheConfig config = Mock($"DocumentRoot /www\n{start}{before}").Load();

        UpgradeResult result = config.Upgrade();

        config.NewText().Should().Be($"DocumentRoot /www\n{start}{after}");
        result.Diagnostics.Should().Contain(found => found.Code == DiagnosticCodes.NotSeenByUpgrade && found.Message.Contains(warning));
    }

    [Test]
    public void A_server_with_the_modules_of_22_gets_those_of_24_and_its_old_defaults()
    {
        const string Others = "LoadModule disk_cache_module m/mod_disk_cache.so\nLoadModule cache_module m/mod_cache.so\n#LoadModule filter_module m/mod_filter.so\n";
        const string Site = "Listen 80\nDocumentRoot /www\nAddOutputFilterByType CACHE text/html\n<Directory /www>\nAuthName a\nDeny from all\n</Directory>\n";
        ApacheConfig config = Mock("LoadModule cache_module m/mod_cache.so\n" + Modules22 + Others + Site, "/www/index.html", "").Load();

        UpgradeResult result = config.Upgrade();

        ApacheConfig upgraded = config.Preview();
        result.Left.Should().BeEmpty();
        upgraded.Check().Should().NotContain(found => found.Severity == DiagnosticSeverity.Error);
        upgraded.Root.FindDown("LoadModule").Select(line => line.Arguments[0].Replace("_module", "")).Distinct()
            .Should().Equal("cache", "authz_host", "authz_core", "authn_core", "mpm_prefork", "unixd", "cache_disk", "filter");
        upgraded.Root.Lookup("Options").Lines().Should().Equal("Options|All");
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void A_module_that_Debian_has_switched_off_gets_its_link()
    {
        using TempFolder folder = new();
        folder.Write("mods-available/authz_host.load", "LoadModule authz_host_module m/mod_authz_host.so\n");
        folder.Write("mods-enabled/authz_core.load", "LoadModule authz_core_module m/mod_authz_core.so\n");
        ApacheConfig config = ApacheConfig.Load(folder.Write("apache2.conf", "Include mods-enabled/*.load\n<Location />\nDeny from 10.1\n</Location>\n"));

        config.Upgrade().Left.Should().BeEmpty();

        config.GetChanges().Single(change => change.IsNew).LinkTarget.Should().Be("../mods-available/authz_host.load");
    }

    [Test]
    public void A_balancer_of_22_gets_its_parts_and_hosts_without_names_a_warning()
    {
        const string Proxy = "LoadModule proxy_module m/mod_proxy.so\nLoadModule proxy_balancer_module m/mod_proxy_balancer.so\n";
        const string Hosts = "<VirtualHost *:80>\nServerName a\n</VirtualHost>\n<VirtualHost *:80>\nServerName b\n</VirtualHost>\n";
        ApacheConfig config = Mock(Modules22 + Proxy + Hosts).Load();

        UpgradeResult result = config.Upgrade();

        config.NewText().Should().ContainAll("LoadModule slotmem_shm_module ", "LoadModule lbmethod_byrequests_module ");
        result.Diagnostics.Should().ContainSingle(found => found.Message.Contains("Without NameVirtualHost")).Which.Location.Line.Should().Be(8);
    }

    [Test]
    public void Old_lines_that_stay_get_their_module()
    {
        ApacheConfig config = Mock(Modules22 + "<Directory /www>\nDeny from ${WHO}\n</Directory>\n").Load();

        config.Upgrade().Left.Should().ContainSingle();

        config.NewText().Should().Contain("LoadModule access_compat_module m/mod_access_compat.so\n");
    }

    [TestCase("2.4", "AuthType None\nDeny from all\nSatisfy Any\n", "", 200)]
    [TestCase("2.2", "Deny from all\nSatisfy Any\n", "", 403)]
    [TestCase("2.4", "Require valid-user\nSatisfy Any\n", "Deny from all\n", 403)]
    [TestCase("2.2", "Require valid-user\nSatisfy Any\n", "Deny from all\n", 401)]
    [TestCase("2.4", "Deny from all\n", "Satisfy All\n", 500)]
    [TestCase("2.2", "Deny from all\n", "Satisfy All\n", 403)]
    [TestCase("2.2", "", "", 200)]
    public void The_simulation_checks_access_as_the_version_does(string version, string outer, string inner, int status)
    {
        string text = $"DocumentRoot /www\n<Directory />\nAuthType Basic\nAuthName a\n{outer}</Directory>\n<Directory /www>\n{inner}</Directory>\n";
        SimulatedResponse response = Mock(text, "/www/a.html", "").Load(Lenient with { ServerVersion = Version.Parse(version) }).Simulate(new SimulatedRequest("/a.html"));

        (response.Likely ?? response).Status.Should().Be(status);
    }
}
