using System.IO.Abstractions;
using ApacheConf.Files;
using ApacheConf.Patterns;

namespace ApacheConf.Editing;

/// <summary>An undo file on the disk. It is replaced in one step, so a crash leaves the old one or the new one.</summary>
internal sealed class UndoFile(IFileSystem files, string path)
{
    public string Path { get; } = Disk.FromHost(files.Path.GetFullPath(path));

    /// <exception cref="ApacheConfException">It cannot be read, or is no undo file that this release knows.</exception>
    public UndoRecord Read()
    {
        try
        {
            return UndoRecord.Parse(files.File.ReadAllBytes(Path));
        }
        catch (Exception exception) when (exception is InvalidDataException || Disk.IsFailure(exception))
        {
            throw ApacheConfException.About(Path, Problems.BadUndoFile(Path, exception), exception);
        }
    }

    /// <summary>When this returns, the file outlasts a crash.</summary>
    public void Write(UndoRecord record, TemporaryFiles temporaries)
    {
        if (UnixFile.Stat(Path) is { IsRegular: false })
        {
            throw SaveObstacles.NotRegular();
        }

        string folder = ConfigPath.Parent(Path);
        files.File.Move(temporaries.WritePrivate(folder, record.ToJson()), Path, overwrite: true);
        UnixFolder.Sync(folder);
    }

    /// <summary>Notes that the files are whole. Without this note an undo still works, so a failure is no fault of the save.</summary>
    public void TryMarkFinished(UndoRecord record, TemporaryFiles temporaries)
    {
        try
        {
            Write(record with { Finished = true }, temporaries);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            // The earlier content is still there.
        }
    }

    /// <summary>Whether an <c>Include</c> of the load would read this file, or has read what it would replace.</summary>
    public bool IsPartOf(Disk loaded, string? sysRoot)
    {
        string? root = sysRoot is null ? null : Disk.FromHost(sysRoot);
        if (root is not null && !ConfigPath.IsWithin(Path, root))
        {
            return false;
        }

        string seen = root is null ? Path : "/" + Path[root.Length..].TrimStart('/');
        string name = ConfigPath.Name(seen);
        IEnumerable<string?> patterns = loaded.Find(ConfigPath.Parent(seen)).IncludePatterns ?? [];
        return loaded.Find(seen).Content is not null || patterns.Any(pattern => pattern is null || new Wildcard(pattern).MatchesFileName(name));
    }
}
