using System.IO.Abstractions;
using System.IO.Abstractions.TestingHelpers;
using System.Text.RegularExpressions;
using ApacheConf.Files;

namespace ApacheConf.Tests;

public sealed class UndoTests
{
    private TempFolder _folder;

    private string Undo => _folder["undo.json"];

    // Few users of Windows may make a link.
    private static bool HasLinks => !OperatingSystem.IsWindows();

    [SetUp]
    public void LayServer()
    {
        _folder = new TempFolder();
        _folder.Write("etc/httpd.conf", "Include whole\nIncludeOptional enabled/*\nX 11\n");
        _folder.Write("etc/whole/a", "X 1\n");
        _folder.Write("etc/whole/b", "X 111\n");
        _folder.Write("etc/enabled/old", "Y\n");
        if (!OperatingSystem.IsWindows())
        {
            _folder.Link("etc/enabled/gone", "../whole/none");
            _folder.Link("etc/enabled/turned", "old");
            File.SetUnixFileMode(_folder["etc/whole/a"], (UnixFileMode)0b110_100_000);
            File.SetUnixFileMode(_folder["etc/enabled/old"], (UnixFileMode)0b111_101_100);
        }
    }

    [TearDown]
    public void DeleteServer() => _folder.Dispose();

    [Test]
    public void A_save_and_its_undo_give_the_same_files_links_and_modes([Values] bool inPlace)
    {
        string[] before = _folder.Snapshot("etc");

        Edited().Save(new SaveOptions { UndoFile = Undo, InPlace = inPlace });
        _folder.Snapshot("etc").Should().NotIntersectWith(before);
        ApacheConfig.Undo(Undo);
        _folder.Snapshot("etc").Should().Equal(before);

        ApacheConfig.Undo(Undo);
        _folder.Snapshot("etc").Should().Equal(before);
    }

    [Test]
    public void A_save_that_is_killed_at_any_step_can_be_undone([Values] bool inPlace)
    {
        string[] before = _folder.Snapshot("etc");
        int steps = 0;
        for (bool wasKilled = true; wasKilled; steps++)
        {
            Mortal disk = new();
            ApacheConfig config = Edited(disk.Files);

            wasKilled = disk.Kill(steps, () => config.Save(new SaveOptions { UndoFile = Undo, InPlace = inPlace }));
            if (File.Exists(Undo))
            {
                ApacheConfig.Undo(Undo);
                File.Delete(Undo);
            }

            _folder.Snapshot("etc").Should().Equal(before, "the save was killed at step {0}", steps);
        }

        steps.Should().BeGreaterThan(40);
    }

    [Test]
    public void An_undo_that_is_killed_at_any_step_can_be_run_again([Values] bool inPlace)
    {
        string[] before = _folder.Snapshot("etc");
        int steps = 0;
        for (bool wasKilled = true; wasKilled; steps++)
        {
            Edited().Save(new SaveOptions { UndoFile = Undo, InPlace = inPlace });
            Mortal disk = new();

            wasKilled = disk.Kill(steps, () => ApacheConfig.Undo(Undo, new LoadOptions { FileSystem = disk.Files }));
            ApacheConfig.Undo(Undo);

            _folder.Snapshot("etc").Should().Equal(before, "the undo was killed at step {0}", steps);
        }

        steps.Should().BeGreaterThan(40);
    }

    [TestCase("whole/a", "X 2\n")]
    [TestCase("httpd.conf", "Include whole\nIncludeOptional enabled/*\nX 21\n")]
    [TestCase("enabled/new", "Mine\n")]
    [TestCase("enabled/old", "Mine\n")]
    [TestCase("whole/b", null)]
    public void Nothing_is_undone_where_someone_has_changed_a_file_since(string file, string text)
    {
        Edited().Save(new SaveOptions { UndoFile = Undo, InPlace = true });
        File.Delete(_folder[$"etc/{file}"]);
        _ = text is null ? "" : _folder.Write($"etc/{file}", text);
        string[] changed = _folder.Snapshot("etc");

        Assert.Throws<ApacheConfException>(() => ApacheConfig.Undo(Undo)).Diagnostics
            .Should().ContainSingle().Which.Should().Match<Diagnostic>(found => found.Code == "AC5003" && found.Location.File.EndsWith(file));

        _folder.Snapshot("etc").Should().Equal(changed);
    }

