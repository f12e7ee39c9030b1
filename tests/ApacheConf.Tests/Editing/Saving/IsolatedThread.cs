using System.Runtime.InteropServices;

namespace ApacheConf.Tests;

/// <summary>Linux keeps mounts and privileges for each thread, so a test can change them on one that then ends.</summary>
internal static class IsolatedThread
{
    private const int NewMountNamespace = 0x20000;
    private const nuint ReadOnly = 1;
    private const nuint Remount = 0x20;
    private const nuint Bind = 0x1000;
    private const nuint Recursive = 0x4000;
    private const nuint Private = 0x40000;
    private const int CapabilitiesVersion3 = 0x20080522;

    /// <summary>Runs a test that may mount, in a namespace of its own. Skips it where that is not allowed.</summary>
    public static void WithOwnMounts(Action test) => Run(() =>
    {
        Assume.That(Unshare(NewMountNamespace), Is.Zero, "Mounts need root.");
        Assume.That(Mount("none", "/", null, Recursive | Private, null), Is.Zero, "Mounts need root.");
        test();
    });

    /// <summary>Runs as the same user, but bound by owners and modes as any other user is.</summary>
    public static void WithoutPrivileges(Action action) => Run(() =>
    {
        SetCapabilities([CapabilitiesVersion3, 0], new int[6]).Should().Be(0);
        action();
    });

    /// <summary>Only inside <see cref="WithOwnMounts"/>.</summary>
    public static void BindMount(string source, string target, bool readOnly = false)
    {
        Mount(source, target, null, Bind, null).Should().Be(0);
        if (readOnly)
        {
            Mount("none", target, null, Remount | Bind | ReadOnly, null).Should().Be(0);
        }
    }

    /// <summary>Only inside <see cref="WithOwnMounts"/>.</summary>
    public static void MountSmallDisk(string target) => Mount("none", target, "tmpfs", 0, "size=128k").Should().Be(0);

    private static void Run(Action action) =>
        Task.Factory.StartNew(action, default, TaskCreationOptions.LongRunning, TaskScheduler.Default).GetAwaiter().GetResult();

    [DllImport("libc", EntryPoint = "unshare")]
    private static extern int Unshare(int flags);

    [DllImport("libc", EntryPoint = "mount", CharSet = CharSet.Ansi, BestFitMapping = false)]
    private static extern int Mount(string source, string target, string type, nuint flags, string data);

    [DllImport("libc", EntryPoint = "capset")]
    private static extern int SetCapabilities(int[] header, int[] sets);
}
