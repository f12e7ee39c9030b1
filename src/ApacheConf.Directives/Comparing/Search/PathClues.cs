using System.Text.RegularExpressions;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Files;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Comparing.Search;

/// <summary>Finds the URL paths of one host that a prefix, a pattern or a section is about.</summary>
/// <remarks>Paths are byte strings.</remarks>
/// <param name="folders">The folders that the host serves.</param>
/// <param name="pages">The URL paths of some of the files in them.</param>
internal sealed partial class PathClues(IReadOnlyList<ServedFolder> folders, IReadOnlyList<string> pages)
{
    private const int MaxExamples = 100;
    private const int MaxPages = 6;

    // Matching every page against every pattern would take longer than the search.
    private int _matchesLeft = 100_000;

    /// <summary>A text that a wildcard matches.</summary>
    public static string TextFor(string wildcard) =>
        CharacterClass().Replace(wildcard, "$1").Replace("*", Tweak.Filler).Replace('?', 'a');

    /// <summary>The URL path of a file or folder; null where the host does not serve it.</summary>
    public string? UrlOf(string path)
    {
        ServedFolder? served = folders.Where(folder => (path + "/").Begins(folder.Folder))
            .MaxBy(folder => folder.Folder.Length);
        return served is null ? null : served.UrlPath + path[Math.Min(path.Length, served.Folder.Length)..];
    }

    /// <summary>The URL path of a <c>&lt;Directory&gt;</c>, with its slash; null where the host has none.</summary>
    public string? UrlOf(SectionPattern directory)
    {
        if (directory.Regex is null && !directory.IsWildcard)
        {
            return UrlOf(directory.Text)
                ?? folders.FirstOrDefault(served => served.Folder.Begins(directory.Text))?.UrlPath;
        }

        return OfSection(directory).Meets is [Tweak.Path first, ..]
            ? Urls.FolderOf(Urls.Unescape(first.Value, _ => true))
            : null;
    }

    /// <summary>For a path that also takes all below it.</summary>
    public Clue OfPrefix(string prefix)
    {
        string path = "/" + prefix.TrimStart('/');
        string folder = ConfigPath.Join(path, "");
        IEnumerable<string> paths = [path, .. Pages(page => page.Begins(folder)), folder + Tweak.Filler, folder];
        Tweak nearMiss = Tweak.Path.Of(path.TrimEnd('/') + "x");
        return Clue.Of([.. paths.Select(Tweak.Path.Of), new Tweak.Under(Urls.Escape(folder))], [nearMiss]);
    }

    /// <summary>For a pattern that sees the URL path, less <paramref name="folder"/> where it stands in one.</summary>
    public Clue OfUrlPattern(PcrePattern pattern, string folder = "")
    {
        IEnumerable<string> real =
            Pages(page => page.Begins(folder) && PatternExamples.Matches(pattern, page[folder.Length..]));
        IEnumerable<string> examples = PatternExamples.Of(pattern).Take(MaxExamples);
        Tweak[] made = [.. examples.SelectMany(example => TweaksFor(pattern, example, folder))];
        IEnumerable<string> others = [ConfigPath.Join("/" + folder.TrimStart('/'), "other")];
        return Clue.Of([.. made.Take(1), .. real.Select(Tweak.Path.Of), .. made], others.Select(Tweak.Path.Of))
            .Near(PatternEdges.Of(pattern).Select(edge => Tweak.Path.Of(folder + edge)));
    }

    /// <summary>For a pattern that sees the file's whole path.</summary>
    public Clue OfFilePattern(PcrePattern pattern)
    {
        IEnumerable<string> real = Pages(page => PatternExamples.Matches(pattern, FileOf(page)));
        IEnumerable<Tweak> made = PatternExamples.Of(pattern).Take(MaxExamples)
            .SelectMany(example => UrlOf(example) is { } url ? [Tweak.Path.Of(url)] : TweaksFor(pattern, example, ""));
        return Clue.Of([.. real.Select(Tweak.Path.Of), .. made]);
    }

