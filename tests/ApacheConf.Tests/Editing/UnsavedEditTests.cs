using System.IO.Abstractions.TestingHelpers;

namespace ApacheConf.Tests;

/// <summary>New files, previews and reloads: an edit is written or refused, and never vanishes.</summary>
public class UnsavedEditTests
{
    private static MockFileSystem Sites() =>
        Mock("Define WEB /srv\nInclude sites/*.conf\n", "sites/a.conf", "A\n", "sites/c.conf", "C\n");

    [Test]
    public void A_new_file_is_previewed_in_its_place_and_saved_with_the_other_edits()
    {
        MockFileSystem files = Sites();
        ApacheConfig config = files.Load();

        config.AddFile("sites/b.conf").Add("B", "${WEB}").Arguments.Should().Equal("/srv");
        config.Root.Add("D");

        config.Preview().Effective.Children.Lines().Should().Equal("A", "B|/srv", "C", "D");
        config.Preview().Diagnostics.Should().BeEmpty();
        files.FileExists("/etc/httpd/sites/b.conf").Should().BeFalse();
        config.Save();
        config.GetChanges().Should().BeEmpty();
        config.Reload().Effective.Children.Lines().Should().Equal("A", "B|/srv", "C", "D");
    }

    [TestCase("A\r\nB\n", "<S>\r\n    C\r\n</S>\r\n")]
    [TestCase("A\nB\r\n", "<S>\n    C\n</S>\n")]
    [TestCase("A", "<S>\n    C\n</S>\n")]
    [TestCase("", "<S>\n    C\n</S>\n")]
    public void A_new_file_ends_its_lines_as_the_main_file_does(string main, string added)
    {
        ApacheConfig config = Mock(main).Load();

        config.AddFile("new.conf").AddSection("S").Add("C");

        config.GetChanges().Single().NewText.Should().Be(added);
    }

    [Test]
    public void A_new_file_that_nothing_includes_is_warned_of()
    {
        ApacheConfig config = Sites().Load();

        config.AddFile("other.conf").Add("B");

        config.Preview().Diagnostics.Codes().Should().Be("AC5013@1");
        config.Root.Add("Include", "other.conf");
        config.Preview().Diagnostics.Should().BeEmpty();
    }

    [TestCase("sites/a.conf", "*exists already*")]
    [TestCase("sites", "*exists already*")]
    [TestCase("absent/a.conf", "*folder does not exist*")]
    [TestCase("sites/../new.conf", "*added already*")]
    public void A_file_is_added_only_where_there_is_room(string path, string message)
    {
        ApacheConfig config = Sites().Load();
        config.AddFile("new.conf");

        config.Invoking(it => it.AddFile(path)).Should().Throw<ApacheConfException>().WithMessage(message);
    }

    [Test]
    public void Nothing_is_saved_if_the_new_file_appears_meanwhile()
    {
        MockFileSystem files = Sites();
        ApacheConfig config = files.Load();
        config.Root.First("A").Remove();
        config.AddFile("sites/b.conf").Add("B");
        files.AddFile("/etc/httpd/sites/b.conf", new MockFileData("Theirs\n"));

        config.Invoking(it => it.Save()).Should().Throw<ApacheConfException>();

        files.Load().Effective.Children.Lines().Should().Equal("A", "Theirs", "C");
    }

    [Test]
    public void A_node_from_before_a_reload_refuses_edits()
    {
        ApacheConfig config = Sites().Load();
        Directive[] kept = [config.Root, config.AddFile("new.conf")];

        config.Reload();

        kept.Should().AllSatisfy(node =>
            node.Invoking(it => it.Add("B")).Should().Throw<InvalidOperationException>().WithMessage("*Reload()*"));
    }

    [Test]
    public void A_preview_cannot_be_saved_before_the_edits_that_it_shows()
    {
        MockFileSystem files = Mock("A\n");
        ApacheConfig config = files.Load();
        config.Root.Add("B");
        ApacheConfig preview = config.Preview();

        preview.Invoking(it => it.Save()).Should().Throw<InvalidOperationException>().WithMessage("*preview*");
        preview.Preview().Effective.Children.Lines().Should().Equal("A", "B");
        config.Save();
        preview.Root.Add("C");
        preview.Save();

        files.File.ReadAllText(Main).Should().Be("A\nB\nC\n");
    }

    [Test]
    public void A_preview_of_parsed_text_sees_the_edits_to_its_includes()
    {
        ApacheConfig config = ApacheConfig.Parse("Include a\n", Lenient with { FileSystem = Mock("", "a", "A\n") });

        config.Root.First("A").SetArguments("1");

        config.Preview().Effective.Children.Lines().Should().Equal("A|1");
    }

    [Test]
    public void An_empty_new_configuration_makes_its_file_and_overwrites_none()
    {
        MockFileSystem files = Mock("A\n");
        LoadOptions options = new() { FileSystem = files };

        ApacheConfig.Create("/etc/httpd/new.conf", options).Save();

        files.File.ReadAllText("/etc/httpd/new.conf").Should().BeEmpty();
        ApacheConfig.Create(Main, options).Invoking(it => it.Save())
            .Should().Throw<ApacheConfException>().WithMessage("*exists already*");
    }

    [Test]
    public void Comments_follow_the_edits()
    {
        ApacheConfig config = Parse("# one\nA\nB\n");

        config.Root.First("B").InsertTextBefore("# two");
        config.Root.First("A").CommentOut();

        config.Root.First("B").Comments.Should().Equal("one", "A", "two");
        config.Effective.First("B").Comments.Should().BeEmpty();
    }

    [Test]
    public void An_edit_of_the_effective_tree_names_the_way_to_the_other() => Parse("").Effective
        .Invoking(top => top.Add("A")).Should().Throw<InvalidOperationException>().WithMessage("*Section.Source.Add*");
}
