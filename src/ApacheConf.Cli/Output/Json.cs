using System.Text.Encodings.Web;
using System.Text.Json;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>The parts of the JSON output that several verbs share.</summary>
internal static class Json
{
    private const int MaxPendingBytes = 1 << 16;

    public static Utf8JsonWriter WriterFor(Channel channel) =>
        new(channel.Bytes, new JsonWriterOptions
        {
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            MaxDepth = int.MaxValue,
            SkipValidation = true,
        });

    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            write(item);
            if (json.BytesPending > MaxPendingBytes)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> items) =>
        json.WriteList(name, items, json.WriteStringValue);

    public static void WriteObjects<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<T> members) =>
        json.WriteList(name, items, item =>
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        });

    public static void WriteNumber(this Utf8JsonWriter json, string name, int? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteNull(name);
        }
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

    public static void WriteDiagnostics(
        this Utf8JsonWriter json, IEnumerable<Diagnostic> diagnostics, FlagHints hints, RequestCommand? requests) =>
        json.WriteObjects("diagnostics", diagnostics, diagnostic =>
        {
            json.WriteString("severity", diagnostic.Severity == DiagnosticSeverity.Error ? "error" : "warning");
            json.WriteString("code", diagnostic.Code);
            if (diagnostic.Rule is { } rule)
            {
                json.WriteString("rule", rule);
            }

            json.WriteString("message", hints.Reword(diagnostic.Message));
            json.WritePlace(diagnostic.Location);
            json.WriteNumber("column", diagnostic.Location.Column);
            json.WriteNumber("endColumn", diagnostic.EndColumn);
            json.WriteNumber("endLine", diagnostic.Location.EndLine);
            json.WriteObjects("chain", diagnostic.Chain, json.WritePlace);
            if (diagnostic.Proof() is { } proof)
            {
                requests?.WriteJson(json, proof);
            }
        });
}
