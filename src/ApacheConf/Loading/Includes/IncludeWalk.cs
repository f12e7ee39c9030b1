using ApacheConf.Files;
using ApacheConf.Patterns;

namespace ApacheConf.Loading;

/// <summary>Where a walk ended: a file, a path that is missing or cannot be read, or a problem of the walk.</summary>
internal readonly record struct IncludedPath(string Path, DiskEntry Entry, Problem? Problem);

/// <summary>Finds the files that an <c>Include</c> names, in httpd's order.</summary>
internal sealed class IncludeWalk(Disk disk, FolderReader folders, Budget budget)
{
    private readonly Dictionary<(DiskEntry Folder, string Pattern), string[]> _matches = [];

    /// <summary>Each path that was looked at, where a caller wants to watch for changes.</summary>
    public HashSet<string>? Visited { get; init; }

    /// <param name="path">An absolute path or pattern.</param>
    /// <param name="optional">Whether a pattern may match nothing.</param>
    /// <param name="literal">
    /// A path that exists. The leading names that <paramref name="path"/> shares with it are no patterns.
    /// </param>
    public IEnumerable<IncludedPath> Find(string path, bool optional, string? literal)
    {
        int shared = literal is null ? 0 : SharedLength(path, literal);
        int root = Math.Clamp(shared, ConfigPath.RootLength(path), path.Length);
        string[] segments = Wildcard.IsPattern(path.AsSpan(root)) ? path[root..].Split('/') : [];
        string start = segments is [] ? path : path[..root];
        Stack<IEnumerator<Step>> pending = new([Only(new Step(start, disk.Find(start), 0, null))]);
        while (pending.TryPeek(out IEnumerator<Step>? steps))
        {
            if (!steps.MoveNext())
            {
                pending.Pop().Dispose();
                continue;
            }

            Step step = steps.Current;
            budget.AddBytes(Budget.SmallStep + step.Path.Length);
            string? segment = step.Segment < segments.Length ? segments[step.Segment] : null;
            if (segment is not null && !Wildcard.IsPattern(segment))
            {
                string next = ConfigPath.Join(step.Path, segment);
                pending.Push(Only(new Step(next, disk.Child(step.Entry, segment), step.Segment + 1, null)));
                continue;
            }

            Visited?.Add(step.Path);
            if (step.Entry.Kind != EntryKind.Folder)
            {
                // IncludeOptional forgives a folder that is absent, but not a file in its place.
                bool blocked = segment is not null && IsOrIsBelowFile(step.Entry);
                Problem? fault = blocked ? Problems.Unreadable(step.Path, new IOException("it is not a folder")) : null;
                yield return new IncludedPath(step.Path, step.Entry, fault);
            }
            else if (Expand(step, segment, step.Segment + 1 < segments.Length, optional, pending) is { } problem)
            {
                yield return new IncludedPath(step.Path, step.Entry, problem);
            }
        }
    }

    // The length of the leading names that two paths share, each with its slash.
    private static int SharedLength(string path, string other) => path.Split('/')
        .Zip(other.Split('/'))
        .TakeWhile(names => names.First == names.Second)
        .Sum(names => names.First.Length + 1);

    private static IEnumerator<Step> Only(Step step)
    {
        yield return step;
    }

    private static bool IsOrIsBelowFile(DiskEntry? entry)
    {
        while (entry is { Kind: EntryKind.Missing })
        {
            entry = entry.Parent;
        }

        return entry is { Kind: EntryKind.File or EntryKind.Special };
    }

    private Problem? Expand(
        Step step, string? pattern, bool foldersOnly, bool optional, Stack<IEnumerator<Step>> pending)
    {
        budget.AddFile();
        int depth = 0;
        for (Step? outer = step.Outer; outer is not null; outer = outer.Outer, depth++)
        {
            if (outer.Entry == step.Entry)
            {
                return Problems.FolderCycle(step.Path);
            }
        }

        budget.CheckIncludeDepth(depth + 1);
        string[] names;
        try
        {
            names = pattern is null ? disk.List(step.Entry) : Matches(step.Entry, pattern);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            return Problems.Unreadable(step.Path, exception);
        }

        budget.AddBytes((long)Budget.Lookup * names.Length);
        if (foldersOnly)
        {
            names = Array.FindAll(names, name => MayBeRealFolder(step, name));
        }
        else
        {
            (step.Entry.IncludePatterns ??= []).Add(pattern);
        }

        Step StepTo((string Name, DiskEntry Entry) child) => new(
            ConfigPath.Join(step.Path, child.Name),
            Named(step, child.Name, child.Entry),
            step.Segment + 1,
            Outer: pattern is null ? step : null);

        pending.Push(folders.Entries(step.Entry, names).Select(StepTo).GetEnumerator());
        return pattern is not null && !optional && names is [] ? Problems.NoMatch(pattern, step.Path) : null;
    }

    // In the middle of a pattern, httpd takes real folders and not links to them.
    private bool MayBeRealFolder(Step folder, string name)
    {
        DiskEntry entry = Named(folder, name, disk.Child(folder.Entry, name));
        return entry.Kind == EntryKind.Failed
            || (entry.Kind == EntryKind.Folder && !Disk.IsLink(folder.Entry, name, entry));
    }

    private static DiskEntry Named(Step folder, string name, DiskEntry entry)
    {
        if (entry.Kind != EntryKind.Missing || !name.Contains('\uFFFD'))
        {
            return entry;
        }

        IOException failure = new(".NET cannot open a file whose name is not UTF-8");
        return new DiskEntry(entry.HostPath, folder.Entry, EntryKind.Failed) { Failure = failure };
    }

    private string[] Matches(DiskEntry folder, string pattern)
    {
        if (!_matches.TryGetValue((folder, pattern), out string[]? names))
        {
            budget.AddBytes((long)Budget.Action * (disk.List(folder).Length + pattern.Length));
            names = Array.FindAll(disk.List(folder), new Wildcard(pattern).MatchesFileName);
            _matches[(folder, pattern)] = names;
        }

        return names;
    }

    // Outer is the folder, included as a whole, in which this step was found.
    private sealed record Step(string Path, DiskEntry Entry, int Segment, Step? Outer);
}
