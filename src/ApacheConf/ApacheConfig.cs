using System.Text;
using ApacheConf.Copies;
using ApacheConf.Editing;
using ApacheConf.Files;
using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf;

/// <summary>
/// An Apache httpd configuration, read as httpd reads it. Reading runs nothing and looks up no host name.
/// </summary>
/// <remarks>
/// Any number of threads may read at once. An edit, a save or a reload needs the configuration to itself.
/// </remarks>
public sealed class ApacheConfig
{
    private readonly Source _source;
    private ChangeSet _changes;

    private ApacheConfig(Source source, LoadOptions options, IReadOnlyList<FileChange> previewed)
        : this(source, source(options, new Overlay(previewed)), previewed)
    {
    }

    private ApacheConfig(Source source, LoadedConfig loaded, IReadOnlyList<FileChange> previewed)
    {
        _source = source;
        Loaded = Checked(loaded);
        _changes = new ChangeSet(Loaded, previewed);
    }

    // Loads, given the edits that stand in for what is on disk.
    private delegate LoadedConfig Source(LoadOptions options, Overlay overlay);

    /// <summary>
    /// The configuration as it is written, with its includes, conditions and macros. This is the tree to edit.
    /// </summary>
    public Directive Root => Loaded.Written[Node.Root];

    /// <summary>
    /// The configuration as httpd holds it after reading. Edits do not change it until <see cref="Reload"/>.
    /// </summary>
    public Directive Effective => Loaded.Effective[Node.Root];

    /// <summary>
    /// The warnings of the load, and its errors where <see cref="LoadOptions.ThrowOnError"/> is false.
    /// </summary>
    public IReadOnlyList<Diagnostic> Diagnostics => Loaded.Diagnostics.Items;

    /// <summary>The path of each file that was read, once, in the order of reading.</summary>
    public IReadOnlyList<string> Files => Loaded.Files;

    /// <summary>Each reading of a file, in order, with the <c>Include</c> that asked for it.</summary>
    public IReadOnlyList<Inclusion> Inclusions => Loaded.Inclusions;

    /// <summary>The ServerRoot at the end of the load. Where a copy holds that folder, its place in the copy.</summary>
    public string ServerRoot => Loaded.LocalRoot;

    /// <summary>Set where <see cref="LoadCopy"/> has found the files to be a copy of a server's; else null.</summary>
    public ServerCopy? Copy => Loaded.Options.Area is { } area ? new ServerCopy(area.Home, area.ServerHome) : null;

    /// <summary>What <see cref="LoadCopy"/> has decided about the files, as sentences for the user.</summary>
    public IReadOnlyList<string> Notes { get; internal set; } = [];

    internal LoadedConfig Loaded { get; private set; }

    /// <summary>The load, and each file that was added to it.</summary>
    internal IEnumerable<LoadedConfig> Trees => _changes.Trees;

    /// <inheritdoc cref="ChangeSet.HasSaved"/>
    internal bool HasSaved => _changes.HasSaved;

    /// <summary>For an answer that comes from <see cref="Effective"/>: a warning if that is behind the edits, else nothing.</summary>
    internal Diagnostic[] OutdatedWarning => _changes.FirstAheadOfLoad is { } file
        ? [new Diagnostic(Problems.AnswersForOldText(), SourceLocation.StartOf(file))]
        : [];

    /// <summary>Reads a file, or every file in a folder, and all that it includes.</summary>
    /// <exception cref="ApacheConfException">
    /// The configuration has errors, and <see cref="LoadOptions.ThrowOnError"/> is true.
    /// </exception>
    public static ApacheConfig Load(string path, LoadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return Load([path], options);
    }

