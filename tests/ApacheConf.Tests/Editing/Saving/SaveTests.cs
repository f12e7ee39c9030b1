using System.IO.Abstractions;
using System.IO.Abstractions.TestingHelpers;
using System.Reflection;
using System.Runtime.Versioning;
using ApacheConf.Files;

namespace ApacheConf.Tests;

public class SaveTests
{
    [Test]
    public void Only_changed_files_are_written_and_only_once()
    {
        MockFileSystem files = Mock("Include a\nB 1\n", "a", "A 1\n");
        ApacheConfig config = files.Load();
        config.Root.Set("B", "1");
        config.Root.Set("A", "2");

        config.GetChanges().Select(change => change.File).Should().Equal("/etc/httpd/a");
        config.Save();

        files.File.ReadAllText("/etc/httpd/a").Should().Be("A 2\n");
        config.GetChanges().Should().BeEmpty();
    }

    [Test]
    public void A_file_that_changed_on_disk_stops_the_whole_save()
    {
        MockFileSystem files = Mock("Include a\nB 1\n", "a", "A 1\n");
        ApacheConfig config = files.Load();
        config.Root.Set("B", "2");
        config.Root.Set("A", "2");
        files.File.WriteAllText("/etc/httpd/a", "A 3\n");

        config.Invoking(edited => edited.Save()).Should().Throw<ApacheConfException>().Which.Diagnostics.Codes().Should().Be("AC5003@1");

        files.AllFiles.Select(files.File.ReadAllText).Should().BeEquivalentTo("Include a\nB 1\n", "A 3\n");
    }

    [Test]
    public void Create_never_overwrites()
    {
        ApacheConfig config = ApacheConfig.Create(Main, new LoadOptions { FileSystem = Mock("A\n") });
        config.Root.Add("B");

        config.Invoking(edited => edited.Save()).Should().Throw<ApacheConfException>();
    }

    [Test]
    public void Failing_each_step_in_turn_loses_nothing([Values] bool inPlace)
    {
        int failures = 0;
        for (bool reached = true; reached; failures++)
        {
            using TempFolder folder = new();
            string[] names = ["httpd.conf", "d/a", "d/b"];
            string[] before = ["Include d\nX 11\n", "X 1\n", "X 111\n"];
            string[] after = ["Include d\nX 22\n", "X 22\n", "X 22\n"];
            Array.ForEach([0, 1, 2], i => folder.Write(names[i], before[i]));
            int countdown = int.MaxValue;
            IFileSystem files = Spy.On<IFileSystem>(new FileSystem(), _ =>
            {
                if (countdown-- == 0)
                {
                    throw new IOException("No space left on device");
                }
            });
            ApacheConfig config = ApacheConfig.Load(folder["httpd.conf"], new LoadOptions { FileSystem = files });
            config.Root.FindDown("X").ToList().ForEach(line => line.SetArguments("22"));

            countdown = failures;
            Exception thrown = Catch(() => config.Save(new SaveOptions { InPlace = inPlace }));
            reached = countdown < 0;

            names.Select(folder.Read).Should().Equal(thrown is null ? after : before);
            if (thrown is not null)
            {
                thrown.Should().BeOfType<ApacheConfException>().Which.Message.Should().Contain(folder.Path).And.Contain("No space");
                Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories).Should().HaveCount(3);
                config.Save();
                folder.Read("d/b").Should().Be("X 22\n");
            }
        }

