using ApacheConf.Catalog;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Others;

namespace ApacheConf.Directives.Tests;

/// <summary>Each directive of the catalog is simulated, declared to have no bearing on an answer, or a doubt.</summary>
public class WholeCatalogTests
{
    private static readonly HashSet<string> Stored =
        new(ModuleTable.All.SelectMany(module => module.Readers).Select(reader => reader.Key), StringComparer.OrdinalIgnoreCase);

    private static IEnumerable<DirectiveDefinition> Undeclared =>
        DirectiveCatalog.Default.Where(definition => !Stored.Contains(definition.ToString()) && !WithoutBearing.Has(definition));

    [TestCase("{0}")]
    [TestCase("<VirtualHost *:80>\n{0}\n</VirtualHost>")]
    [TestCase("<Directory />\n{0}\n</Directory>")]
    [TestCase("<Files *>\n{0}\n</Files>")]
    [TestCase("<Location />\n<Limit GET>\n{0}\n</Limit>\n</Location>")]
    [TestCase("<If true>\n{0}\n</If>")]
    [TestCase("ProxyPass / http://app.test/\n<Proxy *>\n{0}\n</Proxy>")]
    public void A_directive_that_nobody_declared_leaves_a_request_undecided(string place)
    {
        using TempFolder site = new();
        site.Write("a.html", "");

        Simulate("LogLevel warn").IsDecided.Should().BeTrue();
        Undeclared.Should().NotBeEmpty();
        string.Join(' ', Undeclared.Where(definition => Simulate(LineOf(definition)).IsDecided)).Should().BeEmpty();

        SimulatedResponse Simulate(string line) =>
            ApacheConfig.Parse($"DocumentRoot \"{site.Path}\"\n{place.Replace("{0}", line)}\n", Lenient with { AssumeAllModules = true }).Simulate(new("/a.html"));
    }

    [Test]
    public void Each_word_without_bearing_names_something_of_the_catalog()
    {
        HashSet<string> names =
            [.. DirectiveCatalog.Default.SelectMany(known => known.Modules.Select(module => "mod_" + ModuleNames.Shorten(module)).Append(known.ToString()))];

        IEnumerable<string> strange = WithoutBearing.Rows
            .SelectMany(row => row.Words.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
            .Where(word => !names.Any(name => word is [.. var start, '*']
                ? name.StartsWith(start, StringComparison.OrdinalIgnoreCase)
                : name.Equals(word, StringComparison.OrdinalIgnoreCase)));

        string.Join(' ', strange).Should().BeEmpty();
    }

    [TestCase("dispatcher", "DispatcherLog a.log")]
    [TestCase("evasive20", "DOSPageCount 5")]
    [TestCase("dav_svn", "SVNInMemoryCacheSize 16")]
    [TestCase("authnz_external", "AddExternalAuth a /bin/a")]
    public void A_setting_of_a_module_that_does_not_take_the_request_is_no_doubt(string module, string line) =>
        ApacheConfig.Parse($"LoadModule {module}_module a.so\n{line}\nRedirect / http://a/", Lenient with { AssumeAllModules = true })
            .Simulate(new("/")).Status.Should().Be(302);

    private static string LineOf(DirectiveDefinition definition) =>
        definition.IsSection ? $"<{definition.Name} on>\n</{definition.Name}>" : $"{definition.Name} on";
}
