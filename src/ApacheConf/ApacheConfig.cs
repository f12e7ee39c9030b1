using System.Text;
using ApacheConf.Files;
using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf;

/// <summary>An Apache httpd configuration, read as httpd reads it. Reading runs nothing and looks up no host name.</summary>
/// <remarks>Any number of threads may read at once. An edit, a save or a reload needs the configuration to itself.</remarks>
public sealed class ApacheConfig
{
    private readonly Source _source;

    private ApacheConfig(Source source, LoadedConfig loaded)
    {
        _source = source;
        Loaded = Checked(loaded);
    }

    // Loads again, given content that stands in for files, by host path. Text that came from no file has the key "".
    private delegate LoadedConfig Source(LoadOptions options, Dictionary<string, ReadOnlyMemory<byte>> replaced);

    /// <summary>The configuration as it is written, with its includes, conditions and macros. This is the tree to edit.</summary>
    public Directive Root => Loaded.Written[Node.Root];

    /// <summary>The configuration as httpd holds it after reading. Edits do not change it until <see cref="Reload"/>.</summary>
    public Directive Effective => Loaded.Effective[Node.Root];

    /// <summary>The warnings of the load, and its errors where <see cref="LoadOptions.ThrowOnError"/> is false.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => Loaded.Diagnostics.Items;

    /// <summary>The path of each file that was read, once, in the order of reading.</summary>
    public IReadOnlyList<string> Files => Loaded.Files;

    /// <summary>Each reading of a file, in order, with the <c>Include</c> that asked for it.</summary>
    public IReadOnlyList<Inclusion> Inclusions => Loaded.Inclusions;

    /// <summary>The ServerRoot at the end of the load.</summary>
    public string ServerRoot => Loaded.State.ServerRoot;

    internal LoadedConfig Loaded { get; private set; }

    /// <summary>Reads a file, or every file in a folder, and all that it includes.</summary>
    /// <exception cref="ApacheConfException">The configuration has errors, and <see cref="LoadOptions.ThrowOnError"/> is true.</exception>
    public static ApacheConfig Load(string path, LoadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return Load([path], options);
    }

    /// <summary>Reads several files or folders in order, as one configuration. The first is the main one.</summary>
    /// <exception cref="ApacheConfException">The configuration has errors, and <see cref="LoadOptions.ThrowOnError"/> is true.</exception>
    public static ApacheConfig Load(IEnumerable<string> paths, LoadOptions? options = null)
    {
        string[] all = [.. paths];
        if (all.Length == 0 || all.Any(string.IsNullOrEmpty))
        {
            throw new ArgumentException("Give at least one path, and no empty one.", nameof(paths));
        }

        options = Anchored(options);
        all = Array.ConvertAll(all, new Disk(options).Absolute);
        return new ApacheConfig((again, replaced) => Loader.FromFiles(all, again, replaced), Loader.FromFiles(all, options));
    }

    /// <summary>Reads text. Its file name is <c>&lt;input&gt;</c>, and the default ServerRoot is the current folder.</summary>
    /// <exception cref="ApacheConfException">The configuration has errors, and <see cref="LoadOptions.ThrowOnError"/> is true.</exception>
    public static ApacheConfig Parse(string text, LoadOptions? options = null) =>
        FromBytes(Encoding.UTF8.GetBytes(text), Anchored(options) with { TextIsUtf8 = true });

    /// <summary>Reads a stream to its end, in any encoding that a file may have, and leaves it open.</summary>
    /// <exception cref="ApacheConfException">The configuration has errors, and <see cref="LoadOptions.ThrowOnError"/> is true.</exception>
    public static ApacheConfig Parse(Stream stream, LoadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        options = Anchored(options);
        return FromBytes(Disk.ReadToEnd(stream, 0, options.Limits.MaxFileBytes, options.CancellationToken), options);
    }

