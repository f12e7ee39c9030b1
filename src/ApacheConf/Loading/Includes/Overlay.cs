using System.Text;
using ApacheConf.Files;

namespace ApacheConf.Loading;

/// <summary>Edits that are not saved, which a load reads in place of what is on disk.</summary>
/// <param name="changes">The changes. Of two to one file, the later counts.</param>
internal sealed class Overlay(IReadOnlyList<FileChange> changes)
{
    private static readonly Comparer<byte[]> ByteOrder =
        Comparer<byte[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));

    /// <summary>The edited text that came from no file, if there is any.</summary>
    public ReadOnlyMemory<byte>? Text => changes.LastOrDefault(change => change.TargetPath is null)?.NewBytes;

    public ReadOnlyMemory<byte>? ContentOf(string file) =>
        changes.LastOrDefault(change => change.File == file)?.NewBytes;

    /// <summary>A view of the disk on which the edits are saved.</summary>
    public Disk Open(LoadOptions options, string? mainPath)
    {
        Dictionary<string, ReadOnlyMemory<byte>> replaced = [];
        foreach (FileChange change in changes.Where(change => change.TargetPath is not null))
        {
            replaced[change.TargetPath!] = change.NewBytes;
        }

        Disk disk = new(options)
        {
            Replaced = replaced.Count == 0 ? null : replaced,
            IgnoresCase = mainPath is not null && ConfigPath.IsWindows(mainPath),
        };
        foreach (FileChange change in changes.Where(change => change.IsNew))
        {
            Plant(disk, change);
        }

        return disk;
    }

    // Makes a file that does not exist yet show in its folder, where a wildcard finds it.
    private static void Plant(Disk disk, FileChange change)
    {
        DiskEntry file = disk.Find(change.File);
        if (file is not { Kind: EntryKind.Missing, Parent: { Kind: EntryKind.Folder } folder })
        {
            return;
        }

        string name = ConfigPath.Name(file.HostPath);
        folder.Children![name] = new DiskEntry(file.HostPath, folder, EntryKind.File);
        try
        {
            folder.Listing = [.. disk.List(folder).Append(name).OrderBy(Encoding.UTF8.GetBytes, ByteOrder)];
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            // The load reports this, if an Include lists the folder.
        }
    }
}
