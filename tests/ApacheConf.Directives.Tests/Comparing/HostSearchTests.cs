namespace ApacheConf.Directives.Tests;

/// <summary>
/// The search in a virtual host, where a request needs more than its URL. In the tables, " | " ends a line.
/// </summary>
public sealed class HostSearchTests
{
    private const string OwnName = @"RewriteCond %{HTTP_HOST} ^a\.example$";
    private const string Gone = "RewriteRule ^/x$ - [G]";
    private const string Login = "AuthType Basic | AuthName a | AuthUserFile /users | AuthGroupFile /groups";
    private const string Groups = "staff: alice carol\nops: carol bob\n";
    private const string Tls = "SSLEngine on | SSLCertificateFile /a.pem";

    [TestCase(OwnName, Gone, "a.example")]
    [TestCase("RewriteCond %{HTTP:Host} =a.example", Gone, "a.example")]
    [TestCase(@"RewriteCond %{HTTP_HOST}%{REQUEST_URI} ^a\.example/x$", Gone, "a.example")]
    [TestCase(@"RewriteCond %{HTTP_HOST} ^a\.example:8443$", Gone, "a.example:8443")]
    [TestCase("RewriteCond %{HTTP_HOST} !:", Gone, "other.example")]
    [TestCase(@"SetEnvIf Host ^a\.example$ OWN | RewriteCond %{ENV:OWN} 1", Gone, "a.example")]
    [TestCase("<If \"%{HTTP_HOST} == 'a.example'\">", "Redirect gone | </If>", "a.example")]
    [TestCase("<If \"req('Host') in {'a.example'}\">", "Redirect gone | </If>", "a.example")]
    public void The_Host_header_is_tried_as_a_front_proxy_sends_it(string test, string rule, string host)
    {
        string changed = rule.Replace("[G]", "[F]").Replace("gone", "403");

        RequestDifference found = Compare(Host($"{test} | {rule}"), Host($"{test} | {changed}")).Requests.Single();

        new Uri(found.Request.Url).Port.Should().Be(8080);
        found.Request.Headers.Single().Should().Be(KeyValuePair.Create("Host", host));
        (found.Old.Status, found.New.Status).Should().Be((410, 403));
    }

    [TestCase(@"RewriteCond %{HTTP_HOST} ^a\.example", 8080, "http://a.example:8080/x")]
    [TestCase(@"RewriteCond %{HTTP_HOST} ^a\.example:8080$", 8080, "http://a.example:8080/x")]
    [TestCase(OwnName, 80, "http://a.example/x")]
    public void A_request_that_needs_no_Host_header_of_its_own_has_none(string test, int port, string url)
    {
        RequestDifference found = Compare(Host("", port), Host($"{test} | {Gone}", port)).Requests[0];

        (found.Request.Url, found.Request.Headers.Count).Should().Be((url, 0));
    }

    [TestCase("Require user a", "Require user b", "a: 200 401", "b: 401 200")]
    [TestCase("Require user a", "Require valid-user", "someone: 401 200")]
    [TestCase("Require valid-user", "Require user a", "someone: 200 401")]
    [TestCase("Require user a", "Require user a b", "b: 401 200")]
    [TestCase("Require group staff", "Require group Ops", "alice: 200 401", "bob: 401 200")]
    [TestCase("Require group staff", "Require group staff ops", "bob: 401 200")]
    [TestCase(
        "Require valid-user", "<RequireAll> | Require valid-user | Require not user a | </RequireAll>", "a: 200 401")]
    public void A_change_of_who_may_log_in_is_found_with_such_a_user(string old, string @new, params string[] expected)
    {
        ConfigComparison found = Compare(Host(Protected(old)), Host(Protected(@new)));

        found.Requests.Select(Outcome).Should().Contain(expected);
        found.Requests.Should().OnlyContain(difference => difference.Request.User != null);
        found.Undecided.Should().BeEmpty();
    }

    [TestCase("Require valid-user", "Redirect 301 /in /y", "someone: 200 301")]
    [TestCase("Require user a", "ProxyPass http://127.0.0.1:9000/", "a: 200 200")]
    [TestCase("Require user a", "RewriteEngine On | RewriteRule /in/deep/[0-9]{3}$ - [G]", "a: 404 410")]
    [TestCase("Require group ops", "Redirect 301 /in /y", "carol: 200 301")]
    [TestCase("Require expr %{REMOTE_USER} == 'a'", "Redirect 301 /in /y", "a: 200 301")]
    [TestCase("AuthType Digest | Require user a", "Redirect 301 /in /y", "a: 200 301")]
    [TestCase(
        "<RequireAll> | Require group staff | Require not user alice | </RequireAll>",
        "Redirect 301 /in /y",
        "carol: 200 301")]
    [TestCase("Require user a", "Header set A 1", "a: 200 200")]
    public void A_change_behind_a_login_is_found_with_a_user(string rule, string added, string expected)
    {
        ConfigComparison found = Compare(Host(Protected(rule)), Host(Protected($"{rule} | {added}")));

        found.Requests.Select(Outcome).Should().Contain(expected);
    }

