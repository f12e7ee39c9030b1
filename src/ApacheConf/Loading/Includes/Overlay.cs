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

    /// <summary>The options' own unsaved files, and then the changes. Null where there is none of either.</summary>
    public static Dictionary<string, FileChange>? ByHostPath(LoadOptions options, IEnumerable<FileChange> changes)
    {
        Dictionary<string, FileChange> unsaved = new(Disk.NameComparer);
        foreach (FileChange change in (options.Unsaved?.Values ?? []).Concat(changes).Where(change => change.TargetPath is not null))
        {
            unsaved[change.TargetPath!] = change;
        }

        return unsaved.Count == 0 ? null : unsaved;
    }

    /// <summary>A view of the disk on which the edits are saved.</summary>
    public Disk Open(LoadOptions options, string? mainPath) => new(options)
    {
        Unsaved = ByHostPath(options, changes),
        IgnoresCase = mainPath is not null && ConfigPath.IsWindows(mainPath),
    };
}
