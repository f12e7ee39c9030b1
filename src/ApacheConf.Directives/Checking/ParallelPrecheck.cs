using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Checking;

/// <summary>
/// Finds, on every core, the virtual hosts in which a check has nothing to say. The check itself runs in order and
/// passes over their content, so its diagnostics are those that it would give alone.
/// </summary>
internal static class ParallelPrecheck
{
    private const int BatchSize = 128;

    /// <summary>Empty where there are too few hosts to be worth another core.</summary>
    /// <param name="top">The main server.</param>
    /// <param name="newWalker">Makes a walker that judges as the check's does, and shares nothing with it.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static HashSet<Directive> HostsWithoutProblems(Place top, Func<Walker> newWalker, CancellationToken cancellation)
    {
        Directive[][] batches = [.. top.Section.Lookup("VirtualHost").Where(host => host.IsSection).Chunk(BatchSize)];
        if (batches.Length < 2 || Environment.ProcessorCount == 1)
        {
            return [];
        }

        // The check's last step needs the hosts' names, which one core works out meanwhile.
        List<Directive>[] clean = new List<Directive>[batches.Length];
        IEnumerable<Action> jobs = batches.Select(Action (batch, i) => () => clean[i] = Among(batch, top, newWalker()));
        Parallel.Invoke(new ParallelOptions { CancellationToken = cancellation }, [() => HostTable.Of(top.Section.View.Owner).FindHidden(), .. jobs]);
        return [.. clean.SelectMany(hosts => hosts)];
    }

    private static List<Directive> Among(Directive[] hosts, Place top, Walker walker)
    {
        // A walker that has met a problem is not used again, and the rest of its batch is left to the check.
        List<Directive> clean = [];
        foreach (Directive host in hosts)
        {
            WalkResult result = walker.WalkAll(top.Inside(host));
            if (result.Diagnostics.Count > 0 || result.HasStateOfMainServer)
            {
                break;
            }

            clean.Add(host);
        }

        return clean;
    }
}