    /// <summary>Starts an empty configuration, which <see cref="Save"/> writes to a new file at <paramref name="path"/>.</summary>
    public static ApacheConfig Create(string path, LoadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        options = Anchored(options);
        path = new Disk(options).Absolute(path);
        return new ApacheConfig(
            (again, replaced) => new Disk(again).Find(path).Exists
                ? Loader.FromFiles([path], again, replaced)
                : Loader.FromText(replaced.Values.FirstOrDefault(), again, path),
            Loader.FromText(ReadOnlyMemory<byte>.Empty, options, path));
    }

    /// <summary>Makes a path absolute against <see cref="ServerRoot"/>, in the configuration's own style. The hooks are not called.</summary>
    public string ServerRootRelative(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Loaded.Paths.Absolute(path, ServerRoot);
    }

    /// <summary>What <c>&lt;IfDefine name&gt;</c> would answer at the end of the load.</summary>
    public bool IsDefined(string name) => Loaded.State.Variables.IsDefined(name);

    /// <summary>
    /// What <c>&lt;IfModule name&gt;</c> would answer at the end of the load, for <c>rewrite_module</c> or <c>mod_rewrite.c</c>.
    /// Also true of a Perl package that <c>PerlModule</c> or <c>PerlLoadModule</c> names.
    /// </summary>
    public bool HasModule(string name) => Loaded.State.Modules.Matches(name) || Loaded.State.Modules.PerlPackages.Contains(name);

    /// <summary>Each file that the edits since the last save would change, with its text before and after.</summary>
    public IReadOnlyList<FileChange> GetChanges() => Loaded.Edits?.Changes() ?? [];

    /// <summary>Writes the files of <see cref="GetChanges"/>: all of them, or none.</summary>
    /// <exception cref="ApacheConfException">A file changed on disk since it was loaded, or cannot be written.</exception>
    /// <exception cref="InvalidOperationException">Text from <c>Parse</c> was edited, which has no file.</exception>
    public void Save() => Loaded.Edits?.Save();

    /// <summary>
    /// Reads the files again, which brings <see cref="Effective"/> and all locations up to date and drops edits that
    /// were not saved. Text from <c>Parse</c> keeps its edits. Directives from before belong to the old trees.
    /// </summary>
    /// <returns>This configuration.</returns>
    /// <exception cref="ApacheConfException">The files now have errors. The configuration stays as it was.</exception>
    public ApacheConfig Reload()
    {
        Loaded = Checked(_source(Loaded.Options, Replacements(files: false)));
        return this;
    }

    /// <summary>Loads a second configuration that is what this one would be after <see cref="Save"/>, to query or check before saving.</summary>
    /// <exception cref="ApacheConfException">The edited configuration has errors.</exception>
    public ApacheConfig Preview() => new(_source, _source(Loaded.Options, Replacements(files: true)));

    // A save or a reload must find the same files after the program has changed its working folder.
    private static LoadOptions Anchored(LoadOptions? options) =>
        options is { SysRoot: { } folder } ? options with { SysRoot = options.FileSystem.Path.GetFullPath(folder) } : options ?? new LoadOptions();

    private static ApacheConfig FromBytes(ReadOnlyMemory<byte>? bytes, LoadOptions options) =>
        new((again, replaced) => Loader.FromText(replaced.TryGetValue("", out ReadOnlyMemory<byte> edited) ? edited : bytes, again), Loader.FromText(bytes, options));

    private static LoadedConfig Checked(LoadedConfig loaded) =>
        loaded.Options.ThrowOnError && loaded.Diagnostics.HasErrors ? throw new ApacheConfException(loaded.Diagnostics.Items) : loaded;

    private Dictionary<string, ReadOnlyMemory<byte>> Replacements(bool files)
    {
        Dictionary<string, ReadOnlyMemory<byte>> replaced = [];
        if (Loaded.Written.Nodes.Readings is [_, { Source: { HostPath: null } text }, ..])
        {
            replaced[""] = text.Stored;
        }

        foreach (FileChange change in GetChanges().Where(change => files || change.TargetPath is null))
        {
            replaced[change.TargetPath ?? ""] = change.NewBytes;
        }

        return replaced;
    }
}
