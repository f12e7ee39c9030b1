using System.Reflection;
using System.Text.RegularExpressions;
using ApacheConf.Directives;

namespace ApacheConf.Examples.Tests;

/// <summary>The programs of docs/samples.</summary>
[NonParallelizable]
public class SampleTests
{
    [Test]
    public void The_inventory_lists_a_site()
    {
        string[] lines = Regex.Replace(Run("Inventory", Fixture("inventory/httpd.conf")), @"  \(.*\)", "").Trim().ReplaceLineEndings("\n").Split('\n');

        lines.Should().Equal(
            "shop.example.com (*:443)",
            "  protocols   TLSv1.2 TLSv1.3",
            "  certificate /etc/tls/shop.crt with /etc/tls/shop.key",
            "  back end    http 10.0.0.1 8080 balancer://api",
            "  back end    http 10.0.0.2 8080 balancer://api",
            "  back end    fcgi /run/php.sock",
            "  log         /var/log/shop.log, with the headers [Referer]",
            "  header      Strict-Transport-Security",
            @"  redirect    301 ^item\.php$ /items/%1?, by [QUERY_STRING]",
            "  lets in     10.1.0.0/16",
            "  depends on  HTTP_USER_AGENT",
            "  redirect    410 /search");
    }

    [TestCase("debian", "sites-enabled/shop.conf", ExcludePlatform = "Win")]
    [TestCase("centos", "conf.d/shop.conf")]
    [TestCase("windows", "conf/extra/httpd-vhosts.conf")]
    public void TLS_is_turned_on_once_and_can_be_undone(string layout, string siteFile)
    {
        using TempFolder folder = new();
        Lay(layout, folder);
        string[] before = folder.Snapshot("etc");
        string[] arguments = [folder["etc"], "www.shop.example.com", "/tls/shop.crt", "/tls/shop.key", folder["undo"], "--redirect"];

        Run("EnableTls", arguments).Should().Contain($"Changed {folder["etc"]}/{siteFile}");

        ApacheConfig config = ApacheConfig.LoadCopy(folder["etc"]);
        config.Check().Should().BeEmpty();
        config.Listeners().Select(listener => listener.Address.Port).Should().Equal(80, 443);
        config.Resolve(new Uri("https://shop.example.com/")).VirtualHost.CertificateFiles.Single().Should().EndWith("/tls/shop.crt");
        Answer("https://www.shop.example.com/old").Location.Should().Be("https://www.shop.example.com/new");
        Answer("http://www.shop.example.com/a?b").Location.Should().Be("https://www.shop.example.com/a?b");
        Answer("http://shop.example.com/.well-known/acme-challenge/token").Location.Should().BeNull();
        Run("EnableTls", [.. arguments[..4], folder["second"], "--redirect"]).Should().Contain("Nothing to change");
        Run("EnableTls", "--undo", folder["undo"]);
        folder.Snapshot("etc").Should().Equal(before);

        SimulatedResponse Answer(string url) => config.CreateSimulator(new SimulatorOptions { Assume = ["all"] }).Simulate(new SimulatedRequest(url));
    }

    // Git keeps neither links nor CRLF on every system.
    private static void Lay(string layout, TempFolder folder)
    {
        folder.CopyFrom(Fixture($"tls/{layout}"), "etc");
        foreach (string link in layout == "debian" ? ["mods-enabled/authz_core.load", "mods-enabled/alias.load", "sites-enabled/shop.conf"] : Array.Empty<string>())
        {
            folder.Link($"etc/{link}", $"../{link.Replace("enabled", "available")}");
        }

        foreach (string file in layout == "windows" ? Directory.GetFiles(folder.Path, "*.conf", SearchOption.AllDirectories) : [])
        {
            File.WriteAllText(file, File.ReadAllText(file).ReplaceLineEndings("\r\n"));
        }
    }

    private static string Run(string sample, params string[] arguments)
    {
        TextWriter console = Console.Out;
        using StringWriter output = new();
        Console.SetOut(output);
        try
        {
            Assembly.Load(sample).EntryPoint.Invoke(null, [arguments]);
            return output.ToString();
        }
        finally
        {
            Console.SetOut(console);
        }
    }
}