    [Test]
    public void A_save_of_nothing_leaves_nothing_to_undo()
    {
        ApacheConfig config = Edited();
        config.Save(new SaveOptions { UndoFile = Undo });
        string[] saved = _folder.Snapshot("etc");

        config.Save(new SaveOptions { UndoFile = Undo });
        ApacheConfig.Undo(Undo);

        _folder.Snapshot("etc").Should().Equal(saved);
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Only_its_owner_may_read_the_undo_file_and_a_removed_file_gets_its_owner_back()
    {
        string removed = _folder["etc/enabled/old"];
        UnixFile.TrySetOwner(removed, 12, 34);
        UnixFile.Status owner = UnixFile.Stat(removed).Value;
        _folder.Write("undo.json", "earlier");

        Edited().Save(new SaveOptions { UndoFile = Undo });
        ApacheConfig.Undo(Undo);

        new FileInfo(Undo).UnixFileMode.Should().Be(UnixFileMode.UserRead | UnixFileMode.UserWrite);
        (UnixFile.Stat(removed).Value.User, UnixFile.Stat(removed).Value.Group).Should().Be((owner.User, owner.Group));
    }

    [TestCase("absent/undo.json", "*cannot be written*")]
    [TestCase("etc/httpd.conf", "*httpd would read it*")]
    [TestCase("etc/enabled/undo.json", "*httpd would read it*")]
    [TestCase("etc/whole/.undo", "*httpd would read it*")]
    public void Without_its_undo_file_a_save_writes_nothing(string path, string message)
    {
        string[] before = _folder.Snapshot();

        Edited().Invoking(config => config.Save(new SaveOptions { UndoFile = _folder[path] })).Should().Throw<ApacheConfException>().WithMessage(message);

        _folder.Snapshot().Should().Equal(before);
    }

    [TestCase("\"version\": 1", "\"version\": 2", "*has version 2*")]
    [TestCase("apacheconf-undo", "other", "*not an undo file*")]
    [TestCase("\"files\".*", "", "*damaged*")]
    [TestCase("\"content\": \"", "\"content\": \"!", "*damaged*")]
    [TestCase("\"content\"", "\"other\"", "*damaged*")]
    [TestCase("\"path\": \"[^\"]*\"", "\"path\": null", "*damaged*")]
    public void An_undo_file_that_is_not_understood_changes_nothing(string pattern, string replacement, string message)
    {
        Edited().Save(new SaveOptions { UndoFile = Undo });
        _folder.Write("undo.json", Regex.Replace(_folder.Read("undo.json"), pattern, replacement, RegexOptions.Singleline));
        string[] saved = _folder.Snapshot();

        FluentActions.Invoking(() => ApacheConfig.Undo(Undo)).Should().Throw<ApacheConfException>().WithMessage(message)
            .Which.Diagnostics.Codes().Should().Be("AC5006@1");

        _folder.Snapshot().Should().Equal(saved);
    }

    [Test]
    public void A_file_system_in_memory_will_do()
    {
        MockFileSystem files = Mock("A 1\n");
        ApacheConfig config = files.Load();
        config.Root.Set("A", "2");
        config.AddFile("new.conf");

        config.Save(new SaveOptions { UndoFile = "/etc/undo" });
        ApacheConfig.Undo("/etc/undo", new LoadOptions { FileSystem = files });

        files.File.ReadAllText(Main).Should().Be("A 1\n");
        files.AllFiles.Should().HaveCount(2);
    }

    // Never change the fixture: users have such files.
    [Test]
    [Platform(Exclude = "Win")]
    public void An_undo_file_of_version_1_still_works()
    {
        string[] before = _folder.Snapshot("etc");
        Edited().Save(new SaveOptions { UndoFile = Undo });
        _folder.Write("undo.json", File.ReadAllText(Fixture("undo/format-1.json")).Replace("/srv/server", _folder.Path));

        ApacheConfig.Undo(Undo);

        _folder.Snapshot("etc").Should().Equal(before);
    }

    // One change of each kind.
    private ApacheConfig Edited(IFileSystem files = null)
    {
        ApacheConfig config = ApacheConfig.Load(_folder["etc/httpd.conf"], new LoadOptions { FileSystem = files ?? new FileSystem() });
        config.Root.FindDown("X").ToList().ForEach(line => line.SetArguments("22"));
        config.AddFile("enabled/new").Add("Z");
        config.RemoveFile("enabled/old");
        if (HasLinks)
        {
            config.RemoveFile("enabled/gone");
            config.RemoveFile("enabled/turned");
            config.AddLink("enabled/turned", "new");
            config.AddLink("enabled/added", "new");
        }

        return config;
    }

    /// <summary>The disk as a process sees it that is killed: from one step on, nothing is done, and nothing is cleaned up.</summary>
    private sealed class Mortal
    {
        private int _stepsLeft = int.MaxValue;

        public Mortal() => Files = SaveTests.Spy.On<IFileSystem>(new FileSystem(), _ => ObjectDisposedException.ThrowIf(--_stepsLeft < 0, this));

        public IFileSystem Files { get; }

        public bool Kill(int step, Action work)
        {
            _stepsLeft = step;
            try
            {
                work();
            }
            catch (ObjectDisposedException)
            {
                // The process has ended.
            }

            return _stepsLeft < 0;
        }
    }
}
