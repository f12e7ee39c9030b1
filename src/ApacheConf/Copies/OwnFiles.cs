using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Copies;

/// <summary>
/// Picks the files of a folder that may be rewritten. That asks for more proof than reading does: a Makefile has
/// <c>include</c> lines too, and would break without its tabs.
/// </summary>
internal sealed class OwnFiles(string folder, LoadOptions options)
{
    private readonly ConfigFolder _content = new(folder, options) { IsSearchedWhole = true };
    private readonly Disk _disk = new(options);

    private enum Verdict
    {
        Other,

        /// <summary>It has the name of one of httpd's files, and not the content.</summary>
        InDoubt,
        Own,
    }

    public (string[] Own, string[] InDoubt) SortOut()
    {
        ILookup<Verdict, string> files = _content.Files
            .Where(file => HasOwnName(file) || !IsBackupOrOtherKind(file))
            .OrderBy(IsLink)
            .DistinctBy(file => _disk.Find(file).HostPath)
            .ToLookup(Judge);

        // A file with only comments is taken for what its neighbours are.
        HashSet<string> folders = [.. files[Verdict.Own].Where(file => !Loader.HasHtaccessName(file)).Select(ConfigPath.Parent)];
        string[] commented = [.. files[Verdict.InDoubt].Where(file => folders.Contains(ConfigPath.Parent(file)) && _content.SampleOf(file) is [])];
        string[] cutShort = _content.Files.Count == options.Limits.MaxFiles ? [folder] : [];
        string[] own = [.. files[Verdict.Own].Concat(commented).Order(StringComparer.Ordinal)];
        return (own, [.. files[Verdict.InDoubt].Except(commented), .. _content.Unsearched, .. cutShort]);
    }

    private static bool HasOwnName(string file) => Loader.HasHtaccessName(file) || ConfigFolder.HasOwnEnding(file);

    private static bool IsBackupOrOtherKind(string file) =>
        ConfigFolder.HasOtherEnding(file) || ConfigPath.Name(file).Contains(".conf", StringComparison.OrdinalIgnoreCase);

    // Many programs have an include or an alias, in small letters.
    private static bool IsSpeltAsHttpd(string line) => line.Split(' ', '\t')[0] is var name && (name.Any(char.IsUpper) || name.Contains('_'));

    private bool IsLink(string file) => !Disk.NameComparer.Equals(_disk.Find(file).HostPath, _disk.HostPathOfName(file));

    private Verdict Judge(string file)
    {
        if (_content.SampleOf(file) is not { } sample)
        {
            return HasOwnName(file) ? Verdict.InDoubt : Verdict.Other;
        }

        // ProFTPD has httpd's sections, so the lines inside them tell more.
        ILookup<bool, string> byTag = sample.Where((_, index) => index == 0 || !sample[index - 1].EndsWith('\\')).ToLookup(line => line[0] == '<');
        string[] telling = [.. byTag[false].Any() ? byTag[false] : byTag[true]];
        bool isMostlyKnown = 2 * telling.Count(line => _content.IsDirective(line) && IsSpeltAsHttpd(line)) > telling.Length;
        if (HasOwnName(file))
        {
            return isMostlyKnown || Loader.HasHtaccessName(file) ? Verdict.Own : Verdict.InDoubt;
        }

        return isMostlyKnown && byTag[true].Any(_content.IsDirective) ? Verdict.Own : Verdict.Other;
    }
}
