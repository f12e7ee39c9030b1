using System.Text.RegularExpressions;
using ApacheConf.Directives;
using Microsoft.Extensions.Configuration;

#nullable enable annotations

namespace ApacheConf.Examples.Tests;

/// <summary>The C# examples of the README and the docs, word for word.</summary>
[NonParallelizable]
public sealed class ExampleTests
{
    private StringWriter Console { get; set; }

    [SetUp]
    public void StartInTheRepository()
    {
        Directory.SetCurrentDirectory(Repository);
        Console = new StringWriter();
    }

    [TearDown]
    public void DisposeOutput() => Console.Dispose();

    [Test]
    public void Every_example_in_the_docs_is_one_of_these()
    {
        static string Flat(string code) => Regex.Replace(code, @"\s+", " ");
        string tests = Flat(File.ReadAllText($"{Repository}tests/ApacheConf.Examples.Tests/ExampleTests.cs"));

        Directory.GetFiles("docs").Append("README.md").SelectMany(page => Regex.Matches(File.ReadAllText(page), "```csharp(.*?)```", RegexOptions.Singleline))
            .Select(block => Flat(block.Groups[1].Value)).Should().NotBeEmpty().And.AllSatisfy(example => tests.Should().Contain(example));
    }

    [Test]
    public void Every_code_in_the_source_is_in_the_docs_and_no_other()
    {
        static IEnumerable<string> CodesIn(string pattern, string file) => Regex.Matches(File.ReadAllText(file), pattern).Select(match => match.Groups[1].Value);

        Directory.GetFiles("src", "*.cs", SearchOption.AllDirectories).SelectMany(file => CodesIn("\"(AC[0-9]{4})\"", file)).Distinct()
            .Should().BeEquivalentTo(CodesIn("[|] (AC[0-9]{4}) ", "docs/diagnostics.md"));
    }

    [Test]
    public void The_typed_values_example_runs()
    {
        ApacheConfig config = ApacheConfig.Load("fixtures/inventory/httpd.conf");
        RewriteRule rule = config.Effective.FindDown<RewriteRule>().First();
        Console.WriteLine($"{rule.RedirectStatus} {rule.IsLast} {rule.Source.Location.Line}"); // 301 True 24

        VirtualHost host = config.VirtualHosts()[0];
        Console.WriteLine(string.Join(' ', host.Tls.Protocols)); // TLSv1.2 TLSv1.3
        Console.WriteLine(string.Join(' ', host.Backends.Select(backend => backend.Host))); // 10.0.0.1 10.0.0.2 localhost

        Console.ToString().Should().ContainAll("301 True 24", "TLSv1.2 TLSv1.3", "10.0.0.1 10.0.0.2 localhost");
    }

    [Test]
    public void The_editor_example_runs()
    {
        const string Site = "fixtures/clones/debian/sites-available/shop.conf";
        LoadOptions options = new LoadOptions().WithUnsavedFiles([new(Site, "Timout 5\n")]);
        ConfigDocument document = ConfigDocument.Open(Site, options);
        foreach (Diagnostic problem in document.Config.Check())
        {
            Console.WriteLine(string.Join(", ", document.FindFixes(problem))); // Change to TimeOut
        }

        Console.ToString().Trim().Should().Be("Change to TimeOut");
    }

    [Test]
    public void The_format_example_runs()
    {
        string tidy = ApacheConfig.Format("<Location /a>\nRequire all denied  \n</Location>\n");

        foreach (string path in ConfigFiles.Find("fixtures/site").Paths)
        {
            ApacheConfig config = ApacheConfig.Load(path, new LoadOptions { FollowIncludes = false, ThrowOnError = false });
            config.Format();
            Console.WriteLine($"{path}: {config.GetChanges().Count}"); // config.Save() writes it.
        }

        tidy.Should().Be("<Location /a>\n    Require all denied\n</Location>\n");
        Console.ToString().Should().Contain("fixtures/site/httpd.conf: 0");
    }

