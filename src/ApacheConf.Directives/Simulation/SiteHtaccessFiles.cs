using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Simulation;

/// <summary>An .htaccess file that httpd reads for some request to a host.</summary>
/// <param name="Host">The host.</param>
/// <param name="Folder">The file's folder, as the site has it, with its slash.</param>
/// <param name="UrlPath">A URL path, not escaped and with its slash, whose requests pass the file.</param>
/// <param name="Rules">What the file may do there.</param>
/// <param name="File">The file. Hosts with equal rules share it.</param>
internal sealed record SiteHtaccessFile(
    VirtualHost Host, ByteString Folder, ByteString UrlPath, OverrideRules Rules, HtaccessFile File);

/// <summary>Finds the .htaccess files in and above the folders that hosts serve.</summary>
/// <remarks>Each folder is listed once, and the load's limits on files and depth bound the search. For one thread.</remarks>
internal sealed class SiteHtaccessFiles(Site site)
{
    private static readonly ByteString[] UsualNames = [".htaccess"];

    private static readonly string[] FolderDirectives = ["DocumentRoot", "AccessFileName", .. AliasModule.AliasDirectives];

    private readonly LoadLimits _limits = site.Facts.Config.Options.Limits;
    private readonly Dictionary<(ByteString Top, ByteString Names), List<ByteString>> _holders = [];

    // The served folders that were searched, and have no .htaccess file in, below or above them.
    private readonly HashSet<ByteString> _bare = [];
    private int _entries;

    /// <summary>The first folder that a limit kept the search out of; null where it saw everything.</summary>
    public ByteString? CutShortAt { get; private set; }

    /// <summary>The first folder that could not be listed; null where there was none.</summary>
    public ByteString? Closed { get; private set; }

    // Sections are matched for a request, though none of its parts bears on a folder's match.
    private Request Probe => field ??=
        new Arrival(site, new SimulatedRequest("/"), RequestUrl.Parse("/", "localhost"), CancellationToken.None).First;

    private Directive[] MainLines => field ??=
    [
        .. site.Hosts.Main.Section.Children.Where(line => !line.Is("VirtualHost"))
            .SelectMany(line => line.FindDown(FolderDirectives)),
    ];

    /// <summary>The files of the main server and then of each host. A file comes once for each host that reads it.</summary>
    public IEnumerable<SiteHtaccessFile> All() => site.Hosts.Hosts.Prepend(site.Hosts.Main).SelectMany(Of);

    /// <summary>The files that one host reads, outer ones first.</summary>
    public IEnumerable<SiteHtaccessFile> Of(VirtualHost host)
    {
        if (!MayReadAny(host))
        {
            return [];
        }

        return FoldersOf(host).SelectMany(served => Under(host, served)).DistinctBy(found => found.Folder);
    }

    /// <summary>
    /// The files in a host's folders that <c>AllowOverride None</c> keeps httpd from reading, each read as if it might
    /// do anything. Those above the folders are left out: frameworks ship one for a document root that is set too high.
    /// </summary>
    public IEnumerable<SiteHtaccessFile> IgnoredBy(VirtualHost host)
    {
        if (site.IsLone || !MayReadAny(host))
        {
            return [];
        }

        IReadOnlyList<ByteString> names = CoreModule.Instance.In(host.Record.Settings).AccessFileNames ?? UsualNames;
        return
            from served in FoldersOf(host)
            where site.Files.FindOnDisk(served.Folder).Kind == FileKind.Folder
            from folder in HoldersBelow(served.Folder, names).Prepend(served.Folder)
            where RulesAt(host, folder) is { AllowsAnything: false }
            let file = site.HtaccessFiles.In(folder, names, OverrideRules.All)
            where file is not null
            let urlPath = served.UrlPath + folder[served.Folder.Length..]
            select new SiteHtaccessFile(host, folder, urlPath, OverrideRules.None, file);
    }

