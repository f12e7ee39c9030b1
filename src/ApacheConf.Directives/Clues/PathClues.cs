using System.Text.RegularExpressions;
using ApacheConf.Directives.Values;
using ApacheConf.Files;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Clues;

/// <summary>Finds the URL paths of one host that a prefix, a pattern or a section is about.</summary>
/// <param name="folders">The folders that the host serves.</param>
/// <param name="pages">The URL paths of some of the files in them.</param>
internal sealed partial class PathClues(IReadOnlyList<ServedFolder> folders, IReadOnlyList<ByteString> pages)
{
    private const int MaxExamples = 100;
    private const int MaxPages = 6;

    // Matching every page against every pattern would take longer than the search.
    private int _matchesLeft = 100_000;

    /// <summary>The text to try where a pattern takes any, as in <c>(.*)</c>.</summary>
    public string Filler { get; init; } = Tweak.Filler;

    /// <summary>A few paths of each kind: for each folder and extension, the first ones.</summary>
    public static IEnumerable<ByteString> Sample(IEnumerable<ByteString> paths, int ofEachKind = 3) =>
        paths.GroupBy(path => (Urls.FolderOf(path), ConfigPath.Extension(path))).Select(kind => kind.Take(ofEachKind)).InTurns();

    /// <summary>A text that a wildcard matches.</summary>
    public static ByteString TextFor(ByteString wildcard) =>
        ByteString.FromLatin1(CharacterClass().Replace(wildcard.Latin1, "$1")).Replace("*", Tweak.Filler).Replace('?', 'a');

    /// <summary>The URL path of a file or folder; null where the host does not serve it.</summary>
    public ByteString? UrlOf(ByteString path)
    {
        ServedFolder? served = folders.Where(folder => (path + "/").Begins(folder.Folder))
            .MaxBy(folder => folder.Folder.Length);
        return served is null ? null : served.UrlPath + path[Math.Min(path.Length, served.Folder.Length)..];
    }

    /// <summary>The URL path of a folder, or of a served folder beneath it; null where the host has neither.</summary>
    public ByteString? UrlInOrUnder(ByteString folder) =>
        UrlOf(folder) ?? folders.FirstOrDefault(served => served.Folder.Begins(folder))?.UrlPath;

    /// <summary>For a path that also takes all below it.</summary>
    public Clue OfPrefix(ByteString prefix)
    {
        ByteString path = "/" + prefix.TrimStart('/');
        ByteString folder = ConfigPath.Join(path, "");
        IEnumerable<ByteString> paths = [path, .. Pages(page => page.Begins(folder)), folder + Tweak.Filler, folder];
        Tweak nearMiss = Tweak.Path.Of(path.TrimEnd('/') + "x");
        return Clue.Of([.. paths.Select(Tweak.Path.Of), new Tweak.Under(Urls.Escape(folder))], [nearMiss]);
    }

    /// <summary>For a path or a regular expression, as <c>Alias</c> and <c>AliasMatch</c> take them.</summary>
    public Clue OfMapping(ByteString prefix, PcrePattern? regex) => regex is null ? OfPrefix(prefix) : OfUrlPattern(regex, "");

    /// <summary>For a pattern that sees the URL path, less <paramref name="folder"/> where it stands in one.</summary>
    public Clue OfUrlPattern(PcrePattern pattern, ByteString folder)
    {
        IEnumerable<ByteString> real =
            Pages(page => page.Begins(folder) && PatternExamples.Matches(pattern, page[folder.Length..]));
        IEnumerable<ByteString> examples = PatternExamples.Of(pattern, [Filler]).Take(MaxExamples);
        Tweak[] made = [.. examples.SelectMany(example => TweaksFor(pattern, example, folder))];
        IEnumerable<ByteString> others = [ConfigPath.Join("/" + folder.TrimStart('/'), "other")];
        return Clue.Of([.. made.Take(1), .. real.Select(Tweak.Path.Of), .. made], others.Select(Tweak.Path.Of))
            .Near(PatternEdges.Of(pattern).Select(edge => Tweak.Path.Of(folder + edge)));
    }

    /// <summary>For a pattern that sees the file's whole path.</summary>
    public Clue OfFilePattern(PcrePattern pattern)
    {
        IEnumerable<ByteString> real = Pages(page => PatternExamples.Matches(pattern, FileOf(page)));
        IEnumerable<Tweak> made = PatternExamples.Of(pattern).Take(MaxExamples)
            .SelectMany(example => UrlOf(example) is { } url ? [Tweak.Path.Of(url)] : TweaksFor(pattern, example, ""));
        return Clue.Of([.. real.Select(Tweak.Path.Of), .. made]);
    }

    /// <summary>For lines that are about some file extensions.</summary>
    public Clue OfExtensions(IReadOnlyList<string> extensions) => Clue.Of(extensions.SelectMany(extension =>
        Pages(page => ConfigPath.Name(page).Split('.').Skip(1).Any(part => part.Is(extension)))
            .Take(2)
            .DefaultIfEmpty($"{Tweak.Filler}.{extension}")
            .Select(Tweak.Path.Of)));

    private static IEnumerable<Tweak> TweaksFor(PcrePattern pattern, ByteString example, ByteString folder)
    {
        ByteString start = folder == "" ? "/" : folder;
        ByteString rest = example.TrimStart('/');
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

    public Clue OfFolderWildcard(ByteString text)
    {
        Wildcard wildcard = new Wildcard(text + "*");
        IEnumerable<ByteString> real = Pages(page => wildcard.IsMatch(FileOf(page)));
        return Clue.Of(real.Append(UrlOf(TextFor(text))).OfType<ByteString>().Select(Tweak.Path.Of));
    }

    /// <summary>For a pattern that sees only the file's name: a regular expression, or else a wildcard.</summary>
    public Clue OfFileNames(ByteString text, PcrePattern? regex)
    {
        Wildcard? wildcard = regex is null ? new Wildcard(text) : null;
        ByteString[] real = [.. Pages(page => Matches(ConfigPath.Name(page)))];
        IEnumerable<ByteString> examples = regex is null
            ? [TextFor(text)]
            : PatternExamples.Of(regex).Take(MaxExamples);
        IEnumerable<ByteString> names = examples
            .Select(name => Matches(Tweak.Filler + name) && name.StartsWith('.') ? Tweak.Filler + name : name);
        IEnumerable<ByteString> edges = regex is null ? [] : PatternEdges.Of(regex);
        return Clue.Of([.. real.Select(ConfigPath.Name).Concat(names).Select(Named), .. real.Select(Tweak.Path.Of)])
            .Near(edges.Select(Named));

        static Tweak Named(ByteString name) => new Tweak.FileName(Urls.Escape(name));

        bool Matches(ByteString name) => wildcard?.IsMatch(name) ?? PatternExamples.Matches(regex!, name);
    }

    private ByteString FileOf(ByteString page)
    {
        ServedFolder? served = folders.Where(folder => page.Begins(folder.UrlPath))
            .MaxBy(folder => folder.UrlPath.Length);
        return served is null ? page : served.Folder + page[served.UrlPath.Length..];
    }

    private IEnumerable<ByteString> Pages(Func<ByteString, bool> fits) =>
        Sample(pages.TakeWhile(_ => _matchesLeft-- > 0).Where(fits).Take(10 * MaxPages)).Take(MaxPages);

    [GeneratedRegex(@"\[([^\]!^])[^\]]*\]")]
    private static partial Regex CharacterClass();
}
