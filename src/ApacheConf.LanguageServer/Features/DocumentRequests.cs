using System.Text.Json;
using System.Text.Json.Nodes;
using ApacheConf.Directives;
using ApacheConf.LanguageServer.Documents;
using ApacheConf.LanguageServer.Protocol;

namespace ApacheConf.LanguageServer.Features;

/// <summary>One request about an open text.</summary>
internal sealed record Request(Analysis Analysis, JsonElement Parameters, Connection Connection, CancellationToken Cancellation)
{
    public ConfigDocument Document => Analysis.Document;

    public Position Position => Parameters.Position("position");
}

/// <summary>The requests about an open text. Each asks <see cref="ConfigDocument"/>, and words its answer as the protocol does.</summary>
internal static class DocumentRequests
{
    public static IReadOnlyDictionary<string, Func<Request, JsonNode?>> ByMethod { get; } = new Dictionary<string, Func<Request, JsonNode?>>
    {
        ["textDocument/completion"] = request => request.Document.Complete(request.Position.Line, request.Position.Column).Select(ToJson).ToJson(),
        ["textDocument/hover"] = Hover,
        ["textDocument/definition"] = request => Locations(request, Definitions(request)),
        ["textDocument/references"] = References,
        ["textDocument/documentSymbol"] = request => Symbols(request.Document.GetOutline()),
        ["textDocument/foldingRange"] = request => Folds.Of(request.Document),
        ["textDocument/semanticTokens/full"] = request => SemanticTokens.Of(request.Document),
        ["textDocument/codeAction"] = CodeActions.Of,
        ["textDocument/formatting"] = Format,
    };

    public static JsonObject Capabilities() => new()
    {
        ["positionEncoding"] = "utf-16",
        ["textDocumentSync"] = new JsonObject { ["openClose"] = true, ["change"] = 2, ["save"] = true },
        ["completionProvider"] = new JsonObject { ["triggerCharacters"] = Results.Texts("<", "{", "[", ",", "/") },
        ["hoverProvider"] = true,
        ["definitionProvider"] = true,
        ["referencesProvider"] = true,
        ["documentSymbolProvider"] = true,
        ["foldingRangeProvider"] = true,
        ["semanticTokensProvider"] = new JsonObject { ["legend"] = SemanticTokens.Legend(), ["full"] = true },
        ["codeActionProvider"] = new JsonObject { ["codeActionKinds"] = Results.Texts(CodeActions.Kind) },
        ["documentFormattingProvider"] = true,
    };

    private static JsonObject ToJson(Completion offer, int index) => new()
    {
        ["label"] = offer.Label,
        ["kind"] = (int)(offer.Kind switch
        {
            CompletionKind.Directive => ItemKind.Property,
            CompletionKind.Section => ItemKind.Module,
            CompletionKind.Variable => ItemKind.Variable,
            CompletionKind.Name => ItemKind.Reference,
            CompletionKind.File => ItemKind.File,
            CompletionKind.Folder => ItemKind.Folder,
            _ => ItemKind.Keyword,
        }),
        ["detail"] = offer.Detail ?? "",
        ["sortText"] = $"{index:D5}",
        ["textEdit"] = offer.Edit.ToJson(),
    };

    private static JsonObject? Hover(Request request) => request.Document.Describe(request.Position.Line, request.Position.Column) is { } text
        ? new JsonObject { ["contents"] = new JsonObject { ["kind"] = "markdown", ["value"] = text } }
        : null;

    private static IReadOnlyList<SourceRange> Definitions(Request request) => request.Document.FindDefinitions(request.Position.Line, request.Position.Column);

    private static JsonArray References(Request request)
    {
        bool usesOnly = request.Parameters.Optional("context")?.Optional("includeDeclaration")?.ValueKind == JsonValueKind.False;
        return Locations(request, request.Document.FindReferences(request.Position.Line, request.Position.Column).Except(usesOnly ? Definitions(request) : []));
    }

    private static JsonArray Locations(Request request, IEnumerable<SourceRange> ranges) =>
        ranges.Select(range => new JsonObject { ["uri"] = request.Analysis.UriOf(range), ["range"] = range.ToJson() }).ToJson();

    private static JsonArray Symbols(IEnumerable<OutlineSection> sections)
    {
        const int Namespace = 3;
        return sections.Select(section => new JsonObject
        {
            ["name"] = section.Name,
            ["detail"] = section.Detail,
            ["kind"] = Namespace,
            ["range"] = section.Range.ToJson(),
            ["selectionRange"] = section.TagRange.ToJson(),
            ["children"] = Symbols(section.Children),
        }).ToJson();
    }

    // The editor's own tab size is not asked, so that it and the command never undo each other's work.
    private static JsonArray? Format(Request request)
    {
        try
        {
            return request.Document.Format().Select(edit => edit.ToJson()).ToJson();
        }
        catch (ApacheConfException refusal)
        {
            request.Connection.Warn($"Not formatted. {refusal.Diagnostics[0].Location}: {refusal.Diagnostics[0].Message}");
            return null;
        }
    }

    /// <summary>The protocol's numbers, by which an editor picks an icon.</summary>
    private enum ItemKind
    {
        Variable = 6,
        Module = 9,
        Property = 10,
        Keyword = 14,
        File = 17,
        Reference = 18,
        Folder = 19,
    }
}
