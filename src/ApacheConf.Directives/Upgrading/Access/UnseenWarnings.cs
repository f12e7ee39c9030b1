using ApacheConf.Directives.Modules.Access;

namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>Says which rules a real server may have that the upgrade has not seen.</summary>
internal sealed class UnseenWarnings(OldServer server, UpgradeReport report)
{
    /// <param name="unseen">The folders that could not be searched.</param>
    /// <param name="rewritten">The sections that have new lines.</param>
    public void Add(UnseenSections unseen, AccessSection[] rewritten)
    {
        Directive top = server.Config.Root;
        string[] folders =
        [
            .. unseen.Folders.Select(absent => absent.Folder.ToString())
                .Concat(server.Probing.HtaccessFiles.CutShortAt is { } deep ? [deep.ToString()] : [])
                .Distinct(),
        ];
        if (folders.Length > 0)
        {
            report.Warn(top, UpgradeProblems.HtaccessFilesUnseen(folders, hasNewRules: rewritten is not []));
        }

        if (rewritten is not [])
        {
            AddForNewRules(rewritten);
        }

        IEnumerable<Directive> ignored = server.Servers.SelectMany(server.Probing.HtaccessFiles.IgnoredBy).Select(found => found.File.Root)
            .ExceptBy(server.Roots.Select(StoredPlace.Of), StoredPlace.Of)
            .Select(root => root.FindDown(SectionRules.OldNames).FirstOrDefault(line => !VersionGuards.IsForOneVersion(line)))
            .OfType<Directive>();
        if (ignored.ToArray() is [var line, ..] all)
        {
            report.Warn(line, UpgradeProblems.HtaccessIgnored(all.Length));
        }
    }

    private void AddForNewRules(AccessSection[] rewritten)
    {
        Directive top = server.Config.Root;
        if (server.Site.IsLone)
        {
            // A file with a login may use Require already.
            bool hasLogin = Array.Exists(rewritten, section => section.Rules.HasRequire || section.Rules.HasLoginType is not null);
            report.Warn(top, UpgradeProblems.LoneFile(needsAuthConfig: !hasLogin));
        }
        else if (!server.IsWhole)
        {
            report.Warn(top, UpgradeProblems.MainFileUnseen());
        }

        if (server.Config.Loaded.Unread is [var first, ..] unread)
        {
            report.Warn(top, UpgradeProblems.IncludesUnseen(first.Path, unread.Count));
        }
    }
}
