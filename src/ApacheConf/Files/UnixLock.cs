using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ApacheConf.Files;

/// <summary>What came of one attempt to take a lock.</summary>
internal enum LockAttempt
{
    Taken,

    /// <summary>Another holds the lock, so a later attempt may succeed.</summary>
    Busy,

    /// <summary>The system or the file system has no such lock.</summary>
    Unsupported,
}

/// <summary>
/// Advisory locks on an open file or folder. Closing the handle releases a lock, so none outlives its process.
/// </summary>
internal static partial class UnixLock
{
    // flock's LOCK_EX | LOCK_NB, and its EWOULDBLOCK on Linux and on the BSDs.
    private const int ExclusiveWithoutWaiting = 2 | 4;
    private const int WouldBlockOnLinux = 11;
    private const int WouldBlockOnBsd = 35;

    // Linux's F_OFD_GETLK and F_OFD_SETLK. These locks belong to a handle, so they also work between threads.
    private const int FindConflict = 36;
    private const int SetLock = 37;

    // A byte far beyond the end of any file, which no other program has a reason to lock by itself.
    private const long OwnByte = 0x41_70_43_6F_6E_66;

    private enum Mode : short
    {
        Read = 0,
        Write = 1,
        None = 2,
    }

    /// <summary>
    /// Takes a lock that only this library uses, so that a script's <c>flock</c> neither blocks it nor is blocked.
    /// Only 64-bit Linux has it.
    /// </summary>
    /// <remarks>
    /// A folder cannot be opened for writing, and so can take only read locks, which do not exclude each other.
    /// So each contender first sets its read lock, and then looks for another's. If it finds one, it steps back.
    /// </remarks>
    public static LockAttempt TryOwnLock(SafeFileHandle handle)
    {
        ByteRange own = new(Mode.Read);
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess || Control(handle, SetLock, ref own) != 0)
        {
            return LockAttempt.Unsupported;
        }

        ByteRange conflict = new(Mode.Write);
        if (Control(handle, FindConflict, ref conflict) != 0)
        {
            return LockAttempt.Unsupported;
        }

        if (conflict.Mode == Mode.None || conflict.Start != OwnByte)
        {
            return LockAttempt.Taken;
        }

        ByteRange release = new(Mode.None);
        _ = Control(handle, SetLock, ref release);
        return LockAttempt.Busy;
    }

    /// <summary>Takes an exclusive <c>flock</c>, which every Unix has.</summary>
    public static LockAttempt TryFlock(SafeFileHandle handle)
    {
        if (Flock(handle, ExclusiveWithoutWaiting) == 0)
        {
            return LockAttempt.Taken;
        }

        int wouldBlock = OperatingSystem.IsLinux() ? WouldBlockOnLinux : WouldBlockOnBsd;
        return Marshal.GetLastPInvokeError() == wouldBlock ? LockAttempt.Busy : LockAttempt.Unsupported;
    }

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(SafeFileHandle handle, int command, ref ByteRange range);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static partial int Flock(SafeFileHandle handle, int operation);

    /// <summary>Linux's <c>struct flock</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 32)]
    private readonly struct ByteRange(Mode mode)
    {
        [FieldOffset(0)]
        public readonly Mode Mode = mode;

        [FieldOffset(8)]
        public readonly long Start = OwnByte;

        [FieldOffset(16)]
        public readonly long Length = 1;
    }
}
