using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Simulation;

/// <summary>
/// httpd's walk down a file's path. At each folder it merges the <c>&lt;Directory&gt;</c> sections and then the .htaccess
/// file. It stops at the first name that is no folder, and the rest is path info. The regex sections come last.
/// </summary>
internal sealed class DirectoryWalk(Request request, HtaccessFiles htaccessFiles)
{
    private const DirectoryOptions LinkOptions = DirectoryOptions.FollowSymLinks | DirectoryOptions.SymLinksIfOwnerMatch;

    private readonly CoreSettings _server = CoreModule.Instance.ForServer(request);
    private readonly DirectoryTable[] _tables = TablesOf(request.Server);
    private OptionsState _options = CoreModule.Instance.ForServer(request).Options;
    private OverrideRules _rules = OverrideRules.DefaultOf(request.Exchange.Facts.Config.Options);
    private MergedSettings? _merged;
    private bool _isHere;

    // Until some section has an AllowOverride, httpd reads .htaccess files and refuses every directive in them.
    private Directive? _overrideLine;

    // With plain FollowSymLinks httpd does not look at the names of a file that exists. So <Directory> then matches the
    // file itself.
    private bool SkipsNames => (_options.Value & LinkOptions) == DirectoryOptions.FollowSymLinks;

    /// <summary>Gives a <see cref="Status"/>.</summary>
    public int Run()
    {
        if (request.FileName is not { } name || !UnknownVariables.IsRooted(name))
        {
            return Status.Handled;
        }

        ByteString path = request.FileName = SitePaths.Plain(name, request.Exchange.Facts.FilesIgnoreCase);
        SiteFile whole = DocumentRoots.Find(request, path);
        _isHere = whole.Exists || DocumentRoots.IsHere(request);
        DirectoryDoubts.Note(request, _tables);

        int status = RepeatEarlierWalk(path, whole) ?? Descend(path, whole);
        request.Walked = _merged;
        if (status != Status.Handled)
        {
            return status;
        }

        request.WalkedFolder = request.File.Kind == FileKind.Folder ? request.FileName : Urls.FolderOf(request.FileName);
        request.Settings = request.Settings.With(_merged);
        return Status.Handled;
    }

    private static DirectoryTable[] TablesOf(ServerRecord server)
    {
        DirectoryTable[] tables = new DirectoryTable[server.Layers.Count];
        for (int i = 0; i < tables.Length; i++)
        {
            tables[i] = CoreModule.Instance.In(server.Layers[i]).DirectoryTable;
        }

        return tables;
    }

    // For a file in the folder of the request before it, httpd takes that walk's result, with its regex sections.
    private int? RepeatEarlierWalk(ByteString path, SiteFile whole)
    {
        Request? earlier = request.Parent ?? request.Previous;
        (request.WalkedFolder, request.Walked) = (earlier?.WalkedFolder, earlier?.Walked);
        ByteString? folder = whole.Kind switch
        {
            FileKind.File => Urls.FolderOf(path),
            FileKind.Folder when request.PathInfo is null or [] => ConfigPath.Join(path, ""),
            _ => null,
        };
        if (folder is null || folder != request.WalkedFolder)
        {
            return null;
        }

        (_merged, request.File) = (request.Walked, whole);
        DirectoryOptions options = CoreModule.Instance.In(request.Settings.With(_merged)).Options.Value;
        bool isChecked = !options.HasFlag(DirectoryOptions.FollowSymLinks) && !path.EndsWith('/');
        return isChecked && !MayFollow(path, whole, options) ? Status.Forbidden : Status.Handled;
    }

    private int Descend(ByteString path, SiteFile whole)
    {
        int end = ConfigPath.RootLength(path);
        SiteFile file = SiteFile.PretendedFolder;
        for (bool isTop = true; ; isTop = false)
        {
            bool hasSlash = !isTop && end < path.Length;
            int status = EnterFolder(hasSlash ? path[..(end + 1)] : ConfigPath.Join(path[..end], ""), file, isTop);
            if (status != Status.Handled)
            {
                request.UncutFileName = path;
                (request.FileName, request.PathInfo) = (ConfigPath.Join(path[..end], ""), path[end..]);
                return status;
            }

            int start = end < path.Length && path[end] == '/' ? end + 1 : end;
            int slash = path.IndexOf('/', start);
            end = slash < 0 ? path.Length : slash;
            if (start == end)
            {
                break;
            }

            if (whole.Exists && SkipsNames)
            {
                continue;
            }

            ByteString reached = path[..end];
            file = Find(reached);
            if (file.Kind == FileKind.Unusable || !MayFollow(reached, file, _options.Value))
            {
                return Status.Forbidden;
            }

            // Where files are not known or are taken to exist, every name but the last is taken for a folder.
            file = file.Kind == FileKind.Unknown ? request.AssumeOnWalk(reached, path[end..], HasSection(reached)) : file;
            if (file.Kind == FileKind.Unknown && end == path.Length && SkipsNames && AssumeFileOfSection(path))
            {
                MergeSections(path + "/");
            }

            bool mayBeFolder = file.Kind == FileKind.Unknown || (file.Kind == FileKind.Missing && request.Exchange.AssumesPages);
            if (file.Kind != FileKind.Folder && !(mayBeFolder && end < path.Length))
            {
                break;
            }
        }

        Finish(path, end, whole.Exists ? whole : file);
        return Status.Handled;
    }

