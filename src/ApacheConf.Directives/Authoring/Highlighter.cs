using System.Text.RegularExpressions;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Values;
using ApacheConf.Loading;
using ApacheConf.Syntax;

namespace ApacheConf.Directives.Authoring;

/// <summary>Colours one line. Each character is painted, first by its word and then by the names inside that.</summary>
internal static partial class Highlighter
{
    [GeneratedRegex(@"[$%]\{[^{}]*\}")]
    private static partial Regex Braces { get; }

    public static IEnumerable<Highlight> HighlightsOf(WrittenLine line)
    {
        HighlightKind?[] paint = Painted(line);
        for (int start = 0, end; start < paint.Length; start = end)
        {
            end = start + 1;
            while (end < paint.Length && paint[end] == paint[start])
            {
                end++;
            }

            foreach (Extent part in paint[start] is null ? [] : line.PartsOf(new Extent(start, end)))
            {
                yield return new Highlight(paint[start]!.Value, line.RangeOf(part));
            }
        }
    }

    private static HighlightKind?[] Painted(WrittenLine line)
    {
        HighlightKind?[] paint = new HighlightKind?[line.Text.Length];
        if (line.Kind is LineKind.Comment or LineKind.Empty || LineStatus.FalseConditionAround(line) is not null)
        {
            Paint(line.Content, line.Kind == LineKind.Comment ? HighlightKind.Comment : HighlightKind.Inactive);
            return paint;
        }

        for (int index = 0; index < line.Words.Count; index++)
        {
            Paint(index == 0 ? line.Words[0].Inner : line.Words[index].Whole, KindOf(line, index));
        }

        IEnumerable<Extent> braces = line.TakesArguments ? Braces.Matches(line.Text).Select(match => new Extent(match.Index, match.Index + match.Length)) : [];
        foreach (Extent name in braces.Concat(Mention.In(line).Select(mention => mention.Extent)))
        {
            Paint(name, HighlightKind.Variable);
        }

        return paint;

        void Paint(Extent text, HighlightKind? kind) => Array.Fill(paint, kind, text.Start, text.Length);
    }

    private static HighlightKind? KindOf(WrittenLine line, int index) => line.Words[index] switch
    {
        _ when index == 0 => line.Kind == LineKind.Directive ? HighlightKind.Directive : HighlightKind.Section,
        _ when ModuleTable.Hints.FlagsOf(line.Key, index - 1) is not null => HighlightKind.Keyword,
        { IsQuoted: true } => HighlightKind.Quoted,
        { Value: var word } when word.Is("on") || word.Is("off") => HighlightKind.Keyword,
        { Value: var word } when word.All(char.IsAsciiDigit) => HighlightKind.Number,
        _ => null,
    };
}
