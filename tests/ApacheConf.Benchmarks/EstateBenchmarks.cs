using System.Diagnostics;
using System.Text.Json;
using ApacheConf.Directives;
using BenchmarkDotNet.Attributes;

namespace ApacheConf.Benchmarks;

/// <summary>Each case but <see cref="Resolve10000"/> starts from a fresh load, so it pays for every index and object that it needs.</summary>
public class EstateBenchmarks
{
    private string _folder;
    private ApacheConfig _config;
    private ApacheConfig _edited;
    private int _round;

    [Params(10_000, 100_000)]
    public int Hosts { get; set; }

    [GlobalSetup]
    public void MakeEstate()
    {
        _folder = Directory.CreateTempSubdirectory("apacheconf-estate-").FullName;
        Process.Start("python3", ["tests/httpd_oracle/estate.py", _folder, $"{Hosts}", "--one-file"]).WaitForExit();
    }

    [GlobalCleanup]
    public void DeleteEstate() => Directory.Delete(_folder, recursive: true);

    [IterationSetup]
    public void LoadAfresh() => _config = Load();

    [IterationSetup(Target = nameof(Resolve10000))]
    public void LoadAndVisitTheHosts()
    {
        LoadAfresh();
        Resolve10000();
    }

    [IterationSetup(Target = nameof(Compare))]
    public void LoadAndChangeOneLine()
    {
        LoadAfresh();
        _config.Root.FindDown("VirtualHost").Last().Set("DocumentRoot", "/srv/new");
        _edited = _config.Preview();
        LoadAfresh();
    }

    [Benchmark]
    public ApacheConfig Load() => ApacheConfig.Load($"{_folder}/httpd.conf");

    [Benchmark]
    public int FindDown() => _config.Effective.FindDown("CustomLog").Count();

    [Benchmark]
    public int EveryLogWithItsName() =>
        _config.Effective.FindDown("CustomLog").Sum(log => $"{log.FindSiblingsAndUp("ServerName").First().Arguments[0]} logs to {log.Arguments[0]} ({log.Location})".Length);

    [Benchmark]
    public int FindSiblingsAndUpFromEachHost() => _config.Effective.Lookup("VirtualHost").Sum(host => host.FindSiblingsAndUp("ErrorLog").Count());

    [Benchmark]
    public void WriteJson()
    {
        using Utf8JsonWriter json = new(Stream.Null);
        _config.Root.WriteJson(json);
    }

    [Benchmark]
    public int Check() => _config.Check().Count;

    [Benchmark]
    public int Lint() => _config.Lint().Count;

    [Benchmark]
    public int Compare() => _config.Compare(_edited).Changes.Count;

    [Benchmark]
    public int VirtualHosts() => _config.VirtualHosts().Sum(host => host.ServerName.Length + host.DocumentRoot.Length + host.AccessLogs.Count + host.DefaultFor.Count);

    [Benchmark]
    public int Resolve10000() =>
        SomeHosts().Sum(host => _config.Resolve(new Uri($"http://a.cdn{host}.example.net/a/b.html")).Layers.Count);

    [Benchmark]
    public int Resolve10000FirstTime() => Resolve10000();

    [Benchmark]
    public int Simulate10000()
    {
        Simulator simulator = _config.CreateSimulator();
        return SomeHosts().Sum(host => simulator.Simulate(new SimulatedRequest(OldUrlOf(host))).Status.Value);
    }

    [Benchmark]
    public int Test10000()
    {
        TestFile tests = TestFile.Parse(string.Concat(SomeHosts().Select(host => $"{OldUrlOf(host)} 301 /new/a\n")));
        TestReport report = _config.CreateSimulator().Test([tests]);
        return report.Failed == 0 ? report.Passed : throw new InvalidOperationException("Every test should pass.");
    }

    [Benchmark]
    public void Edit1000AndSave()
    {
        _round++;
        foreach (Directive host in _config.Root.Lookup("VirtualHost").Where((_, i) => i % (Hosts / 1000) == 0))
        {
            host.Set("ServerAdmin", $"round{_round}@example.com");
        }

        _config.Save();
    }

    private static string OldUrlOf(int host) => $"http://www.site{host}.example.com/old/{host}/a";

    private IEnumerable<int> SomeHosts() => Enumerable.Range(0, 10_000).Select(i => i * (Hosts / 10_000));
}
