using ApacheConf.Files;
using ApacheConf.Patterns;
using ApacheConf.Text;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>Opens files and has them read, one inside the other.</summary>
internal sealed class Includes(LoadSession session)
{
    private readonly List<(string Path, SourceText Source, int StateChanges, int Inclusion)> _open = [];

    public IncludeWalk Walk { get; } = new(session.Disk, new FolderReader(session.Disk, session.Options.FileSystem), session.Budget)
    {
        Visited = session.Options.Dialect is null ? null : [],
    };

    /// <summary>Each reading of a file, with the index in this list of the one that included it, or -1.</summary>
    public List<(int Reading, int Parent)> Inclusions { get; } = [];

    private NodeTable Nodes => session.Nodes;

    /// <summary>Reads what the directive at <paramref name="row"/> includes. For a path that the program gave, that is the root.</summary>
    public void Follow(int row, string path, bool optional)
    {
        if (row != Node.Root && (!session.FollowsIncludes || ConfigPath.IsNullDevice(path, session.State.IsWindows)))
        {
            return;
        }

        path = session.Disk.Absolute(path);
        bool inactive = Nodes[row].Has(NodeFlags.Inactive);
        string? literal = row == Node.Root && session.Disk.Find(path).Exists ? path : LiteralRoot();
        foreach ((string found, DiskEntry entry, Problem? fault) in Walk.Find(path, optional || inactive, literal))
        {
            Problem? problem = fault ?? entry.Kind switch
            {
                EntryKind.File => Read(row, found, entry, inactive),
                EntryKind.Special => Problems.NotAFile(found),
                EntryKind.Failed => Problems.Unreadable(found, entry.Failure!) with { Severity = optional ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error },
                _ when inactive => null,
                _ when row == Node.Root => Problems.MainFileMissing(found),
                _ when optional => MissingRoot(found) is { } root ? Problems.OptionalUnderMissingRoot(found, root) : null,
                _ => Problems.Missing(found, MissingRoot(found)),
            };
            if (problem is not null && row == Node.Root)
            {
                session.Add(new Diagnostic(problem.Value, SourceLocation.StartOf(found)));
            }
            else if (problem is not null)
            {
                session.Report(inactive ? Problems.InFalseBranch(problem.Value) : problem.Value, row, 0);
            }
        }
    }

    /// <summary>A file's content, read once however often it is asked for. Null where it is over the limit.</summary>
    public SourceText? ContentOf(DiskEntry file) =>
        file.Content ??= session.Disk.Read(file, session.Options.Limits.MaxFileBytes) is { } bytes ? session.NewSource(bytes, file) : null;

    /// <summary>Reads text into the tree, below <paramref name="parent"/>.</summary>
    public void Read(Reading reading, int parent, bool inactive)
    {
        int index = Nodes.AddReading(reading);
        Inclusions.Add((index, _open.Count == 0 ? -1 : _open[^1].Inclusion));
        _open.Add((reading.Path, reading.Source, session.State.Changes, Inclusions.Count - 1));
        new FileReader(session, index, parent, inactive).Read();
        _open.RemoveAt(_open.Count - 1);
    }

    private Problem? Read(int row, string path, DiskEntry file, bool inactive)
    {
        session.Budget.AddFile();
        bool readBefore = file.Content is not null;
        SourceText? source;
        try
        {
            source = ContentOf(file);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            return Problems.Unreadable(path, exception);
        }

        if (source is null)
        {
            Problem tooLarge = session.Budget.FileTooLarge(path);
            return inactive ? tooLarge : throw new LoadStoppedException(tooLarge);
        }

        if (source.IsBinary)
        {
            session.Budget.AddBytes(readBefore ? Budget.Action : source.Stored.Length);
            return Problems.BinaryFile(path);
        }

        // A file may include itself behind a guard. If nothing changed since it was opened, it would only do the same again.
        int opened = readBefore ? _open.FindLastIndex(open => open.Source == source) : -1;
        bool tooDeep = _open.Count > session.Options.Limits.MaxIncludeDepth;
        if (opened >= 0 && (inactive || tooDeep || (_open[opened].StateChanges == session.State.Changes)))
        {
            return inactive ? null : Problems.Cycle([.. _open[opened..].Select(open => open.Path), path]);
        }

        session.Budget.CheckIncludeDepth(_open.Count);
        session.Budget.AddBytes(Math.Max(source.Text.Length, readBefore ? 4L * Budget.SmallStep * source.LineStarts.Length : 0));
        Read(new Reading(path, source, row), Nodes[row].Parent, inactive);
        return null;
    }

    // A copy may lie in a folder such as "[old] server", whose name is no pattern.
    private string? LiteralRoot() => session.State.ServerRoot is var root && Wildcard.IsPattern(root) && session.Disk.Find(session.Disk.Absolute(root)).Exists ? root : null;

    private string? MissingRoot(string path) => session.State.ServerRoot is var root && session.Options.Dialect is null
        && path.Contains(root, StringComparison.Ordinal) && !session.Disk.Find(session.Disk.Absolute(root)).Exists ? root : null;
}
