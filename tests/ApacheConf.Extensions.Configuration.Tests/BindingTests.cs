using System.Text;
using Microsoft.Extensions.Configuration;

namespace ApacheConf.Extensions.Configuration.Tests;

/// <summary>Each test runs for a file and for a stream, which have a provider each.</summary>
[TestFixture(true)]
[TestFixture(false)]
public class BindingTests(bool fromFile)
{
    private const string Nested = """
        Port 80
        Hosts a b
        Add x 1
        <Site>
            Name shop
            Add y 2
            <Limits>
                Upload 5
            </Limits>
        </Site>
        """;

    [TestCase("Name My Shop", "Name", "My Shop")]
    [TestCase("Name \"My Shop\"", "Name", "My Shop")]
    [TestCase("Name  The \"Big\"  Shop \t", "Name", "The \"Big\"  Shop")]
    [TestCase("Name \"\"", "Name", "")]
    [TestCase("Name \"\" \"\"", "Name", "\"\" \"\"")]
    [TestCase("Name My \\\nShop", "Name", "My Shop")]
    [TestCase("Name Just say no", "Name", "Just say no")]
    [TestCase("Name no", "Name", "false")]
    [TestCase("A x\nName $A and \\$A", "Name", "x and $A")]
    [TestCase("Name a b\nName \"c d\"", "Name", "a b c d")]
    [TestCase("Add key a \"b c\"", "Add:key", "a \"b c\"")]
    [TestCase("Add \"a \\\" key\"  b c", "Add:a \" key", "b c")]
    [TestCase("Add 'a key' b c", "Add:a key", "b c")]
    [TestCase("Name My Shop\n<A>\n</A>", "A:Name", "My Shop")]
    public void A_key_holds_the_whole_text(string text, string key, string value) =>
        Read(text, options =>
        {
            options.NormalizeBooleans = true;
            options.ExpandVariables = true;
            options.Duplicates = DuplicateDirectives.Combine;
        })[key].Should().Be(value);

    [TestCase("Port 8080 # web")]
    [TestCase("Port = 80")]
    [TestCase("Port 80 443")]
    public void Several_words_do_not_bind_to_a_number(string text) =>
        Read(text).Invoking(settings => settings.Get<Site>()).Should().Throw<InvalidOperationException>().WithMessage("*'Port'*");

    [TestCase("Port=80")]
    [TestCase("Port= 80")]
    [TestCase("Port: 80")]
    public void A_sign_that_joins_the_name_is_an_error_with_its_place(string line) =>
        FluentActions.Invoking(() => Read($"Name a\n{line}")).Should().Throw<Exception>()
            .WithMessage("*:2:1: error AC9006*");

    [Test]
    public void A_colon_inside_a_name_starts_a_level() => Read("Site:Port 80")["Site:Port"].Should().Be("80");

    [Test]
    public void Several_words_bind_to_a_string_and_to_an_array() =>
        Read("Name My Shop\nHosts a \"b c\"").Get<Site>().Should().BeEquivalentTo(new Site { Name = "My Shop", Hosts = ["a", "b c"] });

    [Test]
    public void Inherited_values_bind_to_properties_and_not_to_dictionaries() =>
        Read(Nested).GetSection("Site").Get<Site>().Should().BeEquivalentTo(new Site
        {
            Name = "shop",
            Port = 80,
            Hosts = ["a", "b"],
            Limits = new() { ["Upload"] = "5" },
        });

    [TestCase(Nested, "Site", "Add Limits Name")]
    [TestCase(Nested, "site:limits", "Upload")]
    [TestCase(Nested, "Site:Limits:Hosts", "0 1")]
    [TestCase(Nested, "Site:Add", "x y")]
    [TestCase("A 1\n<B>\n</B>", "B", "")]
    [TestCase("c 1\n<B>\n</B>\n<B c>\nD 2\n</B>", "B:c", "D")]
    public void An_inherited_value_is_no_child(string text, string section, string children) =>
        string.Join(' ', Read(text).GetSection(section).GetChildren().Select(child => child.Key)).Should().Be(children);

    [Test]
    public void An_inherited_key_that_the_program_sets_becomes_a_child()
    {
        IConfigurationSection limits = Read(Nested).GetSection("Site:Limits");

        limits["Port"] = "1";

        limits.Get<Dictionary<string, int>>().Should().Equal(new Dictionary<string, int> { ["Port"] = 1, ["Upload"] = 5 });
    }

    [Test]
    public void Settings_outlast_a_second_build_and_a_reload()
    {
        using TempFolder folder = new();
        ConfigurationBuilder builder = new();
        Add(builder, folder, "Port 80", null);
        IConfigurationRoot first = builder.Build();
        first["Port"] = "1";

        builder.Build()["Port"].Should().Be("80");
        first.Reload();
        first["Port"].Should().Be("80");
    }

    [Test]
    public void Settings_outlast_a_change_of_a_managers_sources()
    {
        using TempFolder folder = new();
        using ConfigurationManager manager = new();
        Add(manager, folder, "Port 80", null);

        manager.Sources.RemoveAt(0);

        manager["Port"].Should().Be("80");
    }

    [TestCase("<A>", "*AC1003*")]
    [TestCase("Name 12345678901234567890", "*MaxFileBytes*")]
    public void Bad_text_fails_every_build(string text, string message)
    {
        using TempFolder folder = new();
        ConfigurationBuilder builder = new();
        Add(builder, folder, text, options => options.Limits = new LoadLimits { MaxFileBytes = 20 });

        builder.Invoking(once => once.Build()).Should().Throw<SystemException>().WithMessage(message);
        builder.Invoking(again => again.Build()).Should().Throw<SystemException>().WithMessage(message);
    }

    private IConfigurationRoot Read(string text, Action<ApacheConfOptions> configure = null)
    {
        using TempFolder folder = new();
        return Add(new ConfigurationBuilder(), folder, text, options =>
        {
            options.KeyedDirectives.Add("Add");
            configure?.Invoke(options);
        }).Build();
    }

    private IConfigurationBuilder Add(IConfigurationBuilder builder, TempFolder folder, string text, Action<ApacheConfOptions> configure) =>
        fromFile
            ? builder.AddApacheConfFile(folder.Write("app.conf", text), configure)
            : builder.AddApacheConfStream(new MemoryStream(Encoding.UTF8.GetBytes(text)), configure);

    public sealed class Site
    {
        public string Name { get; set; }

        public int Port { get; set; }

        public string[] Hosts { get; set; }

        public Dictionary<string, string> Limits { get; set; }
    }
}
