using ApacheConf.Catalog;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>
/// Brings a line into one plain form, so that lines which mean the same compare as equal: <c>Options -A +B</c> and
/// <c>options +b -a</c>.
/// </summary>
internal static class Spellings
{
    // Besides flags and the lists that ValueLists knows, httpd reads all arguments of these without case.
    private static readonly HashSet<string> Caseless =
    [
        "acceptpathinfo", "allowencodedslashes", "authmerging", "authtype", "enablemmap", "enablesendfile",
        "expiresbytype", "hostnamelookups", "loglevel", "rewriteoptions", "servername",
        "serversignature", "servertokens", "traceenable", "usecanonicalname", "virtualhost",
    ];

    private static readonly HashSet<string> UnorderedLists = ["limit", "limitexcept", "allowmethods", "serveralias"];

    /// <summary>The name in lower case, and the arguments.</summary>
    public static (string Name, string[] Words) Plain(Directive line, Roots roots)
    {
        // A typed value may have left out what it could not read in an unknown variable.
        if (!UnknownVariables.AreIn(line.Value) && line.Parsed<IHasSynonyms>()?.PlainSpelling is var (plainName, plainWords))
        {
            return (plainName, Array.ConvertAll(plainWords, roots.InText));
        }

        // Some modules read a line's text with its quotes: httpd refuses Require all "granted".
        if (line.Value.Contains('"') && TypedValues.IsMalformed(line))
        {
            return (line.Name.Lower(), [roots.InText(line.Value)]);
        }

        string name = line.Name.ToLowerInvariant();
        bool hasPaths = line.Definition?.PathArguments is not null;
        string[] words =
        [
            .. line.Arguments.Select((word, i) => hasPaths && line.IsPath(i) ? roots.InPath(word) : roots.InText(word)),
        ];
        if (line.Definition?.Arity == Arity.Flag || TlsSettings.IsSwitch(line) || Caseless.Contains(name) || ValueLists.ComparerOf(name) == StringComparer.OrdinalIgnoreCase)
        {
            words = Array.ConvertAll(words, word => word.ToLowerInvariant());
        }

        if (line.IsSection && SectionKinds.PatternIndex(line) == 1)
        {
            return (name + "match", words[1..]);
        }

        return (name, words) switch
        {
            ("directory", [var folder]) => (name, [folder.TrimEnd('/') + "/"]),
            ("options", _) when HasDistinctOptions(words) => (name, Sorted(words)),
            ("allowoverride", _) when !words.Contains("none") && !words.Contains("all") => (name, Sorted(words)),
            _ => (name, UnorderedLists.Contains(name) ? Sorted(words) : words),
        };
    }

    private static string[] Sorted(string[] words) => [.. words.Order(StringComparer.Ordinal)];

    private static bool HasDistinctOptions(string[] words) =>
        words.DistinctBy(word => word.TrimStart('+', '-')).Count() == words.Length
        && !words.Any(word => word.TrimStart('+', '-') is "none" or "all" or "includesnoexec");
}
