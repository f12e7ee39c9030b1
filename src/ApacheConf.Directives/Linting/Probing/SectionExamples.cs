using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Simulation;
using ApacheConf.Files;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Linting.Probing;

/// <summary>Makes up paths and names that a section's header matches.</summary>
internal static class SectionExamples
{
    private const int Most = 4;

    /// <summary>URL paths for a <c>&lt;Location&gt;</c>.</summary>
    public static IEnumerable<ByteString> Paths(SectionPattern location) =>
        Of(location).Select(path => path.StartsWith('/') ? path : "/" + WithStem(location, path)).Distinct();

    /// <summary>Names for a <c>&lt;Files&gt;</c>; only <paramref name="wanted"/> if that is given.</summary>
    public static IEnumerable<ByteString> Names(SectionPattern files, ByteString? wanted) =>
        wanted is null ? Of(files).Select(name => WithStem(files, name)) : [wanted];

    /// <summary>Folders for a <c>&lt;Directory&gt;</c> with a pattern, in or above a folder that is served.</summary>
    public static IEnumerable<ByteString> Folders(SectionPattern directory, ByteString served)
    {
        if (directory.Regex is not { } regex)
        {
            ByteString[] real = served.TrimEnd('/').Split('/');
            IEnumerable<ByteString> segments = directory.Text.Split('/')
                .Select((segment, i) => i < real.Length && Wildcard.IsPattern(segment.AsSpan()) ? real[i] : Filled(segment));
            return [ByteString.Join("/", segments)];
        }

        // The example is a whole path, or its end belongs under the served folder.
        return Of(directory)
            .SelectMany(path => new[] { path, served + path.Trim('/'), served + ConfigPath.Name(path.TrimEnd('/')) })
            .Select(path => ConfigPath.Join(path, ""))
            .Where(folder => folder.Begins(served) && PatternExamples.Matches(regex, folder));
    }

    private static IEnumerable<ByteString> Of(SectionPattern section) =>
        section.Regex is { } regex ? PatternExamples.Of(regex).Take(Most) : [Filled(section.Text)];

    private static ByteString Filled(ByteString wildcard) =>
        wildcard.Replace("*", "page").Replace('?', 'a');

    // \.php$ is meant for page.php, and not for a file named .php.
    private static ByteString WithStem(SectionPattern section, ByteString name) =>
        name.StartsWith('.') && section.Regex is { } regex && PatternExamples.Matches(regex, "page" + name)
            ? "page" + name
            : name;
}
