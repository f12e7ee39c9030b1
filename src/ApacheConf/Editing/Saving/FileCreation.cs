using System.IO.Abstractions;
using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>Makes a file that did not exist. It appears whole, and never in place of another.</summary>
internal sealed class FileCreation(IFileSystem files, FileChange change, TemporaryFiles temporaries)
    : PendingWrite(change)
{
    private readonly string _new = temporaries.WriteNew(change);

    public override void Apply()
    {
        files.File.Move(_new, Target, overwrite: false);
        HasBegun = true;
    }

    public override void Undo()
    {
        files.File.Delete(Target);
        UnixFolder.Sync(Folder);
    }

    public override string KeepOldContent() => "no file: it is new";
}
