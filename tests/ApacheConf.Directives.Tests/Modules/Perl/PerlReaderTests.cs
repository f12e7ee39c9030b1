using System.Text;

namespace ApacheConf.Directives.Tests;

public class PerlReaderTests
{
    [TestCase("/", true, "-again-", false, null)]
    [TestCase("/news", true, "-again-", false, null)]
    [TestCase("/order", true, "-redirect-", true, 8192)]
    [TestCase("/upload", false, "-redirect-", true, null)]
    public void A_section_with_any_Post200_directive_resets_three_settings(string path, bool enabled, string label, bool builtInSecret, int? blockSize)
    {
        Post200Settings settings = Post200Settings.Read(ApacheConfig.Load(Fixture("perl/post200.conf")).Resolve(new Uri("http://a" + path)));

        (settings.Enabled, settings.Label, settings.Secret.IsBuiltIn, settings.DataBlockSize, settings.IpCheck).Should().Be((enabled, label, builtInSecret, blockSize, true));
        settings.Table.Should().BeEquivalentTo(new { Name = "post200", KeyColumn = "session", DataColumn = "data" });
        settings.SourceOf(nameof(settings.Table)).Location.Line.Should().Be(5);
        (settings.SourceOf(nameof(settings.Label)) is null).Should().Be(label == "-redirect-");
    }

    [Test]
    public void A_Translation_value_sees_an_earlier_PerlSetEnv_and_a_warning_names_its_variable()
    {
        ApacheConfig config = Parse("""
            PerlSetEnv TDIR /srv/t
            <TranslationProvider File>
            ConfigFile ${TDIR}/x
            NotesDir '${TDIR}/n'
            Other ${LATER}
            </TranslationProvider>
            PerlSetEnv LATER 1
            """);
        TranslationSettings settings = TranslationSettings.Read(Scope.Of(config.Effective));

        settings.Provider.Parameters.Values.Should().Equal("/srv/t/x", "${TDIR}/n", "${LATER}");
        config.Diagnostics[0].Message.Should().StartWith("${TDIR} ");
        settings.Diagnostics.Single().Message.Should().Contain("keep ${TDIR} as text");
    }

    [TestCase("Post200Storage dbi:mysql:web user hunter2\nPost200Secret hunter2 hunter2")]
    [TestCase("Post200Storage dbi:Pg:dbname=web;password=hunter2")]
    [TestCase("Post200Storage \"dbi:ODBC:PWD={a;hunter2}\"")]
    [TestCase("Post200Storage dbi:Oracle:scott/hunter2@db")]
    [TestCase("Post200Storage dbi:mysql(Password=>hunter2):web")]
    [TestCase("Post200Storage a b hunter2 extra\nPost200Secrt hunter2")]
    [TestCase("TranslationProvider DB password=hunter2 hunter2")]
    [TestCase("<TranslationProvider DB>\nPassword '${hunter2}'\nDatabase dbi:x:hunter2\n</TranslationProvider>")]
    [TestCase("Post200Secret a${hunter2}b")]
    [TestCase("TranslationProvider DB user=a\n  Password=hunter2\ndbi:Pg:hunter2")]
    [TestCase("TranslationProvider database=dbi:Pg:password=hunter2 user=x")]
    [TestCase("ProxyPass /a http://u:hunter2@b/\nProxyPass /a http://u:hunter2@b/ wrong")]
    [TestCase("PerlSetEnv DBI_DSN dbi:Pg:password=hunter2\nPerlSetEnv DB_PASS hunter2\nPerlSetVar DBPass hunter2 x")]
    public void Secrets_stay_out_of_text_and_diagnostics(string text)
    {
        ApacheConfig config = ApacheConfig.Parse(text, Lenient with { AssumeAllModules = true });
        Post200Settings post = Post200Settings.Read(Scope.Of(config.Effective));
        object[] others = [.. config.MainServer().Proxies, .. ModPerlSettings.Read(Scope.Of(config.Effective)).Environment.Values];

        string.Join(' ', [post, post.Storage, post.Secret, .. others, TranslationSettings.Read(Scope.Of(config.Effective)), .. config.Check().Select(found => $"{found} {found.SourceLine}")])
            .Should().NotContain("hunter2");
    }

    [Test]
    public void A_malformed_directive_is_reported_by_the_reader_and_by_Check()
    {
        ApacheConfig config = ApacheConfig.Parse("Post200IpCheck maybe\nPost200DataBlockSize big\n<Location />\nTranslationKey a\n</Location>\nTranslationProvider inherit", Lenient with { AssumeAllModules = true });
        Scope scope = Scope.Of(config.Effective.First("Location"));

        Post200Settings.Read(scope).Diagnostics.Codes().Should().Be("AC6004@1 AC7001@2");
        TranslationSettings.Read(scope).Diagnostics.Codes().Should().Be("AC7001@6 AC6005@4");
        config.Check().Codes().Should().Be("AC6004@1 AC7001@2 AC6005@4 AC7001@6");
    }

    [Test]
    public void A_malformed_directive_sets_and_resets_nothing()
    {
        Scope scope = Scope.Of(Parse("Post200Label a\n<Location />\nPost200DataBlockSize big\nPerlOptions +Bogus\n</Location>").Effective.First("Location"));

        Post200Settings.Read(scope).Label.Should().Be("a");
        ModPerlSettings.Read(scope).Options.Should().BeEmpty();
    }

