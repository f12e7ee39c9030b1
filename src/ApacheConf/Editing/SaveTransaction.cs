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
    private readonly HashSet<string> _temporaries = [];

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
                GivePermissions(file.Change.TargetPath!, file.Permissions);
            }
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            throw new ApacheConfException([Diagnose(Problems.CannotSave(current!.File, exception), current), .. replaced.Select(Restore).OfType<Diagnostic>()], exception);
        }
        finally
        {
            DeleteTemporaries();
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
            return new Staged(change, WriteTemporary(change, change.NewBytes, exists: false, null), null, null);
        }

        if (UnixFile.Stat(target) is { IsRegular: false })
        {
            throw new IOException("it is not a regular file");
        }

        // A rename would replace even a file that may not be written.
        _files.FileStream.New(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        Permissions? kept = OperatingSystem.IsWindows() ? null : new Permissions(_files.File.GetUnixFileMode(target), ExtendedAttributes.Read(target));
        return new Staged(change, WriteTemporary(change, change.NewBytes, exists: true, kept), WriteTemporary(change, change.OldBytes, exists: true, kept), kept);
    }

    private string WriteTemporary(FileChange change, ReadOnlyMemory<byte> bytes, bool exists, Permissions? kept)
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
        GivePermissions(path, ConfigPath.Parent(path) == beside ? kept : null);
        return path;
    }

    [System.Runtime.Versioning.SupportedOSPlatform("windows")]
    private void CopyAccessRules(string model, string path)
    {
        System.Security.AccessControl.FileSecurity rules = _files.File.GetAccessControl(model, System.Security.AccessControl.AccessControlSections.Access);
        rules.SetAccessRuleProtection(isProtected: true, preserveInheritance: true);
        _files.File.SetAccessControl(path, rules);
    }

    // No wildcard matches a leading dot.
    private static string NewName(string folder) => ConfigPath.Join(folder, $".apacheconf-{Guid.NewGuid():N}.tmp");

    private FileSystemStream Create(string path, FileStreamOptions creation)
    {
        _temporaries.Add(path);
        return _files.FileStream.New(path, creation);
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

        _temporaries.Remove(temporary);
    }

    // The access list comes first: until then, the mode's group bits would open the file to others.
    private void GivePermissions(string path, Permissions? kept)
    {
        if (kept is null || OperatingSystem.IsWindows())
        {
            return;
        }

        if (UnixFile.Stat(path) is not null)
        {
            ExtendedAttributes.Write(path, kept.Attributes);
        }

        if (_files.File.GetUnixFileMode(path) != kept.Mode)
        {
            _files.File.SetUnixFileMode(path, kept.Mode);
        }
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

            _temporaries.Remove(file.Old); // If the rename fails, this is the only copy.
            Rename(file.Old, file);
            GivePermissions(file.Change.TargetPath!, file.Permissions);
            return null;
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            return Diagnose(Problems.CannotRestore(file.Change.File, file.Old ?? "no file: it is new", exception), file.Change);
        }
    }

    private void DeleteTemporaries()
    {
        foreach (string path in _temporaries)
        {
            try
            {
                _files.File.Delete(path);
            }
            catch (Exception exception) when (Disk.IsFailure(exception))
            {
                // A hidden file that is left behind does less harm than hiding how the save ended.
            }
        }
    }

    // New and Old are temporary files. A file that is being created has no Old.
    private sealed record Staged(FileChange Change, string New, string? Old, Permissions? Permissions);

    private sealed record Permissions(UnixFileMode Mode, Dictionary<string, byte[]> Attributes);
}
