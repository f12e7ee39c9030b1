using System.IO.Abstractions;
using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>Makes or deletes a symbolic link, or gives it another target. Each is one step for the system.</summary>
internal sealed class LinkChange(IFileSystem files, FileChange change, TemporaryFiles temporaries) : PendingWrite(change)
{
    private readonly FileRights _oldRights = FileRights.OfLink(change.TargetPath!);

    public override void Apply() => Turn(Change.OldLink, Change.NewLink, Change.Rights);

    public override void Undo()
    {
        Turn(Change.NewLink, Change.OldLink, _oldRights);
        UnixFolder.Sync(Folder);
    }

    public override string KeepOldContent() =>
        Change.OldLink is { } target ? $"no file: it was a link to {target}" : "no file: it is new";

    // Null stands for no link.
    private void Turn(string? from, string? to, FileRights? rights)
    {
        if (to is null)
        {
            Delete();
        }
        else if (from is null)
        {
            Create(Target, to);
        }
        else
        {
            string temporary = temporaries.NameBeside(Target);
            Create(temporary, to);
            files.File.Move(temporary, Target, overwrite: true);
        }

        HasBegun = true;
        rights?.GiveTo(files, Target);
    }

    // Windows has one kind of link for files, and another for folders.
    private void Create(string path, string target)
    {
        if (OperatingSystem.IsWindows() && files.Directory.Exists(files.Path.Combine(Folder, target)))
        {
            files.Directory.CreateSymbolicLink(path, target.Replace('/', '\\'));
        }
        else
        {
            files.File.CreateSymbolicLink(path, OperatingSystem.IsWindows() ? target.Replace('/', '\\') : target);
        }
    }

    private void Delete()
    {
        if (OperatingSystem.IsWindows() && files.Directory.Exists(Target))
        {
            files.Directory.Delete(Target);
        }
        else
        {
            files.File.Delete(Target);
        }
    }
}
