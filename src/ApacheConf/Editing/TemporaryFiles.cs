using System.IO.Abstractions;
using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>The temporary files of one save. None is more readable than its original, nor lies where an <c>Include</c> would read it.</summary>
internal sealed class TemporaryFiles(IFileSystem files, Disk loaded)
{
    private readonly HashSet<string> _paths = [];

    /// <summary>Writes a file that can be renamed to the target of <paramref name="change"/>, and gives its path.</summary>
    public string Write(FileChange change, ReadOnlyMemory<byte> bytes, bool exists, UnixPermissions? kept)
    {
        string target = change.TargetPath!;
        string beside = ConfigPath.Parent(target);
        FileStreamOptions creation = new() { Mode = FileMode.CreateNew, Access = FileAccess.Write, Share = FileShare.None };
        if (kept is not null && !OperatingSystem.IsWindows())
        {
            creation.UnixCreateMode = kept.Mode & (UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }

        string path;
        FileSystemStream stream;
        try
        {
            stream = Create(path = NewName(exists ? UnreadFolder(change) ?? beside : beside), creation);
        }
        catch (UnauthorizedAccessException) when (exists && UnreadFolder(change) is { } folder && folder != beside)
        {
            stream = Create(path = NewName(beside), creation);
        }

        using (stream)
        {
            if (exists && OperatingSystem.IsWindows())
            {
                CopyAccessRules(target, path);
            }

            stream.Write(bytes.Span);
            stream.Flush(flushToDisk: true);
        }

        // In another folder, the permissions wait until the file is behind its own folder's.
        UnixFile.CopyOwner(target, path);
        (ConfigPath.Parent(path) == beside ? kept : null)?.GiveTo(files, path);
        return path;
    }

    /// <summary>For a file that was renamed, or must stay.</summary>
    public void Release(string path) => _paths.Remove(path);

    public void DeleteAll()
    {
        foreach (string path in _paths)
        {
            try
            {
                files.File.Delete(path);
            }
            catch (Exception exception) when (Disk.IsFailure(exception))
            {
                // A hidden file that is left behind does less harm than hiding how the save ended.
            }
        }
    }

    [System.Runtime.Versioning.SupportedOSPlatform("windows")]
    private void CopyAccessRules(string model, string path)
    {
        System.Security.AccessControl.FileSecurity rules = files.File.GetAccessControl(model, System.Security.AccessControl.AccessControlSections.Access);
        rules.SetAccessRuleProtection(isProtected: true, preserveInheritance: true);
        files.File.SetAccessControl(path, rules);
    }

    // No wildcard matches a leading dot.
    private static string NewName(string folder) => ConfigPath.Join(folder, $".apacheconf-{Guid.NewGuid():N}.tmp");

    private FileSystemStream Create(string path, FileStreamOptions creation)
    {
        _paths.Add(path);
        return files.FileStream.New(path, creation);
    }

    // The nearest folder on the same device from which no Include reads hidden files.
    private string? UnreadFolder(FileChange change)
    {
        DiskEntry? folder = loaded.Find(change.File).Parent;
        while (folder is { IncludesHiddenFiles: true })
        {
            folder = folder.Parent;
        }

        return folder is not null && UnixFile.Stat(folder.HostPath)?.Device == UnixFile.Stat(change.TargetPath!)?.Device ? folder.HostPath : null;
    }
}