    private SiteFile Find(ByteString path)
    {
        SiteFile file = DocumentRoots.Find(request, path);
        if (file is not { Kind: FileKind.Missing, Link: null })
        {
            return file;
        }

        if (path == request.Script && !_isHere)
        {
            return SiteFile.PretendedFile;
        }

        // A copy may hold a site without the folders above it.
        bool isAboveSite = file.IsOutside && Urls.IsWithin(request.SiteFolder ?? DocumentRoots.Guess(request), path);
        return _isHere && !isAboveSite ? file : SiteFile.Unknown;
    }

    private bool HasSection(ByteString path) => Array.Exists(_tables, table => table.For(request, path + "/").Count > 0);

    private bool AssumeFileOfSection(ByteString path) => HasSection(path)
        && (request.Exchange.AssumesPages || request.Assume(request.MappedBy, path, FileKind.File, ordinarily: true));

    private void Finish(ByteString path, int end, SiteFile file)
    {
        bool isAssumedFolder = request.Exchange.AssumesPages && !file.Exists && path.EndsWith('/');
        request.File = isAssumedFolder ? SiteFile.PretendedFolder : file;
        request.FileName = request.WalkedFile = path[..end];
        request.PathInfo = (path[end..], request.PathInfo) switch
        {
            ([], var given) => given ?? "",
            (var own, null) => own,
            var (own, given) => ConfigPath.Join(own, given),
        };

        if (Array.Exists(_tables, table => table.Regexes.Count > 0))
        {
            MergeRegexSections(request.FileName);
        }
    }

    // They are sorted by their number of slashes too.
    private void MergeRegexSections(ByteString fileName)
    {
        IEnumerable<SectionPattern> regexes = _tables.SelectMany(table => table.Regexes);
        foreach (SectionPattern section in regexes.OrderBy(section => section.Text == "/" ? 0 : section.Text.AsSpan().Count('/')))
        {
            if (section.Matches(request, fileName))
            {
                request.AssumeFolderOfFile(section.Section);
                Merge(section);
            }
        }
    }

    private bool MayFollow(ByteString path, SiteFile file, DirectoryOptions options)
    {
        if (file.Link is null)
        {
            return true;
        }

        bool? mayFollow = (options & LinkOptions) != 0 && file.Exists;
        if (mayFollow == true && options.HasFlag(DirectoryOptions.SymLinksIfOwnerMatch))
        {
            mayFollow = SiteFiles.HasOneOwner(file);
        }

        if (mayFollow is null)
        {
            request.Doubt(null, UndecidedCodes.Disk, "SymLinksIfOwnerMatch depends on a link's owner, which cannot be told on this machine.");
        }
        else if (mayFollow == false)
        {
            Directive? line = CoreModule.Instance.In(request.Settings.With(_merged)).OptionsLine;
            request.Note(line, file.Exists ? "Options does not let httpd follow the link {0}" : "the link {0} leads nowhere", path);
        }

        return mayFollow != false;
    }

    private int EnterFolder(ByteString folder, SiteFile file, bool isTop)
    {
        // <Directory /> is for the top folder of every drive, and comes before one that names the drive.
        if (isTop && folder != "/")
        {
            MergeSections("/");
        }

        if (MergeSections(folder) is { } section && file.Kind == FileKind.Unknown)
        {
            request.AssumeFolder(section, ConfigPath.TrimEnd(folder));
        }

        if (!htaccessFiles.MayBeIn(folder))
        {
            return Status.Handled;
        }

        UnreadHtaccess unread = new(request, htaccessFiles, _overrideLine);
        if (_overrideLine is not null && !_rules.AllowsAnything)
        {
            unread.NoteIgnored(folder, _server.AccessFileNames);
            return Status.Handled;
        }

        if (_rules.AllowsAnything)
        {
            unread.DoubtUnknown(folder, file, _server.AccessFileNames);
        }

        return htaccessFiles.In(folder, _server.AccessFileNames, _rules) is { } htaccess ? Merge(htaccess) : Status.Handled;
    }

    // Gives the last section that applies; null where none does.
    private Directive? MergeSections(ByteString folder)
    {
        Directive? last = null;
        foreach (DirectoryTable table in _tables)
        {
            foreach (SectionPattern section in table.For(request, folder))
            {
                Merge(section);
                last = section.Section;
            }
        }

        return last;
    }

    private void Merge(SectionPattern section)
    {
        MergedSettings settings = ModuleTable.SettingsOf(section.Section);
        request.Exchange.Record(request, TraceStepKind.Merged, section.Section, "applies", null, null);
        _merged = MergedSettings.Join(_merged, settings);
        TakeRules(settings);
    }

    private int Merge(HtaccessFile htaccess)
    {
        request.Exchange.AddDiagnostics(htaccess.Diagnostics);
        if (htaccess.Settings is null)
        {
            Diagnostic error = htaccess.Diagnostics.First(found => found.IsError);
            Directive source = htaccess.Root.Children.FirstOrDefault(line => line.Location.Line == error.Location.Line) ?? htaccess.Root;
            request.Applied(source, "httpd cannot use this file: {0}", error.Message);
            return htaccess.Refusal;
        }

        request.Exchange.Record(request, TraceStepKind.Merged, htaccess.Root, "applies", null, null);
        _merged = MergedSettings.Join(_merged, htaccess.Settings);
        TakeRules(htaccess.Settings);
        return Status.Handled;
    }

    private void TakeRules(MergedSettings settings)
    {
        CoreSettings core = CoreModule.Instance.In(settings);
        _options = _options.Merge(core.Options);
        if (core.AllowOverride is { } classes)
        {
            _rules = classes.Value.Listed == _rules.Listed ? classes.Value : classes.Value with { Listed = _rules.Listed };
            _overrideLine = classes.Source;
        }

        if (core.AllowOverrideList is { } list)
        {
            _rules = _rules with { Listed = list.Value };
        }
    }
}
