using ApacheConf.Directives.Checking;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Upgrading.Access;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Upgrading;

/// <summary>One upgrade: first the single lines, then access with the defaults and modules, and last a check of the result.</summary>
internal sealed class UpgradeRun(ApacheConfig config, SimulatorOptions site, CancellationToken cancellation)
{
    private readonly UpgradeReport _report = new(config);
    private readonly Proof _proof = new(cancellation);

    /// <summary>Where set, all other sections keep their lines, and the server its defaults and modules.</summary>
    public UpgradeBlock? Block { get; init; }

    public UpgradeResult Run()
    {
        site = site with { HtaccessUrlPath = site.HtaccessUrlPath == "/" ? PlaceBeneathOthers() : site.HtaccessUrlPath };
        bool isStated = config.Loaded.Options.IsBefore24;
        bool isOf22 = isStated || config.Loaded.State.Modules.AreOfVersion22;
        OldServer server = Load(isOf22);
        RefuseUnlessReadWhole(server);
        if (!isStated && OldServers.SignIn(config.Loaded, isOf22 ? [] : server.Site.StartErrors) is { } sign)
        {
            _report.Warn(sign, isOf22 ? UpgradeProblems.TakenFor22() : UpgradeProblems.MayBeOf22());
        }

        HashSet<string> errorsBefore =
            [.. ErrorsIn(server.Site, server.Config, server.HtaccessFiles).Select(found => KindOf(found.Line, found.Error))];
        bool hasEdited = UpgradeAccess(UpgradeSingleLines(server) ? Load(isOf22) : server, isRepeat: false);

        // Once some sections are rewritten, one that had to be left may no longer be in the way. A second run would
        // find that, so this one goes on. Half-upgraded files cannot be read as 2.2's again.
        while (hasEdited && _report.HasLeft && !isStated)
        {
            hasEdited = UpgradeAccess(Load(isOf22: false), isRepeat: true);
        }

        ReportErrors(server, errorsBefore);
        return new UpgradeResult(_report.Left, _proof.Tried, [.. _report.Warnings, .. _proof.Gap is { } gap ? [gap] : Array.Empty<Diagnostic>()]);
    }

    private static void RefuseUnlessReadWhole(OldServer server)
    {
        IEnumerable<Diagnostic> ofHtaccessFiles = server.HtaccessFiles.SelectMany(file => file.File.Root.View.Owner.Diagnostics.Items);
        Diagnostic[] errors = [.. server.Config.Diagnostics.Concat(ofHtaccessFiles).Where(found => found.IsError).DistinctBy(found => found.ToString())];
        if (errors.Length > 0)
        {
            throw new ApacheConfException(errors);
        }

        if (server.Probing.HtaccessFiles.Closed is { } folder)
        {
            throw ApacheConfException.About(server.Config.Root.Location.File, UpgradeProblems.FolderClosed(folder.ToString()));
        }

        if (server.Site.Facts.LacksFiles)
        {
            throw new ApacheConfException([server.Config.Root.FindDown("Include", "IncludeOptional").First().Diagnose(UpgradeProblems.IncludesNotFollowed())]);
        }
    }

    // Those of a server and its .htaccess files, or of a lone file.
    private static IEnumerable<(Directive Line, Diagnostic Error)> ErrorsIn(Site site, ApacheConfig loaded, IEnumerable<SiteHtaccessFile> files) =>
        from tree in files
            .Where(found => !site.IsLone || found.File.Root.View.Owner == loaded.Loaded)
            .Select(found => (Root: found.File.Root.Source, Found: found.File.Diagnostics.AsEnumerable()))
            .Prepend((Root: loaded.Root, Found: loaded.Diagnostics.Concat(site.StartErrors)))
        let errors = tree.Found.Where(found => found.IsError).ToLookup(found => (found.Location.File, found.Location.Line))
        where errors.Count > 0
        from line in tree.Root.Descendants()
        from error in errors[(line.Location.File, line.Location.Line)].Take(1)
        select (line, error);

    // A text that stays the same when the line moves.
    private static string KindOf(Directive line, Diagnostic error) => $"{error.Code} {line.Location.File} {line.Name} {line.Value}";

