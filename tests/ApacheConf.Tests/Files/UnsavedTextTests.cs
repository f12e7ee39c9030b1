using System.IO.Abstractions.TestingHelpers;

namespace ApacheConf.Tests;

public class UnsavedTextTests
{
    [Test]
    public void An_unsaved_text_stands_for_its_file_and_a_new_one_joins_its_folder()
    {
        MockFileSystem files = Mock("Include d/*.conf\n", "d/a.conf", "Timeout 1\n");

        ApacheConfig config = files.Load(With(files, "/etc/httpd/d/a.conf", "Timeout 2\n").WithUnsavedFiles([new("/etc/httpd/d/b.conf", "Timeout 3\n")]));

        config.Effective.Children.Lines().Should().Equal("Timeout|2", "Timeout|3");
        config.Preview().Effective.Children.Lines().Should().Equal("Timeout|2", "Timeout|3");
    }

    [Test]
    public void It_keeps_the_byte_order_mark_that_an_editor_hides()
    {
        MockFileSystem files = Mock("");
        files.File.WriteAllBytes(Main, [0xEF, 0xBB, 0xBF, .. "Timeout 1\n"u8]);

        files.Load(With(files, Main, "Timeout 2\n")).Inclusions[0].Bytes.ToArray().Should().Equal([0xEF, 0xBB, 0xBF, .. "Timeout 2\n"u8]);
    }

    [Test]
    public void What_the_old_encoding_cannot_hold_is_not_lost()
    {
        MockFileSystem files = Mock("");
        files.File.WriteAllBytes(Main, [.. "# caf"u8, 0xE9]);

        files.Load(With(files, Main, "ServerAdmin 日本\n")).Root.Children.Lines().Should().Equal("ServerAdmin|日本");
    }

    [Test]
    public void A_save_does_not_take_it_for_what_is_on_disk()
    {
        MockFileSystem files = Mock("Timeout 1\n");
        ApacheConfig config = files.Load(With(files, Main, "Timeout 2\n"));
        config.Root.Add("KeepAlive", "On");

        config.Invoking(one => one.Save()).Should().Throw<ApacheConfException>().Which.Diagnostics.Codes().Should().Be("AC5003@1");
    }

    [Test]
    public void A_file_that_stands_for_a_link_in_a_copy_stays_one()
    {
        string link = Fixture("clones/debian/sites-enabled/shop.conf");
        LoadOptions options = new LoadOptions().WithUnsavedFiles([new(link, File.ReadAllText(link))]);

        ApacheConfig.LoadCopy(Fixture("clones/debian"), options).Inclusions.Should().Contain(file => file.TargetPath.EndsWith("/sites-available/shop.conf"));
    }

    private static LoadOptions With(MockFileSystem files, string path, string text) => (Lenient with { FileSystem = files }).WithUnsavedFiles([new(path, text)]);
}
