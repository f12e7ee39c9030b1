using System.IO.Abstractions;
using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>
/// Writes over a file where it lies. It stays the same file, so its folder and its owner do not matter.
/// </summary>
internal sealed class FileOverwrite(IFileSystem files, FileChange change, TemporaryFiles temporaries)
    : PendingWrite(change)
{
    public override void Apply() => Write(Change.NewBytes.Span);

    public override void Undo() => Write(Change.OldBytes.Span);

    public override string KeepOldContent()
    {
        try
        {
            return temporaries.WriteRescue(Change.OldBytes);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            return "no file, since no copy could be written either";
        }
    }

    private void Write(ReadOnlySpan<byte> content)
    {
        using Stream stream = files.OpenUnlocked(Target, FileAccess.Write);
        int shared = (int)Math.Min(stream.Length, content.Length);
        HasBegun = true;

        // The part that needs more room goes first, so that a full disk shows before an old byte is lost.
        stream.Position = shared;
        stream.Write(content[shared..]);
        stream.Position = 0;
        stream.Write(content[..shared]);
        stream.SetLength(content.Length);
        stream.FlushToDisk();
    }
}
