using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>Compares the .htaccess files that the hosts of two sides read, each folder's once.</summary>
internal sealed class HtaccessComparer(Side old, Side @new, Roots roots, SectionComparer sections)
{
    /// <summary>The changes, file by file.</summary>
    public List<DirectiveChange> Changes { get; } = [];

    /// <summary>The errors of the changed files, which make httpd answer 500.</summary>
    public List<Diagnostic> Errors { get; } = [];

    /// <summary>Also adds each change to the hosts that read its file.</summary>
    public void Compare(List<HostPair> hosts)
    {
        IEnumerable<Reading> readings =
            hosts.SelectMany(host => ReadingsOf(old, host, host.Old).Concat(ReadingsOf(@new, host, host.New)));
        foreach (IGrouping<string, Reading> folder in readings.GroupBy(KeyOf))
        {
            HtaccessFile? before = folder.FirstOrDefault(reading => reading.Side == old)?.Found.File;
            HtaccessFile? after = folder.FirstOrDefault(reading => reading.Side == @new)?.Found.File;
            List<DirectiveChange> changes = ChangesOf(before, after);
            if (changes.Count == 0)
            {
                continue;
            }

            HostPair[] readers = [.. folder.Select(reading => reading.Host).Distinct()];
            VirtualHost? host = OnlyName(readers);
            string path = (after ?? before)!.Root.Location.File;
            changes.ForEach(change => (change.Host, change.HtaccessFile) = (host, path));
            Array.ForEach(readers, reader => reader.Changes.AddRange(changes));
            Changes.AddRange(changes);
            Errors.AddRange(after?.Diagnostics.Where(found => found.IsError) ?? []);
        }
    }

    private static VirtualHost? OnlyName(HostPair[] readers)
    {
        VirtualHost first = readers[0].Latest;
        bool haveOneName = readers.All(reader => reader.Latest.ServerName.Is(first.ServerName ?? ""));
        return haveOneName && !first.IsMainServer ? first : null;
    }

    private static IEnumerable<Reading> ReadingsOf(Side side, HostPair pair, VirtualHost? host)
    {
        IEnumerable<SiteHtaccessFile> files = host is null ? [] : side.HtaccessFiles.Of(host);
        return files.Select(found => new Reading(side, pair, found));
    }

    private string KeyOf(Reading reading) => roots.InPath(reading.Found.Folder.DecodeUtf8());

    private List<DirectiveChange> ChangesOf(HtaccessFile? before, HtaccessFile? after) => (before, after) switch
    {
        (null, _) => [.. SectionComparer.Whole(DirectiveChangeKind.Added, after!.Root)],
        (_, null) => [.. SectionComparer.Whole(DirectiveChangeKind.Removed, before.Root)],
        _ => sections.Compare(before.Root, after.Root),
    };

    private sealed record Reading(Side Side, HostPair Host, SiteHtaccessFile Found);
}
