using System.Text;
using ApacheConf.Files;
using ApacheConf.Loading;
using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Copies;

/// <summary>Tells httpd's files in a folder from a README, a script or another program's settings.</summary>
internal sealed class ConfigFolder(string folder, LoadOptions options)
{
    private const int MaxDepth = 6;
    private const int LinesSampled = 50;

    private static readonly string[] MainFileNames = ["apache2.conf", "httpd.conf"];
    private static readonly string[] OwnEndings = [".conf", ".vhost", ".load"];

    private static readonly string[] OtherEndings =
    [
        ".md", ".txt", ".rst", ".html", ".php", ".sh", "htaccess",
        "~", ".bak", ".old", ".orig", ".save", ".rpmnew", ".rpmsave", ".disabled",
        ".tpl", ".tmpl", ".template", ".j2", ".erb", ".dist", ".sample",
    ];

    private readonly Disk _disk = new(options);

    /// <summary>What <see cref="Files"/> has left out: the folders that cannot be listed, lie too deep, or lie elsewhere.</summary>
    public List<string> Unsearched { get; } = [];

    /// <summary>Whether .htaccess files are wanted too, and folders at any depth.</summary>
    public bool IsSearchedWhole { get; init; }

    /// <summary>Every file below the folder that is not hidden, in httpd's order.</summary>
    public List<string> Files => field ??= [.. Below(folder, 0).Take(options.Limits.MaxFiles)];

    /// <summary>
    /// The main files in the folders below, nearest first. None where the folder itself has configuration files.
    /// </summary>
    public string[] FindMainFiles() => Files.Exists(file => ConfigPath.Parent(file) == folder && IsConfig(file))
        ? []
        : [.. Files.Where(IsMainFile).OrderBy(file => file.AsSpan().Count('/')).DistinctBy(ConfigPath.Parent)];

    /// <summary>The configuration files. Those that load modules come first, as any main file has them.</summary>
    public string[] FindConfigFiles() =>
        [.. Files.Where(file => !IsOnlyAvailable(file) && IsConfig(file)).OrderBy(file => !IsInModuleFolder(file))];

    /// <summary>The files that no file includes, and that can stand alone.</summary>
    public static string[] WithoutIncluded(string[] files, LoadedConfig loaded)
    {
        HashSet<string?> included =
            [.. loaded.AllFileReadings.Where(read => read.Origin != Node.Root).Select(read => read.Source.HostPath)];

        // Beside sites, a file of another kind with only rules, such as redirects.rules, is meant to be included.
        HashSet<string> whole =
            [.. loaded.Written[0].FindDown("VirtualHost", "Macro", "Include", "IncludeOptional").Select(line => line.Location.File)];
        HashSet<string> endings = [.. loaded.Written[0].FindDown("VirtualHost").Select(host => EndingOf(host.Location.File))];
        bool hasHosts = endings.Count > 0;
        endings.UnionWith(OwnEndings);
        HashSet<string> repeating = ThatOnlyIncludeAgain(loaded);
        string[] own =
        [
            .. loaded.AllFileReadings
                .Where(read => read.Origin == Node.Root && !included.Contains(read.Source.HostPath) && !repeating.Contains(read.Path))
                .Where(read => !hasHosts || endings.Contains(EndingOf(read.Path)) || whole.Contains(read.Path))
                .DistinctBy(read => read.Source.HostPath)
                .Select(read => read.Path),
        ];
        HashSet<string> unwanted = [.. loaded.Files.Except(own)];
        return own is [] ? files : [.. files.Where(file => !unwanted.Contains(file))];
    }

    /// <summary>The files that a load has not read, by their paths from the folder.</summary>
    public string[] FindLeftOut(LoadedConfig loaded)
    {
        HashSet<string?> read = [.. loaded.AllFileReadings.Select(reading => reading.Source.HostPath)];
        HashSet<string> paths = [.. loaded.Files];
        return
        [
            .. Files.Where(file => !paths.Contains(file) && !read.Contains(_disk.Find(file).HostPath))
                .Select(file => file[folder.Length..].TrimStart('/')),
        ];
    }

    public static bool HasOwnEnding(string file) => HasEnding(file, OwnEndings);

    public static bool HasOtherEnding(string file) => HasEnding(file, OtherEndings);

    private static bool IsInModuleFolder(string file) =>
        ConfigPath.Name(ConfigPath.Parent(file)) is "conf.modules.d" or "modules.d" or "mods-enabled";

