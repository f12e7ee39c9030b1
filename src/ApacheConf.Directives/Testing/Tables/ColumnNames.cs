using System.Text.RegularExpressions;

namespace ApacheConf.Directives.Testing;

/// <summary>What a column's name says of its content.</summary>
internal enum ColumnRole
{
    Unknown,

    /// <summary>Such as "Old URL".</summary>
    Request,

    /// <summary>Such as "URL". It is the request beside a named target.</summary>
    AnyUrl,

    /// <summary>Such as "Redirect URL" or "Location", which people use for either side.</summary>
    LikelyTarget,

    /// <summary>Such as "New URL".</summary>
    Target,

    Status,

    /// <summary>Such as "Found on" in a crawler's report. It holds URLs, and is no part of a test.</summary>
    Referrer,

    /// <summary>Says which rows are regular expressions, as in the export of WordPress's Redirection.</summary>
    RegexMark,
}

/// <summary>Reads the names in a header. docs/testing.md lists the words.</summary>
internal static partial class ColumnNames
{
    private static readonly string[] UrlWords = ["url", "urls", "uri", "path", "address", "request"];
    private static readonly string[] FillerWords = ["page", "full", "the", "web"];

    public static bool IsKnown(string name) => RoleOf(name) != ColumnRole.Unknown || HasUrlWord(name);

    /// <summary>Also true of "Ziel-URL", whose other word may say anything.</summary>
    public static bool HasUrlWord(string name) => WordsOf(name).AsSpan().ContainsAny(UrlWords);

    // In this order, "Redirect from" and "URL to redirect" are the request, and "Redirect to" the target.
    public static ColumnRole RoleOf(string name)
    {
        string[] words = WordsOf(name);
        return words switch
        {
            [] => ColumnRole.Unknown,
            _ when HasAny("status", "code", "statuscode") => ColumnRole.Status,
            ["regex" or "regexp"] or ["is", "regex"] => ColumnRole.RegexMark,
            ["referrer" or "referer", ..] or ["found", "on" or "at" or "in", ..] or ["linked", "from", ..] => ColumnRole.Referrer,
            [.., "to"] => ColumnRole.Target,
            _ when HasAny("from", "old", "source", "original", "404", "broken", "legacy") => ColumnRole.Request,
            _ when HasAny("new", "target", "destination", "expected", "final") => ColumnRole.Target,
            [var noun, "to", "redirect" or "test" or "check" or "be", ..] when IsNoun(noun) => ColumnRole.Request,

            // "URL to fix" is the request, and "URL to use" the target.
            [var noun, "to", _, ..] when IsNoun(noun) => ColumnRole.Unknown,
            _ when HasAny("to") => ColumnRole.Target,
            _ when HasAny("location", "redirect") => ColumnRole.LikelyTarget,
            _ when HasUrlWord(name) && !words.Except(UrlWords).Except(FillerWords).Any() => ColumnRole.AnyUrl,
            _ => ColumnRole.Unknown,
        };

        bool HasAny(params ReadOnlySpan<string> known) => words.AsSpan().ContainsAny(known);
    }

    private static bool IsNoun(string word) => UrlWords.Contains(word) || word is "page" or "pages" or "link" or "links";

    // A path, a setting or a file's name is a cell of a test, and no name.
    private static string[] WordsOf(string name) => name.AsSpan().ContainsAny('/', '=') || FileName().IsMatch(name)
        ? []
        : [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];

    [GeneratedRegex(@"\w\.\w")]
    private static partial Regex FileName();

    [GeneratedRegex(@"URLs|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\b404")]
    private static partial Regex Word();
}
