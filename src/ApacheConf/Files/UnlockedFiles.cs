using System.IO.Abstractions;

namespace ApacheConf.Files;

/// <summary>
/// Opens files as httpd does. On Unix, .NET takes an advisory lock on each file that it opens, and fails where another
/// process holds <c>flock</c>. Only a whole program can switch that off, so the real disk is opened without .NET.
/// </summary>
internal static class UnlockedFiles
{
    /// <summary>Opens a file that exists, with no buffer.</summary>
    public static Stream OpenUnlocked(this IFileSystem files, string path, FileAccess access)
    {
        if (files.GetType() == typeof(FileSystem) && UnixFile.TryOpen(path, access) is { } handle)
        {
            return new FileStream(handle, access, bufferSize: 0);
        }

        // Where the call above failed, this one fails too, with the usual exception.
        return files.FileStream.New(path, FileMode.Open, access, FileShare.ReadWrite | FileShare.Delete, bufferSize: 1);
    }

    /// <summary>For a stream from <see cref="OpenUnlocked"/>.</summary>
    public static void FlushToDisk(this Stream stream)
    {
        if (stream is FileStream real)
        {
            real.Flush(flushToDisk: true);
        }
        else
        {
            ((FileSystemStream)stream).Flush(flushToDisk: true);
        }
    }
}