    [Test]
    public void A_variable_with_no_known_value_is_no_error()
    {
        ApacheConfig config = ApacheConfig.Parse("Post200IpCheck ${A}\nPost200DataBlockSize ${B}\nPost200Table ${C}\nPerlSetEnv ${D}", Lenient with { AssumeAllModules = true });

        config.Check().Codes().Should().Be("AC3001@1 AC3001@2 AC3001@3 AC3001@4");
        ModPerlSettings.Read(Scope.Of(config.Effective)).Diagnostics.Should().BeEmpty();
    }

    [Test]
    public void A_host_inherits_each_Translation_setting_that_it_does_not_set()
    {
        TranslationSettings[] hosts = [.. ApacheConfig.Load(Fixture("perl/translation.conf")).VirtualHosts().Select(host => TranslationSettings.Read(host.Scope))];

        hosts.Select(host => (host.Provider.ClassName, host.Key, host.EvalCache)).Should().Equal(("DB", "front", 500), ("File", "front", null));
        hosts[0].Provider.Should().BeOfType<DbTranslationProvider>().Which.Should().BeEquivalentTo(new { Database = "dbi:SQLite:dbname=/srv/web.db", Table = "trans", CacheSize = (int?)null });
    }

    [Test]
    public void A_provider_section_takes_the_rest_of_each_line()
    {
        TranslationSettings settings = TranslationSettings.Read(Scope.Of(Parse(
            "Define V v\n<TranslationProvider BDB>\nA  two  words \nB \"${V} \\\"x\\\"\"\nC '${V}'\nBdbEnv db\nReadOnly 1\n</TranslationProvider>").Effective));

        settings.Provider.Parameters.Take(3).Select(pair => $"{pair.Key}={pair.Value}").Should().Equal("a=two  words", "b=v \\\"x\\\"", "c=${V}");
        settings.Provider.Should().BeOfType<BdbTranslationProvider>().Which.Should().BeEquivalentTo(new { EnvironmentDir = "/etc/httpd/db", IsReadOnly = true });
        settings.Diagnostics.Codes().Should().Be("AC7002@5");
    }

    [Test]
    public void The_File_providers_table_is_read_with_places_and_notes()
    {
        ApacheConfig config = ApacheConfig.Load(Fixture("perl/translation.conf"));
        TranslationTable table = ((FileTranslationProvider)TranslationSettings.Read(config.MainServer().Scope).Provider).ReadTable();

        table.Records.Select(record => record.Id).Should().Equal("2", "1", "3");
        table.Lookup("front", "/static").Select(record => (record.Location.Line, record.Action, record.Note)).Should().Equal(
            (4, "Cond: $r->method eq 'GET'\n  or $r->method eq 'HEAD'", "Uploads go to the back end.\n"), (2, "File: '/srv/static'.$MATCHED_PATH_INFO", null));
    }

    [Test]
    public void A_malformed_header_is_an_error() =>
        FluentActions.Invoking(() => TranslationTable.Read(new MemoryStream(Encoding.UTF8.GetBytes("stray\n>>> 1 k u 0\nA\n>>> 2 k u x 0\n>>> 3 k u 10 0\n"))))
            .Should().Throw<ApacheConfException>().Which.Diagnostics.Codes().Should().Be("AC7102@1 AC7101@2 AC7101@4");

    [Test]
    public void A_Plack_application_is_recognised()
    {
        ApacheConfig config = ApacheConfig.Load(Fixture("perl/plack.conf"));
        ModPerlSettings perl = ModPerlSettings.Read(config.Resolve(new Uri("http://app.example.com/")));

        (perl.PsgiApp, perl.SetHandler, perl.Environment["PLACK_ENV"].Value, perl.Switches.Single().Value).Should().Be(("/srv/app/app.psgi", "perl-script", "deployment", "-I/srv/app/lib"));
        perl.RequiredFiles.Single().Value.Should().Be(Fixture("perl/startup.pl"));
        perl.Sections.Single().Value.Should().Be("    $ENV{TZ} = 'UTC';\n");
        ModPerlSettings.Read(config.MainServer().Scope).PsgiApp.Should().BeNull();
    }

    [TestCase("", "C")]
    [TestCase("PerlOptions +MergeHandlers\n", "A", "B", "C")]
    public void A_sections_handlers_replace_the_inherited_ones_unless_they_are_merged(string option, params string[] handlers)
    {
        ApacheConfig config = Parse($"PerlFixupHandler A B\nPerlInitHandler First\n<Location />\n{option}PerlFixupHandler C\nPerlInitHandler Second\n</Location>");
        ModPerlSettings perl = ModPerlSettings.Read(Scope.Of(config.Effective.First("Location")));

        perl.Handlers(PerlPhase.Fixup).Select(handler => handler.Value).Should().Equal(handlers);
        (perl.Handlers(PerlPhase.PostReadRequest).Single().Value, perl.Handlers(PerlPhase.HeaderParser).Single().Value).Should().Be(("First", "Second"));
    }
}