        failures.Should().BeGreaterThan(20);
    }

    [Test]
    [Platform(Exclude = "Win")]
    [UnsupportedOSPlatform("windows")]
    public void A_save_keeps_links_modes_and_owners_and_shows_httpd_no_temporary_file()
    {
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead;
        using TempFolder folder = new();
        string[] targets = [folder.Write("available/a.conf", "X 1\n"), folder.Write("whole/b", "X 1\n")];
        folder.Link("enabled/a.conf", "../available/a.conf");
        Array.ForEach(targets, target => File.SetUnixFileMode(target, Mode));
        if (Environment.IsPrivilegedProcess)
        {
            System.Diagnostics.Process.Start("chown", ["12:34", .. targets]).WaitForExit();
        }

        UnixFile.Status owner = UnixFile.Stat(targets[0]).Value;
        List<(string Folder, UnixFileMode Mode)> temporaries = [];
        IFileSystem files = Spy.On<IFileSystem>(new FileSystem(), _ =>
            temporaries.AddRange(Directory.GetFiles(folder.Path, "*.tmp", SearchOption.AllDirectories).Select(path => (Path.GetDirectoryName(path), File.GetUnixFileMode(path)))));
        ApacheConfig config = ApacheConfig.Load(folder.Write("httpd.conf", "Include enabled/*\nInclude whole\n"), new LoadOptions { FileSystem = files });
        config.Root.FindDown("X").ToList().ForEach(line => line.SetArguments("2"));

        config.Save();

        new FileInfo(folder["enabled/a.conf"]).LinkTarget.Should().Be("../available/a.conf");
        targets.Select(target => (File.ReadAllText(target), File.GetUnixFileMode(target), UnixFile.Stat(target).Value.User, UnixFile.Stat(target).Value.Group))
            .Should().AllBeEquivalentTo(("X 2\n", Mode, owner.User, owner.Group));
        temporaries.Should().NotBeEmpty().And.OnlyContain(seen => seen.Folder != folder["whole"] && (seen.Mode & ~Mode) == 0);
    }

    [Test]
    public void A_rename_that_fails_after_it_took_the_file_away_loses_nothing()
    {
        using TempFolder folder = new();
        int renames = 0;
        IFileSystem files = Spy.On<IFileSystem>(new FileSystem(), step =>
        {
            if (step is "Move" or "Replace" && renames++ == 0)
            {
                File.Delete(folder["httpd.conf"]);
                throw new IOException("Unable to move the replacement file");
            }
        });
        ApacheConfig config = ApacheConfig.Load(folder.Write("httpd.conf", "X 1\n"), new LoadOptions { FileSystem = files });
        config.Root.Set("X", "2");

        config.Invoking(edited => edited.Save()).Should().Throw<ApacheConfException>();

        folder.Read("httpd.conf").Should().Be("X 1\n");
    }

    [Test]
    public void An_in_place_save_that_cannot_be_undone_leaves_a_copy_of_the_old_content()
    {
        using TempFolder folder = new();
        int writes = 0;
        IFileSystem files = Spy.On<IFileSystem>(new FileSystem(), step =>
        {
            // The second write is the one over the old bytes, and the third begins to undo it.
            if (step == "Write" && ++writes is 2 or 3)
            {
                throw new IOException("Input/output error");
            }
        });
        ApacheConfig config = ApacheConfig.Load(folder.Write("httpd.conf", "X 1\n"), new LoadOptions { FileSystem = files });
        config.Root.Set("X", "2");

        ApacheConfException thrown = Assert.Throws<ApacheConfException>(() => config.Save(new SaveOptions { InPlace = true }));

        thrown.Diagnostics.Codes().Should().Be("AC5004@1 AC5005@1");
        string copy = thrown.Diagnostics[1].Message.Split("is in ")[1].TrimEnd('.');
        File.ReadAllText(copy).Should().Be("X 1\n");
        File.Delete(copy);
    }

    [Test]
    public void A_new_file_in_a_missing_folder_names_the_folder()
    {
        using TempFolder folder = new();
        ApacheConfig config = ApacheConfig.Create(folder["none/a.conf"]);
        config.Root.Add("X", "1");

        config.Invoking(edited => edited.Save()).Should().Throw<ApacheConfException>()
            .WithMessage($"*its folder {folder["none"]} does not exist. Nothing was saved.*");
    }

    [Test]
    [Platform("Linux")]
    public void A_save_keeps_an_access_list_and_takes_none_from_the_folder()
    {
        // The owner and user 33 may read and write; the group and others may not.
        byte[] list = Convert.FromHexString("02000000" + "01000600FFFFFFFF" + "0200060021000000" + "04000000FFFFFFFF" + "10000600FFFFFFFF" + "20000000FFFFFFFF");
        using TempFolder folder = new();
        string[] paths = [folder.Write("httpd.conf", "Include plain\nX 1\n"), folder.Write("plain", "X 1\n")];
        Assume.That(Catch(() => ExtendedAttributes.Write(paths[0], new() { [ExtendedAttributes.AccessList] = list })), Is.Null, "The file system has no access lists.");
        ExtendedAttributes.Write(folder.Path, new() { ["system.posix_acl_default"] = list });
        ApacheConfig config = ApacheConfig.Load(paths[0]);
        config.Root.FindDown("X").ToList().ForEach(line => line.SetArguments("2"));

        config.Save();

        ExtendedAttributes.Read(paths[0])[ExtendedAttributes.AccessList].Should().Equal(list);
        ExtendedAttributes.Read(paths[1]).Should().NotContainKey(ExtendedAttributes.AccessList);
    }

    private static Exception Catch(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception exception)
        {
            return exception;
        }
    }

    /// <summary>A file system that calls back before each of its operations, and before each write to a stream.</summary>
    public class Spy : DispatchProxy
    {
        private object _real;
        private Action<string> _before;

        public static T On<T>(T real, Action<string> before)
        {
            T proxy = Create<T, Spy>();
            ((proxy as Spy)._real, (proxy as Spy)._before) = (real, before);
            return proxy;
        }

        protected override object Invoke(MethodInfo targetMethod, object[] args)
        {
            if (!targetMethod.IsSpecialName && targetMethod.Name != "Exists")
            {
                _before(targetMethod.Name);
            }

            return targetMethod.Invoke(_real, BindingFlags.DoNotWrapExceptions, null, args, null) switch
            {
                IFile file => On(file, _before),
                IFileStreamFactory streams => On(streams, _before),
                FileSystemStream stream => new SpyStream(stream, _before),
                var other => other,
            };
        }
    }

    private sealed class SpyStream(FileSystemStream real, Action<string> before) : FileSystemStream(real, real.Name, false)
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            int half = buffer.Length / 2;
            base.Write(buffer[..half]);
            before(nameof(Write));
            base.Write(buffer[half..]);
        }

        public override void Flush(bool flushToDisk) => before(nameof(Flush));
    }
}
