using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Editing;

/// <summary>All that one save writes: the edits to the files of a load, and the files and links that come and go.</summary>
/// <param name="loaded">The load.</param>
/// <param name="previewed">For a preview, the unsaved changes that it was loaded from.</param>
internal sealed class ChangeSet(LoadedConfig loaded, IReadOnlyList<FileChange> previewed)
{
    private const string RemovedButNotSaved = "what has that name is only gone after a save";

    // Each added file has a tree of its own, which a later load joins to the main one.
    private readonly List<LoadedConfig> _added = [];
    private readonly Dictionary<string, LoadedConfig> _htaccessFiles = new(Disk.NameComparer);
    private readonly NameChanges _names = new();
    private IReadOnlyList<FileChange> _previewed = previewed;
    private string? _firstSaved;

    /// <summary>The changes that were made here. Edits to a file that is removed go with it.</summary>
    public IReadOnlyList<FileChange> Own =>
        [.. Pending().Select(pending => pending.Change).Where(change => !_names.Removes(change.TargetPath)), .. _names.All];

    /// <summary>Every way in which this configuration differs from the disk, oldest first.</summary>
    public IReadOnlyList<FileChange> All => [.. _previewed, .. Own];

    /// <summary>The load, each file that was added to it, and each .htaccess file that was opened.</summary>
    public IEnumerable<LoadedConfig> Trees => _added.Prepend(loaded).Concat(_htaccessFiles.Values);

    /// <summary>A file in which a new load would differ from this one, by edits that are saved or not. Null for none.</summary>
    public string? FirstAheadOfLoad => _firstSaved ?? Own.FirstOrDefault(change => !IsEmptyMainFile(change))?.File;

    /// <summary>The changes of the configuration that this one is a preview of.</summary>
    public IReadOnlyList<FileChange> Previewed => _previewed;

    /// <summary>Whether edits were saved, so that what the load saw of the disk is no longer true.</summary>
    public bool HasSaved => _firstSaved is not null;

    public Directive AddFile(string path)
    {
        Name name = NameAt(path);
        if ((ObstacleToAdding(name) ?? (_names.Removes(name.HostPath) ? RemovedButNotSaved : null)) is { } obstacle)
        {
            throw ApacheConfException.About(name.Path, Problems.CannotAddFile(name.Path, obstacle));
        }

        LoadedConfig file = Loader.FromNewFile(loaded, name.Path);
        Editor.Of(file).StartNewFile(LineEndOfMainFile());
        file.SavedWith = loaded;
        loaded.RemovedFiles.Remove(name.HostPath);
        _added.Add(file);
        return file.Written[Tree.Node.Root];
    }

    public Directive OpenHtaccess(string path)
    {
        // Links may lead to one file by several paths.
        LoadedConfig file = Loader.FromHtaccess(loaded, path);
        string hostPath = file.AllFileReadings.First().Source.HostPath!;
        file.SavedWith = loaded;
        _htaccessFiles.TryAdd(hostPath, file);
        return _htaccessFiles[hostPath].Written[Tree.Node.Root];
    }

    public void AddLink(string path, string target)
    {
        Name name = NameAt(path);
        if (name.IsLink && name.Entry.HostPath == name.EntryOf(target).HostPath)
        {
            return;
        }

        if ((ObstacleToAdding(name) ?? (_names.RemovesFile(name.HostPath) ? RemovedButNotSaved : null)) is { } obstacle)
        {
            throw ApacheConfException.About(name.Path, Problems.CannotAddFile(name.Path, obstacle));
        }

        _names.Set(name.Path, name.HostPath, present: null, new EntryState(Link: target));
    }

    public void RemoveFile(string path)
    {
        Name name = NameAt(path);
        if (ObstacleToRemoving(name) is { } obstacle)
        {
            throw ApacheConfException.About(name.Path, Problems.CannotRemoveFile(name.Path, obstacle));
        }

        if (_added.Find(file => Editor.Of(file).Pending().Any(pending => IsUnsavedFile(pending.Change, name))) is { } added)
        {
            added.IsRetired = true;
            _added.Remove(added);
            return;
        }

        _names.Set(name.Path, name.HostPath, StateOf(name), wanted: null);
        loaded.RemovedFiles.Add(name.HostPath);
    }

    /// <summary>Formats every file, or none where one is refused.</summary>
    public void Format()
    {
        if (loaded.Files.Count == 0 && loaded.Diagnostics.HasErrors)
        {
            throw new ApacheConfException(loaded.Diagnostics.Items);
        }

        IEnumerable<EditedFile> files = Trees.SelectMany(tree => tree.AllFileReadings.Select(Editor.Of(tree).Map.FileOf)).Distinct();
        List<Formatter> formatters = [.. files.Select(file => new Formatter(file, loaded.Options))];
        formatters.ForEach(formatter => formatter.Apply());
    }

    public void Save(SaveOptions options)
    {
        if (!_previewed.All(IsOnDisk))
        {
            throw new InvalidOperationException(
                "This is a preview of edits that are not saved. Call Save on the configuration that made it.");
        }

        IReadOnlyList<FileChange> changes = Own;
        if (changes.FirstOrDefault(WouldOverwrite) is { } taken)
        {
            throw ApacheConfException.About(taken.File, Problems.WouldOverwrite(taken.File));
        }

        new SaveTransaction(loaded.Options with { Unsaved = null }, loaded.Disk, options).Save(changes);
        _firstSaved = FirstAheadOfLoad;
        Pending().ForEach(file => file.MarkSaved());
        _names.Clear();
        _previewed = [];
        foreach (LoadedConfig tree in Trees)
        {
            Editor.IfStarted(tree)?.Warnings.Clear();
        }
    }

