using ApacheConf.Catalog;
using ApacheConf.Directives.Hosts;
using ApacheConf.Files;
using ApacheConf.Loading;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Directives.Checking;

/// <summary>Things that httpd accepts and that nobody means.</summary>
internal static class Warnings
{
    private static readonly string[] BackupEndings =
    [
        "~", ".bak", ".backup", ".old", ".orig", ".save", ".rej", ".rpmnew", ".rpmsave", ".rpmorig",
        ".dpkg-old", ".dpkg-dist", ".dpkg-new", ".dpkg-bak", ".ucf-old", ".ucf-dist",
    ];

    public static IEnumerable<Diagnostic> Of(LoadedConfig config) => Backups(config).Concat(HiddenHosts(config));

    /// <summary>
    /// The argument that starts a <c># remark</c>, or -1. An unquoted <c>#word</c> may be meant, as in <c>User #33</c>
    /// or a colour.
    /// </summary>
    public static int RemarkIn(Directive directive, DirectiveDefinition definition)
    {
        if (!AnyStartsWithHash(directive.Arguments) || definition.Name is "IndexIgnore")
        {
            return -1;
        }

        ReadOnlyMemory<byte> text = directive.View.Nodes.Text(directive.Index);
        Word[] words = directive.View.Nodes.SplitArguments(directive.Index, text.Span);
        bool takesNoMore = definition.Arity == Arity.Flag || ValueLists.HoldsOnlyNames(definition.Name);
        for (int i = 1; i < words.Length; i++)
        {
            bool startsWithMark = words[i].Quote == 0 && text.Span[words[i].Whole.Start] == '#';
            bool isRewritePattern = i == 1 && Syntax.WordGrammar.For(definition.Name) != Syntax.WordGrammar.Standard;
            bool isLoneMark = words[i].Whole.Length == 1 && i < words.Length - 1 && !isRewritePattern;
            if (startsWithMark && (takesNoMore || isLoneMark))
            {
                return i;
            }
        }

        return -1;
    }

    // This runs for every line, where an enumerator would be most of its cost.
    private static bool AnyStartsWithHash(IReadOnlyList<string> arguments)
    {
        for (int i = arguments.Count - 1; i >= 0; i--)
        {
            if (arguments[i].StartsWith('#'))
            {
                return true;
            }
        }

        return false;
    }

    private static IEnumerable<Diagnostic> Backups(LoadedConfig config)
    {
        NodeTable nodes = config.Effective.Nodes;
        foreach (Reading reading in config.AllFileReadings.DistinctBy(reading => reading.Path))
        {
            string name = ConfigPath.Name(reading.Path);
            bool isIncluded = reading.Origin != Node.Root && !nodes[reading.Origin].Has(NodeFlags.Inactive);

            // An Include that names the file means it.
            if (isIncluded && IsBackup(name)
                && !nodes.Words(reading.Origin)[0].EndsWith(name, StringComparison.Ordinal))
            {
                Problem problem = Findings.BackupIncluded(reading.Path);
                yield return new Diagnostic(
                    problem,
                    SourceLocation.StartOf(reading.Path),
                    nodes.ChainFrom(reading.Origin));
            }
        }
    }

    private static bool IsBackup(string name) =>
        name is ['#', .., '#'] || BackupEndings.Any(end => name.EndsWith(end, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<Diagnostic> HiddenHosts(LoadedConfig config)
    {
        HostTable table = HostTable.Of(config);
        IEnumerable<Diagnostic> found =
            from host in table.Hosts
            let earlier = table.HiderOf(host)
            where earlier is not null
            select host.Section.Diagnose(Findings.HiddenHost(earlier.Section.Location));
        return found.Take(config.Options.Limits.MaxDiagnostics);
    }
}
