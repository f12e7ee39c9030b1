using ApacheConf.Directives.Comparing;

namespace ApacheConf.Directives.Upgrading;

/// <summary>Makes edits on a copy, and compares its answers with those of the old server.</summary>
internal sealed class Proof(CancellationToken cancellation)
{
    /// <summary>How many requests were put to both sides, in all comparisons.</summary>
    public long Tried { get; private set; }

    /// <summary>What kept a comparison from trying any request; else null.</summary>
    public Diagnostic? Gap { get; private set; }

    /// <param name="server">The old server.</param>
    /// <param name="edits">The edits.</param>
    /// <param name="requests">The requests to try.</param>
    /// <param name="searches">Whether further ones are made up, as <c>Compare</c> does.</param>
    public IReadOnlyList<RequestDifference> Differences(OldServer server, IEnumerable<LineEdit> edits, IEnumerable<SimulatedRequest> requests, bool searches)
    {
        ComparisonOptions options = new() { Site = server.SiteOptions, Requests = requests, SkipsSearch = !searches, SkipsCheck = true };
        ConfigComparison comparison = new ComparisonRun(server.Config, Edited(server, edits), options, cancellation).Run();
        Tried += comparison.Tried;
        Gap ??= comparison.Diagnostics.FirstOrDefault(found => found.Code == DiagnosticCodes.NoRequestTried);
        return comparison.Requests;
    }

    /// <summary>Those differences that httpd 2.4 itself makes, since other edits lead to the same status.</summary>
    public HashSet<RequestDifference> AlsoWithout(OldServer server, IReadOnlyList<RequestDifference> differences, Func<IEnumerable<LineEdit>> otherEdits)
    {
        if (!server.IsOf22 || differences.Count == 0)
        {
            return [];
        }

        Simulator other = new(Edited(server, otherEdits()), server.SiteOptions with { Assume = [UndecidedCodes.All] });
        return [.. differences.Where(difference => other.Simulate(difference.Request, cancellation).Status == difference.New.Status)];
    }

    private static ApacheConfig Edited(OldServer server, IEnumerable<LineEdit> edits)
    {
        ApacheConfig copy = server.Config.LoadAgain(server.Config.Loaded.Options);
        LineEdit.MakeAll(edits, copy);
        return copy.LoadAgain(server.ComparedOptions);
    }
}
