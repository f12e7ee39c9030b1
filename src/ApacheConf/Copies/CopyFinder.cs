using ApacheConf.Files;
using ApacheConf.Installations;
using ApacheConf.Loading;

namespace ApacheConf.Copies;

/// <summary>
/// Tells a copy from files that are in their own place. It loads them without leaving their folder, looks in that
/// folder for each path that led outside, and loads again, until no more is found.
/// </summary>
internal sealed class CopyFinder
{
    private const int MaxLoads = 8;
    private const int MaxMounts = 200;
    private const string DebianRoot = "/etc/apache2";

    private readonly Disk _disk;
    private readonly CopyPlace _place;
    private readonly MountSearch _search;
    private readonly List<FolderMove> _mounts = [];
    private readonly string? _givenRoot;
    private Startup _startup;
    private bool _isCopy;
    private bool _lacksMainFile;

    /// <param name="path">The main file, or the folder of the site files.</param>
    /// <param name="startup">What to read, with the caller's options.</param>
    public CopyFinder(string path, Startup startup)
    {
        _startup = startup;
        _givenRoot = startup.Options.ServerRoot;
        _disk = new Disk(startup.Options);
        _place = new CopyPlace(_disk, path);
        _search = new MountSearch(_disk, _place);
    }

    private LoadOptions Options => _startup.Options;

    /// <summary>Gives how to read the files, and the load that came of it.</summary>
    public (Startup Startup, LoadedConfig Loaded) Load()
    {
        FolderMove[] ownMaps = [.. Options.MappedFolders.Where(move => ConfigPath.IsWithin(_place.MainFile, move.To))];
        bool mayBeCopy = Options.SysRoot is null
            && Array.TrueForAll(ownMaps, move => move.IsOfProject)
            && !Layout.All.Any(layout => layout.MainFile == _place.MainFile);
        if (!mayBeCopy)
        {
            return Settle(isConfined: false);
        }

        _mounts.AddRange(ownMaps);
        _isCopy = ownMaps.Length > 0;
        (Startup startup, LoadedConfig trial) = Settle(isConfined: true);
        if (_isCopy)
        {
            return (startup, trial);
        }

        // Most files never look outside their folder, and need no second load.
        trial.LeaveArea();
        bool isExact = trial is { Unread.Count: 0, Disk.HasLeftArea: false };
        return isExact ? (_startup, trial) : Settle(isConfined: false);
    }

    // Loads again and again, until a load tells nothing new.
    private (Startup Startup, LoadedConfig Loaded) Settle(bool isConfined)
    {
        for (int loads = 1; ; loads++)
        {
            Startup startup = isConfined ? Confined() : _startup;
            LoadedConfig trial = Loader.FromFiles(startup.Files, startup.Options);
            if (loads == MaxLoads || !(TakeSiteFiles(trial) || (isConfined && Learn(trial))))
            {
                return (startup, trial);
            }
        }
    }

    private Startup Confined()
    {
        IEnumerable<string> folders =
        [
            _isCopy ? _place.Top : _place.Home,
            .. _mounts.Select(mount => mount.To),
            .. Options.MappedFolders.Select(move => move.To),
            .. Options.ServerRoot is { } given ? [ConfigPath.TrimEnd(_disk.Absolute(given))] : (string[])[],
        ];
        CopyArea area = new(_place.Home, [.. folders.Distinct()], [.. _mounts]) { LacksMainFile = _lacksMainFile };
        LoadOptions options = Options with { Area = area, ServerRoot = Options.ServerRoot ?? area.ServerHome };
        Startup startup = _startup with { Options = options };
        return area.ServerPathOf(_place.MainFile) == Layout.Suse.MainFile ? startup.AsTheSystemDoes() : startup;
    }

    // Site files find their ServerRoot above them, and their modules in a main file that is not here.
    private bool TakeSiteFiles(LoadedConfig trial)
    {
        CopySigns signs = new(trial, _disk, _place);
        if (!signs.IsPart || (_mounts.Count > 0 && !signs.HasHosts))
        {
            return false;
        }

        if (Options.ServerRoot is null && _mounts.Count == 0 && RootAbove(signs) is { } root)
        {
            _startup = _startup with { Options = Options with { ServerRoot = root } };
            return true;
        }

        bool areSites = (signs.HasHosts || _place.IsFolder) && !(HasMainFileName && trial.Unread.Count + _mounts.Count > 0);
        if (!areSites || _lacksMainFile)
        {
            return false;
        }

        _lacksMainFile = true;
        bool assumesModules = Options.AssumeAllModules
            || (Options.Modules.Count == 0 && !trial.State.Modules.Has("authz_core"));
        _startup = _startup with { Options = Options with { AssumeAllModules = assumesModules } };
        return true;
    }

    private bool HasMainFileName => ConfigPath.Name(_place.MainFile) is "httpd.conf" or "apache2.conf";

    private string? RootAbove(CopySigns signs)
    {
        string[] paths = [.. signs.UnreadRelativePaths.Where(path => path.Contains('/')).Select(MountSearch.FixedPartOf)];
        return _place.FoldersUpward.Skip(1).FirstOrDefault(folder =>
            paths.Any(path => path != "/" && _disk.Find(ConfigPath.Join(folder, path)).Exists));
    }

