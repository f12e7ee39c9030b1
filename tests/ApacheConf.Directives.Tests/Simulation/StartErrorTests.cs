namespace ApacheConf.Directives.Tests;

/// <summary>Nothing passes on a server with which httpd would not start.</summary>
public class StartErrorTests
{
    private const string Modules = "LoadModule authz_core_module a\nLoadModule alias_module a\nLoadModule rewrite_module a\n";
    private const string Site = "<VirtualHost *:80>\nRedirect /a /b\n</VirtualHost>\n";

    [TestCase(Modules, "ServerNmae x", "AC6001")]
    [TestCase(Modules, "KeepAlive Maybe", "AC6004")]
    [TestCase(Modules, "RewriteRule ^(a /b", "AC6008")]
    [TestCase(Modules, "Header set A b", "AC6002")]
    [TestCase(Modules, "Listen 81", "AC6005")]
    [TestCase("", "ServerNmae x", "AC6001")]
    [TestCase("", "RewriteRule ^(a /b", "AC6008")]
    public void An_error_in_another_host_fails_every_test(string modules, string line, string code)
    {
        ApacheConfig config = Parse($"{modules}{Site}<VirtualHost *:81>\n{line}\n</VirtualHost>");
        Simulator simulator = config.CreateSimulator();

        TestReport report = simulator.Test([TestFile.Parse("/a 302 /b")]);

        (report.Passed, report.Failed).Should().Be((0, 1));
        report.Diagnostics.Should().Equal(simulator.Diagnostics).And.ContainSingle().Which.Code.Should().Be(code);
        Undecided doubt = simulator.Simulate(new("/a")).Undecided.Single();
        (doubt.Code, doubt.Source.Name).Should().Be(("invalid", line.Split(' ')[0]));
        config.Lint()[^1].Code.Should().Be("AC6220");
    }

    [TestCase("Header set A b")]
    [TestCase("LogLevel alert rewrite:trace3")]
    [TestCase("<If \"%{SSL_PROTOCOL} == 'x'\">\n</If>")]
    [TestCase("SomeModulesOwnSetting on")]
    [TestCase("<Location />\nRequire valid-user\n</Location>")]
    public void One_sites_file_may_count_on_its_main_file(string line) =>
        Parse($"{Site}<VirtualHost *:81>\n{line}\n</VirtualHost>").CreateSimulator()
            .Test([TestFile.Parse("/a 302 /b")]).Passed.Should().Be(1);
}
