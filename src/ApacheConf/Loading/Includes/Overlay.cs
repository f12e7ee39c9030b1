using ApacheConf.Files;

namespace ApacheConf.Loading;

/// <summary>Edits that are not saved, which a load reads in place of what is on disk.</summary>
/// <param name="changes">The changes. Of two to one file, the later counts.</param>
internal sealed class Overlay(IReadOnlyList<FileChange> changes)
{
    /// <summary>The edited text that came from no file, if there is any.</summary>
    public ReadOnlyMemory<byte>? Text => changes.LastOrDefault(change => change.TargetPath is null)?.NewBytes;

    public ReadOnlyMemory<byte>? ContentOf(string file) =>
        changes.LastOrDefault(change => change.File == file)?.NewBytes;

    /// <summary>A view of the disk on which the edits are saved.</summary>
    public Disk Open(LoadOptions options, string? mainPath)
    {
        Dictionary<string, FileChange> unsaved = new(Disk.NameComparer);
        foreach (FileChange change in changes.Where(change => change.TargetPath is not null))
        {
            unsaved[change.TargetPath!] = change;
        }

        return new Disk(options)
        {
            Unsaved = unsaved.Count == 0 ? null : unsaved,
            IgnoresCase = mainPath is not null && ConfigPath.IsWindows(mainPath),
        };
    }
}
