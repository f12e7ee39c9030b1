using ApacheConf.Files;
using ApacheConf.Installations;

namespace ApacheConf;

/// <summary>An httpd's configuration, found by where its files lie. No program is run to find it.</summary>
public sealed class ServerInstallation
{
    private static readonly string[] MainFileNames = ["apache2.conf", "httpd.conf", "conf/httpd.conf"];

    private readonly Layout? _layout;
    private readonly LoadOptions _options;

    private ServerInstallation(string mainFile, Layout? layout, LoadOptions options)
    {
        MainFile = mainFile;
        _layout = layout;
        _options = options;
    }

    /// <summary>
    /// The layout's name for people, such as <c>Debian</c> or <c>XAMPP</c>; <c>httpd</c> for an unknown one.
    /// </summary>
    public string Name => _layout?.Name ?? Layout.OtherName;

    /// <summary>The absolute path of the file that httpd reads first.</summary>
    public string MainFile { get; }

    /// <summary>The layout's ServerRoot, which holds until the configuration sets one.</summary>
    public string ServerRoot => _layout?.ServerRoot ?? ConfigPath.DefaultRootOf(ConfigPath.Parent(MainFile));

    /// <summary>The first of <see cref="FindAll"/>, or null.</summary>
    public static ServerInstallation? Find(LoadOptions? options = null) =>
        FindAll(options) is [var first, ..] ? first : null;

    /// <summary>
    /// Looks in the usual places of Debian, Red Hat, SUSE, Alpine, FreeBSD, the Docker image, Homebrew, Apache Lounge,
    /// XAMPP and macOS, in that order, through <see cref="LoadOptions.FileSystem"/> and
    /// <see cref="LoadOptions.SysRoot"/>.
    /// </summary>
    public static IReadOnlyList<ServerInstallation> FindAll(LoadOptions? options = null)
    {
        options ??= new LoadOptions();
        return [.. PresentLayouts(options).Select(layout => new ServerInstallation(layout.MainFile, layout, options))];
    }

    /// <summary>
    /// The configuration whose main file is the folder's <c>apache2.conf</c>, <c>httpd.conf</c> or
    /// <c>conf/httpd.conf</c>.
    /// Null where it has none of them, or is no folder.
    /// </summary>
    public static ServerInstallation? FindIn(string folder, LoadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        options ??= new LoadOptions();
        string absolute = new Disk(options).Absolute(folder);
        if (Look(absolute, options).Kind != EntryKind.Folder)
        {
            return null;
        }

        string? mainFile = MainFileNames
            .Select(name => ConfigPath.Join(absolute, name))
            .FirstOrDefault(path => Look(path, options).Kind == EntryKind.File);
        if (mainFile is null)
        {
            return null;
        }

        // A layout whose main file is a link into this folder has its other files elsewhere.
        string home = HomeOf(mainFile, options);
        Layout? layout = PresentLayouts(options).FirstOrDefault(known => HomeOf(known.MainFile, options) == home);
        return new ServerInstallation(mainFile, layout, options);
    }

    /// <summary>
    /// Reads <see cref="MainFile"/> with the options under which it was found. A ServerRoot in those wins.
    /// </summary>
    /// <exception cref="ApacheConfException">
    /// The configuration has errors, and <see cref="LoadOptions.ThrowOnError"/> is true.
    /// </exception>
    public ApacheConfig Load()
    {
        Startup startup = Start(_options);
        return ApacheConfig.Load(startup.Files, startup.Options);
    }

    /// <summary>Returns the main file, and the layout's name in brackets.</summary>
    public override string ToString() => $"{MainFile} ({Name})";

    internal Startup Start(LoadOptions options)
    {
        Startup plain = new([MainFile], options with { ServerRoot = options.ServerRoot ?? _layout?.ServerRoot });
        return _layout?.MainFile == Layout.Suse.MainFile ? plain.AsTheSystemDoes() : plain;
    }

    // One folder may have two paths, as /etc has on macOS, and Debian once had an unused httpd.conf beside its own
    // file.
    private static IEnumerable<Layout> PresentLayouts(LoadOptions options) => Layout.All
        .Where(layout => MayBeFile(layout.MainFile, options))
        .Where(layout => layout.Signs.Count == 0 || layout.Signs.Any(sign => Look(sign, options).Exists))
        .DistinctBy(layout => HomeOf(layout.MainFile, options));

    // A folder that may not be entered counts, so that the load says why it cannot be read.
    private static bool MayBeFile(string path, LoadOptions options) => Look(path, options).Kind switch
    {
        EntryKind.File => true,
        EntryKind.Failed => Look(ConfigPath.Parent(path), options).Kind == EntryKind.Folder,
        _ => false,
    };

    private static string HomeOf(string mainFile, LoadOptions options) =>
        Look(ConfigPath.Parent(mainFile), options).HostPath;

    private static DiskEntry Look(string path, LoadOptions options) =>
        new Disk(options) { IgnoresCase = ConfigPath.IsWindows(path) }.Find(path);
}
