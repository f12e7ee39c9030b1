using ApacheConf.Catalog;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>Picks one of the ways in which a line can be written for httpd to do the same.</summary>
internal static class Spellings
{
    // Besides flags and the lists that ValueLists knows, httpd reads all arguments of these without case.
    private static readonly HashSet<string> Caseless =
    [
        "acceptpathinfo", "allowencodedslashes", "authmerging", "authtype", "enablemmap", "enablesendfile",
        "expiresbytype", "hostnamelookups", "loglevel", "order", "rewriteoptions", "satisfy", "servername",
        "serversignature", "servertokens", "sslengine", "traceenable", "usecanonicalname", "virtualhost",
    ];

    private static readonly HashSet<string> UnorderedLists = ["limit", "limitexcept", "allowmethods", "serveralias"];

    private static readonly Dictionary<string, string> ShortFlags = new()
    {
        ["backrefernoplus"] = "bnp",
        ["backrefescaping"] = "b",
        ["chain"] = "c",
        ["cookie"] = "co",
        ["discardpath"] = "dpi",
        ["env"] = "e",
        ["forbidden"] = "f",
        ["gone"] = "g",
        ["handler"] = "h",
        ["last"] = "l",
        ["next"] = "n",
        ["nocase"] = "nc",
        ["noescape"] = "ne",
        ["nosubreq"] = "ns",
        ["novary"] = "nv",
        ["ornext"] = "or",
        ["passthrough"] = "pt",
        ["proxy"] = "p",
        ["qsappend"] = "qsa",
        ["qsdiscard"] = "qsd",
        ["qslast"] = "qsl",
        ["redirect"] = "r",
        ["skip"] = "s",
        ["type"] = "t",
    };

    /// <summary>The name in lower case, and the arguments.</summary>
    public static (string Name, string[] Words) Plain(Directive line, Roots roots)
    {
        string name = line.Name.ToLowerInvariant();
        bool hasPaths = line.Definition?.PathArguments is not null;
        string[] words =
        [
            .. line.Arguments.Select((word, i) => hasPaths && line.IsPath(i) ? roots.InPath(word) : roots.InText(word)),
        ];
        if (line.Definition?.Arity == Arity.Flag || Caseless.Contains(name) || IsCaselessList(name))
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
            ("redirectpermanent", _) => ("redirect", ["301", .. words]),
            ("redirecttemp", _) => ("redirect", ["302", .. words]),
            ("redirect" or "redirectmatch", [_, ..]) => (name, WithStatusNumber(words)),
            ("rewriterule" or "rewritecond", [_, _, ['[', .., ']'], ..]) => (name, [.. words[..2], Flags(words[2])]),
            ("header" or "requestheader", [_, _, ..]) => (name, HeaderWords(words)),
            ("require", ["all", _]) => (name, ["all", RestOf(line).ToLowerInvariant()]),
            ("require", ["expr", ..]) => (name, ["expr", roots.InText(ExpressionOf(line))]),
            ("options", _) when HasDistinctOptions(words) => (name, Sorted(words)),
            ("allowoverride", _) when !words.Contains("none") && !words.Contains("all") => (name, Sorted(words)),
            _ => (name, UnorderedLists.Contains(name) ? Sorted(words) : words),
        };
    }

    private static bool IsCaselessList(string name) =>
        name is not ("allow" or "deny") && ValueLists.ComparerOf(name) == StringComparer.OrdinalIgnoreCase;

    private static string[] Sorted(string[] words) => [.. words.Order(StringComparer.Ordinal)];

    private static bool HasDistinctOptions(string[] words) =>
        words.DistinctBy(word => word.TrimStart('+', '-')).Count() == words.Length
        && !words.Any(word => word.TrimStart('+', '-') is "none" or "all" or "includesnoexec");

    private static string[] WithStatusNumber(string[] words)
    {
        int? status = words[0].Is("gone") ? Status.Gone : Status.OfRedirectWord(words[0]);
        return [Numbers.Text(status ?? Status.Found), .. words.Skip(status is null ? 0 : 1)];
    }

    // The order of two flags of one name counts. So does that of the flags that each set the status.
    private static string Flags(string bracketed)
    {
        IEnumerable<string> flags = bracketed[1..^1].Split(',', StringSplitOptions.TrimEntries).Select(Flag);
        return string.Join(',', flags.OrderBy(SortKey, StringComparer.Ordinal));

        static string SortKey(string flag) => flag is "f" or "g" ? "r" : flag.Cut('=').Before;
    }

    private static string Flag(string flag)
    {
        (string written, string? value) = flag.Cut('=');
        string name = ShortFlags.GetValueOrDefault(written.Lower(), written.Lower());
        if (name == "r")
        {
            int? status = value is null or "" ? Status.Found : Status.OfRedirectWord(value);
            value = status is null ? value : Numbers.Text(status.Value);
        }

        return value is null ? name : $"{name}={value}";
    }

    private static string[] HeaderWords(string[] words)
    {
        words = words[0].Is("onsuccess") ? words[1..] : words;
        int action = words[0].Is("always") ? 1 : 0;
        int keywords = words.ElementAtOrDefault(action).Is("echo") ? action + 1 : action + 2;
        return [.. words.Take(keywords).Select(word => word.ToLowerInvariant().TrimEnd(':')), .. words.Skip(keywords)];
    }

    // As it is typed: httpd refuses `Require all "granted"`.
    private static string RestOf(Directive require) =>
        require.Value.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries)[^1];

    // The quotes inside an expression count, and those around it do not.
    private static string ExpressionOf(Directive require)
    {
        string text = RestOf(require);
        return text is ['"', .. var inner, '"'] ? inner : text;
    }
}
