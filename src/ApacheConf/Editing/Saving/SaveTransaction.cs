using System.IO.Abstractions;
using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>
/// Writes several files, all or none: each is made ready before the first is touched. Saves take turns.
/// </summary>
/// <param name="options">The options of the load.</param>
/// <param name="loaded">What the load saw of the disk.</param>
/// <param name="saving">How to write.</param>
/// <param name="id">What the names of the temporary files have in common.</param>
internal sealed class SaveTransaction(LoadOptions options, Disk loaded, SaveOptions saving, Guid id)
{
    private readonly IFileSystem _files = options.FileSystem;
    private readonly TemporaryFiles _temporaries = new(options.FileSystem, loaded, id);
    private readonly UndoFile? _undoFile = saving.UndoFile is { } path ? new UndoFile(options.FileSystem, path) : null;
    private readonly List<PendingWrite> _writes = [];

    // The file that a failure is about.
    private string _current = "";

    public SaveTransaction(LoadOptions options, Disk loaded, SaveOptions saving)
        : this(options, loaded, saving, Guid.NewGuid())
    {
    }

    /// <summary>With no changes, it still writes an undo file, so that an undo does not take back an earlier save.</summary>
    public void Save(IReadOnlyList<FileChange> changes)
    {
        if (changes.Any(change => change.TargetPath is null))
        {
            throw new InvalidOperationException(
                "Text from Parse has no file to save to. "
                + "Take its NewText from GetChanges(), or start with ApacheConfig.Create.");
        }

        // The lock is also held while a failed save is undone.
        using SaveLock folders = new(SaveLock.DefaultTimeout);
        try
        {
            _current = changes is [var first, ..] ? first.File : "";
            folders.TakeFolders(changes.Select(change => ConfigPath.Parent(change.TargetPath!)));
            ForEach(changes, RequireUnchanged);
            UndoRecord? undo = WriteUndoFile(changes);
            ForEach(changes, change => _writes.Add(Prepare(change)));

            // Preparing waits for the disk, which gives another program time to write.
            ForEach(changes, RequireUnchanged);
            Commit();
            _undoFile?.TryMarkFinished(undo!, _temporaries);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            Diagnostic failure = new(Problems.CannotSave(_current, exception), SourceLocation.StartOf(_current));
            throw new ApacheConfException([failure, .. UndoAll()], exception);
        }
        finally
        {
            _temporaries.DeleteAll();
        }
    }

    private void ForEach(IReadOnlyList<FileChange> changes, Action<FileChange> step)
    {
        foreach (FileChange change in changes)
        {
            _current = change.File;
            step(change);
        }
    }

    private UndoRecord? WriteUndoFile(IReadOnlyList<FileChange> changes)
    {
        if (_undoFile is null)
        {
            return null;
        }

        List<UndoEntry> entries = [];
        ForEach(changes, change => entries.Add(new(change.TargetPath!, EntryState.At(_files, change.TargetPath!), EntryState.After(change))));
        _current = _undoFile.Path;
        if (_undoFile.IsPartOf(loaded, options.SysRoot) || entries.Exists(entry => Disk.NameComparer.Equals(entry.Path, _undoFile.Path)))
        {
            throw SaveObstacles.UndoFileInConfiguration();
        }

        UndoRecord record = new(UndoRecord.FormatName, UndoRecord.CurrentVersion, id, saving.InPlace, Finished: false, [.. entries]);
        _undoFile.Write(record, _temporaries);
        return record;
    }

    private PendingWrite Prepare(FileChange change)
    {
        string target = change.TargetPath!;
        if (change.IsToName)
        {
            return change.LinkTarget is null ? new FileRemoval(_files, change, _temporaries) : new LinkChange(_files, change, _temporaries);
        }

        if (!_files.File.Exists(target))
        {
            return new FileCreation(_files, change, _temporaries);
        }

        if (UnixFile.Stat(target) is { IsRegular: false })
        {
            throw SaveObstacles.NotRegular();
        }

        RequireWritable(target);
        return saving.InPlace
            ? new FileOverwrite(_files, change, _temporaries)
            : new FileReplacement(_files, change, _temporaries);
    }

    // A rename would replace even a file that may not be written.
    private void RequireWritable(string target)
    {
        try
        {
            _files.OpenUnlocked(target, FileAccess.Write).Dispose();
        }
        catch (IOException exception) when (SaveObstacles.IsReadOnlyMount(exception))
        {
            throw SaveObstacles.ReadOnlyMount(exception);
        }
        catch (UnauthorizedAccessException exception) when (OperatingSystem.IsWindows())
        {
            if (_files.File.GetAttributes(target).HasFlag(FileAttributes.ReadOnly))
            {
                throw SaveObstacles.MarkedReadOnly(exception);
            }

            throw;
        }
    }

    private void Commit()
    {
        foreach (PendingWrite write in _writes)
        {
            _current = write.Change.File;
            using SaveLock file = new(SaveLock.DefaultTimeout);
            if (write is FileOverwrite)
            {
                file.TakeFile(write.Change.TargetPath!);
            }

            if (write == _writes[0])
            {
                // Another save may have held the file's lock until now. Nothing is written yet, so nothing is undone.
                if (write is FileOverwrite)
                {
                    RequireUnchanged(write.Change);
                }
            }
            else if (!IsUnchanged(write.Change))
            {
                // Mounts, hard links and Windows' short names can give one file two paths, each with its own edits.
                throw SaveObstacles.ChangedMeanwhile();
            }

            write.Apply();
        }

        IEnumerable<PendingWrite> renamed = _writes.Where(write => write is not FileOverwrite);
        foreach (PendingWrite write in renamed.DistinctBy(write => write.Folder))
        {
            _current = write.Change.File;
            UnixFolder.Sync(write.Folder);
        }
    }

    private List<Diagnostic> UndoAll()
    {
        List<Diagnostic> failures = [];
        foreach (PendingWrite write in _writes.Where(write => write.HasBegun).Reverse())
        {
            try
            {
                write.Undo();
            }
            catch (Exception exception) when (Disk.IsFailure(exception))
            {
                Problem problem = Problems.CannotRestore(write.Change.File, write.KeepOldContent(), exception);
                failures.Add(new Diagnostic(problem, SourceLocation.StartOf(write.Change.File)));
            }
        }

        return failures;
    }

    private void RequireUnchanged(FileChange change)
    {
        if (!IsUnchanged(change))
        {
            throw ApacheConfException.About(change.File, Problems.ChangedOnDisk(change.File));
        }
    }

    private bool IsUnchanged(FileChange change)
    {
        Disk disk = new(options) { IgnoresCase = loaded.IgnoresCase };
        if (change.IsToName)
        {
            return Disk.NameComparer.Equals(disk.HostPathOfName(change.File), change.TargetPath)
                && EntryState.AreAlike(EntryState.At(_files, change.TargetPath!), EntryState.Before(change));
        }

        DiskEntry now = disk.Find(change.File);
        if (now.Kind == EntryKind.Failed)
        {
            throw now.Failure!;
        }

        // A link that now leads elsewhere is a change too.
        if (!Disk.NameComparer.Equals(now.HostPath, change.TargetPath))
        {
            return false;
        }

        return now.Kind switch
        {
            EntryKind.File => disk.Read(now, change.OldBytes.Length)?.Span.SequenceEqual(change.OldBytes.Span) == true,
            EntryKind.Missing => change.OldBytes.IsEmpty && (change.IsNew || !loaded.Find(change.File).Exists),
            _ => throw SaveObstacles.NotRegular(),
        };
    }
}
