using System.ComponentModel;
using System.Runtime.InteropServices;

namespace ApacheConf.Files;

/// <summary>
/// Two things that .NET's file API, and so System.IO.Abstractions, cannot do: tell a pipe from a file without
/// opening it, and keep a file's owner. <c>stat</c> goes through the runtime's own shim, whose layout is the same on every Unix.
/// </summary>
internal static partial class UnixFile
{
    /// <summary>Null on Windows, and where the path is not on the real disk.</summary>
    public static Status? Stat(string path) => !OperatingSystem.IsWindows() && NativeStat(path, out Status status) == 0 ? status : null;

    /// <summary>Gives <paramref name="path"/> the owner and group of <paramref name="model"/>, where both are on the real disk.</summary>
    public static void CopyOwner(string model, string path)
    {
        if (Stat(model) is { } wanted && Stat(path) is { } present && (wanted.User, wanted.Group) != (present.User, present.Group)
            && NativeChown(path, wanted.User, wanted.Group) != 0)
        {
            throw new IOException($"its owner cannot be kept ({new Win32Exception(Marshal.GetLastPInvokeError()).Message})");
        }
    }

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_Stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int NativeStat(string path, out Status status);

    [LibraryImport("libc", EntryPoint = "lchown", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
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

        public bool IsRegular => (Mode & 0xF000) == 0x8000;
    }
}
