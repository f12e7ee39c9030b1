using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ApacheConf.LanguageServer.Protocol;

namespace ApacheConf.LanguageServer.Features;

/// <summary>A diagnostic as the editor shows it in one file. Two are equal where they look the same.</summary>
internal sealed partial record Squiggle(string Uri, Position Start, int EndColumn, DiagnosticSeverity Severity, string Code, string Message)
{
    // The library's messages name its options. In an editor, the options file sets them.
    private static readonly Dictionary<string, string> OptionLines = new()
    {
        ["AssumeAllModules"] = "AllModules",
        ["Environment"] = "Env",
        ["Modules"] = "Module",
        ["ServerVersion"] = "ServerVersion",
        ["WithMappedFolders"] = "Map",
    };

    public string? Rule { get; init; }

    /// <summary>The <c>Include</c> or <c>Use</c> that led here.</summary>
    public (string Uri, Position Start)? Origin { get; init; }

    [GeneratedRegex(@"\bLoadOptions\.(?<name>\w+)")]
    private static partial Regex Option { get; }

    /// <summary>One for each URI of its file. A diagnostic that lies in no file goes to the top of the open text.</summary>
    public static IEnumerable<Squiggle> Of(Diagnostic found, Func<SourceLocation, IEnumerable<string>> urisOf, string openUri)
    {
        SourceLocation place = found.Location;
        string message = Option.Replace(found.Message.Replace(" or LoadOptions.SysRoot", "", StringComparison.Ordinal), option =>
            OptionLines.TryGetValue(option.Groups["name"].Value, out string? line) ? $"{line} in .apacheconf" : option.Value);
        Squiggle atTop = AtTop(openUri, found.Code, $"{place}: {message}") with { Severity = found.Severity, Rule = found.Rule };
        Squiggle inPlace = atTop with
        {
            Start = new Position(place.Line, place.Column),
            EndColumn = found.EndColumn,
            Message = message,
            Origin = found.Chain is [var origin, ..] && urisOf(origin).FirstOrDefault() is { } uri ? (uri, new(origin.Line, origin.Column)) : null,
        };
        return urisOf(place).Select(own => inPlace with { Uri = own }).DefaultIfEmpty(atTop);
    }

    public static Squiggle AtTop(string uri, string code, string message) => new(uri, new Position(1, 1), 1, DiagnosticSeverity.Error, code, message);

    public JsonObject ToJson()
    {
        JsonObject json = new()
        {
            ["range"] = Results.Range(Start, Start with { Column = EndColumn }),
            ["severity"] = Severity == DiagnosticSeverity.Error ? 1 : 2,
            ["code"] = Code,
            ["source"] = "apacheconf",
            ["message"] = Rule is null ? Message : $"{Message} [{Rule}]",
        };
        if (Origin is var (uri, start))
        {
            JsonObject location = new() { ["uri"] = uri, ["range"] = Results.Range(start, start) };
            json["relatedInformation"] = new JsonArray(new JsonObject { ["location"] = location, ["message"] = "This line brings it in." });
        }

        return json;
    }
}
