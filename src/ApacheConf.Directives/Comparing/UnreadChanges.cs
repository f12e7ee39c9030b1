using ApacheConf.Loading;

namespace ApacheConf.Directives.Comparing;

/// <summary>
/// The includes of something that the copies lack, where only one side has them. Nobody can say what such a change
/// does, but it is one.
/// </summary>
internal sealed class UnreadChanges(Side old, Side @new, Roots roots)
{
    public List<DirectiveChange> Changes { get; } = [];

    public List<Diagnostic> Warnings { get; } = [];

    public UnreadChanges Compare()
    {
        AddOnlyIn(old, @new, DirectiveChangeKind.Removed);
        AddOnlyIn(@new, old, DirectiveChangeKind.Added);
        return this;
    }

    private static VirtualHost HostOf(Side side, Directive line)
    {
        int? section = line.Ancestors().FirstOrDefault(outer => outer.Is("VirtualHost"))?.Index;
        return side.Site.Hosts.Hosts.FirstOrDefault(host => host.Section.Index == section) ?? side.Site.Hosts.Main;
    }

    private void AddOnlyIn(Side own, Side other, DirectiveChangeKind kind)
    {
        // A side that reads this machine's files has compared their lines already.
        if (other.Config.Copy is null)
        {
            return;
        }

        HashSet<string> others = [.. Includes(other).Select(unread => KeyOf(other, unread))];
        foreach (UnknownPath unread in Includes(own).Where(unread => !others.Contains(KeyOf(own, unread))))
        {
            Directive line = own.Config.Loaded.Written[unread.Row];
            bool isAdded = kind == DirectiveChangeKind.Added;
            Changes.Add(new DirectiveChange(kind, isAdded ? null : line, isAdded ? line : null) { Host = HostOf(own, line) });
            Warnings.Add(line.Diagnose(ComparisonProblems.UnreadOnOneSide(unread.Path, isAdded)));
        }
    }

    private static IEnumerable<UnknownPath> Includes(Side side) =>
        side.Config.Loaded.Unread.Where(unread => unread is { IsTested: false, Row: > 0 });

    private string KeyOf(Side side, UnknownPath unread)
    {
        IEnumerable<string> sections = side.Config.Loaded.Written[unread.Row].Ancestors()
            .Where(outer => outer.Parent is not null && !outer.Row.Has(Tree.NodeFlags.Consumed))
            .Select(outer => $"{outer.Value} {outer.Lookup("ServerName").FirstOrDefault()?.Value}");
        return roots.InText(string.Join('\n', [roots.InPath(unread.Path), .. sections]));
    }
}
