using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>One file's part in a save. Making one prepares it, and leaves the file as it is.</summary>
internal abstract class PendingWrite(FileChange change)
{
    public FileChange Change => change;

    public string Folder => ConfigPath.Parent(Target);

    /// <summary>Whether the file has been touched, and so needs <see cref="Undo"/> if the save fails.</summary>
    public bool HasBegun { get; protected set; }

    protected string Target => change.TargetPath!;

    public abstract void Apply();

    public abstract void Undo();

    /// <summary>After <see cref="Undo"/> has failed: leaves a copy of the old content, and says where.</summary>
    public abstract string KeepOldContent();
}
