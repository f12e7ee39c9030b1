using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Tests;

/// <summary>The rules of a long list are looked up and not tried one by one, which must show in no answer and no trace.</summary>
public class LongListTests
{
    private const int Length = 100;
    private const string Server = "DocumentRoot /www\nRewriteEngine On\n<Directory /www>\nAllowOverride All\n</Directory>\n";

    private static readonly string[] DrawnLines =
    [
        "Redirect /p# /to/#", "Redirect 301 /p#//x/ /to/#/", "RedirectMatch (?i)^/(p|q)#/?$ /to/#", @"RedirectMatch \d{2}$ /p#",
        "RewriteRule ^/?p#$ /q#", "RewriteRule ^/?q# /to/# [R,L,NC]", "RewriteRule !# - [E=n:#]", "RewriteRule p# - [C]", "RewriteRule q# - [S=3]",
        "RewriteRule ^/?p#/x /p# [N=4]", "RewriteRule index# /a.html [NS]", "RewriteRule index.html - [E=sub:#]", "RewriteRule ^/?p#${NONE}z - [F]",
        "RewriteCond %{QUERY_STRING} ^id=#$\nRewriteRule ^ /to/#? [R,L]", "RewriteCond %{QUERY_STRING} =ID=# [NC]\nRewriteRule ^/?p /a.html?id=1",
        "RewriteCond %{HTTP_USER_AGENT} bot# [OR]\nRewriteCond %{REQUEST_URI} q#\nRewriteRule ^ - [F]",
        "RewriteCond %{HTTP_HOST} !^y\nRewriteCond %{HTTP_USER_AGENT} bot#\nRewriteRule (.*) - [G]",
    ];

    [TestCase("Redirect /old/#.html /new/#", "/old/77.html", "302 http://x/new/77")]
    [TestCase("Redirect /old/# /new/#", "/old/77/a", "302 http://x/new/77/a")]
    [TestCase("Redirect /old//# /new/#", "/old/77", "302 http://x/new/77")]
    [TestCase("RedirectMatch (?i)^/OLD/(a|b)/#$ /new/#", "/old/B/77", "302 http://x/new/77")]
    [TestCase("Alias /old/# /www/a.html", "/old/77", "200 /www/a.html")]
    [TestCase("ProxyPass /old/#/ http://back/#/", "/old/77/a", "200 http://back/77/a")]
    [TestCase("RewriteRule ^/a-long-common-start/(.*)/#$ /new/# [R]", "/a-long-common-start/a/77", "302 http://x/new/77")]
    [TestCase("RewriteCond %{QUERY_STRING} ^id=#$\nRewriteRule ^/page$ /new/#? [R]", "/page?id=77", "302 http://x/new/77")]
    public void Only_a_few_rules_are_tried_and_the_trace_has_them_all(string line, string target, string answer)
    {
        SimulatedResponse response = Site(Server + Repeated(line)).Simulate(new("http://x" + target));

        response.ToString().Should().Be(answer);
        Missed(response.Steps).Should().BeLessThan(5);
        Missed(response.Trace).Should().BeGreaterThanOrEqualTo(77);
    }

    [Test]
    public void The_first_rule_that_matches_wins_whichever_text_it_is_found_by()
    {
        string list = Repeated("Redirect /old/# /new/#");

        Answer(list + "RedirectMatch ^/old /late\n", "/old/7").Should().Be("302 http://x/new/7");
        Answer("Redirect /a /b\nRedirectMatch [7-8]$ /early\n" + list, "/old/7").Should().Be("302 http://x/early");
    }

    [Test]
    public void A_host_tries_its_own_list_before_the_main_servers()
    {
        string text = $"{Repeated("Redirect /old/# /main/#")}<VirtualHost *:80>\n{Repeated("Redirect /old/#0 /own/#")}</VirtualHost>\n";

        (Answer(text, "/old/70"), Answer(text, "/old/71")).Should().Be(("302 http://x/own/7", "302 http://x/main/71"));
    }

    [Test]
    public void Doubled_slashes_reach_their_rule() =>
        Answer("MergeSlashes Off\n" + Repeated("Redirect /old/# /new/#"), "/old//77").Should().Be("302 http://x/new/77");

    [Test]
    public void Each_location_that_matches_is_merged()
    {
        string text = Repeated("<Location /old/#>\nHeader add A #\n</Location>") + "<Location /old/*>\nHeader add A any\n</Location>\n";

        Site(Server + "FallbackResource disabled\nAliasMatch ^/old /www/a.html\n" + text).Simulate(new("http://x/old/77")).GetHeader("A").Should().Be("77, any");
    }

