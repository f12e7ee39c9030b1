using System.Text.RegularExpressions;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Checking;

/// <summary>Recognises the marks of Jinja, ERB and Go templates, which httpd often accepts as plain text.</summary>
internal static partial class Templates
{
    // These may well look for such marks in a request or a page.
    private static readonly string[] AboutText =
        ["Substitute", "RewriteCond", "SecRule", "ProxyHTMLURLMap", "SSIStartTag", "SSIEndTag", "ErrorDocument"];

    /// <summary>The first line that has such a mark; null where there is none.</summary>
    public static Directive? FirstMarkIn(LoadedConfig config)
    {
        bool mayHaveOne = config.ActiveFileReadings.Select(reading => reading.Source)
            .Append(config.Written.Nodes.Readings[^1].Source)
            .Any(source => MayHaveMark(source.Text.Span));
        return mayHaveOne ? config.Effective[0].Descendants().FirstOrDefault(HasMark) : null;
    }

    private static bool MayHaveMark(ReadOnlySpan<byte> text) =>
        text.IndexOf("{{"u8) >= 0 || text.IndexOf("%}"u8) >= 0 || text.IndexOf("<%"u8) >= 0;

    private static bool HasMark(Directive line) =>
        !AboutText.Contains(line.Name, StringComparer.OrdinalIgnoreCase)
        && Mark().IsMatch($"{(line.IsSection ? "<" : "")}{line.Name} {(line.Is("RewriteRule") ? AfterPattern(line) : line.Value)}");

    // Sites do get requests for a link that a template failed to fill in, and have rules for those.
    private static string AfterPattern(Directive rule) => string.Join(' ', rule.Arguments.Skip(1));

    [GeneratedRegex(@"\{\{-? ?[.$]?\w[^{}]*\}\}|\{%-? ?(if|for|else|end|set|include|block)|<%[=-]? ?[\w@][^%]*%")]
    private static partial Regex Mark();
}
