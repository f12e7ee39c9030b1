using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ApacheConf.Printing;

/// <summary>A result whose JSON is part of the API.</summary>
internal interface IHasJson
{
    /// <summary>Writes one JSON value.</summary>
    void WriteJson(Utf8JsonWriter writer);
}

/// <summary>Has <see cref="JsonSerializer"/> write a result as its <c>ToJson</c> does.</summary>
internal sealed class ResultJsonConverter<T> : JsonConverter<T>
    where T : IHasJson
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException($"A {typeof(T).Name} cannot be read from JSON. Use JsonDocument.");

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => value.WriteJson(writer);
}

/// <summary>Gives the JSON of a result as text.</summary>
internal static class JsonText
{
    public static string Of(IHasJson result)
    {
        ArrayBufferWriter<byte> buffer = new();
        using (Utf8JsonWriter json = new(buffer, JsonParts.Options))
        {
            result.WriteJson(json);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }
}
