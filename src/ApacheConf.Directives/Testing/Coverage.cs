using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Simulation;

namespace ApacheConf.Directives.Testing;

/// <summary>Which rules, redirects, aliases, proxies and <c>&lt;If&gt;</c> sections have fired.</summary>
internal sealed class Coverage(Site site)
{
    private readonly HashSet<Directive> _fired = [];

    public void Add(IEnumerable<TraceStep> trace)
    {
        foreach (TraceStep step in trace)
        {
            if (step is { Kind: TraceStepKind.Applied, Source: { } source })
            {
                _fired.Add(source);
            }
        }
    }

    /// <summary>The server's own lines first, then those of every .htaccess file that it would read.</summary>
    public List<Directive> Untested()
    {
        IEnumerable<Directive> htaccessFiles = new SiteHtaccessFiles(site).All().Select(found => found.File.Root).Distinct();
        IEnumerable<Directive> roots = htaccessFiles.Prepend((site.Lone?.File ?? site.Facts.Config).Effective[0]);

        // A file that several hosts read gives several directives for one line. A macro's uses differ in their text.
        HashSet<(SourceLocation, string)> done = [.. _fired.Select(KeyOf)];
        return [.. roots.SelectMany(root => root.Descendants()).Where(line => IsCounted(line) && done.Add(KeyOf(line)))];
    }

    private static bool IsCounted(Directive line) => line.Parsed<object>() is RewriteRule or MappingRule or IfSection;

    private static (SourceLocation Place, string Text) KeyOf(Directive line) =>
        (line.Location, string.Join(' ', line.Arguments));
}
