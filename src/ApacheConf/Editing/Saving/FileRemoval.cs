using System.IO.Abstractions;
using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>Deletes a file. Until the save has ended it is only renamed, so that undoing this needs no room on the disk.</summary>
internal sealed class FileRemoval(IFileSystem files, FileChange change, TemporaryFiles temporaries) : PendingWrite(change)
{
    private readonly string _aside = temporaries.NameBeside(change.TargetPath!);

    public override void Apply()
    {
        files.File.Move(Target, _aside, overwrite: true);
        HasBegun = true;
    }

    public override void Undo()
    {
        files.File.Move(_aside, Target, overwrite: false);
        UnixFolder.Sync(Folder);
    }

    public override string KeepOldContent()
    {
        temporaries.Keep(_aside);
        return _aside;
    }
}