    // A lone .htaccess file inherits from those in the folders above it, so its site starts at the topmost of them.
    private string PlaceBeneathOthers()
    {
        string file = config.Root.Location.File;
        if (!config.Loaded.IsHtaccess || !ConfigPath.IsAbsolute(file))
        {
            return "/";
        }

        string folder = ConfigPath.Parent(file);
        Disk disk = new(config.Loaded.Options);
        string top = ConfigPath.Upward(folder).LastOrDefault(above => disk.Find(ConfigPath.Join(above, ".htaccess")).Exists) ?? folder;
        return "/" + folder[top.Length..].TrimStart('/');
    }

    private OldServer Load(bool isOf22) => new(config, isOf22, site, cancellation);

    private bool UpgradeSingleLines(OldServer server)
    {
        List<LineEdit> edits = [.. new RetiredLines(server, _report).Edits().Where(edit => Block?.Holds(edit.Line) != false)];

        // On 2.2 the answers are compared later, with the defaults that go with these lines. A file that httpd refused
        // for one of them is meant to work again.
        IEnumerable<RequestDifference> differences = edits is [] || server.IsOf22 ? [] : _proof.Differences(server, edits, [], searches: true);
        foreach (RequestDifference difference in differences)
        {
            if (difference.Old.Status == Status.ServerError)
            {
                _report.Warn(difference.OldDecidedBy ?? server.Config.Root, UpgradeProblems.WorksAgain());
                continue;
            }

            HashSet<StoredPlace> causes = [.. difference.Causes.Select(cause => cause.Old).OfType<Directive>().Select(StoredPlace.Of)];
            List<LineEdit> harmful = edits.FindAll(edit => causes.Contains(StoredPlace.Of(edit.Line)));
            _report.Leave(harmful.Select(edit => new Obstacle(edit.Line, LeftReasons.ChangesAnswer) { Difference = difference }));
            edits.RemoveAll(harmful.Contains);
        }

        _report.Commit(edits);
        return edits.Count > 0;
    }

    private bool UpgradeAccess(OldServer server, bool isRepeat)
    {
        if (Block is not null)
        {
            _report.Commit(new AccessUpgrade(server, _proof, _report, Block).Run(_ => []));
            return false;
        }

        List<LineEdit> defaults = [.. new OldDefaults(server, _report).Edits()];
        ModuleLines modules = new(server);
        List<LineEdit> edits = new AccessUpgrade(server, _proof, _report).Run(needsCompat => defaults.Concat(modules.Edits(needsCompat)));
        modules.Report(_report);
        if (isRepeat && edits is [])
        {
            // The first reasons are about the lines as their author knows them.
            _report.Discard();
        }

        _report.Commit(edits);
        return edits.Count > 0;
    }

    // What 2.4 refuses is left to do where it has to do with the version, or is new. Any other error gets a warning.
    private void ReportErrors(OldServer server, HashSet<string> errorsBefore)
    {
        ApacheConfig result = config.LoadAgain(server.NewOptions);
        HashSet<(string, int)> left = [.. _report.Left.Select(line => (line.NewLocation.File, line.NewLocation.Line))];
        SiteProbing upgraded = new(new Site(result, server.SiteOptions), cancellation);
        foreach ((Directive line, Diagnostic error) in ErrorsIn(upgraded.Site, result, OldServer.HtaccessFilesOf(upgraded)))
        {
            if (left.Contains((line.Location.File, line.Location.Line)))
            {
                continue;
            }

            if (server.LacksAllowOverride(line))
            {
                _report.Leave([new Obstacle(line.View[Tree.Node.Root].FirstChild!, LeftReasons.NoAllowOverride)]);
            }
            else if (server.IsOf22 || error.Code == DiagnosticCodes.RemovedDirective || !errorsBefore.Contains(KindOf(line, error)))
            {
                _report.Leave([new Obstacle(line, LeftReasons.Refused(error))]);
            }
            else
            {
                _report.Warn(line, UpgradeProblems.RefusedAlready(error));
            }
        }

        _report.Commit([]);
    }
}
