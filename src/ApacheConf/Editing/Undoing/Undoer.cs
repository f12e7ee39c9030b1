using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>
/// Carries out <see cref="ApacheConfig.Undo"/>. An undo is a save of the old states, so it is all or none too. It passes
/// over what has its old state already, so it serves after a crash at any step of the save, or of an earlier undo.
/// </summary>
internal sealed class Undoer
{
    private readonly LoadOptions _options;
    private readonly UndoFile _file;
    private readonly UndoRecord _record;
    private readonly TemporaryFiles _temporaries;

    public Undoer(string path, LoadOptions options)
    {
        // The paths of an undo file are this machine's, whatever root the configuration was loaded under.
        _options = new LoadOptions { FileSystem = options.FileSystem };
        _file = new UndoFile(options.FileSystem, path);
        _record = _file.Read();
        _temporaries = new TemporaryFiles(options.FileSystem, new Disk(_options), _record.Save);
    }

    public void Undo()
    {
        List<FileChange> changes = FindChanges();
        try
        {
            if (_record.InPlace && changes.Count > 0)
            {
                // From here on, a crash can leave half a file again.
                _file.Write(_record with { Finished = false }, _temporaries);
            }

            new SaveTransaction(_options, new Disk(_options), new SaveOptions { InPlace = _record.InPlace }, _record.Save).Save(changes);
            if (_record is { Finished: false, InPlace: false } && !OperatingSystem.IsWindows())
            {
                RestoreRights();
            }

            _temporaries.DeleteLeftBehind([_file.Path, .. _record.Files.Select(entry => entry.Path)]);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            throw ApacheConfException.About(_file.Path, Problems.UndoNotFinished(_file.Path, exception), exception);
        }

        if (!_record.Finished || _record.InPlace)
        {
            _file.TryMarkFinished(_record, _temporaries);
        }
    }

    // A write in place that was cut short leaves, at each offset, the old byte or the new one.
    private static bool IsHalfWritten(byte[] now, byte[] before, byte[] after) =>
        now.Length >= Math.Min(before.Length, after.Length)
        && now.Index().All(at => HasAt(before, at.Index, at.Item) || HasAt(after, at.Index, at.Item));

    private static bool HasAt(byte[] content, int offset, byte value) => offset < content.Length && content[offset] == value;

    private List<FileChange> FindChanges()
    {
        List<FileChange> changes = [];
        List<Diagnostic> conflicts = [];
        foreach (UndoEntry entry in Enumerable.Reverse(_record.Files))
        {
            EntryState? now = StateOf(entry.Path);
            if (EntryState.AreAlike(now, entry.Before))
            {
                continue;
            }

            if (EntryState.AreAlike(now, entry.After) || (!_record.Finished && IsWorkOfCrash(now, entry)))
            {
                changes.Add(EntryState.Change(entry.Path, entry.Path, now, entry.Before));
            }
            else
            {
                conflicts.Add(new Diagnostic(Problems.ChangedSinceSave(entry.Path), SourceLocation.StartOf(entry.Path)));
            }
        }

        return conflicts.Count == 0 ? changes : throw new ApacheConfException(conflicts);
    }

    private EntryState? StateOf(string path)
    {
        try
        {
            return EntryState.At(_options.FileSystem, path);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            throw ApacheConfException.About(path, Problems.CannotSave(path, exception), exception);
        }
    }

    private bool IsWorkOfCrash(EntryState? now, UndoEntry entry)
    {
        if (entry is not { Before.Content: { } before, After.Content: { } after })
        {
            return false;
        }

        // Windows takes the old file away before it puts the new one in its place.
        return _record.InPlace
            ? now?.Content is { } content && IsHalfWritten(content, before, after)
            : now is null && OperatingSystem.IsWindows();
    }

    // A file may get its permissions only after it is renamed into place, so a crash can have come between.
    private void RestoreRights()
    {
        foreach (UndoEntry entry in _record.Files)
        {
            entry.Before?.Rights?.GiveTo(_options.FileSystem, entry.Path);
        }
    }
}