    [Test]
    public void The_access_example_runs()
    {
        ApacheConfig config = ApacheConfig.Load("fixtures/inventory/httpd.conf");
        Requirement access = config.Resolve(new Uri("https://shop.example.com/admin")).Access;
        OrderRule old = access.DescendantsAndSelf().OfType<OrderRule>().Single();
        Console.WriteLine(old.Allows[0].Subnets[0]); // 10.1.0.0/16

        Console.ToString().Trim().Should().Be("10.1.0.0/16");
    }

    [Test]
    public void The_Lint_example_runs()
    {
        ApacheConfig config = ApacheConfig.Load("fixtures/lint/httpd.conf");
        foreach (Diagnostic finding in config.Lint(new LintOptions { Ignore = ["weak-tls"] }))
        {
            Console.WriteLine($"{finding.Rule}: {finding.Proof()?.Request}");
        }

        Console.ToString().Trim().Should().Be("status-open: GET http://www.example.com/server-status");
    }

    [Test]
    public void The_Copy_example_runs()
    {
        ApacheConfig config = ApacheConfig.LoadCopy("fixtures/clones/debian");
        SimulatedResponse response = config.Simulate(new SimulatedRequest("https://shop.example/sale"));
        Console.WriteLine($"{config.Copy?.ServerFolder}: {response.Likely?.Status}, if {response.Undecided[0].Assumption}");

        Console.ToString().Trim().Should().Be("/etc/apache2: 301, if /etc/letsencrypt/options-ssl-apache.conf only sets up TLS");
    }

    [Test]
    public void The_Logs_example_runs()
    {
        ApacheConfig config = ApacheConfig.Load("fixtures/site/httpd.conf");
        foreach (Directive log in config.Effective.FindDown("CustomLog"))
        {
            Directive? name = log.FindSiblingsAndUp("ServerName").FirstOrDefault();
            Console.WriteLine($"{name?.Arguments[0]} logs to {log.Arguments[0]} ({log.Location})");
        }

        Console.ToString().Should().ContainAll("shop.example.com logs to ", "fixtures/site/logs/jobs.log (", "conf.d/macros.conf:5)");
    }

    [Test]
    public void The_Edit_example_runs()
    {
        ApacheConfig config = ApacheConfig.Load("fixtures/site/httpd.conf");
        config.Root.Lookup("VirtualHost", "*:80").First().Set("DocumentRoot", "${WEB}/shop v2");
        foreach (FileChange change in config.GetChanges())
        {
            Console.WriteLine(change.NewText); // config.Save() writes it.
        }

        Console.ToString().Should().ContainAll("    DocumentRoot \"${WEB}/shop v2\"\n");
    }

    [Test]
    public void The_SysRoot_example_runs()
    {
        ApacheConfig config = ApacheConfig.Load("/site/httpd.conf", new LoadOptions { SysRoot = "fixtures" });
        Console.WriteLine(config.Effective.FindDown("ErrorLog").First().Arguments[0]); // /site/logs/error.log

        Console.ToString().Should().ContainAll("/site/logs/error.log");
    }

    [Test]
    public void The_NewFile_example_runs()
    {
        using TempFolder folder = new();
        string path = folder["new.conf"];

        ApacheConfig config = ApacheConfig.Create(path);
        Directive host = config.Root.AddSection("VirtualHost", "*:80");
        host.Add("ServerName", "new.example.com");
        host.Add("DocumentRoot", "/srv/new site").InsertAfter("ErrorLog", "${APACHE_LOG_DIR}/new.log");
        config.Save();

        folder.Read("new.conf").Should().Be(
            "<VirtualHost *:80>\n    ServerName new.example.com\n    DocumentRoot \"/srv/new site\"\n    ErrorLog ${APACHE_LOG_DIR}/new.log\n</VirtualHost>\n");
    }

