using ApacheConf.Directives.Comparing.Answers;
using ApacheConf.Directives.Comparing.Changes;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Search;

/// <summary>
/// Chooses the hosts to search, and gives each a budget of work. The whole budget is fixed, so that one changed line
/// among 10,000 hosts is as quick as among ten.
/// </summary>
internal sealed class SearchPlan(Side old, Side @new, List<HostPair> hosts, List<DirectiveChange> mainChanges)
{
    private const int WholeBudget = 60_000;
    private const int MaxForOneHost = 12_000;
    private const int MinForOneHost = 12;
    private const int ForEachChange = 20;

    // Where no line that can act has changed, only pages and maps could differ.
    private const int ForUnchangedHost = 300;
    private const int SampledHosts = 24;
    private const int SampledUnchangedHosts = 4;

    // Then any line of any host may answer otherwise.
    private bool AreOfTwoVersions => old.Site.Facts.Release != @new.Site.Facts.Release;

    public void Run(Tally tally)
    {
        DirectiveChange[] shared = [.. mainChanges.Where(change => ChangedLines.CanAct(change.Line))];
        HostPair[] changed = [.. hosts.Where(host => host.Changes.Exists(change => ChangedLines.CanAct(change.Line)))];
        HashSet<HostPair> sampled = [.. SampleFor(shared, changed.Length)];
        HostPair[] searched = [.. changed.Union(sampled)];
        int share = Math.Clamp(WholeBudget / Math.Max(1, searched.Length), MinForOneHost, MaxForOneHost);
        foreach (HostPair host in searched)
        {
            DirectiveChange[] own = [.. host.Changes.Where(change => ChangedLines.CanAct(change.Line))];
            DirectiveChange[] changes = [.. own.Union(sampled.Contains(host) ? shared : [])];
            int bonus = Math.Min(share, ForEachChange * changes.Length);
            int budget = changes.Length == 0 && !AreOfTwoVersions ? ForUnchangedHost : share + bonus;
            new HostSearch(old, @new, host, tally) { AimsAtEveryLine = AreOfTwoVersions }.Run(changes, budget);
        }
    }

    // A change to the main server bears on every host. Most hosts are alike, so only some are searched: the first few,
    // an even sample, and those whose folders the change names.
    private IEnumerable<HostPair> SampleFor(DirectiveChange[] shared, int changedHosts)
    {
        if (AreOfTwoVersions)
        {
            return hosts;
        }

        if (shared.Length == 0)
        {
            return changedHosts == 0 || hosts.Count <= SampledUnchangedHosts ? hosts.Take(SampledUnchangedHosts) : [];
        }

        int step = 1 + (hosts.Count / SampledHosts);
        return hosts.Where((_, index) => index < SampledUnchangedHosts || index % step == 0).Concat(Serving(shared));
    }

    // For each changed <Directory> of the main server, a few of the hosts whose document root lies in or around it.
    private IEnumerable<HostPair> Serving(DirectiveChange[] shared)
    {
        string[] folders =
        [
            .. shared.SelectMany(change => change.Lines)
                .SelectMany(line => line.Ancestors().Prepend(line))
                .Where(section => section.Is("Directory") && section.Arguments.Count == 1)
                .Select(section => section.Arguments[0].TrimEnd('/'))
                .Distinct(),
        ];
        if (folders.Length == 0)
        {
            return [];
        }

        (HostPair Host, string Root)[] rooted =
        [
            .. from host in hosts
               from server in new[] { host.New, host.Old }
               let line = server?.OwnLast("DocumentRoot")
               where line is not null
               select (host, line.Arguments[0].TrimEnd('/')),
        ];
        ILookup<string, HostPair> byRoot = rooted.ToLookup(entry => entry.Root, entry => entry.Host);
        ILookup<string, HostPair> byOuterFolder = rooted
            .SelectMany(entry => FoldersAround(entry.Root).Select(folder => (folder, entry.Host)))
            .ToLookup(entry => entry.folder, entry => entry.Host);
        return folders.SelectMany(folder => FoldersAround(folder)
            .SelectMany(outer => byRoot[outer])
            .Concat(byOuterFolder[folder])
            .Distinct()
            .Take(SampledUnchangedHosts));
    }

    // The folder itself, and then each above it.
    private static IEnumerable<string> FoldersAround(string folder)
    {
        for (; folder != ""; folder = Urls.FolderOf(folder).TrimEnd('/').ToString())
        {
            yield return folder;
        }
    }
}
