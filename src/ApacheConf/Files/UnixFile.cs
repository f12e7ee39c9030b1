using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ApacheConf.Files;

/// <summary>
/// What .NET's file API, and so System.IO.Abstractions, cannot do with a file. <c>stat</c> and <c>open</c> go through
/// the runtime's own shim, whose layout and flags are the same on every Unix.
/// </summary>
internal static partial class UnixFile
{
    // The shim's flags for open.
    private const int ReadOnly = 0;
    private const int WriteOnly = 1;
    private const int CloseOnExec = 0x10;

    // Linux's AT_FDCWD and STATX_ATTR_MOUNT_ROOT.
    private const int CurrentFolder = -100;
    private const ulong MountRoot = 0x2000;

    /// <summary>Null on Windows, and where the path is not on the real disk.</summary>
    public static Status? Stat(string path) =>
        !OperatingSystem.IsWindows() && NativeStat(path, out Status status) == 0 ? status : null;

    /// <summary>The same for a symbolic link itself.</summary>
    public static Status? StatLink(string path) =>
        !OperatingSystem.IsWindows() && NativeStatLink(path, out Status status) == 0 ? status : null;

    public static bool TrySetOwner(string path, uint user, uint group) => NativeChown(path, user, group) == 0;

    /// <summary>Opens a file or folder and takes no lock. Null on Windows, and on any failure.</summary>
    public static SafeFileHandle? TryOpen(string path, FileAccess access)
    {
        if (OperatingSystem.IsWindows() || path.Contains('\0'))
        {
            return null;
        }

        nint descriptor = NativeOpen(path, CloseOnExec | (access == FileAccess.Read ? ReadOnly : WriteOnly), 0);
        return descriptor < 0 ? null : new SafeFileHandle(descriptor, ownsHandle: true);
    }

    /// <summary>False also where the system cannot tell: before Linux 5.8, and on other systems.</summary>
    public static bool IsMountPoint(string path)
    {
        try
        {
            return OperatingSystem.IsLinux()
                && NativeStatx(CurrentFolder, path, 0, 0, out ExtendedStatus status) == 0
                && (status.Attributes & MountRoot) != 0;
        }
        catch (EntryPointNotFoundException)
        {
            return false;
        }
    }

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_Open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint NativeOpen(string path, int flags, int mode);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int NativeStatx(int folder, string path, int flags, uint mask, out ExtendedStatus status);

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_Stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int NativeStat(string path, out Status status);

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_LStat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int NativeStatLink(string path, out Status status);

    [LibraryImport("libc", EntryPoint = "lchown", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int NativeChown(string path, uint user, uint group);

    /// <summary>The parts of the shim's <c>FileStatus</c> that are needed, with room for it to grow.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 512)]
    internal readonly struct Status
    {
        [FieldOffset(4)]
        public readonly int Mode;

        [FieldOffset(8)]
        public readonly uint User;

        [FieldOffset(12)]
        public readonly uint Group;

        [FieldOffset(88)]
        public readonly long Device;

        [FieldOffset(104)]
        public readonly long Inode;

        /// <summary>The same under every path that leads to the file.</summary>
        public (long Device, long Inode) Identity => (Device, Inode);

        public bool IsRegular => (Mode & 0xF000) == 0x8000;
    }

    /// <summary>The part of Linux's <c>struct statx</c> that is needed.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private readonly struct ExtendedStatus
    {
        [FieldOffset(8)]
        public readonly ulong Attributes;
    }
}