    /// <summary>Reads several files or folders in order, as one configuration. The first is the main one.</summary>
    /// <exception cref="ApacheConfException">
    /// The configuration has errors, and <see cref="LoadOptions.ThrowOnError"/> is true.
    /// </exception>
    public static ApacheConfig Load(IEnumerable<string> paths, LoadOptions? options = null)
    {
        string[] all = [.. paths];
        if (all.Length == 0 || all.Any(string.IsNullOrEmpty))
        {
            throw new ArgumentException("Give at least one path, and no empty one.", nameof(paths));
        }

        options = Anchored(options);
        all = Array.ConvertAll(all, new Disk(options).Absolute);
        return new ApacheConfig((again, overlay) => Loader.FromFiles(all, again, overlay), options, []);
    }

    /// <summary>
    /// Reads what may be a clone or a backup of a server's configuration, in its own place. What a copy's paths name
    /// is looked for in the copy, and nothing outside it is read or written. Files that are no copy are read as by
    /// <see cref="Load(string, LoadOptions?)"/>. Site files that load no module count every module as loaded.
    /// </summary>
    /// <param name="path">
    /// The main file, a site's file, or a folder. Of a folder, the main file is read, or else its configuration files.
    /// </param>
    /// <param name="options">The options.</param>
    /// <exception cref="ApacheConfException">
    /// The configuration has errors, and <see cref="LoadOptions.ThrowOnError"/> is true.
    /// </exception>
    public static ApacheConfig LoadCopy(string path, LoadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        (IReadOnlyList<string> files, LoadedConfig loaded, IReadOnlyList<string> notes) =
            CopyLoader.Load(path, Anchored(options));
        return new ApacheConfig((again, overlay) => Loader.FromFiles(files, again, overlay), loaded, [])
        {
            Notes = notes,
        };
    }

    /// <summary>
    /// Reads text. Its file name is <c>&lt;input&gt;</c>, and the default ServerRoot is the current folder.
    /// </summary>
    /// <exception cref="ApacheConfException">
    /// The configuration has errors, and <see cref="LoadOptions.ThrowOnError"/> is true.
    /// </exception>
    public static ApacheConfig Parse(string text, LoadOptions? options = null) =>
        FromBytes(Encoding.UTF8.GetBytes(text), Anchored(options) with { TextIsUtf8 = true });

    /// <summary>Reads a stream to its end, in any encoding that a file may have, and leaves it open.</summary>
    /// <exception cref="ApacheConfException">
    /// The configuration has errors, and <see cref="LoadOptions.ThrowOnError"/> is true.
    /// </exception>
    public static ApacheConfig Parse(Stream stream, LoadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        options = Anchored(options);
        return FromBytes(Disk.ReadToEnd(stream, 0, options.Limits.MaxFileBytes, options.CancellationToken), options);
    }

    /// <summary>
    /// Starts an empty configuration, which <see cref="Save()"/> writes to a new file at <paramref name="path"/>.
    /// </summary>
    public static ApacheConfig Create(string path, LoadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        options = Anchored(options);
        path = new Disk(options).Absolute(path);

        // The first load is empty whatever is on disk. A later one reads the file if it is there.
        bool isFirst = true;
        ApacheConfig config = new(Read, options, []);
        isFirst = false;
        return config;

        LoadedConfig Read(LoadOptions again, Overlay overlay)
        {
            if (!isFirst && new Disk(again).Find(path).Exists)
            {
                return Loader.FromFiles([path], again, overlay);
            }

            ReadOnlyMemory<byte>? edited = overlay.ContentOf(path);
            LoadedConfig loaded = Loader.FromText(edited ?? ReadOnlyMemory<byte>.Empty, again, path, overlay);
            if (edited is null)
            {
                Editor.Of(loaded).StartNewFile();
            }

            return loaded;
        }
    }

    /// <summary>
    /// Takes back a save that had a <see cref="SaveOptions.UndoFile"/>: all of its files and links, or none. That also
    /// works where the save was cut short. A second undo changes nothing.
    /// </summary>
    /// <param name="undoFile">The undo file. It stays.</param>
    /// <param name="options">Only its <see cref="LoadOptions.FileSystem"/> counts.</param>
    /// <exception cref="ApacheConfException">
    /// Someone has changed one of the files since, a file cannot be written, or the undo file cannot be read.
    /// </exception>
    public static void Undo(string undoFile, LoadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(undoFile);
        new Undoer(undoFile, options ?? new LoadOptions()).Undo();
    }