    [Test]
    public void A_rule_with_an_unknown_variable_still_raises_its_doubt() =>
        Site(Server + Repeated("Redirect /old/# /new/#") + "Redirect /${NONE}/z /b\n").Simulate(new("http://x/a.html"))
            .Undecided.Should().ContainSingle().Which.Code.Should().Be("variable");

    [Test]
    public void A_trace_that_is_read_later_is_that_of_the_request_as_it_was()
    {
        List<KeyValuePair<string, string>> headers = [new("User-Agent", "bot77")];
        SimulatedResponse response = Site(Server + Repeated("RewriteCond %{HTTP_USER_AGENT} bot#$\nRewriteRule ^ - [F]"))
            .Simulate(new("http://x/a.html") { Headers = headers });

        headers.Clear();

        response.Trace.Should().Contain(step => step.Text == "answers 403").And.Equal(response.Trace);
    }

    [TestCase("", "CRAWLER77/1", "77")]
    [TestCase("", "Firefox", null)]
    [TestCase("SetEnvIf User-Agent ^.{7}$ bot=short", "Firefox", "short")]
    [TestCase("SetEnvIfExpr true bot=always", "Firefox", "always")]
    [TestCase("SetEnvIf Request_URI html bot=page", "Firefox", "page")]
    [TestCase("BrowserMatch 77 !bot", "Crawler77", null)]
    public void Lines_that_set_variables_all_have_their_effect(string between, string agent, string value)
    {
        string text = $"{Repeated(@"BrowserMatchNoCase \bCrawler#\b bot=#")}{between}\n{Repeated("SetEnvIf Referer spam# bot=spam")}";
        SimulatedRequest request = new("http://x/a.html") { Headers = [new("User-Agent", agent)] };

        Site(Server + text + "Header set Bot %{bot}e env=bot").Simulate(request).GetHeader("Bot").Should().Be(value);
    }

    // httpd reads an attribute anew for the lines of another section.
    [Test]
    public void A_host_sees_the_variable_that_the_main_servers_list_has_set()
    {
        string main = "SetEnvIf v ^$ v=x77\n" + Repeated("SetEnvIf v x#$ seen=main");
        string host = $"<VirtualHost *:80>\nSetEnvIfExpr false other\n{Repeated("SetEnvIf v x#$ seen=#")}</VirtualHost>\n";

        Site(Server + main + host + "Header set Seen %{seen}e").Simulate(new("http://x/a.html")).GetHeader("Seen").Should().Be("77");
    }

    [Test]
    public void Drawn_lists_give_the_answer_and_the_trace_of_trying_every_rule([Range(1, 12)] int seed)
    {
        Random random = new(seed);
        Simulator simulator = Site(Server + Drawn(), "/www/.htaccess", "RewriteEngine On\n" + Drawn().Replace("${NONE}", ""), "/www/index.html", "").CreateSimulator();
        int skipping = 0;
        for (int i = 0; i < 150; i++)
        {
            SimulatedRequest request = new("http://x" + Numbered(Any("/", "/p#", "/P#", "/q#", "/p#/x/y", "/p?id=#", "/?id=#")))
            {
                Headers = [new("User-Agent", Numbered(Any("bot#", "a", "b")))],
            };

            SimulatedResponse response = simulator.Simulate(request);
            SimulatedResponse slow = simulator.Ask(request, TraceDetail.All, exchange => exchange.TriesEveryRule = true, CancellationToken.None);

            response.ToJson().Should().Be(slow.ToJson());
            Applied(response.Steps).Should().Equal(Applied(slow.Steps));
            skipping += response.Steps.Count < slow.Steps.Count ? 1 : 0;
        }

        skipping.Should().BeGreaterThan(100);

        string Any(params string[] choices) => choices[random.Next(choices.Length)];
        string Numbered(string text) => text.Replace("#", $"{random.Next(1, 40)}");
        string Drawn() => string.Concat(Enumerable.Range(0, 200).Select(_ => Numbered(Any(DrawnLines)) + "\n"));
    }

    private static IEnumerable<string> Applied(IEnumerable<TraceStep> steps) =>
        steps.Where(step => step.Kind == TraceStepKind.Applied).Select(step => step.ToString());

    private static int Missed(IEnumerable<TraceStep> steps) => steps.Count(step => step.Kind == TraceStepKind.Missed);

    private static string Repeated(string line) => string.Concat(Enumerable.Range(0, Length).Select(n => line.Replace("#", $"{n}") + "\n"));

    private static string Answer(string text, string path) => Site(Server + text).Simulate(new("http://x" + path)).ToString();

    private static ApacheConfig Site(string text, params string[] others) =>
        Mock(text, ["/www/a.html", "page", .. others]).Load(Lenient with { AssumeAllModules = true });
}
