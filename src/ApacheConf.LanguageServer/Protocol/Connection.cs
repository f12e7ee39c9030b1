using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ApacheConf.LanguageServer.Protocol;

/// <summary>JSON-RPC messages on two streams, each after a <c>Content-Length</c> header. One thread reads, and any may write.</summary>
/// <remarks>StreamJsonRpc would end the connection at the first malformed message, and warns when it is built as native code.</remarks>
internal sealed class Connection(Stream input, Stream output)
{
    private const string LengthHeader = "Content-Length:";
    private const int MaxMessageBytes = 1 << 29;
    private const int MaxHeaderLine = 1 << 12;

    private static readonly JsonWriterOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly Lock _writing = new();

    /// <summary>The next message; null at the end of the input.</summary>
    /// <exception cref="RpcException">The message is malformed. The next call goes on after it.</exception>
    public JsonElement? Read()
    {
        if (ReadHeaders() is not { } length)
        {
            return null;
        }

        byte[] body = new byte[length];
        if (input.ReadAtLeast(body, length, throwOnEndOfStream: false) < length)
        {
            return null;
        }

        try
        {
            // Decoding first mends bytes that are not UTF-8, which an editor may pass on from a file.
            return JsonElement.Parse(Encoding.UTF8.GetString(body));
        }
        catch (JsonException fault)
        {
            throw new RpcException(RpcException.ParseError, $"The message is not JSON: {fault.Message}");
        }
    }

    public void Notify(string method, JsonObject parameters) => Write(new JsonObject { ["method"] = method, ["params"] = parameters });

    /// <summary>Puts a line into the editor's log for this server.</summary>
    public void Log(string text) => Notify("window/logMessage", new JsonObject { ["type"] = 3, ["message"] = text });

    /// <summary>Shows the user a warning.</summary>
    public void Warn(string text) => Notify("window/showMessage", new JsonObject { ["type"] = 2, ["message"] = text });

    public void Answer(JsonNode? id, JsonNode? result) => Write(new JsonObject { ["id"] = id, ["result"] = result });

    public void Refuse(JsonNode? id, RpcException error) =>
        Write(new JsonObject { ["id"] = id, ["error"] = new JsonObject { ["code"] = error.Code, ["message"] = error.Message } });

    private int? ReadHeaders()
    {
        int? length = null;
        bool hasHeader = false;
        while (ReadLine() is { } line)
        {
            if (line == "" && hasHeader)
            {
                return length ?? throw new RpcException(RpcException.ParseError, "The message has no valid Content-Length.");
            }

            // After a message of the wrong length, the next header follows the rest of that one on the same line.
            hasHeader |= line != "";
            if (line.LastIndexOf(LengthHeader, StringComparison.OrdinalIgnoreCase) is >= 0 and var at)
            {
                bool isNumber = int.TryParse(line.AsSpan(at + LengthHeader.Length), CultureInfo.InvariantCulture, out int number);
                length = isNumber && number is >= 0 and <= MaxMessageBytes ? number : null;
            }
        }

        return null;
    }

    // Of a long line only the end is kept, since a header may stand there.
    private string? ReadLine()
    {
        StringBuilder line = new();
        for (int next = input.ReadByte(); next != '\n'; next = input.ReadByte())
        {
            if (next < 0)
            {
                return null;
            }

            line.Remove(0, line.Length < MaxHeaderLine ? 0 : MaxHeaderLine / 2).Append((char)next);
        }

        return line.ToString().Trim();
    }

    private void Write(JsonObject message)
    {
        message.Insert(0, "jsonrpc", "2.0");
        ArrayBufferWriter<byte> body = new();
        using (Utf8JsonWriter json = new(body, Compact))
        {
            message.WriteTo(json);
        }

        lock (_writing)
        {
            try
            {
                output.Write([.. Encoding.ASCII.GetBytes($"{LengthHeader} {body.WrittenCount}\r\n\r\n"), .. body.WrittenSpan]);
                output.Flush();
            }
            catch (IOException)
            {
                // The editor is gone. The end of the input follows, and ends the server.
            }
        }
    }
}
