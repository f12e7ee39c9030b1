using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace ApacheConf.Printing;

/// <summary>Writes a directive and all below it as JSON, without recursion.</summary>
internal static class JsonPrinter
{
    // The relaxed encoder leaves letters of other scripts readable, and still escapes control characters.
    public static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, MaxDepth = int.MaxValue };

    public static string Print(Directive top)
    {
        ArrayBufferWriter<byte> buffer = new();
        using Utf8JsonWriter json = new(buffer, Options);
        foreach ((Directive directive, bool entering) in top.Tour())
        {
            if (entering)
            {
                WriteStart(json, directive);
                continue;
            }

            if (directive.IsSection)
            {
                json.WriteEndArray();
            }

            json.WriteEndObject();
        }

        json.Flush();
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static void WriteStart(Utf8JsonWriter json, Directive directive)
    {
        SourceLocation location = directive.Location;
        json.WriteStartObject();
        json.WriteString("name", directive.Name);
        WriteList(json, "args", directive.Arguments);
        WriteList(json, "originalArgs", directive.OriginalArguments);
        json.WriteString("file", location.File);
        json.WriteNumber("line", location.Line);
        json.WriteNumber("endLine", location.EndLine);
        json.WriteBoolean("active", directive.IsActive);
        if (directive.View.Nodes.ReadingOf(directive.Index).IsMacro && directive.Origin?.Location is { } use)
        {
            json.WriteStartObject("usedAt");
            json.WriteString("file", use.File);
            json.WriteNumber("line", use.Line);
            json.WriteEndObject();
        }

        if (directive.RawBody is { } body)
        {
            json.WriteString("rawBody", body);
        }

        if (directive.IsSection)
        {
            json.WriteStartArray("children");
        }
    }

    private static void WriteList(Utf8JsonWriter json, string name, IReadOnlyList<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }
}
