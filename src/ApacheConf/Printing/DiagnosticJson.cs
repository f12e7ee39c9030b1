using System.Text.Json;

namespace ApacheConf.Printing;

/// <summary>Diagnostics in JSON.</summary>
internal static class DiagnosticJson
{
    public static void WriteDiagnostics(this Utf8JsonWriter json, IEnumerable<Diagnostic> diagnostics) =>
        json.WriteObjects("diagnostics", diagnostics, diagnostic =>
        {
            json.WriteString("severity", diagnostic.Severity == DiagnosticSeverity.Error ? "error" : "warning");
            json.WriteString("code", diagnostic.Code);
            if (diagnostic.Rule is { } rule)
            {
                json.WriteString("rule", rule);
            }

            json.WriteString("message", diagnostic.Message);
            json.WritePlace(diagnostic.Location);
            json.WriteNumber("column", diagnostic.Location.Column);
            json.WriteNumber("endColumn", diagnostic.EndColumn);
            json.WriteNumber("endLine", diagnostic.Location.EndLine);
            json.WriteObjects("chain", diagnostic.Chain, json.WritePlace);
            if (diagnostic.Evidence is IHasJson request)
            {
                json.WritePropertyName("request");
                request.WriteJson(json);
            }
        });
}
