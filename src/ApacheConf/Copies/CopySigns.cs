using ApacheConf.Files;
using ApacheConf.Installations;
using ApacheConf.Loading;

namespace ApacheConf.Copies;

/// <summary>What a load that was kept inside its own folder tells about where its files belong.</summary>
/// <param name="trial">That load.</param>
/// <param name="disk">This machine's disk. It is asked whether something exists, and nothing is read.</param>
/// <param name="place">Where the files lie.</param>
internal sealed class CopySigns(LoadedConfig trial, Disk disk, CopyPlace place)
{
    // Installing httpd makes these, so they say nothing of whose server a configuration is.
    private static readonly string[] StockRoots =
    [
        "/var/www", "/var/www/html", "/var/www/localhost/htdocs", "/srv/www", "/srv/www/htdocs", "/srv/http",
        "/usr/local/apache2/htdocs", "/Library/WebServer/Documents", "C:/xampp/htdocs", "C:/Apache24/htdocs",
    ];

    private static readonly string[] ServerFolders = ["/etc", "/usr", "/opt", "/var", "/srv", "/home", "/private/etc"];
    private static readonly string[] ConfigFolders = ["conf/", "conf.", "conf-", "sites-", "mods-", "vhosts", "extra/"];

    private Directive Root => trial.Written[0];

    /// <summary>The absolute ServerRoot that a line sets; null where none does.</summary>
    public string? StatedRoot { get; } = trial.Written[0].FindDown("ServerRoot")
        .Any(line => line.IsActive && ConfigPath.IsAbsolute(Typed(line))) ? trial.State.ServerRoot : null;

    /// <summary>
    /// Whether the files lie in the ServerRoot that they state, and that is no folder of the whole system.
    /// </summary>
    public bool NamesOwnFolder => StatedRoot is { } root
        && !ConfigPath.IsTop(root)
        && root is not ("/usr" or "/usr/local" or "/var/www" or "/srv/www")
        && ConfigPath.IsWithin(disk.Find(place.Home).HostPath, disk.Find(root).HostPath);

    /// <summary>The includes and the main file's links that led to nothing.</summary>
    public IEnumerable<UnknownPath> Unread => trial.Unread.Where(unread => !unread.IsTested);

    /// <summary>Whether this is a whole server's main file, and its ServerRoot is not on this machine.</summary>
    public bool LacksItsRoot => StatedRoot is { } root
        && !disk.Find(root).Exists
        && (LoadsModules || Layout.All.Any(layout => layout.ServerRoot == root));

    /// <summary>Whether it is Debian's main file, which has its ServerRoot from httpd's build.</summary>
    public bool IsDebians => ConfigPath.Name(place.MainFile) == "apache2.conf"
        && !InForce("ServerRoot").Any()
        && InForce("Include", "IncludeOptional").Any(line => Typed(line).Contains("-enabled", StringComparison.Ordinal));

    /// <summary>
    /// Whether the files need some main file, since they have neither modules nor a ServerRoot. A folder with no main
    /// file may load some modules.
    /// </summary>
    public bool IsPart { get; } = !trial.IsHtaccess
        && !trial.Written[0].FindDown("ServerRoot").Any()
        && (place.IsFolder || !trial.Written[0].FindDown("LoadModule").Any());

    public bool HasHosts => Root.FindDown("VirtualHost").Any();

    /// <summary>Whether a site of their own is on this machine, so that the files were written for it.</summary>
    public bool HasSiteHere => DocumentRoots.Any(root => !IsCommon(root) && disk.Find(root).Exists);

    /// <summary>Whether they include a file of this machine from outside their folder.</summary>
    public bool IncludesFromHere => Unread.Any(unread =>
        !ConfigPath.IsWithin(unread.Path, place.Top) && disk.Find(MountSearch.FixedPartOf(unread.Path)).Exists);

    /// <summary>Whether site files name what only a server has, or are a clone and name what every httpd has.</summary>
    public bool NeedsAServer => Unread.Any(IsOfAServer)
        || (place.IsInRepository && DocumentRoots.Any(root => StockRoots.Contains(root) && disk.Find(root).Exists));

    /// <summary>The relative paths of the includes that found nothing.</summary>
    public IEnumerable<string> UnreadRelativePaths =>
        Unread.Select(unread => Typed(trial.Written[unread.Row])).Where(path => path != "" && !ConfigPath.IsAbsolute(path));

    /// <summary>The files and folders under ServerRoot that the main server reads, apart from its includes.</summary>
    public IEnumerable<string> PathsUnderRoot => StatedRoot is not { } root
        ? []
        : InForce("DocumentRoot", "TypesConfig")
            .Select(line => trial.Paths.Absolute(Typed(line), root))
            .Where(path => ConfigPath.IsWithin(path, root));

    private bool LoadsModules => Root.FindDown("LoadModule").Any();

    private IEnumerable<string> DocumentRoots =>
        InForce("DocumentRoot").Select(Typed).Where(ConfigPath.IsAbsolute).Select(ConfigPath.TrimEnd).Distinct();

    private static string Typed(Directive line) =>
        line.Parent is not null && line.View.Nodes.Words(line.Index) is [var word, ..] ? word : "";

    private static bool IsCommon(string root) => StockRoots.Any(stock => ConfigPath.IsWithin(root, stock))
        || ConfigPath.IsTop(ConfigPath.Parent(root))
        || ConfigPath.IsWithin(root, "/usr");

    private bool IsOfAServer(UnknownPath unread)
    {
        string typed = Typed(trial.Written[unread.Row]);
        if (ConfigPath.IsWithin(unread.Path, place.Top))
        {
            return ConfigFolders.Any(start => typed.StartsWith(start, StringComparison.Ordinal));
        }

        // On the server itself, a file that is missing from a folder of the server is a mistake.
        if (!place.IsInRepository && disk.Find(ConfigPath.Parent(unread.Path)).Exists)
        {
            return false;
        }

        return ServerFolders.Any(folder => ConfigPath.IsWithin(unread.Path, folder))
            || (ConfigPath.HasDrive(unread.Path) && !OperatingSystem.IsWindows());
    }

    private IEnumerable<Directive> InForce(params string[] names) => Root.FindDown(names).Where(line => line.IsActive);
}
