using System.IO.Abstractions.TestingHelpers;

namespace ApacheConf.Directives.Tests;

public class OptionsFileTests
{
    [Test]
    public void Format_1_is_read_whole()
    {
        string folder = Fixture("options/format-1");

        OptionsFile file = OptionsFile.Find($"{folder}/conf/httpd.conf");
        LoadOptions options = file.ApplyTo(new LoadOptions());
        ApacheConfig config = ApacheConfig.LoadCopy(file.File, options);
        SimulatorOptions site = file.ApplyTo(new SimulatorOptions());

        (options.ServerRoot, options.ServerVersion, options.Encoding.CodePage).Should().Be(($"{folder}/conf", new Version(2, 4, 62), 1251));
        (string.Join(' ', options.Modules), options.AssumeAllModules).Should().Be(("rewrite alias", true));
        config.MainServer().DocumentRoot.Should().Be($"{folder}/www");
        config.MainServer().ErrorLog.Should().EndWith("/var/log/my shop/error.log");
        (string.Join(' ', site.ExistingPaths), site.AssumePages, site.BehindTlsProxy).Should().Be(("assets/ robots.txt", true, true));
        config.CreateSimulator(site).Simulate(new("/old")).Status.Should().Be(301);
        file.ApplyTo(new LintOptions()).Ignore.Should().Equal("weak-tls", "status-open");
    }

    [TestCase("/repo/.apacheconf", "/repo/.git/HEAD", true)]
    [TestCase("/repo/a/b/.apacheconf", "/other", true)]
    [TestCase("/repo/.apacheconf", "/other", false)]
    [TestCase("/repo/.apacheconf", "/repo/a/.git", false)]
    public void It_is_looked_for_upward_only_within_the_repository(string path, string other, bool isFound)
    {
        LoadOptions options = new() { FileSystem = Mock("", "/repo/a/b/httpd.conf", "", path, "", other, "") };

        (OptionsFile.Find("/repo/a/b/httpd.conf", options)?.Path).Should().Be(isFound ? path : null);
    }

    [TestCase("File /etc/httpd/httpd.conf", "AC8302")]
    [TestCase("Map /var/www ../www", "AC8302")]
    [TestCase("ServerRoot a/../..", "AC8302")]
    [TestCase("InheritEnv", "AC8302")]
    [TestCase("Limit MaxFiles 9999999", "AC8302")]
    [TestCase("Env HOME", "AC8301")]
    [TestCase("Include /etc/passwd", "AC8301")]
    [TestCase("Asume disk", "AC8301")]
    [TestCase("Assume weather", "AC8301")]
    [TestCase("Ignore everything", "AC8301")]
    [TestCase("ServerVersion new", "AC8301")]
    [TestCase("Encoding runes", "AC8301")]
    [TestCase("Module ssl # for TLS", "AC8301")]
    [TestCase("Map /a", "AC8301")]
    public void A_line_that_is_wrong_or_reaches_too_far_is_refused_with_its_place(string line, string code)
    {
        MockFileSystem files = Mock("", "/repo/.git/HEAD", "", "/repo/.apacheconf", $"Define A\n{line}\n");

        Action find = () => OptionsFile.Find("/repo", new LoadOptions { FileSystem = files });

        find.Should().Throw<ApacheConfException>().Which.Diagnostics.Codes().Should().Be($"{code}@2");
    }

    [Test]
    public void Its_map_of_the_servers_folder_leaves_the_copy_confined()
    {
        MockFileSystem files = Mock("", "/repo/.apacheconf", "Map /etc/httpd .", "/repo/httpd.conf", "Include /private/a.conf", "/private/a.conf", "");
        LoadOptions options = new() { FileSystem = files };

        ApacheConfig config = ApacheConfig.LoadCopy("/repo/httpd.conf", OptionsFile.Find("/repo", options).ApplyTo(options));

        config.Files.Should().Equal("/repo/httpd.conf");
    }

    [Test]
    public void A_variable_in_it_is_plain_text()
    {
        MockFileSystem files = Mock("", "/repo/.apacheconf", "Env A ${PATH}\n");
        LoadOptions options = new() { FileSystem = files, Environment = new Dictionary<string, string> { ["PATH"] = "secret" } };

        OptionsFile.Find("/repo", options).ApplyTo(options).Environment["A"].Should().Be("${PATH}");
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void A_link_cannot_lead_it_out_of_the_repository()
    {
        using TempFolder folder = new();
        folder.Write("private/notes", "Define A\n");
        folder.Write("repo/.apacheconf", "Map /var/www www\n");
        folder.Link("repo/www", "../private");
        folder.Link("other/.apacheconf", "../private/notes");

        foreach (string start in (string[])["repo", "other"])
        {
            Action find = () => OptionsFile.Find(folder[start]);
            find.Should().Throw<ApacheConfException>().Which.Diagnostics.Codes().Should().Be("AC8302@1");
        }
    }
}
