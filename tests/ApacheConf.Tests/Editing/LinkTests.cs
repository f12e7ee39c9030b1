namespace ApacheConf.Tests;

/// <summary>Links that are added, and files and links that are removed.</summary>
[Platform(Exclude = "Win")]
public sealed class LinkTests
{
    private TempFolder _folder;
    private ApacheConfig _config;

    [SetUp]
    public void LaySites()
    {
        _folder = new TempFolder();
        _folder.Write("available/a.conf", "A\n");
        _folder.Write("available/c.conf", "C\n");
        _folder.Link("enabled/c.conf", "../available/c.conf");
        _config = ApacheConfig.Load(_folder.Write("httpd.conf", "IncludeOptional enabled/*.conf\n"));
    }

    [TearDown]
    public void DeleteSites() => _folder.Dispose();

    [Test]
    public void A_new_site_is_previewed_through_its_link_and_saved_with_it()
    {
        _config.AddLink("enabled/b.conf", "../available/b.conf");
        _config.AddFile("available/b.conf").Add("B");
        _config.AddLink("enabled/a.conf", "../available/a.conf");

        ShouldBeBeforeAndAfterSave("A", "B", "C");
        new FileInfo(_folder["enabled/b.conf"]).LinkTarget.Should().Be("../available/b.conf");
    }

    [Test]
    public void Removing_a_link_leaves_its_target_with_its_edits()
    {
        _config.Root.First("C").SetArguments("1");
        _config.RemoveFile("enabled/c.conf");

        _config.GetChanges().Select(change => (change.IsRemoved, change.LinkTarget)).Should().Equal((false, null), (true, "../available/c.conf"));
        ShouldBeBeforeAndAfterSave();
        _folder.Read("available/c.conf").Should().Be("C 1\n");
    }

    [Test]
    public void A_removed_file_takes_its_edits_along()
    {
        _config.Root.First("C").MoveInto(_config.Root);
        _config.RemoveFile("available/c.conf");
        _config.Preview().Diagnostics.Codes().Should().Be("AC2008@1");
        _config.RemoveFile("enabled/c.conf");

        ShouldBeBeforeAndAfterSave("C");
        File.Exists(_folder["available/c.conf"]).Should().BeFalse();
    }

    [Test]
    public void A_link_gets_another_target()
    {
        _config.RemoveFile("enabled/c.conf");
        _config.AddLink("enabled/c.conf", _folder["available/a.conf"]);

        _config.GetChanges().Should().ContainSingle();
        ShouldBeBeforeAndAfterSave("A");
    }

    [Test]
    public void What_is_there_already_or_taken_back_is_no_change()
    {
        _config.AddLink("enabled/c.conf", _folder["available/c.conf"]);
        _config.AddLink("enabled/a.conf", "../available/a.conf");
        _config.RemoveFile("enabled/a.conf");
        Directive file = _config.AddFile("new.conf");
        _config.RemoveFile("new.conf");

        _config.GetChanges().Should().BeEmpty();
        file.Invoking(root => root.Add("A")).Should().Throw<InvalidOperationException>();
    }

    [Test]
    public void A_link_that_nothing_includes_is_warned_of()
    {
        _config.AddLink("enabled/a", "../available/a.conf");

        _config.Preview().Diagnostics.Codes().Should().Be("AC5013@1");
    }

    [TestCase("enabled/c.conf", "../available/a.conf", "*exists already*")]
    [TestCase("available/a.conf", "c.conf", "*exists already*")]
    [TestCase("absent/a.conf", "../available/a.conf", "*folder does not exist*")]
    [TestCase("enabled/a.conf", null, "*does not exist*")]
    [TestCase("available", null, "*no regular file*")]
    public void What_cannot_be_done_is_refused(string path, string target, string message)
    {
        Action edit = target is null ? () => _config.RemoveFile(path) : () => _config.AddLink(path, target);

        edit.Should().Throw<ApacheConfException>().WithMessage(message);
    }

    [TestCase("enabled/a.conf")]
    [TestCase("available/c.conf")]
    public void Nothing_is_saved_if_someone_else_was_faster(string written)
    {
        _config.Root.Add("X");
        _config.AddLink("enabled/a.conf", "../available/a.conf");
        _config.RemoveFile("available/c.conf");
        _folder.Write(written, "Theirs\n");
        string[] before = _folder.Snapshot();

        _config.Invoking(config => config.Save()).Should().Throw<ApacheConfException>().Which.Diagnostics.Codes().Should().Be("AC5003@1");

        _folder.Snapshot().Should().Equal(before);
    }

    [Test]
    public void A_link_stays_inside_the_system_root()
    {
        ApacheConfig config = ApacheConfig.Load("/httpd.conf", new LoadOptions { SysRoot = _folder.Path });

        config.AddLink("/enabled/a.conf", "/available/a.conf");
        config.Save();

        config.Reload().Effective.Children.Lines().Should().Equal("A", "C");
        new FileInfo(_folder["enabled/a.conf"]).LinkTarget.Should().Be("/available/a.conf");
    }

    private void ShouldBeBeforeAndAfterSave(params string[] lines)
    {
        string[] before = _folder.Snapshot();
        ApacheConfig preview = _config.Preview();
        preview.Effective.Children.Lines().Should().Equal(lines);
        preview.Diagnostics.Should().BeEmpty();
        _folder.Snapshot().Should().Equal(before);

        _config.Save();

        _config.GetChanges().Should().BeEmpty();
        _config.Reload().Effective.Children.Lines().Should().Equal(lines);
    }
}
