using ApacheConf.Directives.Checking;
using ApacheConf.Directives.Scopes;
using ApacheConf.Directives.Walking;
using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Requests;

/// <summary>httpd's walk down a file's path: at each folder its <c>&lt;Directory&gt;</c> sections and then its .htaccess file, and last the regex sections.</summary>
internal sealed class DirectoryWalk(Scope server, Matcher matcher)
{
    private readonly LoadedConfig _config = server.Config;
    private readonly Disk _disk = new(server.Config.Options) { IgnoresCase = server.Config.State.IsWindows };
    private OverrideRules _rules = server.Config.Options.IsBefore24 ? OverrideRules.All : OverrideRules.None;

    // Until some section has an AllowOverride, httpd reads .htaccess files and refuses every directive in them.
    private bool _rulesAreSet;

    public List<ScopeLayer> Layers { get; } = [];

    public List<Diagnostic> Diagnostics { get; } = [];

    public string FileName { get; private set; } = "";

    public string PathInfo { get; private set; } = "";

    /// <summary>What <see cref="FileName"/> is on disk; null where the site is not on this machine.</summary>
    public EntryKind? Kind { get; private set; }

    /// <summary>The status with which an .htaccess file ends the request.</summary>
    public int? Failure { get; private set; }

    /// <param name="file">The path that the URL was translated to.</param>
    /// <param name="mappedBy">The directive that did so.</param>
    public void Walk(string file, Directive? mappedBy)
    {
        List<(Directive Section, string Pattern)> all = [.. server.Layers.SelectMany(layer => layer.Sections)
            .Where(section => SectionKinds.Of(section) == DirectiveContexts.Directory).Select(section => (section, SectionKinds.PatternOf(section)))];
        List<(Directive Section, string Pattern)> plain = [.. all.Where(entry => !SectionKinds.IsRegex(entry.Section)).Select(entry => (entry.Section, AsFolder(entry.Pattern)))];
        Doubts.OfDirectories(all.Select(entry => entry.Section), mappedBy, matcher);

        int end = ConfigPath.RootLength(file);
        DiskEntry entry = _disk.Find(end == 0 ? "/" : file[..end]);
        bool onThisMachine = mappedBy?.Arguments.Count > 0 && _disk.Find(_disk.Absolute(SiteFolder(mappedBy))).Exists;
        bool fileExists = _disk.Find(_disk.Absolute(file)).Exists;
        OptionsState options = server.Layers.Skip(1).Aggregate(OptionsState.OfMain(server.Layers[0]), (merged, host) => merged.Merge(OptionsState.Of(host)));
        for (bool top = true; Failure is null; top = false)
        {
            string folder = ConfigPath.Join(file[..end], "");
            int known = Layers.Count;
            foreach (Directive section in Matching(plain, folder, top))
            {
                Layers.Add(ScopeLayer.Of(section));
                _rules = _rules.After(Layers[^1]);
                _rulesAreSet |= Layers[^1].Last("AllowOverride") is not null;
            }

            ReadHtaccess(folder, entry, onThisMachine);
            options = known == Layers.Count ? options : Layers.Skip(known).Aggregate(options, (merged, layer) => merged.Merge(OptionsState.Of(layer)));
            int start = end < file.Length && file[end] == '/' ? end + 1 : end;
            end = file.IndexOf('/', start) is >= 0 and int slash ? slash : file.Length;
            if (start == end)
            {
                break;
            }

            // httpd stops at the first name that is no folder. Where the site is not on this machine, every name but the last is taken for one.
            // With plain FollowSymLinks it does not look at the names of a file that exists, so <Directory> then matches the file itself.
            entry = _disk.Child(entry, file[start..end]);
            bool takenForFolder = fileExists && (options.Value & (DirectoryOptions.FollowSymLinks | DirectoryOptions.SymLinksIfOwnerMatch)) == DirectoryOptions.FollowSymLinks;
            if (entry.Kind != EntryKind.Folder && !takenForFolder && (onThisMachine || entry.Exists || end == file.Length))
            {
                break;
            }
        }

        Kind = onThisMachine || entry.Exists ? entry.Kind : null;
        (FileName, PathInfo) = Failure is null ? (file[..end], file[end..]) : (file, "");

        // Regex sections are sorted by their number of slashes too.
        Layers.AddRange(all.Where(candidate => Failure is null && SectionKinds.IsRegex(candidate.Section)).OrderBy(candidate => candidate.Pattern == "/" ? 0 : candidate.Pattern.Count(c => c == '/'))
            .Where(candidate => matcher.Section(candidate.Section, FileName)).Select(candidate => ScopeLayer.Of(candidate.Section)));
    }

    // The part of a DocumentRoot or an alias's target that no URL changes.
    private string SiteFolder(Directive mappedBy) => _config.Paths.AbsoluteArgument(mappedBy.Arguments[^1], _config.State.ServerRoot) is var path && path.IndexOf('$') is >= 0 and int group
        ? path[..(path.LastIndexOf('/', group) + 1)] + "."
        : path;

    private string AsFolder(string pattern) => InCase(ConfigPath.Join(_config.Paths.AbsoluteArgument(pattern, null), ""));

    private string InCase(string path) => matcher.FilesIgnoreCase ? path.ToLowerInvariant() : path;

    // <Directory /> is for the top folder of every drive, and comes before one that names the drive.
    private List<Directive> Matching(List<(Directive Section, string Pattern)> candidates, string folder, bool top)
    {
        List<Directive> found = [];
        int roots = 0;
        folder = InCase(folder);
        foreach ((Directive section, string pattern) in candidates)
        {
            if (pattern == "/" ? top : Patterns.Wildcard.IsPattern(pattern) ? matcher.WildcardPath(pattern, folder) : pattern == folder)
            {
                found.Insert(pattern == "/" ? roots++ : found.Count, section);
            }
        }

        return found;
    }

    private void ReadHtaccess(string folder, DiskEntry entry, bool onThisMachine)
    {
        if (_rulesAreSet && !_rules.AllowsAnything)
        {
            return;
        }

        if (_rules.AllowsAnything && !onThisMachine && !entry.Exists)
        {
            matcher.Doubt(Layers.Select(layer => layer.Last("AllowOverride") ?? layer.Last("AllowOverrideList")).LastOrDefault(line => line is not null) ?? server.Layers[^1].Section,
                $".htaccess files apply from {folder} down, and that folder is not on this machine.");
        }

        // The first name that exists is the only one read.
        string? name = (server.Last("AccessFileName")?.Arguments ?? [".htaccess"]).FirstOrDefault(candidate => _disk.Walk(entry, candidate).Kind != EntryKind.Missing);
        if (name is null)
        {
            return;
        }

        LoadedConfig file = Loader.FromHtaccess(_config, _disk, folder + name);
        DiagnosticList found = Checker.CheckHtaccess(file, _config, _rules);
        Diagnostics.AddRange(found.Items);
        if (found.HasErrors)
        {
            Failure = found.Items[0].Code is Problems.UnreadableCode or Problems.NotAFileCode ? 403 : 500;
            return;
        }

        // What Nonfatal forgives, httpd leaves out.
        HashSet<int> dropped = [.. found.Items.Where(item => _rules.ForgivesOverride && item.Code == Findings.OverrideCode).Select(item => item.Location.Line)];
        Layers.Add(ScopeLayer.Assuming(file.Effective[0], [], _rules).Without(directive => dropped.Count > 0 && dropped.Contains(directive.Location.Line)));
    }
}
