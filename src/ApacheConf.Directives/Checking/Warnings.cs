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
        ["~", ".bak", ".backup", ".old", ".orig", ".save", ".rej", ".rpmnew", ".rpmsave", ".rpmorig", ".dpkg-old", ".dpkg-dist", ".dpkg-new", ".dpkg-bak", ".ucf-old", ".ucf-dist"];

    public static IEnumerable<Diagnostic> Of(LoadedConfig config) => Backups(config).Concat(HiddenHosts(config));

    /// <summary>The argument that starts a <c># remark</c>, or -1. An unquoted <c>#word</c> may be meant, as in <c>User #33</c> or a colour.</summary>
    public static int RemarkIn(Directive directive, DirectiveDefinition definition)
    {
        if (!directive.Arguments.Any(argument => argument.StartsWith('#')) || definition.Name is "IndexIgnore")
        {
            return -1;
        }

        ReadOnlyMemory<byte> text = directive.View.Nodes.Text(directive.Index);
        Word[] words = directive.View.Nodes.SplitArguments(directive.Index, text.Span);
        bool takesNoMore = definition.Arity == Arity.Flag || definition.Name is "ServerAlias" or "DirectoryIndex" or "Require" or "AddType" or "AddHandler";
        return Array.FindIndex(words, Math.Min(1, words.Length), word => word.Quote == 0 && text.Span[word.Whole.Start] == '#'
            && (takesNoMore || (word.Whole.Length == 1 && word != words[^1] && !(definition.Name.StartsWith("Rewrite", StringComparison.Ordinal) && word == words[1]))));
    }

    private static IEnumerable<Diagnostic> Backups(LoadedConfig config)
    {
        NodeTable nodes = config.Effective.Nodes;
        foreach (Reading reading in config.FileReadings.Select(index => nodes.Readings[index]).DistinctBy(reading => reading.Path))
        {
            string name = ConfigPath.Name(reading.Path);
            bool isBackup = name is ['#', .., '#'] || BackupEndings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
            if (isBackup && reading.Origin != Node.Root && !nodes[reading.Origin].Has(NodeFlags.Inactive) && !nodes.Words(reading.Origin)[0].EndsWith(name, StringComparison.Ordinal))
            {
                yield return new Diagnostic(Findings.BackupIncluded(reading.Path), SourceLocation.StartOf(reading.Path), nodes.ChainFrom(reading.Origin));
            }
        }
    }

    private static IEnumerable<Diagnostic> HiddenHosts(LoadedConfig config)
    {
        HostTable table = HostTable.Of(config);
        return table.Hosts.Select(host => (host, earlier: table.HiderOf(host))).Where(pair => pair.earlier is not null)
            .Take(config.Options.Limits.MaxDiagnostics).Select(pair => pair.host.Section.Diagnose(Findings.HiddenHost(pair.earlier!.Section.Location)));
    }
}
