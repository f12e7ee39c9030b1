using ApacheConf.Directives.Requests;
using ApacheConf.Files;

namespace ApacheConf.Directives.Comparing;

/// <summary>
/// Finds where an absolute <c>Include</c> or link leads a checkout to the installed files, in place of its own.
/// Both sides then read the same file, and a change to it would go unseen.
/// </summary>
internal static class UnreadCopies
{
    /// <summary>A warning for the first such file of one side; null where it has none.</summary>
    public static Diagnostic? Of(Side side, Side other)
    {
        if (side.Config.Files is not [var main, _, ..] || !ConfigPath.IsAbsolute(main))
        {
            return null;
        }

        HashSet<string?> own = [.. Samples(side).Select(file => RealPath(side, file))];
        HashSet<string?> others = [.. Samples(other).Select(file => RealPath(other, file))];
        string home = HomeOf(main);
        foreach (string shared in own.Intersect(others).OfType<string>())
        {
            foreach (int slash in Enumerable.Range(1, shared.Length - 1).Where(at => shared[at] == '/'))
            {
                string copy = ConfigPath.Join(home, shared[(slash + 1)..]);
                if (RealPath(side, copy) is { } real && !own.Contains(real))
                {
                    Problem problem = ComparisonProblems.UnreadCopy(shared, from: shared[..slash], to: home);
                    return new Diagnostic(problem, SourceLocation.StartOf(copy));
                }
            }
        }

        return null;
    }

    // The files of one folder go the same way.
    private static IEnumerable<string> Samples(Side side) =>
        side.Config.Files.Where(ConfigPath.IsAbsolute).Take(1)
            .Concat(side.Config.Files.Skip(1).Where(ConfigPath.IsAbsolute).DistinctBy(ConfigPath.Parent));

    private static string HomeOf(string mainFile)
    {
        string folder = ConfigPath.Parent(mainFile);
        return ConfigPath.Name(folder) == "conf" ? ConfigPath.Parent(folder) : folder;
    }

    private static string? RealPath(Side side, string path)
    {
        SiteFile file = side.Site.Files.FindOnDisk(path);
        return file.Kind == FileKind.File ? file.Entry?.HostPath : null;
    }
}
