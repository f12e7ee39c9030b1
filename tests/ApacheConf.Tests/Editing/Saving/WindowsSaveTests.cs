using System.IO.Abstractions;
using System.IO.Abstractions.TestingHelpers;
using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;

namespace ApacheConf.Tests;

[Platform("Win")]
[SupportedOSPlatform("windows")]
public class WindowsSaveTests
{
    private static IEnumerable<TestCaseData> Spellings()
    {
        static TestCaseData Case(string name, Func<string, string> spell) => new TestCaseData(spell).SetArgDisplayNames(name);

        yield return Case("small drive letter", root => char.ToLowerInvariant(root[0]) + root[1..]);
        yield return Case("small letters", root => root.ToLowerInvariant());
        yield return Case("capitals", root => root.ToUpperInvariant());
        yield return Case("backslashes", root => root.Replace('/', '\\'));
        yield return Case("no drive", root => root[2..]);
    }

    [TestCaseSource(nameof(Spellings))]
    public void An_included_file_is_saved_however_the_server_root_is_spelt(Func<string, string> spell)
    {
        using TempFolder folder = new();
        string root = spell(folder["Apache24"]);
        Assume.That(Directory.Exists(root), "The current drive is another.");
        string main = folder.Write(
            "Apache24/conf/httpd.conf",
            $"Define SRVROOT \"{root}\"\r\nServerRoot \"${{SRVROOT}}\"\r\nInclude conf/extra/httpd-ssl.conf\r\nX 1\r\n");
        folder.Write("Apache24/conf/extra/httpd-ssl.conf", "X 1\r\n");
        ApacheConfig config = ApacheConfig.Load(main.Replace('/', '\\'));

        foreach ((string value, bool inPlace) in new[] { ("2", false), ("3", true) })
        {
            config.Root.FindDown("X").ToList().ForEach(line => line.SetArguments(value));
            config.Preview().Effective.FindDown("X").Lines().Should().Equal($"X|{value}", $"X|{value}");
            config.Save(new SaveOptions { InPlace = inPlace });

            folder.Read("Apache24/conf/extra/httpd-ssl.conf").Should().Be($"X {value}\r\n");
        }
    }

    [Test]
    public void A_name_that_is_included_in_another_case_keeps_its_own()
    {
        using TempFolder folder = new();
        folder.Write("Extra/Shop.conf", "X 1\n");
        ApacheConfig config = ApacheConfig.Load(folder.Write("httpd.conf", "Include extra/SHOP.CONF\n"));
        config.Root.Set("X", "2");

        config.Save();

        Directory.GetFiles(folder["Extra"]).Select(Path.GetFileName).Should().Equal("Shop.conf");
        folder.Read("Extra/Shop.conf").Should().Be("X 2\n");
    }

    [Test]
    public void A_file_that_another_program_has_open_is_saved_only_in_place()
    {
        using TempFolder folder = new();
        ApacheConfig config = ApacheConfig.Load(folder.Write("httpd.conf", "X 1\n"));
        config.Root.Set("X", "2");

        using (File.Open(folder["httpd.conf"], FileMode.Open, FileAccess.Read, FileShare.ReadWrite))
        {
            config.Invoking(edited => edited.Save()).Should().Throw<ApacheConfException>().WithMessage("*SaveOptions.InPlace*");
            config.Save(new SaveOptions { InPlace = true });
        }

        Directory.GetFiles(folder.Path).Select(File.ReadAllText).Should().Equal("X 2\n");
    }

    [Test]
    public void A_file_that_is_marked_read_only_says_so()
    {
        MockFileSystem files = Mock("X 1\n");
        files.File.SetAttributes(Main, FileAttributes.ReadOnly);
        ApacheConfig config = files.Load();
        config.Root.Set("X", "2");

        config.Invoking(edited => edited.Save()).Should().Throw<ApacheConfException>().WithMessage("*it is marked read-only*");
    }

    [Test]
    public void The_owner_is_kept()
    {
        SecurityIdentifier owner = new(WellKnownSidType.LocalServiceSid, null);
        FileSecurity security = new();
        security.SetOwner(owner);
        MockFileSystem files = Mock("X 1\n");
        files.File.SetAccessControl(Main, security);
        ApacheConfig config = files.Load();
        config.Root.Set("X", "2");

        config.Save();

        files.File.GetAccessControl(Main).GetOwner(typeof(SecurityIdentifier)).Should().Be(owner);
    }
}
