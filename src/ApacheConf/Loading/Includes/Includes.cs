using ApacheConf.Files;
using ApacheConf.Patterns;
using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>Has each file that an <c>Include</c> names read, or reports why it cannot be.</summary>
internal sealed class Includes(
    LoadOptions options,
    ServerState state,
    NodeTable nodes,
    Disk disk,
    OpenFiles open,
    Budget budget,
    Reporter reporter)
{
    // httpd's image and cPanel supply these, so a repository holds only those that somebody changed.
    private static readonly string[] SuppliedByServer =
        ["/extra/httpd-", "/extra/proxy-html.conf", "/conf.d/includes/", "/conf/includes/", "/conf.d/modsec"];

    private readonly Sources _sources = new(options, disk);

    public IncludeWalk Walk { get; } = new(disk, new FolderReader(disk, options.FileSystem), budget)
    {
        Visited = options.Dialect is null ? null : [],
    };

    /// <summary>Reads a file, folder or pattern that the program named.</summary>
    public void ReadMain(string path)
    {
        path = LocalPathOf(disk.Absolute(path));
        string? literal = disk.Find(path).Exists ? path : LiteralRoot();
        foreach (IncludedPath found in Walk.Find(path, optional: false, literal))
        {
            if (options.Area is not null && found.Entry is { IsOutside: true, BrokenLinkTarget: { } target })
            {
                state.Unknown.Add(new UnknownPath(Node.Root, ConfigPath.Resolve(ConfigPath.Parent(found.Path), target)));
            }

            if (Take(Node.Root, found, optional: false, inactive: false) is { } problem)
            {
                reporter.Add(new Diagnostic(problem, SourceLocation.StartOf(found.Path)));
            }
        }
    }

    /// <summary>Reads what the directive at <paramref name="row"/> includes.</summary>
    public void Follow(int row, string path, bool optional)
    {
        if (!options.FollowIncludes || ConfigPath.IsNullDevice(path, state.IsWindows))
        {
            return;
        }

        bool inactive = nodes[row].Has(NodeFlags.Inactive);
        path = disk.Absolute(path);
        string local = LocalPathOf(path);
        foreach (IncludedPath found in Walk.Find(local, optional || inactive, LiteralFolderOf(local)))
        {
            if (!inactive && IsUnknown(found, optional))
            {
                NoteUnread(row, path, found);
            }
            else if (Take(row, found, optional, inactive) is { } problem)
            {
                reporter.Report(inactive ? Problems.InFalseBranch(problem) : problem, row, argument: 0);
            }
        }
    }

    // The server may well have what a copy lacks. Only in the configuration's own folders is an absent file believed.
    private bool IsUnknown(IncludedPath found, bool optional)
    {
        if (options.Area is not { } area)
        {
            return false;
        }

        DiskEntry entry = found.Entry;
        if (entry.Kind != EntryKind.Missing)
        {
            return area.LacksMainFile && found.Problem?.Code == DiagnosticCodes.NoMatchingFile;
        }

        if (disk.IsBeyondCopy(entry))
        {
            return true;
        }

        bool lacksFolder = entry.Parent?.Kind != EntryKind.Folder;
        if (optional)
        {
            return lacksFolder && entry.BrokenLinkTarget is not null;
        }

        // A name with no extension is most likely a folder, which version control drops when it is empty.
        string name = ConfigPath.Name(entry.HostPath);
        bool mayBeFolder = !name.Contains('.') || name.EndsWith(".d", StringComparison.Ordinal);
        return lacksFolder
            || mayBeFolder
            || area.LacksMainFile
            || SuppliedByServer.Any(part => found.Path.Contains(part, StringComparison.Ordinal));
    }

    private void NoteUnread(int row, string stated, IncludedPath found)
    {
        string path = found.Entry.BrokenLinkTarget is { } target
            ? ConfigPath.Resolve(ConfigPath.Parent(options.Area!.ServerPathOf(found.Path) ?? found.Path), target)
            : stated;
        state.Unknown.Add(new UnknownPath(row, path));
        reporter.Report(Problems.NotInCopy(path, link: path == stated ? null : found.Path), row, argument: 0, subject: path);
    }

    private Problem? Take(int row, IncludedPath found, bool optional, bool inactive)
    {
        (string path, DiskEntry entry, Problem? fault) = found;
        DiagnosticSeverity ifUnreadable = optional ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error;
        return fault ?? entry.Kind switch
        {
            EntryKind.File => Read(row, path, entry, inactive),
            EntryKind.Special => Problems.NotAFile(path),
            EntryKind.Failed => Problems.Unreadable(path, entry.Failure!) with { Severity = ifUnreadable },
            _ when inactive => null,
            _ when entry.BrokenLinkTarget is { } target => Problems.BrokenLink(path, target, optional),
            _ when row == Node.Root => Problems.MainFileMissing(path),
            _ when optional => MissingRoot(path) is { } root ? Problems.OptionalUnderMissingRoot(path, root) : null,
            _ => Problems.Missing(path, MissingRoot(path)),
        };
    }

    private Problem? Read(int row, string path, DiskEntry file, bool inactive)
    {
        budget.AddFile();
        bool readBefore = file.Content is not null;
        SourceText? source;
        try
        {
            source = _sources.ContentOf(file);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            return Problems.Unreadable(path, exception);
        }

        if (source is null)
        {
            Problem tooLarge = budget.FileTooLarge(path);
            return inactive ? tooLarge : throw new LoadStoppedException(tooLarge);
        }

        if (source.IsBinary)
        {
            budget.AddBytes(readBefore ? Budget.Action : source.Stored.Length);
            return Problems.BinaryFile(path);
        }

        // A file may include itself behind a guard, but with nothing changed it would only do the same again.
        int opened = readBefore ? open.DepthOf(source) : -1;
        bool tooDeep = open.Depth > options.Limits.MaxIncludeDepth;
        if (opened >= 0 && (inactive || tooDeep || open.WouldRepeat(opened)))
        {
            return inactive ? null : Problems.Cycle([.. open.PathsFrom(opened), path]);
        }

        budget.CheckIncludeDepth(open.Depth);
        long costOfLines = readBefore ? 4L * Budget.SmallStep * source.LineStarts.Length : 0;
        budget.AddBytes(Math.Max(source.Text.Length, costOfLines));
        open.Read(new Reading(path, source, row), nodes[row].Parent, inactive);
        return null;
    }

    // A copy may lie in a folder such as "[old] server", whose name is no pattern.
    private string? LiteralFolderOf(string path) =>
        options.Area?.Folders.FirstOrDefault(folder => ConfigPath.IsWithin(path, folder)) is { } copy
            ? ConfigPath.IsWithin(path, options.Area.Home) ? options.Area.Home : copy
            : LiteralRoot();

    private string LocalPathOf(string path) => options.Area?.LocalPathOf(path) ?? path;

    private string? LiteralRoot() => Wildcard.IsPattern(state.ServerRoot) && RootExists() ? state.ServerRoot : null;

    private string? MissingRoot(string path)
    {
        bool isUnderRoot = options is { Dialect: null, Area: null }
            && path.Contains(state.ServerRoot, StringComparison.Ordinal);
        return isUnderRoot && !RootExists() ? state.ServerRoot : null;
    }

    private bool RootExists() => disk.Find(disk.Absolute(state.ServerRoot)).Exists;
}