    [Test]
    public void The_CopyAfter_example_runs()
    {
        ApacheConfig config = ApacheConfig.Parse("# shop\n<VirtualHost *>\n  ServerName a\n  Redirect /a /b\n</VirtualHost>\n");

        Directive host = config.Root.FindDown("VirtualHost").First();
        Directive staging = host.CopyAfter(host);
        staging.Set("ServerName", "staging.example.com");
        host.FindDown("Redirect").First().MoveInto(config.Root);
        Console.Write(staging.GetText());

        Console.ToString().Should().Be("# shop\n<VirtualHost *>\n  ServerName staging.example.com\n  Redirect /a /b\n</VirtualHost>\n");
        config.NewText().Should().EndWith("</VirtualHost>\nRedirect /a /b\n");
    }

    [Test]
    public void The_examples_of_comments_and_rules_run()
    {
        ApacheConfig config = ApacheConfig.Parse("#LoadModule ssl_module m.so\nRewriteCond a b\nRewriteRule c d\n");

        config.Root.SetBlock("Panel", "Header set X-Frame-Options DENY\n");
        Console.Write(config.Root.GetBlock("Panel")); // Header set X-Frame-Options DENY
        config.Root.RemoveBlock("Panel");

        config.Root.CommentedOut("LoadModule", "ssl_module").First().Uncomment();

        RewriteRule rule = config.Root.FindDown<RewriteRule>().First();
        rule.InsertBefore("RewriteRule", "^/health$", "-", "[L]");
        rule.Remove();

        Console.ToString().Should().Be("Header set X-Frame-Options DENY\n");
        config.NewText().Should().Be("LoadModule ssl_module m.so\nRewriteRule ^/health$ - [L]\n");
    }

    [Test]
    public void The_upgrade_example_runs()
    {
        using TempFolder folder = new();
        ApacheConfig config = ApacheConfig.Load(folder.Write(".htaccess", "Deny from all\nMCacheSize 1\n<Files a>\n</Files>\nDefaultType None\n"));

        UpgradeResult result = config.Upgrade();
        foreach (LeftLine left in result.Left)
        {
            Console.WriteLine($"{left.NewLocation}: {left.Reason}");
        }

        config.Save();

        Console.ToString().Should().Contain(".htaccess:2: httpd 2.4 refuses this line");
        folder.Read(".htaccess").Should().NotContain("DefaultType");
    }

