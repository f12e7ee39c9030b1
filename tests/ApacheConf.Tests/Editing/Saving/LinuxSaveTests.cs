using System.Diagnostics;
using System.Runtime.Versioning;
using ApacheConf.Files;
using static ApacheConf.Tests.IsolatedThread;

namespace ApacheConf.Tests;

/// <summary>Saving among mounts, other users' files and locks.</summary>
[Platform("Linux")]
[SupportedOSPlatform("linux")]
public class LinuxSaveTests
{
    private const string MainText = "Include d\nX 1\n";

    private static readonly SaveOptions InPlace = new() { InPlace = true };

    [Test]
    public void A_file_that_is_a_mount_point_is_saved_only_in_place()
    {
        using TempFolder folder = Site();
        folder.Write("outside", "X 1\n");
        WithOwnMounts(() =>
        {
            BindMount(folder["outside"], folder["d/a"]);
            ApacheConfig config = Edited(folder);

            RefusalOf(config, folder).Should().Match("*/d/a cannot be written: it is itself a mount point*SaveOptions.InPlace*half written*");
            config.Save(InPlace);
        });

        folder.Read("outside").Should().Be("X 2\n");
    }

    [Test]
    public void A_read_only_mount_is_named_and_no_way_round_is_offered([Values("d", "d/a")] string mounted, [Values] bool inPlace)
    {
        using TempFolder folder = Site();
        WithOwnMounts(() =>
        {
            BindMount(folder[mounted], folder[mounted], readOnly: true);

            RefusalOf(Edited(folder), folder, inPlace).Should().EndWith("it is mounted read-only. Nothing was saved.");
        });
    }

    [Test]
    public void A_file_in_an_included_folder_that_is_a_mount_is_still_replaced_in_one_step()
    {
        using TempFolder folder = Site();
        using FileStream reader = File.OpenRead(folder["d/a"]);
        WithOwnMounts(() =>
        {
            BindMount(folder["d"], folder["d"]);
            Edited(folder).Save();
        });

        folder.Read("d/a").Should().Be("X 2\n");
        new StreamReader(reader).ReadToEnd().Should().Be("X 1\n", "the file that a reader has open is not written over");
    }

    [Test]
    public void One_file_under_two_names_does_not_lose_an_edit([Values] bool inPlace)
    {
        using TempFolder folder = Site();
        folder.Write("httpd.conf", "Include d\nInclude e\n");
        Directory.CreateDirectory(folder["e"]);
        WithOwnMounts(() =>
        {
            BindMount(folder["d"], folder["e"]);

            RefusalOf(Edited(folder), folder, inPlace).Should().Contain("under a second name");
        });
    }

    [Test]
    public void A_full_disk_loses_nothing([Values] bool inPlace)
    {
        using TempFolder folder = Site();
        WithOwnMounts(() =>
        {
            MountSmallDisk(folder["d"]);
            folder.Write("d/a", "X 1\n");
            ApacheConfig config = Edited(folder);
            config.Root.FindDown("X").First().SetArguments(new string('2', 200_000));

            RefusalOf(config, folder, inPlace).Should().Contain("No space left");
        });
    }

    [TestCase("d/a", 12u, 0u, "666", "it belongs to user 12, ")]
    [TestCase("d/a", 0u, 34u, "644", "it belongs to group 34, ")]
    [TestCase("d", 12u, 34u, "755", "its folder */d may not be written")]
    [TestCase(".", 12u, 34u, "755", "its folder * may not be written")]
    public void A_file_that_may_be_written_but_not_replaced_is_saved_only_in_place(
        string path, uint user, uint group, string mode, string cause)
    {
        using TempFolder folder = Site();
        Give(folder[path], user, group, mode);
        UnixFile.Status before = UnixFile.Stat(folder["d/a"]).Value;
        ApacheConfig config = Edited(folder);

        WithoutPrivileges(() =>
        {
            RefusalOf(config, folder).Should().Match($"* cannot be written: {cause}*SaveOptions.InPlace*");
            config.Save(InPlace);
        });

        UnixFile.Status after = UnixFile.Stat(folder["d/a"]).Value;
        (after.User, after.Group, after.Mode).Should().Be((before.User, before.Group, before.Mode));
        folder.Read("d/a").Should().Be("X 2\n");
    }

    [Test]
    public void A_file_that_may_not_be_written_is_not_saved_in_either_way([Values] bool inPlace)
    {
        using TempFolder folder = Site();
        Give(folder["d/a"], 12, 34, "644");
        ApacheConfig config = Edited(folder);

        WithoutPrivileges(() => RefusalOf(config, folder, inPlace).Should().EndWith("/d/a cannot be written: permission denied. Nothing was saved."));
    }

    [Test]
    public void A_file_on_which_another_holds_flock_is_loaded_and_saved([Values] bool inPlace)
    {
        using TempFolder folder = Site();

        // For FileShare.None, .NET takes an exclusive flock.
        using (File.Open(folder["d/a"], FileMode.Open, FileAccess.Read, FileShare.None))
        {
            Assume.That(() => folder.Read("d/a"), Throws.InstanceOf<IOException>(), "The file system has no locks.");
            Edited(folder).Save(new SaveOptions { InPlace = inPlace });
        }

        folder.Read("d/a").Should().Be("X 2\n");
    }

    [TestCase(true, "X 2\n")]
    [TestCase(false, "X 1\n")]
    public void Only_an_in_place_save_reaches_other_hard_links(bool inPlace, string linked)
    {
        using TempFolder folder = Site();
        using Process link = Process.Start("ln", [folder["d/a"], folder["link"]]);
        link.WaitForExit();

        Edited(folder).Save(new SaveOptions { InPlace = inPlace });

        folder.Read("link").Should().Be(linked);
    }

    private static TempFolder Site()
    {
        TempFolder folder = new();
        folder.Write("httpd.conf", MainText);
        folder.Write("d/a", "X 1\n");
        return folder;
    }

    private static ApacheConfig Edited(TempFolder folder)
    {
        ApacheConfig config = ApacheConfig.Load(folder["httpd.conf"]);
        config.Root.FindDown("X").ToList().ForEach(line => line.SetArguments("2"));
        return config;
    }

    private static void Give(string path, uint user, uint group, string octalMode)
    {
        Assume.That(Environment.IsPrivilegedProcess && UnixFile.TrySetOwner(path, user, group), "Giving a file away needs root.");
        File.SetUnixFileMode(path, (UnixFileMode)Convert.ToInt32(octalMode, 8));
    }

    // The message of a save that must fail, and leave the folder as it was.
    private static string RefusalOf(ApacheConfig config, TempFolder folder, bool inPlace = false)
    {
        Dictionary<string, string> Contents() =>
            Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories).ToDictionary(path => path, File.ReadAllText);

        Dictionary<string, string> before = Contents();
        Diagnostic refusal = config.Invoking(edited => edited.Save(new SaveOptions { InPlace = inPlace }))
            .Should().Throw<ApacheConfException>().Which.Diagnostics.Should().ContainSingle().Subject;

        Contents().Should().Equal(before);
        refusal.Code.Should().Be("AC5004");
        return refusal.Message;
    }
}
