using ApacheConf.Files;

namespace ApacheConf.Loading;

/// <summary>What httpd knows at a point of its reading, and what decides how it reads the next line.</summary>
internal sealed class ServerState
{
    // Each ServerRoot, with the row of the directive that set it.
    private readonly List<(int Row, string Folder)> _roots;

    public ServerState(LoadOptions options, string serverRoot, bool isWindows, bool assumesAllModules)
    {
        _roots = [(0, serverRoot)];
        IsWindows = isWindows;
        Variables = new Variables(options);
        Modules = new ModuleSet(options, assumesAllModules, () => IsWindows);
        Macros = new MacroTable(null);
    }

    /// <summary>
    /// For text that is read later: it starts from <paramref name="outer"/>, with the variables of
    /// <paramref name="row"/>, and never changes it.
    /// </summary>
    public ServerState(ServerState outer, int row = int.MaxValue)
    {
        _roots = [(0, outer.ServerRoot)];
        IsWindows = outer.IsWindows;
        Drive = outer.Drive;
        RuntimeDir = outer.RuntimeDir;
        Variables = new Variables(outer.Variables, row);
        Modules = new ModuleSet(outer.Modules);
        Macros = new MacroTable(outer.Macros);
    }

    public Variables Variables { get; }

    public ModuleSet Modules { get; }

    public MacroTable Macros { get; }

    /// <summary>What a copy of the server has lacked so far.</summary>
    public List<UnknownPath> Unknown { get; } = [];

    public string ServerRoot => _roots[^1].Folder;

    /// <summary>Whether the configuration is one for Windows, wherever its files lie now.</summary>
    public bool IsWindows { get; private set; }

    /// <summary>
    /// The drive of a ServerRoot that was stated, on which httpd looks for a path that starts with a slash.
    /// </summary>
    public string Drive { get; private set; } = "";

    public string? RuntimeDir { get; set; }

    /// <summary>
    /// Differs between two points exactly where something changed that could make a file read differently.
    /// </summary>
    public int Changes => Variables.Changes + Modules.Added.Count + Macros.Changes + _roots.Count;

    public string ServerRootAt(int row) => _roots.FindLast(root => root.Row < row).Folder ?? _roots[0].Folder;

    /// <summary>Takes the system's style from a ServerRoot as it was stated, before any hook.</summary>
    public void NoteStatedRoot(string stated)
    {
        // XAMPP's portable form is "/xampp/apache". That undoes neither a drive that was stated nor the one on which
        // this very folder lies.
        bool isOnADrive = IsWindows && ConfigPath.HasDrive(ServerRoot);
        if (isOnADrive && ServerRoot[2..].Equals(ConfigPath.TrimEnd(stated), StringComparison.OrdinalIgnoreCase))
        {
            stated = ServerRoot[..2] + stated;
        }

        if (ConfigPath.IsAbsolute(stated) && (Drive == "" || ConfigPath.IsWindows(stated)))
        {
            IsWindows = ConfigPath.IsWindows(stated) || IsOfWindowsBundle(stated);
            Drive = ConfigPath.HasDrive(stated) ? stated[..2] : "";
        }
    }

    // XAMPP for Linux and for macOS has no folder "apache".
    private static bool IsOfWindowsBundle(string root) =>
        root.Contains('\\')
        || root.Split('/').Any(name => name is "Apache24" or "wamp" or "wamp64" or "laragon")
        || ConfigPath.TrimEnd(root).EndsWith("xampp/apache", StringComparison.OrdinalIgnoreCase);

    public void SetServerRoot(string folder, int row)
    {
        if (folder != ServerRoot)
        {
            _roots.Add((row, folder));
        }
    }
}
