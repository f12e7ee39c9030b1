namespace ApacheConf.Directives.Tests;

/// <summary>Finding the requests that get another answer. In the tables, " | " ends a line.</summary>
public sealed class RequestSearchTests
{
    private const string Forbid = "RewriteRule ^ - [F]";

    private TempFolder _folder;

    [SetUp]
    public void MakeFolder() => _folder = new TempFolder();

    [TearDown]
    public void RemoveFolder() => _folder.Dispose();

    [TestCase("Redirect /a /b", "Redirect 301 /a /b", "GET http://localhost/a: 302 301")]
    [TestCase("", @"RewriteRule ^post/(\d{4})$ /p/$1 [R]", "GET http://localhost/post/1111: 404 302")]
    [TestCase("", $"RewriteCond %{{HTTPS}} on | {Forbid}", "GET https://localhost/: 200 403")]
    [TestCase("", $"RewriteCond %{{HTTP_HOST}} =a.example | {Forbid}", "GET http://a.example/: 200 403")]
    [TestCase("", $"RewriteCond %{{QUERY_STRING}} ^x=1$ | {Forbid}", "GET http://localhost/?x=1: 200 403")]
    [TestCase("", $"RewriteCond %{{HTTP:X-Mode}} =b | {Forbid}", "GET http://localhost/ X-Mode=b: 200 403")]
    [TestCase("", "<Limit POST> | Require all denied | </Limit>", "POST http://localhost/: 200 403")]
    [TestCase("Require ip 10.1.1.1", "Require all denied", "GET http://localhost/ 10.1.1.1: 200 403")]
    [TestCase("", "<Files *.pdf> | Header set A 1 | </Files>", "GET http://localhost/docs/a.pdf: 200 200")]
    [TestCase("Require ip 10.0.0.0/23", "Require ip 10.0.0.0/24", "GET http://localhost/ 10.0.1.254: 200 403")]
    [TestCase(@"RewriteRule ^\d+$ - [G]", @"RewriteRule ^\d{1,5}$ - [G]", "GET http://localhost/111111: 410 404")]
    [TestCase(@"RewriteRule ^a[\w-]+$ - [G]", @"RewriteRule ^a\w+$ - [G]", "GET http://localhost/aa-b: 410 404")]
    [TestCase(
        $"RewriteCond %{{HTTP:A}} ^bot | {Forbid}",
        $"RewriteCond %{{HTTP:A}} bot | {Forbid}",
        "GET http://localhost/ A=xbot: 200 403")]
    [TestCase("", "Require local", "GET http://localhost/ 203.0.113.1: 200 403")]
    [TestCase("Require local", "Require ip 127.0.0.1", "GET http://localhost/ 127.255.255.254: 200 403")]
    [TestCase("Options +Indexes", "Options -Indexes", "GET http://localhost/docs/: 200 403")]
    public void The_example_has_what_the_change_needs_and_no_more(string old, string @new, string expected)
    {
        RequestDifference first = Compare(old, @new).Requests[0];

        string[] words =
        [
            $"{first.Request}",
            .. first.Request.Headers.Select(header => $"{header.Key}={header.Value}"),
            $"{first.Request.Client}",
        ];
        $"{string.Join(' ', words).TrimEnd()}: {first.Old.Status} {first.New.Status}".Should().Be(expected);
    }

    [TestCase("", @"WSGIScriptAliasMatch ^/by/\d+$ /www/app.wsgi", 404, 200)]
    [TestCase("", "JkMountFile /www/mounts", 404, 200)]
    [TestCase("JkMount /app/* a", "JkStripSession On", 404, 200)]
    [TestCase("JkMount /app/* a", "JkOptions +RejectUnsafeURI", 200, 404)]
    [TestCase(
        "RemoteIPTrustedProxy 10.0.0.0/8\nRedirectMatch ^ /\n<If \"%{REMOTE_ADDR} != %{CONN_REMOTE_ADDR}\">\nRedirect gone\n</If>",
        "RemoteIPHeader X-Real-IP",
        302,
        410)]
    [TestCase("", "LimitRequestLine 200", 200, 414)]
    [TestCase("", "LimitRequestFieldSize 200", 200, 400)]
    [TestCase("", "LimitRequestFields 20", 200, 400)]
    public void A_line_of_the_server_gets_the_request_that_it_needs(string kept, string added, int old, int @new)
    {
        static ApacheConfig Server(string text) =>
            Mock($"DocumentRoot /www\n{text}", "/www/index.html", "", "/www/app.wsgi", "", "/www/mounts", "/shop/*=a")
                .Load(Lenient with { AssumeAllModules = true });

        ConfigComparison comparison = Server(kept).Compare(Server($"{kept}\n{added}"));

        comparison.Requests.Select(found => (found.Old.Status, found.New.Status)).Should().Contain((old, @new));
    }

    [Test]
    public void Each_difference_comes_once_with_only_the_lines_that_explain_it()
    {
        const string Added = "Header always set A 1 | Redirect /a /b"
            + " | RewriteCond %{HTTP_USER_AGENT} bot [OR] | RewriteCond %{HTTP_USER_AGENT} spider | RewriteRule ^c - [F]";

        IEnumerable<string> causes = Compare("", Added).Requests
            .Select(difference => string.Join(' ', difference.Causes.Select(cause => cause.New.Name).Distinct()));

        causes.Should().BeEquivalentTo("Header", "Redirect", "RewriteCond RewriteRule");
    }

