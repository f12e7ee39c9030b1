using System.IO.Abstractions;
using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>
/// Renames a new file over an old one. Both contents are written to temporary files first, so that neither the step
/// nor undoing it needs room on the disk.
/// </summary>
internal sealed class FileReplacement : PendingWrite
{
    private readonly IFileSystem _files;
    private readonly TemporaryFiles _temporaries;
    private readonly UnixPermissions? _permissions;
    private readonly string _destination;
    private readonly string _new;
    private readonly string _old;

    public FileReplacement(IFileSystem files, FileChange change, TemporaryFiles temporaries)
        : base(change)
    {
        if (UnixFile.IsMountPoint(Target))
        {
            throw SaveObstacles.MountPoint();
        }

        _files = files;
        _temporaries = temporaries;
        _permissions = UnixPermissions.Of(files, Target);
        _destination = OperatingSystem.IsWindows() ? AsSpeltOnDisk() : Target;
        _new = temporaries.WriteReplacement(change, change.NewBytes, _permissions);
        _old = temporaries.WriteReplacement(change, change.OldBytes, _permissions);
    }

    public override void Apply()
    {
        try
        {
            PutInPlace(_new);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            // On Windows, a replacement can fail after it has taken the old file away.
            HasBegun = !_files.File.Exists(Target);
            if (SaveObstacles.OfRename(Folder, exception) is { } obstacle)
            {
                throw obstacle;
            }

            throw;
        }

        HasBegun = true;
        _permissions?.GiveTo(_files, Target);
    }

    public override void Undo()
    {
        PutInPlace(_old);
        _permissions?.GiveTo(_files, Target);
        UnixFolder.Sync(Folder);
    }

    public override string KeepOldContent()
    {
        _temporaries.Keep(_old);
        return _files.File.Exists(_old) ? _old : Target;
    }

    private void PutInPlace(string temporary)
    {
        if (OperatingSystem.IsWindows() && _files.File.Exists(Target))
        {
            // Unlike a move, this keeps the file's attributes and what its access rules inherit.
            // Given no name for the old file, the system makes one up, and can leave it where an Include reads it.
            _files.File.Replace(temporary, _destination, _temporaries.NameBeside(temporary));
        }
        else
        {
            _files.File.Move(temporary, _destination, overwrite: true);
        }
    }

    // An Include may write the name in another letter case, which a rename would give to the file.
    private string AsSpeltOnDisk()
    {
        string[] found = _files.Directory.GetFiles(Folder, ConfigPath.Name(Target));
        return found is [var only] ? ConfigPath.Join(Folder, _files.Path.GetFileName(only)) : Target;
    }
}
