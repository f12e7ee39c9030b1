using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>Passes the library's JSON on, with the command's flags in place of the options that its messages name.</summary>
internal static partial class LibraryJson
{
    /// <summary>Writes the members of a result's object. Its diagnostics are left to <see cref="WriteDiagnostics"/>.</summary>
    public static void WriteMembersOf(this Utf8JsonWriter json, string result, FlagHints hints)
    {
        string reworded = Reason().Replace(result, reason => hints.Reword(reason.Value));
        using JsonDocument document = JsonDocument.Parse(reworded, new JsonDocumentOptions { MaxDepth = int.MaxValue });
        foreach (JsonProperty member in document.RootElement.EnumerateObject().Where(member => !member.NameEquals("diagnostics")))
        {
            member.WriteTo(json);
        }
    }

    public static void WriteDoubts(this Utf8JsonWriter json, IEnumerable<Undecided> doubts, FlagHints hints) =>
        json.WriteObjects("undecided", doubts, doubt =>
        {
            json.WriteString("name", doubt.Source.Name);
            json.WriteString("code", doubt.Code);
            json.WriteString("reason", hints.Reword(doubt.Reason));
            json.WriteString("assumption", doubt.Assumption);
            json.WritePlace(doubt.Source.Location);
        });

    /// <summary>The request of each finding gains the arguments of the command that repeats it.</summary>
    public static void WriteDiagnostics(
        this Utf8JsonWriter json, ApacheConfig config, Diagnostic[] diagnostics, FlagHints hints, RequestCommand? requests)
    {
        JsonArray written = diagnostics is [] ? [] : JsonNode.Parse(new DiagnosticReport(config, diagnostics).ToJson())!["diagnostics"]!.AsArray();
        foreach ((Diagnostic diagnostic, JsonNode? node) in diagnostics.Zip(written))
        {
            node!["message"] = hints.Reword(diagnostic.Message);
            if (requests is not null && diagnostic.Proof() is { } proof)
            {
                node["request"]!["arguments"] = new JsonArray([.. requests.ArgumentsFor(proof).Select(word => JsonValue.Create(word))]);
            }
        }

        json.WritePropertyName("diagnostics");
        written.WriteTo(json);
    }

    // A quote inside a JSON string has a backslash, so this finds only the values of the member "reason".
    [GeneratedRegex("""(?<=,"reason":")(\\.|[^"\\])*""")]
    private static partial Regex Reason();
}
