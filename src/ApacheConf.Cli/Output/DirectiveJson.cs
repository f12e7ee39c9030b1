using System.Buffers;
using System.Text.Json;

namespace ApacheConf.Cli.Output;

/// <summary>Writes a list of directives as JSON. For a long one, every core prepares batches of it.</summary>
internal static class DirectiveJson
{
    private const int BatchSize = 32;
    private const int BatchesAhead = 8;

    public static void WriteDirectives(this Utf8JsonWriter json, string name, IEnumerable<Directive> directives)
    {
        json.WriteStartArray(name);
        Queue<Task<ArrayBufferWriter<byte>>> pending = [];
        JsonWriterOptions options = json.Options;
        foreach (Directive[] batch in directives.Chunk(BatchSize))
        {
            if (batch.Length < BatchSize && pending.Count == 0)
            {
                Array.ForEach(batch, directive => directive.WriteJson(json));
                continue;
            }

            ArrayBufferWriter<byte> buffer = pending.Count == BatchesAhead ? Drain(pending.Dequeue(), json) : new();
            pending.Enqueue(Task.Run(() => Fill(buffer, batch, options)));
        }

        while (pending.Count > 0)
        {
            Drain(pending.Dequeue(), json);
        }

        json.WriteEndArray();
    }

    private static ArrayBufferWriter<byte> Fill(
        ArrayBufferWriter<byte> buffer, Directive[] batch, JsonWriterOptions options)
    {
        using Utf8JsonWriter json = new(buffer, options);
        json.WriteStartArray();
        Array.ForEach(batch, directive => directive.WriteJson(json));
        json.WriteEndArray();
        return buffer;
    }

    // Writes the batch's elements without their brackets, and gives its buffer for another.
    private static ArrayBufferWriter<byte> Drain(Task<ArrayBufferWriter<byte>> batch, Utf8JsonWriter json)
    {
        ArrayBufferWriter<byte> buffer = batch.GetAwaiter().GetResult();
        json.WriteRawValue(buffer.WrittenSpan[1..^1], skipInputValidation: true);
        json.Flush();
        buffer.ResetWrittenCount();
        return buffer;
    }
}
