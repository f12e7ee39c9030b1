namespace ApacheConf.Directives.Tests;

/// <summary>The requests of many redirects are tried on every core, which must not show in the findings.</summary>
public class ManyMappingsTests
{
    private const int Count = 600;
    private const int FirstLine = 2;

    [Test]
    public void Scattered_loops_are_each_found()
    {
        int[] looping = [0, 127, 128, 599];
        ApacheConfig config = Site(n => $"Redirect /old/{n} /{(looping.Contains(n) ? "old" : "new")}/{n}");

        config.Lint().Codes().Should().Be(string.Join(' ', looping.Select(n => $"AC6212@{FirstLine + n}")));
    }

    [Test]
    public void A_loop_of_two_distant_lines_is_reported_once()
    {
        ApacheConfig config = Site(n => n switch { 3 => "Redirect /a /b", 500 => "Redirect /b /a", _ => $"Redirect /old/{n} /new/{n}" });

        config.Lint().Should().ContainSingle().Which.Message.Should().Contain($"with line {FirstLine + 500}");
    }

    [Test]
    public void A_request_that_another_core_could_not_answer_is_told_of()
    {
        ApacheConfig config = Site(n => n == 500 ? "RewriteRule ^/a$ /${m:k} [R]" : $"Redirect /old/{n} /new/{n}", "RewriteEngine On\nRewriteMap m prg:/bin/x\n");

        config.Lint().Should().Contain(found => found.Code == DiagnosticCodes.NotLinted && found.Message.Contains("map is a program"));
    }

    [Test]
    public void A_leaked_path_is_found_among_many_aliases()
    {
        ApacheConfig config = Site(n => $"Alias /a{n}/ /srv/sites/s{n}/", "Redirect /a77/old /srv/sites/s77/new\n");

        config.Lint().Select(found => found.Rule).Should().Equal(LintRules.RedirectLeaksPath);
    }

    [Test]
    public void Lint_counts_its_requests_on_the_calling_thread()
    {
        Counts counts = new();

        Site(n => $"Redirect /old/{n} /new/{n}").Lint(new LintOptions { Progress = counts });

        counts.ShouldRiseOnThisThread();
    }

    [Test]
    public void A_comparison_counts_its_requests_on_the_calling_thread()
    {
        Counts counts = new();

        ConfigComparison comparison = Site(_ => "").Compare(Site(_ => "", "Redirect /a /b"), new ComparisonOptions { Progress = counts });

        counts.ShouldRiseOnThisThread();
        counts.Last.Should().Be((int)comparison.Tried);
    }

    private static ApacheConfig Site(Func<int, string> lineOf, string more = "")
    {
        string lines = string.Concat(Enumerable.Range(0, Count).Select(n => lineOf(n) + "\n"));
        return Mock($"DocumentRoot /www\n{lines}{more}", "/www/a.html", "page").Load(Lenient with { AssumeAllModules = true });
    }

    private sealed class Counts : IProgress<int>
    {
        private readonly List<(int Count, int Thread)> _reports = [];

        public int Last => _reports[^1].Count;

        public void Report(int value) => _reports.Add((value, Environment.CurrentManagedThreadId));

        public void ShouldRiseOnThisThread()
        {
            _reports.Select(report => report.Count).Should().NotBeEmpty().And.BeInAscendingOrder();
            _reports.Select(report => report.Thread).Should().AllBeEquivalentTo(Environment.CurrentManagedThreadId);
        }
    }
}
