using System.Text.RegularExpressions;

namespace ApacheConf.Reporting;

/// <summary>What each code means, from the tables of docs/diagnostics.md.</summary>
internal static partial class CodeMeanings
{
    private static readonly Dictionary<string, string> ByCode = ReadManual();

    /// <summary>One or more sentences of plain text; null for a code of a program's own.</summary>
    public static string? Of(string code) => ByCode.GetValueOrDefault(code);

    private static Dictionary<string, string> ReadManual()
    {
        using StreamReader manual = new(typeof(CodeMeanings).Assembly.GetManifestResourceStream("diagnostics.md")!);
        return Row().Matches(manual.ReadToEnd())
            .ToDictionary(row => row.Groups["code"].Value, row => Markup().Replace(row.Groups["meaning"].Value, ""));
    }

    // A row of lint starts with a link to its rule.
    [GeneratedRegex(@"^\| (?<code>AC\d{4}) \|[^|]*\| (\[[^\]]*\]\([^)]*\): )?(?<meaning>[^|]*) \|", RegexOptions.Multiline)]
    private static partial Regex Row();

    [GeneratedRegex(@"`|\[(?=[^\]]*\]\()|\]\([^)]*\)")]
    private static partial Regex Markup();
}