    [Test]
    public void The_TLS_and_undo_examples_run()
    {
        using TempFolder folder = new();
        folder.CopyFrom("fixtures/tls/centos");
        string undo = folder["undo.json"];
        ApacheConfig config = ApacheConfig.LoadCopy(folder.Path);

        VirtualHost host = config.VirtualHosts().First(host => host.ServerName == "shop.example.com");
        config.EnableTls(host, "/etc/tls/shop.pem", "/etc/tls/shop.key", new TlsOptions { RedirectToHttps = true });
        IReadOnlyList<Diagnostic> leftToDo = config.Preview().Check();
        config.Save();

        config.Root.Add("Nonsense");
        config.Save(new SaveOptions { UndoFile = undo });
        if (!ReloadHttpd())
        {
            ApacheConfig.Undo(undo);
        }

        leftToDo.Should().BeEmpty();
        ReloadHttpd().Should().BeTrue();
        config.VirtualHosts().Should().HaveCount(3);

        bool ReloadHttpd() => config.Reload().Check().Count == 0;
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void The_AddFile_example_runs()
    {
        using TempFolder folder = new();
        string path = folder.Write("httpd.conf", "IncludeOptional enabled/*.conf\n");
        folder.Write("enabled/old.conf", "<VirtualHost *>\n</VirtualHost>\n");
        Directory.CreateDirectory(folder["sites"]);

        ApacheConfig config = ApacheConfig.Load(path);
        config.AddFile("sites/shop.conf").AddSection("VirtualHost", "*:8080").Add("ServerName", "shop.example.com");
        config.AddLink("enabled/shop.conf", "../sites/shop.conf");
        config.RemoveFile("enabled/old.conf");
        Console.WriteLine(config.Preview().VirtualHosts()[0].ServerName); // shop.example.com
        config.Save();

        Console.ToString().Should().Contain("shop.example.com");
        folder.Read("sites/shop.conf").Should().Contain("ServerName shop.example.com");
    }

    [Test]
    public void The_Check_example_runs()
    {
        ApacheConfig config = ApacheConfig.Parse("Timeout 5\nServerNmae a.example\n", new LoadOptions { ThrowOnError = false });
        foreach (Diagnostic problem in config.Check())
        {
            Console.WriteLine(problem); // <input>:2:1: error AC6001: ServerNmae is not a known directive. Did you mean ServerName?
        }

        Console.ToString().Should().ContainAll("<input>:2:1: error AC6001: ServerNmae is not a known directive. Did you mean ServerName?");
    }

    [Test]
    public void The_Catalog_example_runs()
    {
        DirectiveCatalog catalog = DirectiveCatalog.Default.With(
            new DirectiveDefinition("AppAlias", Arity.TwoOrMore) { Modules = ["app"], PathArguments = 1..2 });
        ApacheConfig config = ApacheConfig.Parse("AppAlias / main.app", new LoadOptions { Catalog = catalog, ServerRoot = "/srv" });
        Console.WriteLine(config.Root.FirstChild!.Arguments[1]); // /srv/main.app

        Console.ToString().Should().ContainAll("/srv/main.app");
    }

    [Test]
    public void The_CustomDirective_example_runs()
    {
        CustomDirective greeting = new(new DirectiveDefinition("Greeting", Arity.One) { Usage = "Greeting text" }, call =>
        {
            if (!call.RejectIn(DirectiveContexts.Files))
            {
                call.State<List<string>>().Add($"{call.Directive.Arguments[0]} at {call.Path}");
            }
        });
        WalkResult result = ApacheConfig.Parse("<Location /fr>\nGreeting Bonjour\n</Location>").Walk(greeting);
        Console.WriteLine(result.States<List<string>>().Single()[0]); // Bonjour at /fr

        Console.ToString().Should().ContainAll("Bonjour at /fr");
    }

    [Test]
    public void The_VirtualHosts_example_runs()
    {
        ApacheConfig config = ApacheConfig.Load("fixtures/perl/front-and-back.conf");
        foreach (VirtualHost host in config.VirtualHosts())
        {
            Console.WriteLine($"{host}: {string.Join(", ", host.Proxies)}");
        }

        ModPerlSettings back = ModPerlSettings.Read(config.Resolve(new Uri("http://127.0.0.1:8080/app")));
        Console.WriteLine(string.Join(' ', back.Variables["Gate"])); // main side

        Console.ToString().Should().ContainAll("www.example.com (*:80): /app/images -> !, /app -> http://127.0.0.1:8080/app, ^/forms/(.*)$ -> ", "main side");
    }

    [Test]
    public void The_Post200_example_runs()
    {
        ApacheConfig config = ApacheConfig.Load("fixtures/perl/post200.conf");
        Post200Settings post = Post200Settings.Read(config.Resolve(new Uri("http://www.example.com/order")));
        Console.WriteLine($"{post.Enabled} {post.Table?.Name} {post.Label} {post.DataBlockSize}"); // True post200 -redirect- 8192

        Console.ToString().Should().ContainAll("True post200 -redirect- 8192");
    }

    [Test]
    public void The_Translation_example_runs()
    {
        ApacheConfig config = ApacheConfig.Load("fixtures/perl/translation.conf");
        TranslationSettings back = TranslationSettings.Read(config.VirtualHosts()[0].Scope);
        Console.WriteLine($"{back.Provider?.ClassName} {back.Provider?.Parameters["table"]}"); // DB trans

        TranslationSettings main = TranslationSettings.Read(config.MainServer().Scope);
        if (main.Provider is FileTranslationProvider file)
        {
            Console.WriteLine(file.ReadTable().Lookup(main.Key, "/static")[0].Note); // Uploads go to the back end.
        }

        Console.ToString().Should().ContainAll("DB trans", "Uploads go to the back end.");
    }

    [Test]
    public void The_ModPerl_example_runs()
    {
        ApacheConfig config = ApacheConfig.Load("fixtures/perl/plack.conf");
        ModPerlSettings perl = ModPerlSettings.Read(config.Resolve(new Uri("http://app.example.com/")));
        Console.WriteLine($"{perl.Handlers(PerlPhase.Response)[0]} runs {perl.PsgiApp}"); // Plack::Handler::Apache2 runs /srv/app/app.psgi

        Console.ToString().Should().ContainAll("Plack::Handler::Apache2 runs /srv/app/app.psgi");
    }

    [Test]
    public void The_Simulate_example_runs()
    {
        ApacheConfig config = ApacheConfig.Load("fixtures/blog/.htaccess");
        SimulatedResponse response = config.Simulate(new SimulatedRequest("https://example.com/posts/7?page=2"));
        Console.WriteLine($"{response.Status} {response.Handler} {response.Query}"); // 200 application/x-httpd-php route=posts/7&page=2

        Console.ToString().Should().ContainAll("200 application/x-httpd-php route=posts/7&page=2");
    }

    [Test]
    public void The_back_end_example_runs()
    {
        ApacheConfig config = ApacheConfig.Load("fixtures/testing/httpd.conf");
        SimulatedReply reply = new() { Status = 302, Headers = [new("Location", "http://127.0.0.1:8080/login")] };
        SimulatedResponse response = config.Simulate(new SimulatedRequest("/api/orders") { Reply = reply });
        Console.WriteLine($"{response.Forwarded?.GetHeader("Host")} {response.Location}"); // 127.0.0.1:8080 http://127.0.0.1:8080/login

        Console.ToString().Should().ContainAll("127.0.0.1:8080 http://127.0.0.1:8080/login");
    }

    [Test]
    public void The_Resolve_example_runs()
    {
        ApacheConfig config = ApacheConfig.Load("fixtures/site/httpd.conf");
        RequestScope request = config.Resolve(new Uri("http://store.example.com/admin/a"));
        Console.WriteLine($"{request.VirtualHost.ServerName} {request.FileName} {request.Options}"); // shop.example.com /srv/www/shop/admin/a FollowSymLinks
        Console.WriteLine(request.Last("Header")); // Header set Cache-Control no-store

        Console.ToString().Should().ContainAll("shop.example.com /srv/www/shop/admin/a FollowSymLinks", "Header set Cache-Control no-store");
    }

    [Test]
    public void The_Test_example_runs()
    {
        Simulator simulator = ApacheConfig.Load("fixtures/testing/httpd.conf").CreateSimulator();
        TestFile tests = TestFile.Parse("/old.html 301 /newer.html", "site.tests");
        TestReport report = simulator.Test([tests]);
        Console.WriteLine(report.Results[0].Failures[0]); // expected 301 /newer.html, got 301 /new.html

        Console.ToString().Should().ContainAll("expected 301 /newer.html, got 301 /new.html");
    }

    [Test]
    public void The_Compare_example_runs()
    {
        LoadOptions options = new() { IsHtaccess = true };
        ApacheConfig old = ApacheConfig.Parse("Redirect /old /new", options);
        ApacheConfig changed = ApacheConfig.Parse("Redirect 301 /old /new", options);
        RequestDifference first = old.Compare(changed).Requests[0];
        Console.WriteLine($"{first.Request}: {first.Old.Status}, now {first.New.Status}");

        Console.ToString().Should().Contain("GET http://localhost/old: 302, now 301");
    }

    [Test]
    public void The_Settings_example_runs()
    {
        using TempFolder folder = new();
        string path = folder["new.conf"];

        File.WriteAllText(path, "MaxSize 100\n<Site big>\n    Hosts a \"b c\"\n</Site>\n");
        IConfiguration settings = new ConfigurationBuilder().AddApacheConfFile(path).Build();
        Console.WriteLine($"{settings["Site:big:MaxSize"]} {settings["Site:big:Hosts:1"]}"); // 100 b c

        Console.ToString().Should().ContainAll("100 b c");
    }
}
