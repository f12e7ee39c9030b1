using System.Text.Json;

namespace ApacheConf.Cli.Output;

/// <summary>The parts of the JSON output that several verbs share.</summary>
internal static class Json
{
    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            write(item);
            if (json.BytesPending > 1 << 16)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> items) => json.WriteList(name, items, json.WriteStringValue);

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers) => json.WriteList(name, items, item =>
    {
        json.WriteStartObject();
        writeMembers(item);
        json.WriteEndObject();
    });

    public static void WriteDirectives(this Utf8JsonWriter json, string name, IEnumerable<Directive> directives) =>
        json.WriteList(name, directives, directive => json.WriteRawValue(directive.ToJson(), skipInputValidation: true));

    public static void WriteNumber(this Utf8JsonWriter json, string name, int? value)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(value?.ToString(System.Globalization.CultureInfo.InvariantCulture) ?? "null");
    }

    /// <summary>The members <c>file</c> and <c>line</c>.</summary>
    public static void WritePlace(this Utf8JsonWriter json, SourceLocation location)
    {
        json.WriteString("file", location.File);
        json.WriteNumber("line", location.Line);
    }

    /// <summary>A member that is a place, or null.</summary>
    public static void WritePlace(this Utf8JsonWriter json, string name, Directive? directive)
    {
        if (directive is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        json.WritePlace(directive.Location);
        json.WriteEndObject();
    }

    public static void WriteDiagnostics(this Utf8JsonWriter json, IEnumerable<Diagnostic> diagnostics) => json.WriteObjects("diagnostics", diagnostics, diagnostic =>
    {
        json.WriteString("severity", diagnostic.IsError ? "error" : "warning");
        json.WriteString("code", diagnostic.Code);
        json.WriteString("message", diagnostic.Message);
        json.WritePlace(diagnostic.Location);
        json.WriteNumber("column", diagnostic.Location.Column);
        json.WriteNumber("endLine", diagnostic.Location.EndLine);
        json.WriteObjects("chain", diagnostic.Chain, json.WritePlace);
    });
}
