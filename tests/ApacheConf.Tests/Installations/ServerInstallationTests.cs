using System.IO.Abstractions.TestingHelpers;

namespace ApacheConf.Tests;

public class ServerInstallationTests
{
    [TestCase("Debian", "/etc/apache2", "/etc/apache2/apache2.conf", "/etc/apache2/httpd.conf")]
    [TestCase("Red Hat", "/etc/httpd", "/etc/httpd/conf/httpd.conf")]
    [TestCase("SUSE", "/srv/www", "/etc/apache2/httpd.conf", "/etc/apache2/uid.conf")]
    [TestCase("Alpine", "/var/www", "/etc/apache2/httpd.conf", "/etc/alpine-release")]
    [TestCase("httpd", "/etc/apache2", "/etc/apache2/httpd.conf")]
    [TestCase("FreeBSD", "/usr/local", "/usr/local/etc/apache24/httpd.conf")]
    [TestCase("macOS", "/usr", "/private/etc/apache2/httpd.conf")]
    [TestCase("Homebrew", "/opt/homebrew/opt/httpd", "/opt/homebrew/etc/httpd/httpd.conf", "/private/etc/apache2/httpd.conf")]
    [TestCase("Homebrew", "/usr/local/opt/httpd", "/usr/local/etc/httpd/httpd.conf")]
    [TestCase("Docker image or source build", "/usr/local/apache2", "/usr/local/apache2/conf/httpd.conf")]
    [TestCase("Apache Lounge", "C:/Apache24", "C:/Apache24/conf/httpd.conf")]
    [TestCase("XAMPP", "C:/xampp/apache", "C:/xampp/apache/conf/httpd.conf")]
    [TestCase("XAMPP", "/opt/lampp", "/opt/lampp/etc/httpd.conf")]
    public void Each_layout_is_found_with_its_ServerRoot(string name, string root, string main, params string[] others)
    {
        using TempFolder disk = new();
        foreach (string path in others.Append(main))
        {
            disk.Write(path.Replace("C:", "")[1..], "ErrorLog logs/e\n");
        }

        ServerInstallation found = ServerInstallation.Find(new LoadOptions { SysRoot = disk.Path });

        (found.Name, found.MainFile, found.ServerRoot).Should().Be((name, main, root));
        found.Load().Root.First("ErrorLog").Arguments.Should().Equal($"{root}/logs/e");
    }

    [Test]
    public void A_machine_without_httpd_has_none() =>
        ServerInstallation.Find(new LoadOptions { FileSystem = new MockFileSystem() }).Should().BeNull();

    [Test]
    public void The_callers_ServerRoot_wins()
    {
        LoadOptions options = new() { FileSystem = Mock("", "/etc/httpd/conf/httpd.conf", ""), ServerRoot = "/mine" };

        ServerInstallation.Find(options).Load().ServerRoot.Should().Be("/mine");
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void A_folder_with_two_paths_is_one_installation()
    {
        using TempFolder disk = new();
        disk.Write("private/etc/apache2/httpd.conf", "");
        disk.Link("etc", "private/etc");
        LoadOptions options = new() { SysRoot = disk.Path };

        ServerInstallation.FindAll(options).Select(found => found.Name).Should().Equal("macOS");
        ServerInstallation.FindIn("/etc/apache2", options).Load().ServerRoot.Should().Be("/usr");
    }

    [TestCase("/copy", "/copy/apache2.conf", "/copy", "/copy/apache2.conf", "/copy/httpd.conf")]
    [TestCase("/copy/", "/copy/conf/httpd.conf", "/copy", "/copy/conf/httpd.conf")]
    [TestCase("/copy/conf", "/copy/conf/httpd.conf", "/copy", "/copy/conf/httpd.conf")]
    [TestCase("/opt/lampp/etc", "/opt/lampp/etc/httpd.conf", "/opt/lampp", "/opt/lampp/etc/httpd.conf")]
    [TestCase("/copy", null, null, "/copy/site.conf")]
    [TestCase("/copy/httpd.conf", null, null, "/copy/httpd.conf")]
    public void A_folder_is_asked_for_its_main_file(string folder, string main, string root, params string[] files)
    {
        LoadOptions options = new() { FileSystem = Mock("", [.. files.SelectMany(file => new[] { file, "" })]) };

        ServerInstallation found = ServerInstallation.FindIn(folder, options);

        (found?.MainFile, found?.ServerRoot, found?.Load().ServerRoot).Should().Be((main, root, root));
    }

    [Test]
    public void On_SUSE_the_start_scripts_modules_and_includes_count()
    {
        MockFileSystem files = Mock(
            "",
            "/etc/apache2/httpd.conf", "<IfDefine !SYSCONFIG>\nInclude /etc/apache2/loadmodule.conf\n</IfDefine>\n",
            "/etc/apache2/loadmodule.conf", "LoadModule dir_module d.so\n",
            "/etc/apache2/sysconfig.d/loadmodule.conf", "LoadModule ssl_module s.so\n",
            "/etc/apache2/sysconfig.d/include.conf", "Timeout 7\n");

        ApacheConfig config = ServerInstallation.Find(new LoadOptions { FileSystem = files }).Load();
        config.Root.Add("KeepAlive", "On");

        (config.HasModule("ssl_module"), config.HasModule("dir_module")).Should().Be((true, false));
        config.Effective.Children.Lines().Should().Equal("Timeout|7");
        config.GetChanges().Select(change => change.File).Should().Equal("/etc/apache2/httpd.conf");
    }
}
