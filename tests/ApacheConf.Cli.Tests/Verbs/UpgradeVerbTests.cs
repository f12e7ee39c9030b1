using System.IO.Abstractions.TestingHelpers;
using System.Text.Json.Nodes;
using static ApacheConf.Cli.Tests.Command;

namespace ApacheConf.Cli.Tests;

public class UpgradeVerbTests
{
    private const string Old = "Order deny,allow\nDeny from all\n";

    [TestCase(false, "Require all denied\n", "Changed *Compared the old and the new answers to * requests. That is a search*")]
    [TestCase(true, Old, "--- *\n-Deny from all\n+Require all denied\n")]
    public void It_saves_or_prints_only_the_diff(bool isDryRun, string text, string output)
    {
        using TempFolder folder = new();

        (int Code, string Out, string Error) run = Run("", ["upgrade", folder.Write(".htaccess", Old), .. isDryRun ? ["--dry-run"] : Array.Empty<string>()]);

        (run.Code, folder.Read(".htaccess")).Should().Be((0, text));
        run.Out.Should().Match(output);
    }

    [Test]
    public void Standard_input_goes_to_standard_output() => Run(Old, "upgrade", "-", "--htaccess").Out.Should().Be("Require all denied\n");

    [TestCase(false, 4)]
    [TestCase(true, 5)]
    public void What_is_left_has_its_place_in_the_file_as_that_is_now(bool isDryRun, int line)
    {
        using TempFolder folder = new();
        folder.Write("www/index.html", "");
        string file = folder.Write("a.conf", $"DocumentRoot \"{folder["www"]}\"\nNameVirtualHost *\n<Location />\nAuthType Basic\nDeny from 10.1\n</Location>\n");

        (int Code, string Out, string Error) run = Run("", ["upgrade", file, "--json", .. isDryRun ? ["--dry-run"] : Array.Empty<string>()]);

        JsonNode json = JsonNode.Parse(run.Out);
        JsonNode left = json["left"].AsArray().Single();
        (run.Code, (bool)json["saved"], (int)left["line"], (int)left["request"]["oldStatus"]).Should().Be((3, !isDryRun, line, 403));
        ((int)json["tried"]).Should().BePositive();
        ((string)json["changes"][0]["diff"]).Should().Contain("-NameVirtualHost *");
    }

    [Test]
    public void A_folder_that_cannot_be_listed_stops_the_upgrade()
    {
        const string Server = "DocumentRoot /www\n<Directory /www>\nAllowOverride All\nDeny from 10.1\n</Directory>\n";
        MockFileSystem files = Mock(Server, "/www/closed/.htaccess", "Require valid-user\n");

        (int Code, string Out, string Error) run = RunWith(RecordingFileSystem.Around(files, [], closed: "closed"), null, "", "upgrade", Main, "--as-is");

        (run.Code, files.File.ReadAllText(Main)).Should().Be((1, Server));
        run.Error.Should().Contain("/www/closed/ cannot be read");
    }

    [Test]
    public void A_file_that_cannot_be_read_whole_is_not_written()
    {
        using TempFolder folder = new();

        int code = Run("", "upgrade", folder.Write(".htaccess", Old + "<Files a>\n")).Code;

        (code, folder.Read(".htaccess")).Should().Be((1, Old + "<Files a>\n"));
    }
}
