namespace ApacheConf.Files;

/// <summary>
/// The disk above the folders of a <see cref="CopyArea"/>: made-up entries that lead to those folders, and to nothing
/// else. So neither <c>..</c> nor a link can reach a real folder outside.
/// </summary>
internal sealed class CopyGates
{
    private readonly Dictionary<string, DiskEntry> _roots = new(Disk.NameComparer);

    /// <param name="folders">The folders that may be read.</param>
    /// <param name="machine">The whole disk, on which the way to each is followed once.</param>
    public CopyGates(IEnumerable<string> folders, Disk machine)
    {
        foreach (string folder in folders.OrderBy(folder => folder.Length))
        {
            Open(folder, machine.Find(folder));
        }
    }

    /// <summary>The entry for a name in a folder that lies outside.</summary>
    public static DiskEntry Step(DiskEntry folder, string name) => name switch
    {
        "" or "." => folder,
        ".." => folder.Parent ?? folder,
        _ => folder.Children?.GetValueOrDefault(name) ?? Outside(ConfigPath.Join(folder.HostPath, name), folder),
    };

    public DiskEntry RootOf(string root) => _roots.GetValueOrDefault(root) ?? (_roots[root] = Outside(root, null));

    private static DiskEntry Outside(string path, DiskEntry? parent) =>
        new(path, parent, EntryKind.Missing) { IsOutside = true, BrokenLinkTarget = parent?.BrokenLinkTarget };

    private void Open(string folder, DiskEntry real)
    {
        string root = folder[..ConfigPath.RootLength(folder)];
        string[] names = folder[root.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries);
        if (names is [])
        {
            _roots[root] = new DiskEntry(real.HostPath, null, real.Kind);
        }

        // A folder inside one that is open already needs no gate.
        DiskEntry above = RootOf(root);
        for (int i = 0; i < names.Length && above.IsOutside; i++)
        {
            DiskEntry next = i == names.Length - 1
                ? new DiskEntry(real.HostPath, above, real.Kind) { Length = real.Length, Failure = real.Failure }
                : Step(above, names[i]);
            above.Children ??= new(Disk.NameComparer);
            above = above.Children[names[i]] = next;
        }
    }
}