    /// <summary>The folders that a host serves, whether or not they are on this machine.</summary>
    public IEnumerable<ServedFolder> FoldersOf(VirtualHost host)
    {
        MergedSettings settings = host.Record.Settings;
        ByteString root = CoreModule.Instance.In(settings).DocumentRoot?.Value ?? site.Facts.Absolute("htdocs");
        IEnumerable<AliasRule> inLocations = host.Record.Layers
            .SelectMany(layer => CoreModule.Instance.In(layer).Locations)
            .Select(location => AliasModule.Instance.In(ModuleTable.SettingsOf(location.Section)).WholeAlias)
            .OfType<AliasRule>();
        IEnumerable<ServedFolder> aliased = AliasModule.Instance.In(settings).Aliases.Concat(inLocations)
            .Where(alias => alias.To is not null && ConfigPath.IsAbsolute(alias.To))
            .Select(FolderOf);
        return aliased.Prepend(new ServedFolder(ConfigPath.Join(root, ""), "/"));
    }

    /// <summary>The files that a host reads in, above and beneath one folder.</summary>
    public IEnumerable<SiteHtaccessFile> Under(VirtualHost host, ServedFolder served)
    {
        if (site.Files.FindOnDisk(served.Folder).Kind != FileKind.Folder)
        {
            yield break;
        }

        IReadOnlyList<ByteString> names = CoreModule.Instance.In(host.Record.Settings).AccessFileNames ?? UsualNames;
        IEnumerable<ByteString> below = MayAllowWithin(host, served.Folder) ? HoldersBelow(served.Folder, names) : [];
        foreach (ByteString folder in FoldersDownTo(served.Folder).Concat(below).Where(site.HtaccessFiles.MayBeIn))
        {
            // With no AllowOverride at all, httpd 2.4 reads the file and refuses every line.
            OverrideRules? set = RulesAt(host, folder);
            OverrideRules rules = set ?? OverrideRules.DefaultOf(site.Facts.Config.Options);
            if (set?.AllowsAnything != false && site.HtaccessFiles.In(folder, names, rules) is { } file)
            {
                ByteString rest = folder.Length > served.Folder.Length ? folder[served.Folder.Length..] : "";
                yield return new SiteHtaccessFile(host, folder, served.UrlPath + rest, rules, file);
            }
        }
    }

    /// <summary>The <c>&lt;Directory&gt;</c> sections that apply to a folder, in merge order and without those of a regex.</summary>
    public IEnumerable<SectionPattern> SectionsAt(VirtualHost host, ByteString folder) =>
        from step in FoldersDownTo(folder).Prepend("/").Distinct()
        from layer in host.Record.Layers
        from section in CoreModule.Instance.In(layer).DirectoryTable.For(Probe, step)
        select section;

    /// <summary>What an .htaccess file may do in a folder; null where no section says.</summary>
    public OverrideRules? RulesAt(VirtualHost host, ByteString folder) =>
        SectionsAt(host, folder).Aggregate((OverrideRules?)null, (rules, section) => RulesAfter(section, rules));

    /// <summary>Whether <c>AllowOverride</c> lets httpd read a file in or beneath a folder.</summary>
    public bool MayAllowWithin(VirtualHost host, ByteString top) =>
        RulesAt(host, top)?.AllowsAnything != false
        || host.Record.Layers.SelectMany(layer => CoreModule.Instance.In(layer).Directories)
            .Where(section => section.IsWildcard || section.Text.BeginsInAnyCase(top))
            .Any(section => RulesAfter(section, null)?.AllowsAnything == true);

    private static ServedFolder FolderOf(AliasRule alias)
    {
        ByteString path = alias.Regex is null ? alias.From : PatternExamples.Of(alias.Regex).FirstOrDefault("/");
        ByteString folder = DocumentRoots.FixedPart(alias.To!);
        path = alias.Regex is not null && path.StartsWith('/') ? Urls.FolderOf(path) : path;
        return new ServedFolder(ConfigPath.Join(folder, ""), ConfigPath.Join("/" + path.TrimStart('/'), ""));
    }

