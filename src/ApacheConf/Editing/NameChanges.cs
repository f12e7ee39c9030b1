using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>
/// The links that the next save makes, and the files and links that it deletes. Each name has one change, from what is
/// on disk to what should be: removing a link and adding it again gives it a new target.
/// </summary>
internal sealed class NameChanges
{
    private readonly OrderedDictionary<string, FileChange> _byHostPath = new(Disk.NameComparer);

    public IEnumerable<FileChange> All => _byHostPath.Values;

    public bool Removes(string? hostPath) => hostPath is not null && _byHostPath.GetValueOrDefault(hostPath) is { IsRemoved: true };

    /// <summary>Whether a file, and not a link, is to be deleted there.</summary>
    public bool RemovesFile(string hostPath) => Removes(hostPath) && _byHostPath[hostPath].OldLink is null;

    /// <summary>Notes that a name, which now stands for <paramref name="present"/>, is to stand for <paramref name="wanted"/>.</summary>
    public void Set(string path, string hostPath, EntryState? present, EntryState? wanted)
    {
        EntryState? before = _byHostPath.Remove(hostPath, out FileChange? earlier) ? EntryState.Before(earlier) : present;
        if (!EntryState.AreAlike(before, wanted))
        {
            _byHostPath[hostPath] = EntryState.Change(path, hostPath, before, wanted);
        }
    }

    public void Clear() => _byHostPath.Clear();
}
