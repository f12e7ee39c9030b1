using System.Collections.Concurrent;
using System.Diagnostics;
using ApacheConf.Editing;
using ApacheConf.Files;
using Microsoft.Win32.SafeHandles;

namespace ApacheConf.Tests;

/// <summary>Saves at the same time. ConcurrentEditTests does the same with processes.</summary>
public class SaveLockTests
{
    private const int Writers = 8;
    private const int EditsEach = 15;

    private static readonly string[] Files = ["a/1.conf", "a/2.conf", "b/3.conf"];

    [Test]
    public void An_edit_is_in_its_files_exactly_where_its_save_succeeded([Values(1, 2)] int seed, [Values] bool inPlace)
    {
        using TempFolder folder = new();
        string[] paths = Array.ConvertAll(Files, name => folder.Write(name, "Start\n"));
        ConcurrentBag<(string Path, string Line)> saved = [];

        RunWriters(writer =>
        {
            Random random = new((seed * Writers) + writer);
            for (int edit = 0; edit < EditsEach; edit++)
            {
                string line = $"Edit {writer}-{edit}";
                string[] chosen = [.. random.GetItems(paths, 2).Distinct()];
                Array.ForEach(TryAdd(chosen, line, inPlace) ? chosen : [], path => saved.Add((path, line)));
            }
        });

        saved.Should().NotBeEmpty();
        paths.SelectMany(path => File.ReadLines(path).Skip(1).Select(line => (path, line))).Order().Should().Equal(saved.Order());
        Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories).Should().HaveSameCount(paths);
    }

    [Test]
    [Platform("Linux")]
    public void In_place_saves_through_hard_links_in_two_folders_lose_nothing()
    {
        using TempFolder folder = new();
        string[] names = [folder.Write("a/1.conf", "Start\n"), folder.Write("b/1.conf", "")];
        using Process link = Process.Start("ln", ["-f", .. names]);
        link.WaitForExit();
        int saved = 0;

        RunWriters(writer => Interlocked.Add(
            ref saved, Enumerable.Range(0, 100).Count(edit => TryAdd([names[writer % 2]], $"Edit {writer}-{edit}", inPlace: true))));

        File.ReadLines(names[0]).Skip(1).Should().NotBeEmpty().And.HaveCount(saved);
    }

    [Test]
    public void Of_several_that_create_one_file_only_one_succeeds([Range(1, 10)] int round)
    {
        using TempFolder folder = new();
        ConcurrentBag<string> saved = [];
        using Barrier together = new(Writers);

        RunWriters(writer =>
        {
            ApacheConfig config = ApacheConfig.Create(folder["new.conf"]);
            config.Root.Add("Edit", $"{round}-{writer}");
            together.SignalAndWait();
            Array.ForEach(Succeeds(config.Save) ? [$"Edit {round}-{writer}\n"] : Array.Empty<string>(), saved.Add);
        });

        saved.Should().Equal(folder.Read("new.conf"));
    }

    [Test]
    public void A_save_that_never_ends_is_not_waited_for_without_end()
    {
        using TempFolder folder = new();
        using SaveLock first = new(SaveLock.DefaultTimeout);
        using SaveLock second = new(TimeSpan.FromMilliseconds(50));
        first.TakeFolders([folder.Path]);

        second.Invoking(own => own.TakeFolders([folder.Path])).Should().Throw<IOException>().WithMessage("another save*");
    }

    [Test]
    [Platform("Linux")]
    public void A_script_that_holds_flock_on_the_folder_does_not_block_its_own_save()
    {
        using TempFolder folder = new();
        string path = folder.Write("a.conf", "Start\n");
        using SafeFileHandle script = UnixFile.TryOpen(folder.Path, FileAccess.Read);
        using SafeFileHandle other = UnixFile.TryOpen(folder.Path, FileAccess.Read);

        (UnixLock.TryFlock(script), UnixLock.TryFlock(other)).Should().Be((LockAttempt.Taken, LockAttempt.Busy));
        TryAdd([path], "Edit", inPlace: false).Should().BeTrue();
    }

    private static void RunWriters(Action<int> write) => Task.WaitAll(
        Enumerable.Range(0, Writers).Select(writer => Task.Factory.StartNew(() => write(writer), TaskCreationOptions.LongRunning)));

    // A load may meet half of an in-place save. The save that follows it is then refused.
    private static bool TryAdd(string[] paths, string line, bool inPlace) => Succeeds(() =>
    {
        ApacheConfig config = ApacheConfig.Load(paths);
        Directive[] starts = [.. config.Root.FindDown("Start")];
        Array.ForEach(starts, start => start.InsertAfter(line.Split(' ')[0], line.Split(' ')[1..]));
        config.Save(new SaveOptions { InPlace = inPlace });
        starts.Should().HaveSameCount(paths);
    });

    private static bool Succeeds(Action save)
    {
        try
        {
            save();
            return true;
        }
        catch (ApacheConfException)
        {
            return false;
        }
    }
}