    /// <summary>For lines that are about some file extensions.</summary>
    public Clue OfExtensions(IReadOnlyList<string> extensions) => Clue.Of(extensions.SelectMany(extension =>
        Pages(page => ConfigPath.Name(page).Split('.').Skip(1).Any(extension.Is))
            .Take(2)
            .DefaultIfEmpty($"{Tweak.Filler}.{extension}")
            .Select(Tweak.Path.Of)));

    public Clue OfSection(SectionPattern section) => (SectionKinds.Of(section.Section), section.Regex) switch
    {
        (DirectiveContexts.Location, null) => OfPrefix(TextFor(section.Text)),
        (DirectiveContexts.Location, { } regex) => OfUrlPattern(regex),
        (DirectiveContexts.Directory, { } regex) => OfFilePattern(regex),
        (DirectiveContexts.Directory, _) when section.IsWildcard => OfFolderWildcard(section.Text),
        (DirectiveContexts.Directory, _) => UrlOf(section) is { } url ? OfPrefix(url) : Clue.None,
        (DirectiveContexts.Files, _) => OfFileNames(section),
        _ => Clue.None,
    };

    private static IEnumerable<Tweak> TweaksFor(PcrePattern pattern, string example, string folder)
    {
        string start = folder == "" ? "/" : folder;
        string rest = example.TrimStart('/');
        bool isUnanchored = example != "" && PatternExamples.Matches(pattern, $"{Tweak.Filler}{example}");
        if (isUnanchored && example.StartsWith('.'))
        {
            yield return Tweak.Path.Of(start + Tweak.Filler + example);
        }

        yield return Tweak.Path.Of(start + rest);
        if (isUnanchored)
        {
            yield return new Tweak.Suffix(Urls.Escape(example));
        }

        if (example.EndsWith('/') && rest != "")
        {
            yield return new Tweak.Under(Urls.Escape(start + rest));
        }
    }

    private Clue OfFolderWildcard(string text)
    {
        Wildcard wildcard = Wildcard.OfBytes(text + "*");
        IEnumerable<string> real = Pages(page => wildcard.IsMatchBytes(FileOf(page)));
        return Clue.Of(real.Append(UrlOf(TextFor(text))).OfType<string>().Select(Tweak.Path.Of));
    }

    private Clue OfFileNames(SectionPattern section)
    {
        Wildcard? wildcard = section.Regex is null ? Wildcard.OfBytes(section.Text) : null;
        string[] real = [.. Pages(page => Matches(ConfigPath.Name(page)))];
        IEnumerable<string> examples = section.Regex is null
            ? [TextFor(section.Text)]
            : PatternExamples.Of(section.Regex).Take(MaxExamples);
        IEnumerable<string> names = examples
            .Select(name => Matches(Tweak.Filler + name) && name.StartsWith('.') ? Tweak.Filler + name : name);
        IEnumerable<string> edges = section.Regex is null ? [] : PatternEdges.Of(section.Regex);
        return Clue.Of([.. real.Select(ConfigPath.Name).Concat(names).Select(Named), .. real.Select(Tweak.Path.Of)])
            .Near(edges.Select(Named));

        static Tweak Named(string name) => new Tweak.FileName(Urls.Escape(name));

        bool Matches(string name) => wildcard?.IsMatchBytes(name) ?? PatternExamples.Matches(section.Regex!, name);
    }

    private string FileOf(string page)
    {
        ServedFolder? served = folders.Where(folder => page.Begins(folder.UrlPath))
            .MaxBy(folder => folder.UrlPath.Length);
        return served is null ? page : served.Folder + page[served.UrlPath.Length..];
    }

    private IEnumerable<string> Pages(Func<string, bool> fits) =>
        SitePages.Sample(pages.TakeWhile(_ => _matchesLeft-- > 0).Where(fits).Take(10 * MaxPages)).Take(MaxPages);

    [GeneratedRegex(@"\[([^\]!^])[^\]]*\]")]
    private static partial Regex CharacterClass();
}