    [Test]
    public void Each_of_many_changes_behind_a_login_gets_a_request_that_logs_in()
    {
        static string Hosts(int status) => string.Concat(Enumerable.Range(0, 300).Select(n =>
            Host(Protected($"Require user u{n} | Redirect {status} /in /y"), name: $"s{n}.example")));

        Compare(Hosts(301), Hosts(302)).Requests.Select(Outcome)
            .Should().BeEquivalentTo(Enumerable.Range(0, 300).Select(n => $"u{n}: 301 302"));
    }

    [Test]
    public void The_user_who_left_a_long_list_is_found()
    {
        string[] users = [.. Enumerable.Range(0, 600).Select(n => $"u{n}")];
        static string Server(IEnumerable<string> names) => Host(Protected($"Require user {string.Join(' ', names)}"));

        Compare(Server(users), Server(users.Except(["u555"]))).Requests.Select(Outcome)
            .Should().Contain("u555: 200 401");
    }

    [Test]
    public void The_user_who_left_a_group_file_is_found()
    {
        string members = "staff: " + string.Join(' ', Enumerable.Range(0, 50).Select(n => $"u{n}"));
        string server = Host(Protected("Require group staff"));

        ConfigComparison found = Load(server, $"{members} zoe").Compare(Load(server, members));

        found.Changes.Should().BeEmpty();
        found.Requests.Select(Outcome).Should().Contain("zoe: 200 401");
    }

    [Test]
    public void A_login_that_only_the_server_can_judge_leaves_the_change_undecided()
    {
        static string Server(string group) => Host(Protected($"Require ldap-group cn={group}"));

        ConfigComparison found = Compare(Server("staff"), Server("ops"));

        found.Requests.Should().BeEmpty();
        found.Undecided.Select(difference => difference.Request.User).Should().Equal("someone");
    }

    [TestCase("Listen 8443", 8443, "SSLCertificateFile /a.pem")]
    [TestCase("Listen 443", 443, "")]
    [TestCase("", 443, "")]
    [TestCase("", 443, "SSLEngine off | SSLCertificateFile /a.pem")]
    [TestCase("", 443, "Header always set A 1")]
    public void A_port_that_loses_or_gains_TLS_is_one_difference(string listen, int port, string plain)
    {
        string with = $"{listen} | {Host(Tls, port)}";
        string without = $"{listen} | {Host(plain, port)}";

        Check(Compare(with, without), (400, 200));
        Check(Compare(without, with), (200, 400));

        void Check(ConfigComparison comparison, (int?, int?) statuses)
        {
            RequestDifference found = comparison.Requests.Single(each => new Uri(each.Request.Url).Scheme == "http");
            found.Request.Url.Should().Be($"http://a.example:{port}/");
            (found.Old.Status, found.New.Status).Should().Be(statuses);
            found.Causes.Select(cause => (cause.Old ?? cause.New).Name).Should().Equal("SSLEngine");
        }
    }

    [Test]
    public void A_host_without_TLS_that_becomes_the_first_of_its_port_is_a_difference()
    {
        string secure = Host(Tls, 443);
        string plain = Host("", 443, "b.example");

        Compare(secure + plain, plain + secure).Requests.Select(found => (found.Old.Status, found.New.Status))
            .Should().Contain((400, 200));
    }

    [Test]
    public void TLS_stays_where_the_first_host_of_the_port_keeps_it()
    {
        string first = $"Listen 8443 | {Host(Tls, 8443)}";

        Compare(first + Host(Tls, 8443, "b.example"), first + Host("", 8443, "b.example")).Requests.Should().BeEmpty();
    }

    [Test]
    public void TLS_stays_where_a_host_has_a_certificate_and_its_Listen_is_for_https()
    {
        static string Server(string lines) => $"Listen 443 | {Host(lines, 443)}";

        Compare(Server(Tls), Server("SSLCertificateFile /a.pem")).Requests.Should().BeEmpty();
    }

    private static string Host(string lines, int port = 8080, string name = "a.example") =>
        $"<VirtualHost *:{port}> | ServerName {name} | RewriteEngine On | {lines} | </VirtualHost> | ";

    private static string Protected(string lines) => $"<Location /in> | {Login} | {lines} | </Location>";

    private static string Outcome(RequestDifference found) =>
        $"{found.Request.User}: {found.Old.Status} {found.New.Status}";

    private static ApacheConfig Load(string lines, string groups = Groups)
    {
        string text = $"DocumentRoot /www | {lines}".Replace(" | ", "\n");
        return Mock(text, "/www/index.html", "", "/www/in/index.html", "", "/groups", groups)
            .Load(Lenient with { AssumeAllModules = true });
    }

    private static ConfigComparison Compare(string old, string @new) => Load(old).Compare(Load(@new));
}
