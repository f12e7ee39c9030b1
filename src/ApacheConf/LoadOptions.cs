using System.Collections.ObjectModel;
using System.IO.Abstractions;
using System.Text;
using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf;

/// <summary>
/// How to read a configuration: what httpd would get from its command line, its build and its machine.
/// </summary>
public sealed record LoadOptions
{
    /// <summary>All files are read and written through this. The default is the real file system.</summary>
    public IFileSystem FileSystem { get; init; } = new FileSystem();

    /// <summary>
    /// The ServerRoot until the configuration sets one, as with <c>httpd -d</c>.
    /// The default is the main file's folder, or its parent where that folder is named <c>conf</c>.
    /// </summary>
    public string? ServerRoot { get; init; }

    /// <summary>
    /// A folder that holds another machine's file system. Every path, the main file's too, is then given and
    /// reported as that machine sees it, and nothing outside the folder is touched.
    /// </summary>
    public string? SysRoot { get; init; }

    /// <summary>Changes each path before it is made absolute. Null or an empty string gives the null device.</summary>
    public Func<PathContext, string?>? PreTransformPath { get; init; }

    /// <summary>Changes each path after it is made absolute. Null or an empty string gives the null device.</summary>
    public Func<PathContext, string?>? PostTransformPath { get; init; }

    /// <summary>
    /// Whether <see cref="Directive.Arguments"/> holds resolved paths. Includes are found either way. The default is
    /// true.
    /// </summary>
    public bool ResolvePaths { get; init; } = true;

    /// <summary>Whether included files are read. The default is true.</summary>
    public bool FollowIncludes { get; init; } = true;

    /// <summary>Names for <c>&lt;IfDefine&gt;</c>, as with <c>httpd -D</c>.</summary>
    public IReadOnlyCollection<string> Defines { get; init; } = [];

    /// <summary>
    /// httpd's environment variables, for <c>${NAME}</c>. This process's own are never used unless they are passed
    /// here.
    /// </summary>
    public IReadOnlyDictionary<string, string> Environment { get; init; } =
        ReadOnlyDictionary<string, string>.Empty;

    /// <summary>
    /// Modules that are present without a <c>LoadModule</c>, each as <c>rewrite</c>, <c>rewrite_module</c> or
    /// <c>mod_rewrite.c</c>.
    /// </summary>
    public IReadOnlyCollection<string> Modules { get; init; } = [];

    /// <summary>Whether every module counts as loaded, for reading one site's file without its main file.</summary>
    public bool AssumeAllModules { get; init; }

    /// <summary>
    /// Whether the text is a per-directory file: all modules are assumed, and nothing is included or defined.
    /// By default that is so where the file's name ends in <c>htaccess</c> or <c>htaccess.txt</c>.
    /// </summary>
    public bool? IsHtaccess { get; init; }

    /// <summary>
    /// The version for <c>&lt;IfVersion&gt;</c>. Below 2.4 the old rules of reading apply. The default is 2.4.72.
    /// </summary>
    public Version ServerVersion { get; init; } = new(2, 4, 72);

    /// <summary>
    /// The code page of files that are not UTF-8 and have no byte-order mark. The default is Windows-1252.
    /// </summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The known directives. The default is <see cref="DirectiveCatalog.Default"/>.</summary>
    public DirectiveCatalog Catalog { get; init; } = DirectiveCatalog.Default;

    /// <summary>Bounds on the size of the input.</summary>
    public LoadLimits Limits { get; init; } = new();

    /// <summary>
    /// Whether an error throws <see cref="ApacheConfException"/>. If false, the load returns what it could read. The
    /// default is true.
    /// </summary>
    public bool ThrowOnError { get; init; } = true;

    /// <summary>
    /// Stops the load with <see cref="OperationCanceledException"/>. It has no effect once the load has returned.
    /// </summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>
    /// Set where the text is an application's own: no name means anything, and this says which lines are includes.
    /// </summary>
    internal Func<Directive, IncludeRequest?>? Dialect { get; init; }

    /// <summary>
    /// Set by <see cref="WithMappedFolders"/>, so that an absolute symbolic link in a copy leads into the copy and not
    /// to the original.
    /// </summary>
    internal Func<string, string>? MapLinkTarget { get; init; }

    /// <summary>What <see cref="WithMappedFolders"/> was given.</summary>
    internal IReadOnlyList<FolderMove> MappedFolders { get; init; } = [];

