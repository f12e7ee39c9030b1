using System.IO.Abstractions;

namespace ApacheConf.Files;

/// <summary>
/// Looks up a folder's entries in order. For a long list, other cores read the next small files while the caller works.
/// </summary>
internal sealed class FolderReader(Disk disk, IFileSystem fileSystem)
{
    private const int ManyFiles = 200;
    private const int BatchFiles = 64;
    private const int BatchesAhead = 3;
    private const int SmallFile = 1 << 16;

    // Only the real file system is known to be safe for several threads. One list at a time bounds the bytes that wait.
    private bool _canReadAhead = fileSystem.GetType() == typeof(FileSystem);

    public IEnumerable<(string Name, DiskEntry Entry)> Entries(DiskEntry folder, string[] names) =>
        _canReadAhead && names.Length >= ManyFiles && folder.Children?.ContainsKey(names[^1]) != true
            ? ReadAhead(folder, names)
            : names.Select(name => (name, disk.Child(folder, name)));

    private IEnumerable<(string Name, DiskEntry Entry)> ReadAhead(DiskEntry folder, string[] names)
    {
        _canReadAhead = false;
        string[][] batches = [.. names.Chunk(BatchFiles)];
        Queue<Lazy<DiskEntry?[]>> ahead = new();
        for (int i = 0; i < batches.Length; i++)
        {
            while (ahead.Count <= BatchesAhead && i + ahead.Count < batches.Length)
            {
                string[] batch = batches[i + ahead.Count];
                ahead.Enqueue(Ahead.Start(() => Array.ConvertAll(batch, TryRead)));
            }

            foreach ((string name, DiskEntry? read) in batches[i].Zip(ahead.Dequeue().Value))
            {
                yield return (name, disk.Child(folder, name, read));
            }
        }

        _canReadAhead = true;

        DiskEntry? TryRead(string name) => disk.TryReadPlainFile(folder, name, SmallFile);
    }
}
