using System.Text.Json.Nodes;
using ApacheConf.Directives;
using ApacheConf.LanguageServer.Protocol;

namespace ApacheConf.LanguageServer.Features;

/// <summary>The colours. A line that is not in force is sent as a comment, which every theme dims, with the modifier <c>inactive</c>.</summary>
internal static class SemanticTokens
{
    private static readonly string[] Types = ["comment", "keyword", "type", "string", "number", "variable", "enumMember"];

    public static JsonObject Legend() => new() { ["tokenTypes"] = Results.Texts(Types), ["tokenModifiers"] = Results.Texts("inactive") };

    public static JsonObject Of(ConfigDocument document)
    {
        // Five numbers a token, of which the place counts from that of the token before.
        List<int> data = [];
        Position last = new(1, 1);
        foreach (Highlight piece in document.GetHighlights())
        {
            SourceRange range = piece.Range;
            int column = range.Column - (range.Line == last.Line ? last.Column : 1);
            int modifiers = piece.Kind == HighlightKind.Inactive ? 1 : 0;
            data.AddRange(range.Line - last.Line, column, range.EndColumn - range.Column, Array.IndexOf(Types, TypeOf(piece.Kind)), modifiers);
            last = new Position(range.Line, range.Column);
        }

        return new JsonObject { ["data"] = data.Select(number => (JsonNode)number).ToJson() };
    }

    private static string TypeOf(HighlightKind kind) => kind switch
    {
        HighlightKind.Directive => "keyword",
        HighlightKind.Section => "type",
        HighlightKind.Quoted => "string",
        HighlightKind.Number => "number",
        HighlightKind.Variable => "variable",
        HighlightKind.Keyword => "enumMember",
        _ => "comment",
    };
}
