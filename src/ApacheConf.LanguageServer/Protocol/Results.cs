using System.Text.Json.Nodes;
using ApacheConf.Directives;

namespace ApacheConf.LanguageServer.Protocol;

/// <summary>The parts that many answers have.</summary>
internal static class Results
{
    public static JsonArray ToJson(this IEnumerable<JsonNode> items) => new([.. items]);

    public static JsonObject ToJson(this SourceRange range) => Range(new(range.Line, range.Column), new(range.EndLine, range.EndColumn));

    public static JsonObject ToJson(this TextEdit edit) => new() { ["range"] = edit.Range.ToJson(), ["newText"] = edit.NewText };

    public static JsonArray Texts(params IEnumerable<string> texts) => texts.Select(text => (JsonNode)text).ToJson();

    public static JsonObject Range(Position start, Position end) => new() { ["start"] = Of(start), ["end"] = Of(end) };

    private static JsonObject Of(Position place) => new() { ["line"] = Math.Max(0, place.Line - 1), ["character"] = Math.Max(0, place.Column - 1) };
}