    // Such as a list of the sites, where another file has included them already.
    private static HashSet<string> ThatOnlyIncludeAgain(LoadedConfig loaded)
    {
        HashSet<string?> seen = [];
        Dictionary<string, bool> bringsNews = [];
        foreach (Reading reading in loaded.AllFileReadings.Where(read => read.Origin != Node.Root))
        {
            string includer = loaded.Written[reading.Origin].Location.File;
            bringsNews[includer] = seen.Add(reading.Source.HostPath) | bringsNews.GetValueOrDefault(includer);
        }

        IEnumerable<string> withOwnLines = loaded.Written[0].Children
            .Where(line => !line.Is("Include") && !line.Is("IncludeOptional"))
            .Select(line => line.Location.File);
        return [.. bringsNews.Where(file => !file.Value).Select(file => file.Key).Except(withOwnLines)];
    }

    private static string EndingOf(string file) => Path.GetExtension(file);

    private static bool HasEnding(string file, string[] endings) =>
        endings.Any(ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private bool IsMainFile(string file) => MainFileNames.Contains(ConfigPath.Name(file)) && IsConfig(file);

    // Such as sites-available beside sites-enabled.
    private bool IsOnlyAvailable(string file)
    {
        string parent = ConfigPath.Parent(file);
        string twin = ConfigPath.Name(parent).Replace("available", "enabled", StringComparison.Ordinal);
        return parent != folder
            && twin != ConfigPath.Name(parent)
            && twin != "enabled"
            && _disk.Find(ConfigPath.Join(ConfigPath.Parent(parent), twin)).Exists;
    }

    // A file with httpd's ending is read unless it is plainly another program's, so that a misspelling is reported.
    private bool IsConfig(string file)
    {
        bool hasOwnEnding = HasOwnEnding(file);
        if (HasOtherEnding(file) || SampleOf(file) is not { } lines)
        {
            return hasOwnEnding;
        }

        int known = lines.Count(IsDirective);
        bool isAnotherSyntax = known == 0 && lines.Any(IsOfAnotherSyntax);
        return hasOwnEnding ? !isAnotherSyntax : 2 * known > lines.Length;
    }

    // As in nginx's files and INI files.
    private static bool IsOfAnotherSyntax(string line) =>
        line is [.., '{' or ';'] or ['[', ..] || line.Split(' ')[0].Contains('=') || line.Split(' ') is [_, "=", ..];

    public bool IsDirective(string line)
    {
        string name = line.TrimStart('<', '/').Split(' ', '\t', '>')[0];
        return line is not [.., ';' or '{'] && options.Catalog.Find(name, isSection: line[0] == '<') is not null;
    }

    /// <summary>The first lines that are no comments; null where the file cannot be read here.</summary>
    public string[]? SampleOf(string file)
    {
        try
        {
            DiskEntry entry = _disk.Find(file);
            bool isReadable = entry.Kind == EntryKind.File && !LeadsOut(entry);
            if (!isReadable || new Sources(options, _disk).ContentOf(entry) is not { IsBinary: false } source)
            {
                return null;
            }

            return [.. LinesOf(source).Where(line => line is not ("" or ['#', ..])).Take(LinesSampled)];
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            return null;
        }
    }

    private bool LeadsOut(DiskEntry entry) => !ConfigPath.IsWithin(entry.HostPath, _disk.Find(folder).HostPath);

    private static IEnumerable<string> LinesOf(SourceText source)
    {
        const int BytesSampled = 1 << 15;
        ReadOnlySpan<byte> text = source.Text.Span;
        return Encoding.UTF8.GetString(text[..Math.Min(text.Length, BytesSampled)]).Split('\n').Select(line => line.Trim());
    }

    private IEnumerable<string> Below(string parent, int depth)
    {
        DiskEntry entry = _disk.Find(parent);
        foreach (string name in NamesIn(entry, parent).Where(IsWanted))
        {
            string path = ConfigPath.Join(parent, name);
            DiskEntry child = _disk.Child(entry, name);
            bool isTooDeep = depth >= (IsSearchedWhole ? options.Limits.MaxIncludeDepth : MaxDepth);
            bool isEntered = !isTooDeep && !Disk.IsLink(entry, name, child);
            if (child.Kind == EntryKind.Folder && (isTooDeep || LeadsOut(child)))
            {
                Unsearched.Add(path);
            }

            foreach (string file in child.Kind != EntryKind.Folder ? [path] : isEntered ? Below(path, depth + 1) : [])
            {
                yield return file;
            }
        }
    }

    private bool IsWanted(string name) => name is not (['.', ..] or "node_modules") || (IsSearchedWhole && name == ".htaccess");

    private string[] NamesIn(DiskEntry entry, string path)
    {
        try
        {
            return _disk.List(entry);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            Unsearched.Add(path);
            return [];
        }
    }
}