    [Test]
    public void A_line_that_did_not_change_is_named_where_it_decides()
    {
        const string Idle = "RewriteRule ^ - [E=A:1] | RewriteRule ^a$ index.html";

        RequestDifference difference = Compare(Idle, $"Redirect /a /b | {Idle}").Requests[0];

        (difference.OldDecidedBy.Value, difference.NewDecidedBy.Value).Should().Be(("^a$ index.html", "/a /b"));
    }

    [TestCase("")]
    [TestCase(",B")]
    [Platform(Exclude = "Win", Reason = "A drive's colon is escaped in other ways.")]
    public void A_checkouts_own_path_in_an_answer_is_no_difference(string flag)
    {
        string rules = $"RewriteCond %{{REQUEST_FILENAME}} (.*) | RewriteRule ^a /b?file=%1 [R,NE{flag}]";

        Compare(rules, rules, new ComparisonOptions { Requests = [new("/a")] }).Requests.Should().BeEmpty();
    }

    [Test]
    public void A_change_that_no_request_can_reach_is_marked()
    {
        const string Rule = "RewriteRule ^a - [F]";

        ConfigComparison comparison = Compare(Rule, $"{Rule} | RewriteRule ^ab - [G]");

        (comparison.Requests.Count, comparison.Changes.Single().IsReached).Should().Be((0, false));
        comparison.Tried.Should().BePositive();
    }

    [Test]
    public void An_answer_that_the_files_cannot_tell_is_no_difference()
    {
        ConfigComparison comparison = Compare("Require host a.example", "Require host b.example");

        comparison.Requests.Should().BeEmpty();
        comparison.Undecided[0].Undecided[0].Source.Name.Should().Be("Require");
    }

    [Test]
    public void Given_requests_rank_the_differences_and_choose_their_examples()
    {
        string[] asked = ["/a", "/b/rare", "/b/often", "/index.html", "/b/often"];
        ComparisonOptions options = new() { Requests = asked.Select(url => new SimulatedRequest(url)) };

        ConfigComparison comparison = Compare("", "Redirect /a /x | Redirect /b /y | Redirect /c /z", options);

        comparison.Requests.Select(difference => $"{difference.Request.Url} {difference.Count}")
            .Should().Equal("http://localhost/b/often 3", "http://localhost/a 1", "http://localhost/c 0");
    }

    [Test]
    public void One_changed_host_among_many_is_found_with_no_more_requests()
    {
        static ApacheConfig Estate(int hosts, string target)
        {
            IEnumerable<string> sections = Enumerable.Range(0, hosts).Select(n =>
                $"<VirtualHost *:80>\nServerName s{n}.example\nRedirect / {(n == 7 ? target : "/a")}\n</VirtualHost>\n");
            return ApacheConfig.Parse(string.Concat(sections), new LoadOptions { AssumeAllModules = true });
        }

        ConfigComparison few = Estate(10, "/a").Compare(Estate(10, "/b"));
        ConfigComparison many = Estate(1000, "/a").Compare(Estate(1000, "/b"));

        (many.Requests.Single().Request.Url, many.Tried).Should().Be(("http://s7.example/", few.Tried));
    }

    [TestCase("AuthGroupFile GROUPS | Require group staff", "Require group staff", "alice")]
    [TestCase("AuthGroupFile GROUPS | Require group staff", "AuthGroupFile GROUPS | Require group staff Ops", "bob")]
    [TestCase("Require user carol", "Require user carol dave", "dave")]
    public void A_change_that_only_a_login_shows_is_found_with_its_user(string old, string @new, string user)
    {
        const string Login = "AuthType Basic | AuthName a | AuthUserFile /users | ";
        string groups = $"\"{_folder.Write("groups", "staff: alice\nops: bob\n").Replace('\\', '/')}\"";

        ConfigComparison found = Compare(Login + old.Replace("GROUPS", groups), Login + @new.Replace("GROUPS", groups));

        found.Undecided.Should().BeEmpty();
        found.Requests.Select(difference => difference.Request.User).Distinct().Should().Equal(user);
    }

    [Test]
    public void A_missing_file_whose_handler_loses_its_action_is_undecided()
    {
        const string Handler = "AddHandler own .pdf .png";
        _folder.Write("old/run.php", "");
        _folder.Write("new/run.php", "");

        ConfigComparison found = Compare($"{Handler} | Action own /run.php", Handler);

        found.Requests.Select(difference => difference.Old.Status).Should().NotBeEmpty().And.NotContain(404);
        found.Undecided.Select(difference => (difference.Old.Status, difference.Undecided[0].Code))
            .Distinct().Should().Equal((404, "module"));
    }

    [Test]
    public void The_sides_must_be_of_one_kind()
    {
        Action comparing = () => Site("old", "").Compare(ApacheConfig.Parse(""));

        comparing.Should().Throw<ArgumentException>().WithMessage("*one kind*");
    }

    private ApacheConfig Site(string name, string rules)
    {
        _folder.Write($"{name}/index.html", "");
        _folder.Write($"{name}/docs/a.pdf", "");
        string text = $"RewriteEngine On | {rules} | ".Replace(" | ", "\n");
        return ApacheConfig.Load(_folder.Write($"{name}/.htaccess", text));
    }

    private ConfigComparison Compare(string old, string @new, ComparisonOptions options = null) =>
        Site("old", old).Compare(Site("new", @new), options);
}