    /// <summary>Gives a text with the white space that <see cref="Format()"/> would give it. No file is read.</summary>
    /// <exception cref="ApacheConfException">Its sections do not balance, or it is no text.</exception>
    public static string Format(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        ApacheConfig config = Parse(text, new LoadOptions { FollowIncludes = false, ThrowOnError = false });
        config.Format();
        return config.GetChanges() is [var change] ? Encoding.UTF8.GetString(change.NewBytes.Span) : text;
    }

    /// <summary>
    /// Makes a path absolute against <see cref="ServerRoot"/>, in the configuration's own style. The hooks are not
    /// called.
    /// </summary>
    public string ServerRootRelative(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Loaded.Paths.Absolute(path, ServerRoot);
    }

    /// <summary>What <c>&lt;IfDefine name&gt;</c> would answer at the end of the load.</summary>
    public bool IsDefined(string name) => Loaded.State.Variables.IsDefined(name);

    /// <summary>
    /// What <c>&lt;IfModule name&gt;</c> would answer at the end of the load, for <c>rewrite_module</c> or
    /// <c>mod_rewrite.c</c>. Also true of a Perl package that <c>PerlModule</c> or <c>PerlLoadModule</c> names.
    /// </summary>
    public bool HasModule(string name) =>
        Loaded.State.Modules.Matches(name) || Loaded.State.Modules.PerlPackages.Contains(name);

    /// <summary>
    /// Starts a new file, such as a site's. <see cref="Save()"/> writes it with the other edits, and
    /// <see cref="Preview()"/> reads it wherever an <c>Include</c> matches it, or warns that none does.
    /// </summary>
    /// <param name="path">Where the file will be. A relative path starts at <see cref="ServerRoot"/>.</param>
    /// <returns>The file's root, to add to. Its lines join <see cref="Root"/> after a save and a reload.</returns>
    /// <exception cref="ApacheConfException">The file exists, or its folder does not.</exception>
    public Directive AddFile(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return _changes.AddFile(path);
    }