    /// <summary>What <see cref="WithUnsavedFiles"/> was given, by host path.</summary>
    internal IReadOnlyDictionary<string, FileChange>? Unsaved { get; init; }

    /// <summary>Set for a copy of a server, outside which nothing is read.</summary>
    internal CopyArea? Area { get; init; }

    /// <summary>Set where <see cref="AssumeAllModules"/> is a guess, since a copy lacks its server's modules.</summary>
    internal bool GuessesModules { get; init; }

    /// <summary>The folder from which the files were chosen. It stands for the main file's folder.</summary>
    internal string? BaseFolder { get; init; }

    /// <summary>Set where the main text is a string, to which <see cref="Encoding"/> does not apply.</summary>
    internal bool TextIsUtf8 { get; init; }

    /// <summary>The file name of text that came from no file, where that is not <c>&lt;input&gt;</c>.</summary>
    internal string? TextName { get; init; }

    /// <summary>Whether requests are answered as if the usual modules were loaded, as they are for httpd 2.2.</summary>
    internal bool AssumesUsualModules { get; init; }

    /// <summary>Whether <c>Options All</c> is in force where no line says otherwise, as in httpd 2.2. Null goes by the version.</summary>
    internal bool? DefaultsToAllOptions { get; init; }

    internal bool IsBefore24 => ServerVersion is { Major: < 2 } or { Major: 2, Minor: < 4 };

    /// <summary>
    /// Finds a file or folder as a load would, and gives its path in <see cref="FileSystem"/>, with links and
    /// <see cref="SysRoot"/> resolved. Null where nothing is there. The hooks are not called.
    /// </summary>
    /// <param name="path">A path as the configuration's machine sees it, such as a host's document root.</param>
    public string? FindLocalPath(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        Disk disk = new(this) { IgnoresCase = ConfigPath.IsWindows(path) };
        return disk.Find(disk.Absolute(path)) is { Exists: true } entry ? entry.HostPath : null;
    }

    /// <summary>
    /// These options, with texts that are read in place of what is on disk, as an editor holds them. Each counts as saved
    /// in its file's encoding. The file need not exist, but its folder must.
    /// </summary>
    /// <param name="files">Each file's path, by any of its links, and its text.</param>
    /// <remarks>
    /// Call it after setting <see cref="FileSystem"/>, <see cref="SysRoot"/> and <see cref="Encoding"/>. A save refuses to write
    /// such a file while the disk has another text.
    /// </remarks>
    public LoadOptions WithUnsavedFiles(IEnumerable<KeyValuePair<string, string>> files)
    {
        ArgumentNullException.ThrowIfNull(files);
        return this with { Unsaved = Overlay.ByHostPath(this, files.Select(file => UnsavedText.AsChange(file.Key, file.Value, this))) };
    }

    /// <summary>
    /// These options, for a copy of a configuration that lies elsewhere than its paths say. Each path, and each
    /// absolute symbolic link, that leads into one of the keys' folders then leads into that key's value.
    /// </summary>
    /// <param name="folders">
    /// The original folders and their copies, such as <c>/etc/httpd</c> and <c>./copy</c>. The deepest that fits
    /// counts. </param>
    /// <remarks>
    /// This sets <see cref="PostTransformPath"/>. A hook that is there already stays, and sees each path first.
    /// </remarks>
    public LoadOptions WithMappedFolders(IEnumerable<KeyValuePair<string, string>> folders)
    {
        ArgumentNullException.ThrowIfNull(folders);
        Disk disk = new(this);
        FolderMove[] moves = [.. folders.Select(pair => new FolderMove(Absolute(pair.Key), Absolute(pair.Value)))];
        FolderMap map = new(moves);
        return this with
        {
            PostTransformPath = MapPath,
            MapLinkTarget = MapTarget,
            MappedFolders = [.. MappedFolders, .. moves],
        };

        string Absolute(string folder) => ConfigPath.TrimEnd(disk.Absolute(folder));

        string? MapPath(PathContext context)
        {
            string? path = PostTransformPath is null ? context.Path : PostTransformPath(context);
            return string.IsNullOrEmpty(path) ? path : map.Map(path);
        }

        string MapTarget(string target) => map.Map(ConfigPath.Resolve("/", MapLinkTarget?.Invoke(target) ?? target));
    }
}
