using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ApacheConf.Files;

/// <summary>What a safe rename needs of its folders, and .NET has no calls for.</summary>
internal static partial class UnixFolder
{
    private const int CrossDevice = 18;

    /// <summary>
    /// Makes the renames in a folder outlast a crash. Does nothing where the folder cannot be opened.
    /// </summary>
    public static void Sync(string folder)
    {
        using SafeFileHandle? handle = UnixFile.TryOpen(folder, FileAccess.Read);
        if (handle is not null)
        {
            RandomAccess.FlushToDisk(handle);
        }
    }

    /// <summary>
    /// Whether a file can be renamed from one folder to the other. True where neither is on a Unix disk.
    /// </summary>
    public static bool ShareMount(string one, string other)
    {
        if (UnixFile.Stat(one)?.Device != UnixFile.Stat(other)?.Device)
        {
            return false;
        }

        if (!OperatingSystem.IsLinux())
        {
            return true;
        }

        // A bind mount has its source's device. Linux refuses a rename between mounts before it looks for the file.
        string absent = $".apacheconf-{Guid.NewGuid():N}";
        int status = Rename(ConfigPath.Join(one, absent), ConfigPath.Join(other, absent));
        return status == 0 || Marshal.GetLastPInvokeError() != CrossDevice;
    }

    [LibraryImport("libc", EntryPoint = "rename", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Rename(string from, string to);
}
