using System.Text.RegularExpressions;

namespace ApacheConf.Loading;

/// <summary>Recognises the marks of Jinja, ERB and Go templates, which httpd often accepts as plain text.</summary>
internal static partial class Templates
{
    // These may well look for such marks in a request or a page.
    private static readonly string[] AboutText =
        ["Substitute", "RewriteCond", "SecRule", "ProxyHTMLURLMap", "SSIStartTag", "SSIEndTag", "ErrorDocument"];

    /// <summary>The lines in force that have such a mark.</summary>
    public static IEnumerable<Directive> MarksIn(LoadedConfig config)
    {
        bool mayHaveOne = config.ActiveFileReadings.Select(reading => reading.Source)
            .Append(config.Written.Nodes.Readings[^1].Source)
            .Any(source => MayHaveMark(source.Text.Span));
        return mayHaveOne ? config.Written[0].Descendants().Where(line => line.IsActive && HasMark(line)) : [];
    }

    /// <summary>
    /// Puts one error in place of all that was found in the templates. A file counts as one where a mark starts a
    /// line or spoils it, since a mark in a valid line may be meant.
    /// </summary>
    public static void ReplaceFindings(LoadedConfig config, DiagnosticList found)
    {
        HashSet<(string File, int Line)> spoilt =
            [.. found.Items.Where(one => one.IsError).Select(one => (one.Location.File, one.Location.Line))];
        Directive[] marks =
        [
            .. MarksIn(config)
                .Where(line => StartsWithMark(line) || spoilt.Contains((line.Location.File, line.Location.Line)))
                .DistinctBy(line => line.Location.File),
        ];
        if (marks is [var first, ..])
        {
            HashSet<string> files = [.. marks.Select(mark => mark.Location.File)];
            found.RemoveAll(one => files.Contains(one.Location.File) || one.Code == DiagnosticCodes.Template);
            found.AddAlways(first.Diagnose(Problems.Template(otherFiles: marks.Length - 1)));
        }
    }

    private static bool MayHaveMark(ReadOnlySpan<byte> text) =>
        text.IndexOf("{{"u8) >= 0 || text.IndexOf("%}"u8) >= 0 || text.IndexOf("<%"u8) >= 0;

    private static bool StartsWithMark(Directive line) => line.Name is ['{', '{' or '%', ..] or ['%', ..];

    private static bool HasMark(Directive line)
    {
        string arguments = line.Is("RewriteRule") ? AfterPattern(line) : line.Value;
        return !AboutText.Contains(line.Name, StringComparer.OrdinalIgnoreCase)
            && Mark().IsMatch($"{(line.IsSection ? "<" : "")}{line.Name} {arguments}");
    }

    // Sites do get requests for a link that a template failed to fill in, and have rules for those.
    private static string AfterPattern(Directive rule) => string.Join(' ', rule.Arguments.Skip(1));

    [GeneratedRegex(@"\{\{-? ?[.$]?\w[^{}]*\}\}|\{%-? ?(if|for|else|end|set|include|block)|<%[=-]? ?[\w@][^%]*%")]
    private static partial Regex Mark();
}