    private static IEnumerable<ByteString> FoldersDownTo(ByteString folder)
    {
        for (int slash = folder.IndexOf('/'); slash >= 0; slash = folder.IndexOf('/', slash + 1))
        {
            yield return folder[..(slash + 1)];
        }
    }

    private static OverrideRules? RulesAfter(SectionPattern section, OverrideRules? rules)
    {
        CoreSettings core = CoreModule.Instance.In(ModuleTable.SettingsOf(section.Section));
        if (core.AllowOverride is { } classes)
        {
            rules = rules is null ? classes.Value : classes.Value with { Listed = rules.Listed };
        }

        return core.AllowOverrideList is { } list ? (rules ?? OverrideRules.None) with { Listed = list.Value } : rules;
    }

    // Spares the reading of a host's settings where its lines show that its folders are elsewhere, or hold no such file.
    private bool MayReadAny(VirtualHost host)
    {
        if (host.IsMainServer)
        {
            return true;
        }

        Directive[] own = [.. host.Section.FindDown(FolderDirectives)];
        bool hasRoot = Array.Exists(own, line => line.Is("DocumentRoot"));
        return (!hasRoot && !Array.Exists(MainLines, line => line.Is("DocumentRoot")))
            || own.Concat(MainLines.Where(line => !hasRoot || !line.Is("DocumentRoot"))).Any(MayLeadToAny);
    }

    private bool MayLeadToAny(Directive line)
    {
        if (line.Is("AccessFileName") || line.Arguments.Count == 0)
        {
            return !line.Arguments.Select(ByteString.Of).SequenceEqual(UsualNames);
        }

        ByteString folder = ConfigPath.Join(DocumentRoots.FixedPart(line.Arguments[^1]), "");
        return !ConfigPath.IsAbsolute(folder) || (!_bare.Contains(folder) && site.Files.FindOnDisk(folder).Exists);
    }

    private List<ByteString> HoldersBelow(ByteString top, IReadOnlyList<ByteString> names)
    {
        (ByteString, string) key = (top, string.Join('/', names));
        if (!_holders.TryGetValue(key, out List<ByteString>? holders))
        {
            holders = _holders[key] = [.. FoldersBelow(top).Where(Holds)];
            if (holders.Count == 0 && names.SequenceEqual(UsualNames) && !FoldersDownTo(top).Any(Holds))
            {
                _bare.Add(top);
            }
        }

        return holders;

        bool Holds(ByteString folder) =>
            names.Any(name => site.Files.FindOnDisk(folder + name).Exists)
            || (site.Lone is { } lone && folder == lone.Folder);
    }

    // Breadth first. A folder that links lead to twice is entered once.
    private IEnumerable<ByteString> FoldersBelow(ByteString top)
    {
        Queue<(ByteString Folder, int Depth)> pending = new([(top, 0)]);
        HashSet<string?> entered = [];
        if (site.Lone is { Mount: not null } lone)
        {
            pending = new([(lone.Folder, 1)]);
        }

        while (pending.TryDequeue(out (ByteString Folder, int Depth) at))
        {
            if (!entered.Add(site.Files.FindOnDisk(at.Folder).Entry?.HostPath))
            {
                continue;
            }

            if (at.Depth > 0)
            {
                yield return at.Folder;
            }

            if (_entries > _limits.MaxFiles || at.Depth >= _limits.MaxIncludeDepth)
            {
                CutShortAt ??= at.Folder;
                continue;
            }

            Closed ??= site.Files.IsClosed(at.Folder) ? at.Folder : null;
            foreach (ByteString name in site.Files.NamesIn(at.Folder, top).Order())
            {
                _entries++;
                if (site.Files.FindOnDisk(at.Folder + name).Kind == FileKind.Folder)
                {
                    pending.Enqueue(($"{at.Folder}{name}/", at.Depth + 1));
                }
            }
        }
    }
}