    // Gives whether the next load would differ.
    private bool Learn(LoadedConfig trial)
    {
        CopySigns signs = new(trial, _disk, _place);
        if (trial.IsHtaccess || trial is { Files.Count: 0, Unread.Count: 0 } || signs.NamesOwnFolder)
        {
            return false;
        }

        int known = _mounts.Count;
        MountUnread(signs);
        if (!_isCopy && IncludesMoreFromHere(signs))
        {
            _mounts.Clear();
        }

        if (_mounts.Count == 0)
        {
            MountByLayout(signs);
        }

        bool wasCopy = _isCopy;
        _isCopy |= _mounts.Count > 0 || trial.Disk.HasFollowedLinkFile || AreAnotherServersSites(signs);
        if (!_isCopy)
        {
            return false;
        }

        _lacksMainFile &= signs.IsPart;
        return !wasCopy || _mounts.Count > known || GuessModules(trial);
    }

    // A file that includes this machine's server is no copy for having one file of the same name beside it.
    private bool IncludesMoreFromHere(CopySigns signs)
    {
        FolderMap map = new(_mounts);
        string[] paths = [.. signs.Unread.Select(unread => MountSearch.FixedPartOf(unread.Path)).Where(path => map.Map(path) != path)];
        int inCopy = paths.Count(path => _disk.Find(map.Map(path)).Exists);
        return paths.Count(path => !_disk.Find(map.Map(path)).Exists && _disk.Find(path).Exists) > inCopy;
    }

    private void MountUnread(CopySigns signs)
    {
        string? root = signs.StatedRoot;
        foreach (string path in signs.Unread.Select(unread => unread.Path).Concat(signs.PathsUnderRoot).Distinct())
        {
            if (_mounts.Count >= MaxMounts)
            {
                return;
            }

            string local = new CopyArea(_place.Home, [_place.Home], _mounts).LocalPathOf(path);
            bool isFound = local != path && _disk.Find(MountSearch.FixedPartOf(local)).Exists;
            bool isOwn = ConfigPath.IsWithin(path, _place.Home);
            if (isFound || !ConfigPath.IsAbsolute(path) || (isOwn && !signs.IsPart))
            {
                continue;
            }

            bool isUnderUnmountedRoot = root is not null
                && ConfigPath.IsWithin(path, root)
                && !_mounts.Exists(mount => ConfigPath.IsWithin(root, mount.From) && mount.To == _place.Home);
            FolderMove? found = _search.Find(path, mayBeByName: _mounts.Count == 0 || isUnderUnmountedRoot, root);
            if (found is not null && !(isUnderUnmountedRoot && MountFlat(found, path, root!)))
            {
                Mount(found);
            }
        }
    }

    // An image's sources often lie flat, so that conf/extra/ssl.conf is beside the main file. That says nothing of the
    // other files of conf/extra.
    private bool MountFlat(FolderMove found, string path, string root)
    {
        string conf = ConfigPath.Join(root, "conf");
        bool isSubfolder = (found.From != conf && ConfigPath.IsWithin(found.From, conf))
            || found.From.EndsWith(".d", StringComparison.Ordinal);
        if (found.To != _place.Folder || !isSubfolder)
        {
            return false;
        }

        string fixedPart = MountSearch.FixedPartOf(path);
        Mount(new FolderMove(conf, _place.Folder));
        _mounts.Add(new FolderMove(fixedPart, found.Apply(fixedPart)));
        return true;
    }

    // Where no included file tells, the layout does.
    private void MountByLayout(CopySigns signs)
    {
        if (signs.LacksItsRoot)
        {
            Mount(new FolderMove(ConfigPath.Join(signs.StatedRoot!, "conf"), _place.Folder));
        }
        else if (signs.IsDebians && IsUndecided && !signs.HasSiteHere)
        {
            Mount(new FolderMove(DebianRoot, _place.Folder));
        }
    }

    // The caller has not said where the files belong, and they lie in no installation of this machine.
    private bool IsUndecided => _givenRoot is null
        && !Options.MappedFolders.Any(move => ConfigPath.IsWithin(DebianRoot, move.From))
        && !Layout.All.Any(layout => ConfigPath.IsWithin(_disk.Find(_place.MainFile).HostPath, layout.Home));

    private bool AreAnotherServersSites(CopySigns signs) =>
        signs is { IsPart: true, HasHosts: true } && IsUndecided
        && signs is { NeedsAServer: true, HasSiteHere: false, IncludesFromHere: false };

    // No httpd 2.4 answers without mod_authz_core. So its modules are built in, or in a file that the copy lacks.
    private bool GuessModules(LoadedConfig trial)
    {
        ModuleSet modules = trial.State.Modules;
        if (modules.Has("authz_core") || modules.AreOfVersion22 || Options.IsBefore24 || _lacksMainFile)
        {
            return false;
        }

        _startup = _startup with { Options = Options with { AssumeAllModules = true, GuessesModules = true } };
        return true;
    }

    private void Mount(FolderMove found)
    {
        FolderMove[] mounts = [found, .. _search.Above(found)];
        _mounts.AddRange(mounts.Where(mount => !_mounts.Exists(known => known.From == mount.From)));
    }
}
