// A user's program, built by .ci/packages outside the checkout from the packed packages.
using ApacheConf;
using ApacheConf.Directives;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

if (args is ["--first-calls", var file])
{
    Installed.FirstCalls.Print(file);
    return;
}

ApacheConfig config = ApacheConfig.Load(args[0]);
foreach (Directive log in config.Effective.FindDown("CustomLog"))
{
    Directive? name = log.FindSiblingsAndUp("ServerName").FirstOrDefault();
    Console.WriteLine($"{name?.Arguments[0]} logs to {log.Arguments[0]} ({log.Location})");
}

Console.WriteLine($"{config.VirtualHosts().Count} hosts, {config.Check().Count} problems");

SimulatedResponse response = config.Simulate(new SimulatedRequest("http://shop.example.com/admin/a"));
int changes = config.Compare(ApacheConfig.Load(args[0])).Changes.Count;
Console.WriteLine($"{config.Lint().Count} findings, {changes} changes, status {response.Status}");

File.WriteAllText("app.conf", "MaxSize 100\n<Site big>\n    Include big.conf\n</Site>\n");
File.WriteAllText("big.conf", "Size 10\n");
HostApplicationBuilder builder = Host.CreateApplicationBuilder();
builder.Configuration.AddApacheConfFile("app.conf", optional: false, reloadOnChange: true);
builder.Services.Configure<Installed.Site>(builder.Configuration.GetSection("Site:big"));
using IHost host = builder.Build();

IOptionsMonitor<Installed.Site> site = host.Services.GetRequiredService<IOptionsMonitor<Installed.Site>>();
TaskCompletionSource<Installed.Site> changed = new();
using IDisposable? listening = site.OnChange(value => changed.TrySetResult(value));
Console.WriteLine($"before: {site.CurrentValue}");
File.WriteAllText("big.conf", "Size 20\n");
Console.WriteLine($"after: {await changed.Task.WaitAsync(TimeSpan.FromSeconds(30))}");

namespace Installed
{
    internal sealed record Site
    {
        public int Size { get; set; }

        public int MaxSize { get; set; }
    }
}
