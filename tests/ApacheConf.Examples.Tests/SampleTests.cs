using System.Reflection;
using System.Text.RegularExpressions;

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