    /// <summary>What a preview of these changes should warn of.</summary>
    public IEnumerable<Diagnostic> WarningsIn(LoadedConfig preview)
    {
        Counterparts lines = new([preview]);
        IEnumerable<Diagnostic> unread =
            from change in All
            where change.IsNew && !preview.HasRead(change)
            select new Diagnostic(Problems.NotIncluded(change.File, isLink: change.NewLink is not null), SourceLocation.StartOf(change.File));

        // The lines of a file that is included twice were edited once.
        IEnumerable<Diagnostic> ofEdits = Trees.SelectMany(tree => Editor.IfStarted(tree)?.WarningsIn(lines) ?? []);
        return unread.Concat(ofEdits.DistinctBy(warning => (warning.Location, warning.Message)));
    }

    /// <summary>Makes each later edit of these trees throw, since no save would write it.</summary>
    public void Retire()
    {
        foreach (LoadedConfig tree in Trees)
        {
            tree.IsRetired = true;
        }
    }

    private static bool IsUnsavedFile(FileChange change, Name name) =>
        change.IsNew && Disk.NameComparer.Equals(change.TargetPath, name.HostPath);

    private static string? ObstacleToRemoving(Name name) => name switch
    {
        { Folder.IsOutside: true } => "it lies outside this copy of the server",
        { IsLink: true } or { Entry.Kind: EntryKind.File } => null,
        { Entry.Kind: EntryKind.Missing } => "it does not exist",
        _ => "it is no regular file or link, or cannot be read",
    };

    // What ApacheConfig.Create starts with.
    private bool IsEmptyMainFile(FileChange change) =>
        change is { IsNew: true, IsToName: false, NewBytes.IsEmpty: true } && loaded.Files.Contains(change.File);

    private bool WouldOverwrite(FileChange change) =>
        change is { IsNew: true, IsToName: false } && !HasSaved && loaded.Disk.Find(change.File).Length > 0;

    private List<PendingFile> Pending() => [.. Trees.SelectMany(config => Editor.IfStarted(config)?.Pending() ?? [])];

    private string LineEndOfMainFile()
    {
        ReadOnlySpan<byte> text = loaded.AllFileReadings.Select(file => file.Source.Text).FirstOrDefault().Span;
        ReadOnlySpan<byte> firstLine = text[..(text.IndexOf((byte)'\n') + 1)];
        return firstLine.EndsWith("\r\n"u8) ? "\r\n" : "\n";
    }

    private Name NameAt(string path)
    {
        path = loaded.Disk.Absolute(loaded.Paths.AbsoluteArgument(path, loaded.State.ServerRoot));
        Disk disk = new Overlay(All).Open(loaded.Options, mainPath: null);
        disk.IgnoresCase = loaded.Disk.IgnoresCase;
        return new Name(loaded.Options.Area?.LocalPathOf(path) ?? path, disk);
    }

    private string? ObstacleToAdding(Name name)
    {
        StringComparer paths = loaded.Disk.IgnoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        if (All.Any(change => change.IsNew && paths.Equals(change.TargetPath, name.HostPath)))
        {
            return "it was added already";
        }

        bool wasLoaded = !HasSaved && !_names.Removes(name.HostPath) && loaded.Disk.Find(name.Path).Exists;
        return name switch
        {
            _ when name.Entry.Exists || wasLoaded => "it exists already",
            { Folder.IsOutside: true } => "it lies outside this copy of the server",
            { Folder.Kind: not EntryKind.Folder } or { Entry.Kind: EntryKind.Failed } => "its folder does not exist or cannot be read",
            { IsLink: true } => "a broken link has that name",
            _ => null,
        };
    }

    // A file that was loaded counts as it was then, so that a save notices a change that its user has not seen.
    private EntryState? StateOf(Name name)
    {
        if (Pending().Find(pending => pending.Change.TargetPath == name.HostPath) is { } edited)
        {
            return EntryState.Before(edited.Change);
        }

        if (!HasSaved && !name.IsLink && loaded.Disk.Find(name.Path).Content is { } read)
        {
            return new EntryState(read.Stored.ToArray());
        }

        try
        {
            return EntryState.At(loaded.Options.FileSystem, name.HostPath);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            throw ApacheConfException.About(name.Path, Problems.CannotRemoveFile(name.Path, "it cannot be read"), exception);
        }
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
            return EntryState.AreAlike(EntryState.At(loaded.Options.FileSystem, change.TargetPath), EntryState.After(last));
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            return false;
        }
    }

    /// <summary>A name in a folder, on the disk as it would be after a save.</summary>
    private sealed class Name(string path, Disk disk)
    {
        public string Path => path;

        public DiskEntry Folder => disk.Find(ConfigPath.Parent(path));

        /// <summary>What the name leads to.</summary>
        public DiskEntry Entry => disk.Find(path);

        /// <summary>Where the name itself is on this machine.</summary>
        public string HostPath => disk.HostPathOfName(path);

        public bool IsLink => Folder.Kind == EntryKind.Folder && Disk.IsLink(Folder, ConfigPath.Name(path), Entry);

        /// <summary>What a link of this name with that target would lead to.</summary>
        public DiskEntry EntryOf(string target) => ConfigPath.IsAbsolute(target) ? disk.Find(target) : disk.Walk(Folder, target);
    }
}
