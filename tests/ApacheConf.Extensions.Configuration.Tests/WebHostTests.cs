using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace ApacheConf.Extensions.Configuration.Tests;

public class WebHostTests
{
    private const string AppSettings = """
        AllowedHosts 127.0.0.1
        Name My Shop
        <Logging>
            <LogLevel>
                Default Warning
                Microsoft.AspNetCore Error
            </LogLevel>
        </Logging>
        <Kestrel>
            <Endpoints>
                <Http>
                    Url http://127.0.0.1:0
                </Http>
            </Endpoints>
        </Kestrel>
        <Site>
            Port 8080
            Hosts a "b c"
        </Site>
        """;

    [Test]
    public async Task An_ASP_NET_Core_application_starts_and_serves_with_its_settings()
    {
        using TempFolder folder = new();
        folder.Write("app.conf", AppSettings);
        WebApplicationBuilder builder = WebApplication.CreateBuilder(new WebApplicationOptions { ContentRootPath = folder.Path });
        builder.Configuration.AddApacheConfFile("app.conf");
        builder.Services.Configure<BindingTests.Site>(builder.Configuration.GetSection("Site"));
        await using WebApplication app = builder.Build();
        app.MapGet("/", (IOptions<BindingTests.Site> site) => $"{site.Value.Name}|{site.Value.Port}|{site.Value.Hosts[1]}");

        await app.StartAsync();

        using HttpClient client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(app.Urls.Single()) };
        (await client.GetStringAsync("/")).Should().Be("My Shop|8080|b c");
        client.DefaultRequestHeaders.Host = "other.example";
        (await client.GetAsync("/")).StatusCode.Should().Be(HttpStatusCode.BadRequest);
        app.Logger.IsEnabled(LogLevel.Warning).Should().BeTrue();
        app.Logger.IsEnabled(LogLevel.Information).Should().BeFalse();
        await app.StopAsync();
    }
}
