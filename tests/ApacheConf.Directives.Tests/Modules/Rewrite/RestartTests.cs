namespace ApacheConf.Directives.Tests;

/// <summary>Rules that <c>[N]</c> starts again, and the limit on a request's work.</summary>
public class RestartTests
{
    private const string GrowingQuery = "RewriteRule ^(.*)$ index.php?page=$1 [N,QSA]";

    [TestCase(GrowingQuery, 2)]
    [TestCase("RewriteRule ^a$ b\nRewriteRule ^b$ a [N]", 3)]
    [TestCase("RewriteRule ^a$ b [N]\nRewriteRule ^b$ c [N]\nRewriteRule ^c$ a [N,E=X:1]", 2)]
    [TestCase("RewriteRule ^(.*)$ more/$1 [N,DPI]", 2)]
    public void A_loop_gets_500_and_a_short_trace_that_ends_at_its_rule(string rules, int line)
    {
        SimulatedResponse response = Htaccess(rules).Simulate(new("/a"));

        response.Status.Should().Be(500);
        response.Trace.Should().HaveCountLessThan(60);
        response.Trace.Last(step => step.Kind == TraceStepKind.Applied).Source.Location.Line.Should().Be(line);
    }

    // Without [DPI], each round appends the path info again, with its underscore.
    [Test]
    public void A_URL_that_grows_a_little_in_each_round_gets_500() =>
        Htaccess("RewriteRule ^(.*)_(.*)$ $1-$2 [N]").Simulate(new("/a_b/c_d")).Status.Should().Be(500);

    [Test]
    public void A_loop_is_seen_without_going_round_it()
    {
        ApacheConfig config = Htaccess(GrowingQuery);

        config.Simulate(new("/a")).Work.Should().BeLessThan(10_000);
        config.Lint().Select(finding => finding.Rule).Should().Equal("loop");
        Htaccess("").Compare(config).Requests.Should().Contain(difference => difference.New.Status == 500);
    }

    [TestCase("RewriteRule ^(.*)_(.*)$ $1-$2 [N,DPI]", "/a_b_c_d_e_f_g_h_i_j_k_l_m_n", "/a-b-c-d-e-f-g-h-i-j-k-l-m-n")]
    [TestCase("RewriteCond %{QUERY_STRING} !(x&){12}\nRewriteRule ^a$ a?x [N,QSA]", "/a", "/a?x&x&x&x&x&x&x&x&x&x&x&x&x")]
    [TestCase("RewriteCond %{ENV:A} !x{20}\nRewriteRule ^a$ - [N,E=A:%{ENV:A}x]", "/a", "/a")]
    public void Rules_that_come_to_an_end_are_no_loop(string rules, string path, string location) =>
        Htaccess(rules + "\nRewriteRule (.*) /$1 [R]").Simulate(new(path)).Location.Should().Be("http://localhost" + location);

    [Test]
    public void An_answer_that_shows_the_query_of_a_loop_is_undecided() =>
        Htaccess(GrowingQuery + "\nHeader always set A expr=%{QUERY_STRING}").Simulate(new("/a"))
            .Undecided.Should().ContainSingle().Which.Code.Should().Be("limit");

    [Test]
    public void Many_sound_rules_get_their_answer_however_little_time_there_is()
    {
        IEnumerable<string> rules = Enumerable.Range(0, 20_000).Select(i => $"RewriteRule ^p{i}$ /n{i} [R=301,L]");
        LoadLimits hurried = new() { RegexTimeout = TimeSpan.FromTicks(1) };

        Htaccess(string.Join('\n', rules), hurried).Simulate(new("/p19999")).Status.Should().Be(301);
    }

    private static ApacheConfig Htaccess(string rules, LoadLimits limits = null) => ApacheConfig.Parse(
        "RewriteEngine On\n" + rules,
        Lenient with { IsHtaccess = true, FileSystem = Mock(""), Limits = limits ?? new LoadLimits() });
}
