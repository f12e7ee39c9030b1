using ApacheConf.Files;
using ApacheConf.Loading;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Directives.Authoring;

/// <summary>The files of one load, as text. Safe for many threads.</summary>
internal sealed class WrittenFiles
{
    public WrittenFiles(LoadedConfig config)
    {
        Config = config;
        All = [.. config.AllFileReadings.GroupBy(reading => reading.Source).Select(readings => new WrittenFile(this, [.. readings]))];
    }

    public LoadedConfig Config { get; }

    /// <summary>Each file once, in the order of reading.</summary>
    public IReadOnlyList<WrittenFile> All { get; }

    /// <summary>The rows that were read from each file.</summary>
    public ILookup<SourceText, int> Rows =>
        field ??= Enumerable.Range(1, Config.Written.Nodes.Count - 1).ToLookup(row => Config.Written.Nodes.ReadingOf(row).Source);

    /// <summary>A file by its path on this machine. One that could not be read counts as empty.</summary>
    public WrittenFile Find(string? targetPath) =>
        All.FirstOrDefault(file => Disk.NameComparer.Equals(file.Source.HostPath, targetPath))
        ?? new WrittenFile(this, [new Reading(targetPath ?? Loader.TextName, new SourceText(default, null, LineGrammar.Current, targetPath), Node.Root)]);

    /// <summary>The lines that have a text, in any case, and perhaps some more. Files that lack it are not split into lines.</summary>
    public IEnumerable<WrittenLine> LinesThatMayHave(string text) => All.Where(file => file.MayHave(text)).SelectMany(file => file.Lines);
}
