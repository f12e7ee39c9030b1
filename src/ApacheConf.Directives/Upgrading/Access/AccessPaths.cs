using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;
using ApacheConf.Files;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>
/// Makes up the URL paths of one host at which access sections meet: each folder and location, with a file's name for
/// each set of patterns that one name can match.
/// </summary>
/// <param name="probing">The site.</param>
/// <param name="host">The host.</param>
/// <param name="sections">The access sections that may apply on it.</param>
internal sealed class AccessPaths(SiteProbing probing, VirtualHost host, IReadOnlyList<SiteSection> sections)
{
    private const int MaxExamples = 4;
    private const int MaxRealNames = 50;
    private const int MaxCrossedNames = 40;

    private readonly ServedFolder[] _served = [.. probing.Routes.ServedBy(host)];
    private readonly SectionPattern[] _directories = [.. PatternsOf(sections, DirectiveContexts.Directory).Where(IsPattern)];
    private readonly SectionPattern[] _locations = [.. PatternsOf(sections, DirectiveContexts.Location)];
    private readonly SectionPattern[] _files = [.. PatternsOf(sections, DirectiveContexts.Files)];
    private readonly Dictionary<ByteString, string> _matches = [];

    private ByteString[] MadeUpNames => field ??= [.. MakeUpNames().DistinctBy(MatchesOf)];

    public IEnumerable<ByteString> All()
    {
        ByteString[] folders = [.. Folders().Distinct()];
        ByteString[] located = [.. _locations.SelectMany(location => PathsOf(location, folders)).Distinct()];
        IEnumerable<ByteString> locatedFolders = located.Where(MayHoldFiles).Select(path => ConfigPath.Join(path, ""));
        return folders.Union(locatedFolders).SelectMany(PathsIn).Concat(located).Concat(MappedPaths()).Distinct();
    }

    private static IEnumerable<SectionPattern> PatternsOf(IReadOnlyList<SiteSection> sections, DirectiveContexts kind) =>
        sections.Where(section => section.Kind == kind).Select(section => section.Pattern!).DistinctBy(pattern => (pattern.Text, pattern.Regex is null));

    private static bool IsPattern(SectionPattern section) => section.Regex is not null || section.IsWildcard;

    private static IEnumerable<ByteString> ExamplesOf(SectionPattern section) =>
        section.Regex is { } regex ? PatternExamples.Of(regex).Take(MaxExamples) : [PathClues.TextFor(section.Text)];

    // Paths that a pattern may match in or beneath a folder: "/*/admin" and "/shop/" give "/shop/admin".
    private static IEnumerable<ByteString> Within(ByteString folder, SectionPattern section)
    {
        if (section.Regex is { } regex)
        {
            return ExamplesOf(section)
                .SelectMany(example => new[] { folder + example.TrimStart('/'), folder + ConfigPath.Name(example.TrimEnd('/')) + "/", example })
                .Where(path => path.Begins(folder) && PatternExamples.Matches(regex, path));
        }

        ByteString[] real = folder.TrimEnd('/').Split('/');
        return [ByteString.Join("/", section.Text.Split('/')
            .Select((name, i) => i < real.Length && new Wildcard(name).IsMatch(real[i]) ? real[i] : PathClues.TextFor(name)))];
    }

    public static bool Matches(SectionPattern section, ByteString name) =>
        section.Regex is { } regex ? PatternExamples.Matches(regex, name) : new Wildcard(section.Text).IsMatch(name);

    private IEnumerable<ByteString> Folders()
    {
        ByteString[] plain = [.. _served.Select(served => served.Folder).Union(sections.Select(section => section.Folder).OfType<ByteString>())];
        IEnumerable<ByteString> matched = plain.SelectMany(folder => _directories.SelectMany(section => Within(folder, section)));
        return
            from folder in plain.Union(matched.Select(path => ConfigPath.Join(path, "")))
            from served in _served
            where folder.Begins(served.Folder)
            select served.UrlPath + folder[served.Folder.Length..];
    }

    private IEnumerable<ByteString> PathsOf(SectionPattern location, ByteString[] folders) =>
        probing.Routes.OwnPathsOf(location).Concat(IsPattern(location) ? folders.SelectMany(folder => Within(folder, location)) : []);

    // Where the site is here and has no folder /server-status, nobody will make one.
    private bool MayHoldFiles(ByteString path) =>
        probing.Site.Files.FindOnDisk(FileOf(path)).Exists || !probing.Site.Files.FindOnDisk(_served[0].Folder).Exists
        || !Array.Exists(_locations, location => location.Text == path && CoreModule.Instance.In(ModuleTable.SettingsOf(location.Section)).Handler is not null);

    // The URL paths of lines such as ProxyPass, which lead to no folder.
    private IEnumerable<ByteString> MappedPaths() => host.Record.Layers
        .SelectMany(layer => layer.Layer!.Directives)
        .Where(line => line.Arguments is [['/', ..], _, ..] && !line.IsPath(0) && !line.IsA<RedirectRule>() && !line.IsA<RewriteRule>())
        .Select(line => PathClues.TextFor(line.Arguments[0]));

    private ByteString FileOf(ByteString path) => probing.Routes.At(host, new Origin("http", Origins.UnknownName, 80, null), path).File;

    // A request for a real file can be repeated against the real server, so those come first.
    private IEnumerable<ByteString> PathsIn(ByteString urlFolder)
    {
        ByteString folder = FileOf(urlFolder);
        SiteFiles files = probing.Site.Files;
        IEnumerable<ByteString> real = files.NamesIn(folder, folder).Order().Take(MaxRealNames)
            .Where(name => files.FindOnDisk(folder + name).Kind == FileKind.File);
        return real.Concat(MadeUpNames).DistinctBy(MatchesOf).Select(name => urlFolder + name).Append(urlFolder);
    }

    // "secret*" and "*.txt" both match a name that starts as an example of the one and ends as one of the other.
    private IEnumerable<ByteString> MakeUpNames()
    {
        ByteString[] own =
        [
            "index.html",
            ".htaccess",
            .. _files.Concat(_locations.Where(IsPattern)).SelectMany(ExamplesOf).Select(ConfigPath.Name).Where(name => name != "").Distinct(),
        ];
        ByteString[] few = [.. own.DistinctBy(MatchesOf).Take(MaxCrossedNames)];
        return own.Select(name => name.StartsWith('.') ? Tweak.Filler + name : name).Concat(own).Concat(few.SelectMany(start => few.Select(end => start + end)));
    }

    // A text that is equal for names that the same patterns match.
    private string MatchesOf(ByteString name) => _matches.TryGetValue(name, out string? known) ? known : _matches[name] = string.Concat(
        _files.Select(section => Matches(section, name))
            .Concat(_locations.Where(IsPattern).Select(location => Matches(location, "/" + name)))
            .Select(matches => matches ? '1' : '0'));
}
