using System.IO.Abstractions;

namespace ApacheConf.Files;

/// <summary>A file's mode and <see cref="ExtendedAttributes"/>, to hand on to the file that replaces it.</summary>
internal sealed record UnixPermissions(UnixFileMode Mode, Dictionary<string, byte[]> Attributes)
{
    /// <summary>Null on Windows.</summary>
    public static UnixPermissions? Of(IFileSystem files, string path) =>
        OperatingSystem.IsWindows() ? null : new(files.File.GetUnixFileMode(path), ExtendedAttributes.Read(path));

    public void GiveTo(IFileSystem files, string path)
    {
        // The access list comes first: until then, the mode's group bits would open the file to others.
        if (UnixFile.Stat(path) is not null)
        {
            ExtendedAttributes.Write(path, Attributes);
        }

        if (!OperatingSystem.IsWindows() && files.File.GetUnixFileMode(path) != Mode)
        {
            files.File.SetUnixFileMode(path, Mode);
        }
    }
}
