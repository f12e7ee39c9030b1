using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Editing;

/// <summary>All that one save writes: the edits to the files of a load, and the files that were added to it.</summary>
/// <param name="loaded">The load.</param>
/// <param name="previewed">For a preview, the unsaved changes that it was loaded from.</param>
internal sealed class ChangeSet(LoadedConfig loaded, IReadOnlyList<FileChange> previewed)
{
    // Each added file has a tree of its own, which a later load joins to the main one.
    private readonly List<LoadedConfig> _added = [];
    private IReadOnlyList<FileChange> _previewed = previewed;

    /// <summary>The changes that were made here.</summary>
    public IReadOnlyList<FileChange> Own => [.. Pending().Select(pending => pending.Change)];

    /// <summary>Every way in which this configuration differs from the disk, oldest first.</summary>
    public IReadOnlyList<FileChange> All => [.. _previewed, .. Own];

    public Directive AddFile(string path)
    {
        path = loaded.Disk.Absolute(loaded.Paths.AbsoluteArgument(path, loaded.State.ServerRoot));
        path = loaded.Options.Area?.LocalPathOf(path) ?? path;
        if (ObstacleTo(path) is { } obstacle)
        {
            throw Failure(Problems.CannotAddFile(path, obstacle), path);
        }

        LoadedConfig file = Loader.FromNewFile(loaded, path);
        Editor.Of(file).StartNewFile(LineEndOfMainFile());
        _added.Add(file);
        return file.Written[Tree.Node.Root];
    }

    public void Save(SaveOptions options)
    {
        if (!_previewed.All(IsOnDisk))
        {
            throw new InvalidOperationException(
                "This is a preview of edits that are not saved. Call Save on the configuration that made it.");
        }

        List<PendingFile> pending = Pending();
        List<FileChange> changes = pending.ConvertAll(file => file.Change);
        if (changes.Find(change => change.IsNew && loaded.Disk.Find(change.File).Length > 0) is { } taken)
        {
            throw Failure(Problems.WouldOverwrite(taken.File), taken.File);
        }

        if (changes.Count > 0)
        {
            new SaveTransaction(loaded.Options, loaded.Disk) { InPlace = options.InPlace }.Save(changes);
        }

        pending.ForEach(file => file.MarkSaved());
        _previewed = [];
    }

    /// <summary>Makes each later edit of these trees throw, since no save would write it.</summary>
    public void Retire()
    {
        loaded.IsRetired = true;
        _added.ForEach(file => file.IsRetired = true);
    }

    private static ApacheConfException Failure(Problem problem, string path) =>
        new([new Diagnostic(problem, SourceLocation.StartOf(path))]);

    private List<PendingFile> Pending() =>
        [.. _added.Prepend(loaded).SelectMany(config => Editor.IfStarted(config)?.Pending() ?? [])];

    private string LineEndOfMainFile()
    {
        ReadOnlySpan<byte> text = loaded.AllFileReadings.Select(file => file.Source.Text).FirstOrDefault().Span;
        ReadOnlySpan<byte> firstLine = text[..(text.IndexOf((byte)'\n') + 1)];
        return firstLine.EndsWith("\r\n"u8) ? "\r\n" : "\n";
    }

    private Disk OpenDisk() => new(loaded.Options) { IgnoresCase = loaded.Disk.IgnoresCase };

    private string? ObstacleTo(string path)
    {
        Disk disk = OpenDisk();
        DiskEntry folder = disk.Find(ConfigPath.Parent(path));
        DiskEntry file = disk.Find(path);
        if (file.Exists || loaded.Disk.Find(path).Exists)
        {
            return "it exists already";
        }

        if (folder.IsOutside)
        {
            return "it lies outside this copy of the server";
        }

        if (folder.Kind != EntryKind.Folder || file.Kind == EntryKind.Failed)
        {
            return "its folder does not exist or cannot be read";
        }

        if (Disk.IsLink(folder, ConfigPath.Name(path), file))
        {
            return "a broken link has that name";
        }

        StringComparer names = disk.IgnoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        return All.Any(change => names.Equals(change.TargetPath, file.HostPath)) ? "it was added already" : null;
    }

    private bool IsOnDisk(FileChange change)
    {
        if (change.TargetPath is null)
        {
            return change.OldBytes.Span.SequenceEqual(change.NewBytes.Span);
        }

        // A preview of a preview may hold two states of one file, of which only the last need be there.
        FileChange last = _previewed.Last(other => other.TargetPath == change.TargetPath);
        try
        {
            Disk disk = OpenDisk();
            DiskEntry file = disk.Find(last.File);
            return file.Kind == EntryKind.File
                && disk.Read(file, last.NewBytes.Length) is { } bytes
                && bytes.Span.SequenceEqual(last.NewBytes.Span);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            return false;
        }
    }
}
