using System.IO.Abstractions;
using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>The temporary files of one save. None is more readable than its original.</summary>
/// <param name="files">The file system.</param>
/// <param name="loaded">What the load saw of it.</param>
/// <param name="save">Goes into each name, so that an undo finds what a crash left behind.</param>
internal sealed class TemporaryFiles(IFileSystem files, Disk loaded, Guid save)
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly HashSet<string> _paths = [];

    // No wildcard matches a leading dot.
    private string NameStart => $".apacheconf-{save:N}-";

    /// <summary>Writes a new file's content in the file's own folder, from which it takes its permissions unless it had some.</summary>
    public string WriteNew(FileChange change)
    {
        using Temporary file = CreateBeside(change, change.Rights is null ? null : OwnerOnly, fileExists: false);
        change.Rights?.GiveTo(files, file.Path);
        file.Fill(change.NewBytes);
        return file.Path;
    }

    /// <summary>Writes a file that only its owner may read.</summary>
    public string WritePrivate(string folder, ReadOnlyMemory<byte> bytes)
    {
        using Temporary file = Create(folder, OwnerOnly);
        if (OperatingSystem.IsWindows())
        {
            FileRights.KeepToOwner(files, file.Path);
        }
        else if (files.File.GetUnixFileMode(file.Path) != OwnerOnly)
        {
            files.File.SetUnixFileMode(file.Path, OwnerOnly);
        }

        file.Fill(bytes);
        return file.Path;
    }

    /// <summary>
    /// Writes a file that can be renamed over the target, where no <c>Include</c> reads it if it can.
    /// </summary>
    public string WriteReplacement(FileChange change, ReadOnlyMemory<byte> bytes, UnixPermissions? kept)
    {
        string target = change.TargetPath!;
        UnixFileMode? mode = kept?.Mode & OwnerOnly;
        Temporary? above = TryCreateAbove(change, mode);
        using Temporary file = above ?? CreateBeside(change, mode, fileExists: true);
        FileOwnership.Copy(files, target, file.Path);
        file.Fill(bytes);

        // In another folder, the permissions wait until the file is behind its own folder's.
        if (above is null)
        {
            kept?.GiveTo(files, file.Path);
        }

        return file.Path;
    }

    /// <summary>Writes a file that stays, in the user's temporary folder.</summary>
    public string WriteRescue(ReadOnlyMemory<byte> bytes)
    {
        string path = WritePrivate(files.Path.GetTempPath(), bytes);
        Keep(path);
        return path;
    }

    /// <summary>A free name in the folder of another file. Whatever gets it is deleted with the temporary files.</summary>
    public string NameBeside(string path) => NameIn(ConfigPath.Parent(path));

    public void Keep(string path) => _paths.Remove(path);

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

    /// <summary>Deletes what this save left in the folders of these files, or above them, when it was cut short.</summary>
    public void DeleteLeftBehind(IEnumerable<string> paths)
    {
        EnumerationOptions hiddenToo = new() { AttributesToSkip = 0 };
        foreach (string folder in paths.Select(ConfigPath.Parent).SelectMany(ConfigPath.Upward).Distinct())
        {
            try
            {
                _paths.UnionWith(files.Directory.EnumerateFiles(folder, $"{NameStart}*.tmp", hiddenToo));
            }
            catch (Exception exception) when (Disk.IsFailure(exception))
            {
                // The files are back already, so a folder that cannot be listed is no reason to fail.
            }
        }

        DeleteAll();
    }

    private Temporary CreateBeside(FileChange change, UnixFileMode? mode, bool fileExists)
    {
        string folder = ConfigPath.Parent(change.TargetPath!);
        try
        {
            return Create(folder, mode);
        }
        catch (Exception exception) when (SaveObstacles.OfFolder(folder, exception, fileExists) is { } obstacle)
        {
            throw obstacle;
        }
    }

    // An Include of a whole folder reads hidden files too, so the nearest folder above that none reads is used.
    private Temporary? TryCreateAbove(FileChange change, UnixFileMode? mode)
    {
        DiskEntry? own = loaded.Find(change.File).Parent;
        DiskEntry? unread = own;
        while (unread is { IncludesHiddenFiles: true })
        {
            unread = unread.Parent;
        }

        // From another mount, .NET would copy over the live file and not rename.
        if (unread is null || unread == own || !UnixFolder.ShareMount(unread.HostPath, own!.HostPath))
        {
            return null;
        }

        try
        {
            return Create(unread.HostPath, mode);
        }
        catch (UnauthorizedAccessException)
        {
            return null;
        }
    }

    private Temporary Create(string folder, UnixFileMode? mode)
    {
        FileStreamOptions creation = new()
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.None,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
        {
            creation.UnixCreateMode = mode;
        }

        string path = NameIn(folder);
        return new Temporary(path, files.FileStream.New(path, creation));
    }

    private string NameIn(string folder)
    {
        string name = $"{NameStart}{Random.Shared.NextInt64():x}.tmp";
        string path = ConfigPath.Join(folder, name);
        _paths.Add(path);
        return path;
    }

    private sealed record Temporary(string Path, FileSystemStream Stream) : IDisposable
    {
        public void Fill(ReadOnlyMemory<byte> bytes)
        {
            Stream.Write(bytes.Span);
            Stream.Flush(flushToDisk: true);
        }

        public void Dispose() => Stream.Dispose();
    }
}
