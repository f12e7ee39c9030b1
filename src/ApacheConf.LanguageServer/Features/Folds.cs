using System.Text.Json.Nodes;
using ApacheConf.Directives;
using ApacheConf.LanguageServer.Protocol;

namespace ApacheConf.LanguageServer.Features;

/// <summary>What an editor can fold: sections, and runs of comments.</summary>
internal static class Folds
{
    public static JsonArray Of(ConfigDocument document) => OfSections(document.GetOutline()).Concat(OfComments(document)).ToJson();

    private static IEnumerable<JsonObject> OfSections(IEnumerable<OutlineSection> sections) => sections
        .Where(section => section.Range.EndLine > section.Range.Line)
        .SelectMany(section => OfSections(section.Children).Prepend(Fold(section.Range.Line, section.Range.EndLine, "region")));

    // Within one run, a line's number is always as far ahead of its index.
    private static IEnumerable<JsonObject> OfComments(ConfigDocument document) => document.GetHighlights()
        .Where(piece => piece.Kind == HighlightKind.Comment)
        .Select((comment, index) => (comment.Range.Line, Run: comment.Range.Line - index))
        .GroupBy(comment => comment.Run, comment => comment.Line)
        .Where(lines => lines.Count() > 1)
        .Select(lines => Fold(lines.First(), lines.Last(), "comment"));

    private static JsonObject Fold(int line, int endLine, string kind) => new() { ["startLine"] = line - 1, ["endLine"] = endLine - 1, ["kind"] = kind };
}
