using System.IO.Abstractions;
using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>
/// Writes several files, all or none. Everything that needs room on the disk is written first, to temporary files,
/// so that what remains, and undoing it, is only renaming.
/// </summary>
internal sealed class SaveTransaction(LoadOptions options, Disk loaded)
{
    private readonly IFileSystem _files = options.FileSystem;
    private readonly TemporaryFiles _temporaries = new(options.FileSystem, loaded);

    public void Save(IReadOnlyList<FileChange> changes)
    {
        if (changes.Any(change => change.TargetPath is null))
        {
            throw new InvalidOperationException("Text from Parse has no file to save to. Take its NewText from GetChanges(), or start with ApacheConfig.Create.");
        }

        List<Staged> replaced = [];
        FileChange? current = null;
        try
        {
            List<Staged> staged = [.. changes.Select(change => Stage(current = change))];
            foreach (FileChange change in changes)
            {
                RequireUnchanged(current = change);
            }

            foreach (Staged file in staged)
            {
                current = file.Change;
                Replace(file, replaced);
                file.Permissions?.GiveTo(_files, file.Change.TargetPath!);
            }
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            throw new ApacheConfException([Diagnose(Problems.CannotSave(current!.File, exception), current), .. replaced.Select(Restore).OfType<Diagnostic>()], exception);
        }
        finally
        {
            _temporaries.DeleteAll();
        }
    }

    private static Diagnostic Diagnose(Problem problem, FileChange change) => new(problem, SourceLocation.StartOf(change.File));

    private void RequireUnchanged(FileChange change)
    {
        // A link that now leads elsewhere is a change too. A file that was never there must still be absent.
        Disk disk = new(options) { IgnoresCase = loaded.IgnoresCase };
        DiskEntry now = disk.Find(change.File);
        bool same = now.HostPath == change.TargetPath && now.Kind switch
        {
            EntryKind.File => disk.Read(now, change.OldBytes.Length) is { } bytes && bytes.Span.SequenceEqual(change.OldBytes.Span),
            EntryKind.Missing => change.OldBytes.IsEmpty && !loaded.Find(change.File).Exists,
            _ => throw now.Failure ?? new IOException("it is not a regular file"),
        };
        if (!same)
        {
            throw new ApacheConfException([Diagnose(Problems.ChangedOnDisk(change.File), change)]);
        }
    }

    private Staged Stage(FileChange change)
    {
        RequireUnchanged(change);
        string target = change.TargetPath!;
        if (!_files.File.Exists(target))
        {
            return new Staged(change, _temporaries.Write(change, change.NewBytes, exists: false, null), null, null);
        }

        if (UnixFile.Stat(target) is { IsRegular: false })
        {
            throw new IOException("it is not a regular file");
        }

        // A rename would replace even a file that may not be written.
        _files.FileStream.New(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        UnixPermissions? kept = UnixPermissions.Of(_files, target);
        return new Staged(change, _temporaries.Write(change, change.NewBytes, exists: true, kept), _temporaries.Write(change, change.OldBytes, exists: true, kept), kept);
    }

    private void Replace(Staged file, List<Staged> replaced)
    {
        try
        {
            Rename(file.New, file);
            replaced.Add(file);
        }
        catch (Exception exception) when (Disk.IsFailure(exception) && file.Old is not null && !_files.File.Exists(file.Change.TargetPath))
        {
            // On Windows, a replacement can fail after it has taken the old file away.
            replaced.Add(file);
            throw;
        }
    }

    private void Rename(string temporary, Staged file)
    {
        if (file.Old is not null && OperatingSystem.IsWindows() && _files.File.Exists(file.Change.TargetPath))
        {
            _files.File.Replace(temporary, file.Change.TargetPath!, null); // This keeps the file's access rules.
        }
        else
        {
            _files.File.Move(temporary, file.Change.TargetPath!, overwrite: file.Old is not null);
        }

        _temporaries.Release(temporary);
    }

    private Diagnostic? Restore(Staged file)
    {
        try
        {
            if (file.Old is null)
            {
                _files.File.Delete(file.Change.TargetPath!);
                return null;
            }

            _temporaries.Release(file.Old); // If the rename fails, this is the only copy.
            Rename(file.Old, file);
            file.Permissions?.GiveTo(_files, file.Change.TargetPath!);
            return null;
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            return Diagnose(Problems.CannotRestore(file.Change.File, file.Old ?? "no file: it is new", exception), file.Change);
        }
    }

    // New and Old are temporary files. A file that is being created has no Old.
    private sealed record Staged(FileChange Change, string New, string? Old, UnixPermissions? Permissions);
}
