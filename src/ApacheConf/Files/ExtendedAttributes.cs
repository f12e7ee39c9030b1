using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text;

namespace ApacheConf.Files;

/// <summary>
/// What a Linux file would lose to a rename besides its mode and owner: its access control list, its SELinux label and
/// its users' attributes. .NET, and so System.IO.Abstractions, has no calls for them.
/// </summary>
internal static partial class ExtendedAttributes
{
    public const string AccessList = "system.posix_acl_access";

    // Linux holds no longer value, and no longer list of names.
    private const int MaxBytes = 1 << 16;

    /// <summary>Empty on other systems, and where the path is not on the real disk.</summary>
    public static Dictionary<string, byte[]> Read(string path)
    {
        byte[] buffer = new byte[OperatingSystem.IsLinux() ? MaxBytes : 0];
        int listed = OperatingSystem.IsLinux() ? Math.Max(0, (int)List(path, buffer, MaxBytes)) : 0;
        Dictionary<string, byte[]> attributes = [];
        foreach (string name in Encoding.UTF8.GetString(buffer, 0, listed).Split('\0').Where(IsKept))
        {
            int length = (int)Get(path, name, buffer, MaxBytes);
            if (length >= 0)
            {
                attributes[name] = buffer[..length];
            }
        }

        return attributes;
    }

    /// <summary>Also takes away an access list that the file got from its folder.</summary>
    /// <exception cref="IOException">
    /// The access list cannot be kept, without which the mode would mean something else.
    /// </exception>
    public static void Write(string path, Dictionary<string, byte[]> attributes)
    {
        if (!attributes.ContainsKey(AccessList) && Read(path).ContainsKey(AccessList))
        {
            Require(Remove(path, AccessList));
        }

        foreach ((string name, byte[] value) in attributes)
        {
            int status = Set(path, name, value, (nuint)value.Length, 0);
            Require(name == AccessList ? status : 0);
        }
    }

    // Others, such as security.ima, describe the old content.
    private static bool IsKept(string name) =>
        name is AccessList or "security.selinux" || name.StartsWith("user.", StringComparison.Ordinal);

    private static void Require(int status)
    {
        if (status != 0)
        {
            string reason = new Win32Exception(Marshal.GetLastPInvokeError()).Message;
            throw new IOException($"its access control list cannot be kept ({reason})");
        }
    }

    [LibraryImport("libc", EntryPoint = "llistxattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint List(string path, [Out] byte[] names, nuint size);

    [LibraryImport("libc", EntryPoint = "lgetxattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint Get(string path, string name, [Out] byte[] value, nuint size);

    [LibraryImport("libc", EntryPoint = "lsetxattr", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Set(string path, string name, [In] byte[] value, nuint size, int flags);

    [LibraryImport(
        "libc", EntryPoint = "lremovexattr", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Remove(string path, string name);
}
