using System.Text;
using Microsoft.Extensions.Configuration;

namespace ApacheConf.Extensions.Configuration.Tests;

public class SettingsTests
{
    private const string Sites = "MaxSize 100\nHosts a b\n<Site big>\nSize 10\nHosts c\n<Disk>\n</Disk>\n</Site>\n<Other>\n</Other>\n<site BIG>\nMore 1\n</site>\n";

    private static IEnumerable<TestCaseData> Values() =>
    [
        Case("Port 8080\nport 1", "PORT", "1"),
        Case("Hosts a \"b c\"", "Hosts:1", "b c"),
        Case("Verbose", "Verbose", "true"),
        Case("ErrorLog mine\nServerRoot /x\nDefine A ${B}\nError no", "ErrorLog", "mine"),
        Case(Sites, "Site:big:MaxSize", "100"),
        Case(Sites, "Site:big:Disk:Size", "10"),
        Case(Sites, "Site:big:More", "1"),
        Case(Sites, "Site:big:Hosts:1", null),
        Case(Sites, "Other:Site:big:Size", null),
        Case("<Host a:80 b>\nX 1\n</Host>", "Host:a:80:b:X", "1"),
        Case(Sites, "Site:big:MaxSize", null, options => options.Inherit = false),
        Case("A 1 2\nA 3", "A:2", "3", options => options.Duplicates = DuplicateDirectives.Combine),
        Case("Add x 1 2\nAdd y 3\n<B>\nAdd y 4\n</B>", "B:Add:x:1", "2", options => options.KeyedDirectives.Add("add")),
        Case("A Off", "A", "Off"),
        Case("A Off", "A", "false", options => options.NormalizeBooleans = true),
        Case("A 1\n<B>\nC \"$a/${A}x \\$A $\"\n</B>\nA 2", "B:C", "1/1x $A $", options => options.ExpandVariables = true),
        Case("Log-Dir a\nB ${Log-Dir}/b", "B", "a/b", options => options.ExpandVariables = true),
        Case("RewriteRule \"a\\\"b\" c", "RewriteRule:0", "a\"b"),
        Case("Include a", "Include", "a", options => options.IncludeDirectives.Clear()),
    ];

    private static IEnumerable<TestCaseData> Errors() =>
    [
        Case("\n<A>", "<input>:2:1: error AC1003", null),
        Case("Prot 1", "Did you mean Port?", null, options => options.ValidDirectives = ["Port"]),
        Case("<Stie>\n</Stie>", "Did you mean Site?", null, options => options.ValidBlocks = ["Site"]),
        Case("A 1\nA 2", "already set at <input>:1", null, options => options.Duplicates = DuplicateDirectives.Error),
        Case("A $B\nB 1", "<input>:1:3: error AC9003", null, options => options.ExpandVariables = true),
        Case("A x y\n<A>\n1 z\n</A>", "AC9004", null),
        Case("A 1234567890\n" + string.Concat(Enumerable.Repeat("A $A$A\n", 40)), "MaxLineBytes", null, options => options.ExpandVariables = true),
    ];

    [TestCaseSource(nameof(Values))]
    public void A_file_becomes_settings(string text, string key, string value, Action<ApacheConfOptions> configure) => Read(text, configure)[key].Should().Be(value);

    [TestCaseSource(nameof(Errors))]
    public void A_bad_file_says_where_and_why(string text, string message, string unused, Action<ApacheConfOptions> configure) =>
        FluentActions.Invoking(() => Read(text, configure)).Should().Throw<FormatException>().Which.Message.Should().Contain(message);

    [Test]
    public void A_blocks_name_has_only_its_arguments_as_children() => Read(Sites).GetSection("Site").GetChildren().Select(child => child.Key).Should().Equal("big");

    [Test]
    public void An_empty_block_is_still_a_child() => Read("<Site new>\n</Site>").GetSection("Site").GetChildren().Select(child => child.Key).Should().Equal("new");

    [Test]
    public void One_item_binds_to_a_string_a_number_and_an_array()
    {
        Bound bound = Read("Name a\nPort 80\nHosts h\nTags t\nVerbose").Get<Bound>();

        bound.Should().BeEquivalentTo(new Bound { Name = "a", Port = 80, Hosts = ["h"], Tags = ["t"], Verbose = true });
    }

    [Test]
    public void Includes_take_files_folders_and_patterns_from_the_main_folder_or_the_root_directive()
    {
        using TempFolder folder = new();
        folder.Write("app.conf", "Import a.conf d e/*.conf\nImportOptional none\nBase sub\nImport a.conf\n");
        Array.ForEach(["a.conf", "d/1", "e/1.conf", "e/1.txt", "sub/a.conf"], name => folder.Write(name, $"Seen {name}\n"));

        IConfiguration settings = new ConfigurationBuilder().SetBasePath(folder.Path).AddApacheConfFile("app.conf", options =>
            (options.IncludeDirectives, options.RootDirective, options.Duplicates) = (["Import", "ImportOptional"], "Base", DuplicateDirectives.Combine)).Build();

        settings.GetSection("Seen").Get<string[]>().Should().Equal("a.conf", "d/1", "e/1.conf", "sub/a.conf");
    }

    [Test]
    public void The_environment_changes_only_on_request_and_only_for_a_good_file()
    {
        const string Name = "APACHECONF_TEST_VARIABLE";
        Read($"SetEnv {Name} 1");
        Assert.Throws<FormatException>(() => Read($"SetEnv {Name} 1\n<A>", options => options.ApplyEnvironment = true));
        Environment.GetEnvironmentVariable(Name).Should().BeNull();

        Read($"SetEnv {Name} 1", options => options.ApplyEnvironment = true);
        Environment.GetEnvironmentVariable(Name).Should().Be("1");

        Read($"UnsetEnv {Name}", options => options.ApplyEnvironment = true);
        Environment.GetEnvironmentVariable(Name).Should().BeNull();
    }

    [Test]
    public void Files_fail_as_they_do_for_other_providers()
    {
        using TempFolder folder = new();

        new ConfigurationBuilder().AddApacheConfFile(folder["none"], optional: true).Build().GetChildren().Should().BeEmpty();
        new ConfigurationBuilder().AddApacheConfFile(folder["none"]).Invoking(builder => builder.Build()).Should().Throw<FileNotFoundException>();
        new ConfigurationBuilder().AddApacheConfFile(folder.Write("bad", "\nInclude none\n"), optional: true).Invoking(builder => builder.Build())
            .Should().Throw<InvalidDataException>().WithInnerException<FormatException>().WithMessage($"{folder["bad"]}:2:*");
    }

    [Test]
    public void The_name_of_the_applications_folder_is_no_pattern()
    {
        using TempFolder folder = new();
        folder.Write("[live] app/more/a.conf", "A 1\n");

        new ConfigurationBuilder().AddApacheConfFile(folder.Write("[live] app/app.conf", "Include more/*.conf\n")).Build()["A"].Should().Be("1");
    }

    private static IConfigurationRoot Read(string text, Action<ApacheConfOptions> configure = null) =>
        new ConfigurationBuilder().AddApacheConfStream(new MemoryStream(Encoding.UTF8.GetBytes(text)), configure).Build();

    private static TestCaseData Case(string text, string key, string value, Action<ApacheConfOptions> configure = null) =>
        new TestCaseData(text, key, value, configure).SetArgDisplayNames($"{key} {value}");

    public sealed class Bound
    {
        public string Name { get; set; }

        public int Port { get; set; }

        public string[] Hosts { get; set; }

        public List<string> Tags { get; set; }

        public bool Verbose { get; set; }
    }
}
