using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Probing;

/// <summary>Asks the lines of one host which requests would reach them. For one thread.</summary>
internal sealed class HostClues
{
    private readonly Dictionary<Directive, Clue> _known = [];

    public HostClues(SiteProbing site, VirtualHost host)
    {
        SiteHtaccessFile[] files = [.. site.HtaccessFiles.Of(host)];
        Folders = [.. site.HtaccessFiles.FoldersOf(host)];

        // No listing of the site that is made up around a lone .htaccess file would show that file's folder.
        ServedFolder[] ofLone = site.Site.Lone is { } lone ? [new(lone.Folder, lone.Folder[(lone.Top.Length - 1)..])] : [];
        Pages = [.. Folders.Concat(ofLone).SelectMany(site.Listing.PagesIn).Distinct()];
        Content = new HostContent(site.Site.Files, new PathClues(Folders, Pages))
        {
            HtaccessUrls = files.DistinctBy(found => found.File.Root.Location.File).ToDictionary(found => found.File.Root.Location.File, found => found.UrlPath),
            Lines = (host.IsMainServer ? [] : host.Section.Descendants())
                .Concat(files.SelectMany(found => found.File.Root.Descendants().Prepend(found.File.Root)))
                .Concat(site.MainLines),
        };
    }

    public HostContent Content { get; }

    /// <summary>The folders that the host serves.</summary>
    public IReadOnlyList<ServedFolder> Folders { get; }

    /// <summary>The URL paths of some of the host's files.</summary>
    public IReadOnlyList<ByteString> Pages { get; }

    /// <summary>The clues of all that must hold for a line to act: its sections, itself, and a rule's conditions.</summary>
    public IEnumerable<Clue> Needs(Directive line)
    {
        RewriteRule? rule = line.Parsed<RewriteRule>() ?? line.Parsed<RewriteCondition>()?.Rule;
        return line.Ancestors().Reverse().Concat(rule?.ConditionLines.Prepend(rule.Source) ?? [line]).Select(Of);
    }

    public Clue Of(Directive line) => _known.TryGetValue(line, out Clue? clue) ? clue : _known[line] = Find(line);

    /// <summary>The users whom some <c>Require</c> lines may let in, however many those are.</summary>
    public IEnumerable<string> UsersLetInBy(IEnumerable<RequireRule> rules)
    {
        IEnumerable<string> shutOut = rules.Where(rule => rule.IsNegated).SelectMany(rule => rule.UsersIn(Content));
        return rules.Where(rule => !rule.IsNegated).SelectMany(rule => rule.UsersIn(Content)).Except(shutOut.Except([RequireRule.AnyUser]));
    }

    private Clue Find(Directive line)
    {
        if (line.Parent is null)
        {
            return line.View.Owner.IsHtaccess ? Content.Paths.OfPrefix(Content.UrlOfHtaccess(line)) : Clue.None;
        }

        Module? module = ModuleTable.ReaderOf(line)?.Module;
        return line.Parsed<IReachable>()?.ClueIn(Content)
            ?? ((module ?? CoreModule.Instance) as IGivesClues)?.ClueOf(line, Content)
            ?? (module is null ? Clue.None : OfUrlPathIn(line));
    }

    // A line that starts with a URL path is most likely about that path, as FallbackResource and JkMount are.
    private Clue OfUrlPathIn(Directive line) => line.Arguments is [['/', ..] first, ..] && !line.IsPath(0)
        ? Content.Paths.OfPrefix(PathClues.TextFor(first.Cut('|').Before))
        : Clue.None;
}
