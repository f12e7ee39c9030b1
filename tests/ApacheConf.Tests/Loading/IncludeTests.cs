using System.Diagnostics;
using ApacheConf.Patterns;

namespace ApacheConf.Tests;

public class IncludeTests
{
    [Test]
    public void What_an_include_brings_follows_it_and_points_back()
    {
        ApacheConfig config = Mock("A\nInclude d/*.conf\nB\n", "d/1.conf", "Include e.conf\nC\n", "d/2.conf", "", "e.conf", "E\n").Load();

        config.Root.Children.Select(node => node.Name).Should().Equal("A", "Include", "Include", "E", "C", "B");
        config.Effective.Children.Lines().Should().Equal("A", "E", "C", "B");
        config.Effective.First("E").Origin.Origin.Should().BeSameAs(config.Root.Children[1]);
        config.Files.Should().Equal(Main, "/etc/httpd/d/1.conf", "/etc/httpd/e.conf", "/etc/httpd/d/2.conf");
        config.Inclusions.Select(inclusion => inclusion.Parent?.File).Should().Equal(null, Main, "/etc/httpd/d/1.conf", Main);
    }

    [TestCase("*.conf", ".a.conf", false)]
    [TestCase(".*", ".a", true)]
    [TestCase("[.]a", ".a", false)]
    [TestCase("[^a]", "b", true)]
    [TestCase("[!a-cx-z]", "y", false)]
    [TestCase("[]a]", "]", true)]
    [TestCase("[a-]", "-", true)]
    [TestCase("[z-a]", "m", false)]
    [TestCase("\\*", "*", true)]
    [TestCase("\\*", "a", false)]
    [TestCase("[a*", "[ab", true)]
    [TestCase("?", "é", false)]
    [TestCase("??", "é", true)]
    [TestCase("a*b*c", "abbc", true)]
    [TestCase("a*a", "a", false)]
    [TestCase("*.CONF", "a.conf", false)]
    [TestCase("*a*a*a*a*a*a*a*a*a*a*a*a*b", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", false)]
    public void Patterns_match_as_in_httpd(string pattern, string name, bool matches) => new Wildcard(pattern).MatchesFileName(name).Should().Be(matches);

    [Test]
    public void A_cycle_shows_its_chain()
    {
        Diagnostic error = Mock("Include a\n", "a", "Include b\n", "b", "\nInclude a\n").Load().Diagnostics.Single();

        error.Message.Should().Contain("/etc/httpd/a -> /etc/httpd/b -> /etc/httpd/a");
        error.Chain.Select(place => place.ToString()).Should().Equal("/etc/httpd/a:1", $"{Main}:1");
    }

    [Test]
    public void A_false_branch_follows_what_exists_and_causes_no_error()
    {
        ApacheConfig config = Mock("<IfDefine X>\nInclude a\nInclude none\nInclude httpd.conf\n</IfDefine>\n", "a", "Define Y\nError no\n</Stray>\n").Load();

        config.Root.First("Define").IsActive.Should().BeFalse();
        config.IsDefined("Y").Should().BeFalse();
        config.Diagnostics.Codes().Should().Be("AC2007@3");
    }

    [TestCase("Include conf.d/*.conf", "AC2001@2")]
    [TestCase("IncludeOptional conf.d/*.conf", "AC2006@2")]
    public void A_missing_ServerRoot_suggests_the_options(string line, string codes)
    {
        ApacheConfig config = Mock($"ServerRoot /far/away\n{line}\n").Load();

        config.Diagnostics.Codes().Should().Be(codes);
        config.Diagnostics[0].Message.Should().ContainAll("LoadOptions.WithMappedFolders", "LoadOptions.SysRoot");
    }

    [Test]
    public void Several_paths_and_folders_load_in_order() =>
        ApacheConfig.Load(["/b", Main], new LoadOptions { FileSystem = Mock("M\n", "/b/2", "Two\n", "/b/1", "One\n") }).Root.Children.Lines().Should().Equal("One", "Two", "M");

    [Test]
    public void A_missing_main_file_is_a_diagnostic() =>
        ApacheConfig.Load("/none.conf", Lenient with { FileSystem = Mock("") }).Diagnostics.Codes().Should().Be("AC2001@1");

    [Test]
    public void AccessConfig_includes_only_before_2_4([Values] bool old) =>
        Mock("AccessConfig a\n", "a", "A\n").Load(Lenient with { ServerVersion = old ? new(1, 3) : new(2, 4) }).Effective.FindDown("A").Any().Should().Be(old);

    [Test]
    public void The_folder_of_a_copy_is_no_pattern() =>
        ApacheConfig.Load("/[old] site/httpd.conf", new LoadOptions { FileSystem = Mock("", "/[old] site/httpd.conf", "Include a\nInclude d/*\n", "/[old] site/a", "A", "/[old] site/d/b", "B") })
            .Effective.Children.Lines().Should().Equal("A", "B");

    [Test]
    [Platform(Exclude = "Win")]
    public void In_an_image_a_link_to_the_null_device_is_an_empty_file()
    {
        using TempFolder image = new();
        image.Write("httpd.conf", "Include d/*\n");
        image.Link("d/masked", "/dev/null");

        ApacheConfig.Load("/httpd.conf", new LoadOptions { SysRoot = image.Path }).Files.Should().Equal("/httpd.conf", "/d/masked");
    }

    [Test]
    public void Many_files_are_read_ahead_and_keep_their_order()
    {
        using TempFolder folder = new();
        string[] numbers = [.. Enumerable.Range(1000, 300).Select(number => $"{number}")];
        Array.ForEach(numbers, number => folder.Write($"d/{number}", $"N {number}\n"));

        ApacheConfig.Load(folder.Write("httpd.conf", "Include d\n")).Effective.Children.Select(node => node.Value).Should().Equal(numbers);
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Devices_pipes_and_looping_links_are_refused_without_blocking()
    {
        using TempFolder folder = new();
        Process.Start("mkfifo", folder["pipe"]).WaitForExit();
        folder.Link("null", "/dev/null");
        folder.Link("loop/a", ".");
        folder.Link("self", "self");
        string main = folder.Write("httpd.conf", "Include pipe\nInclude /dev/zero\nInclude /dev/null\nInclude null\nInclude loop\nInclude self\n");

        ApacheConfig.Load(main, new LoadOptions { ThrowOnError = false }).Diagnostics.Codes().Should().Be("AC2005@1 AC2005@2 AC2004@5 AC2002@6");
    }

    [Test]
    [Platform("Linux")]
    public void A_file_name_that_is_not_UTF8_is_never_skipped_in_silence()
    {
        using TempFolder folder = new();
        string main = folder.Write("httpd.conf", "IncludeOptional caf*\n");
        Process.Start("sh", ["-c", "echo A > \"$0/$(printf 'caf\\351')\"", folder.Path]).WaitForExit();
        ApacheConfig config = ApacheConfig.Load(main);
        Process.Start("sh", ["-c", "rm \"$0\"/caf*", folder.Path]).WaitForExit();

        config.Diagnostics.Codes().Should().Be("AC2002@1");
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Nothing_leads_out_of_SysRoot()
    {
        using TempFolder folder = new();
        folder.Write("secret", "Outside\n");
        folder.Write("image/secret", "Inside\n");
        folder.Link("image/etc/absolute", "/secret");
        folder.Link("image/etc/relative", "../../secret");
        folder.Link("image/etc/host", folder["secret"]);
        folder.Write("image/etc/httpd.conf", $"Include absolute\nInclude relative\nInclude ../../secret\nIncludeOptional host\n<IfFile {folder["secret"]}>\nProbed\n</IfFile>\n");

        ApacheConfig config = ApacheConfig.Load("/etc/httpd.conf", new LoadOptions { SysRoot = folder["image"] });

        config.Effective.Children.Lines().Should().Equal("Inside", "Inside", "Inside");
        config.Files.Should().Equal("/etc/httpd.conf", "/etc/absolute", "/etc/relative", "/secret");
    }
}
