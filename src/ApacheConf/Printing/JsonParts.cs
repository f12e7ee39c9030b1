using System.Text.Encodings.Web;
using System.Text.Json;

namespace ApacheConf.Printing;

/// <summary>The pieces that all of the JSON is made of. The tool compiles this file too.</summary>
internal static class JsonParts
{
    private const int MaxPendingBytes = 1 << 16;

    public static JsonWriterOptions Options => new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        MaxDepth = int.MaxValue,
        SkipValidation = true,
    };

    public static void WriteObject(this Utf8JsonWriter json, Action members)
    {
        json.WriteStartObject();
        members();
        json.WriteEndObject();
    }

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
}