    /// <summary>
    /// Adds a symbolic link, as <c>a2ensite</c> does. <see cref="Preview()"/> follows it, and <see cref="Save()"/> makes it
    /// with the other edits. Where a link of that name leads to the target already, nothing changes.
    /// </summary>
    /// <param name="path">Where the link will be. A relative path starts at <see cref="ServerRoot"/>.</param>
    /// <param name="target">What the link will hold. A relative path starts at the link's folder.</param>
    /// <exception cref="ApacheConfException">Something else has that name, or its folder does not exist.</exception>
    public void AddLink(string path, string target)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentException.ThrowIfNullOrEmpty(target);
        _changes.AddLink(path, target);
    }

    /// <summary>
    /// Has <see cref="Save()"/> delete a file, or a symbolic link and not its target. <see cref="Preview()"/> no longer
    /// reads it. Its lines leave <see cref="Root"/> after a save and a reload.
    /// </summary>
    /// <param name="path">The file or link. A relative path starts at <see cref="ServerRoot"/>.</param>
    /// <exception cref="ApacheConfException">It does not exist, or is a folder.</exception>
    public void RemoveFile(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        _changes.RemoveFile(path);
    }

    /// <summary>
    /// Edits the white space of every file that was read: it indents by depth, takes blanks off the ends of lines, and makes
    /// one empty line of several. httpd reads the same as before. The indentation is that of a file's <c>.editorconfig</c>,
    /// or else its own. <see cref="Save()"/> writes the result.
    /// </summary>
    /// <exception cref="ApacheConfException">A file's sections do not balance, or no file could be read. Nothing is edited.</exception>
    public void Format() => _changes.Format();

    /// <summary>Each file that the edits since the last save would change, with its text before and after.</summary>
    public IReadOnlyList<FileChange> GetChanges() => _changes.Own;

    /// <summary>Writes the files of <see cref="GetChanges"/>: all of them, or none.</summary>
    /// <exception cref="ApacheConfException">
    /// A file changed on disk since it was loaded, or cannot be written.
    /// </exception>
    /// <exception cref="InvalidOperationException">
    /// Text from <c>Parse</c> was edited, which has no file; or this is a preview of edits that are not saved.
    /// </exception>
    public void Save() => Save(new SaveOptions());

    /// <inheritdoc cref="Save()"/>
    public void Save(SaveOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (options.UndoFile is "")
        {
            throw new ArgumentException("UndoFile is empty. Give a path, or null.", nameof(options));
        }

        _changes.Save(options);
    }

    /// <summary>
    /// Reads the files again, which brings <see cref="Effective"/> and all locations up to date and drops edits that
    /// were not saved. Text from <c>Parse</c> keeps its edits. Directives from before can be read, but not edited.
    /// </summary>
    /// <returns>This configuration.</returns>
    /// <exception cref="ApacheConfException">The files now have errors. The configuration stays as it was.</exception>
    public ApacheConfig Reload()
    {
        Overlay text = new([.. WithParsedText(_changes.Own).Where(change => change.TargetPath is null)]);
        Loaded = Checked(_source(Loaded.Options, text));
        _changes.Retire();
        _changes = new ChangeSet(Loaded, []);
        return this;
    }

    /// <summary>
    /// Loads a second configuration that is what this one would be after <see cref="Save()"/>, to query or check
    /// before saving. The edits stay with this one, which is the one to save. Its <see cref="Diagnostics"/> also warn
    /// of edits that are unlikely to be meant.
    /// </summary>
    /// <exception cref="ApacheConfException">The edited configuration has errors.</exception>
    public ApacheConfig Preview() => Preview(Loaded.Options.ThrowOnError);

    internal ApacheConfig Preview(bool throwOnError)
    {
        ApacheConfig preview = LoadAgain(Loaded.Options with { ThrowOnError = throwOnError });
        foreach (Diagnostic warning in _changes.WarningsIn(preview.Loaded))
        {
            preview.Loaded.Diagnostics.Add(warning);
        }

        return preview;
    }

    /// <summary>The files with their edits, as a server with other options would read them.</summary>
    internal ApacheConfig LoadAgain(LoadOptions options) => new(_source, options, WithParsedText(_changes.All)) { Notes = Notes };

    /// <summary>A new load of the files without the unsaved edits.</summary>
    internal LoadedConfig LoadUnedited() => _source(Loaded.Options, new Overlay(WithParsedText(_changes.Previewed)));

    /// <summary>The root of an .htaccess file of this server, to edit. It is saved with the other edits.</summary>
    internal Directive OpenHtaccess(string path) => _changes.OpenHtaccess(path);

    // A save or a reload must find the same files after the program has changed its working folder.
    private static LoadOptions Anchored(LoadOptions? options)
    {
        options ??= new LoadOptions();
        return options.SysRoot is { } folder
            ? options with { SysRoot = options.FileSystem.Path.GetFullPath(folder) }
            : options;
    }

    private static ApacheConfig FromBytes(ReadOnlyMemory<byte>? bytes, LoadOptions options) =>
        new((again, overlay) => Loader.FromText(overlay.Text ?? bytes, again, null, overlay), options, []);

    private static LoadedConfig Checked(LoadedConfig loaded) =>
        loaded.Options.ThrowOnError && loaded.Diagnostics.HasErrors
            ? throw new ApacheConfException(loaded.Diagnostics.Items)
            : loaded;

    // Text from Parse has no file to keep the edits that an earlier reload took in.
    private IReadOnlyList<FileChange> WithParsedText(IReadOnlyList<FileChange> changes) =>
        Loaded.Written.Nodes.Readings is [_, { Source: { HostPath: null } text } reading, ..]
            ? [new FileChange(reading.Path, text, text.Stored, text.Stored), .. changes]
            : changes;
}
