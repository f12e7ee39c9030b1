using System.Text.Json;
using System.Text.RegularExpressions;

namespace ApacheConf.LanguageServer.Protocol;

/// <summary>A place as the library counts it: from 1, where the protocol counts from 0. Both count UTF-16 code units.</summary>
internal readonly record struct Position(int Line, int Column);

/// <summary>Reads the members of a message. One that is missing, or of another type, is an <see cref="RpcException"/>.</summary>
internal static class Parameters
{
    /// <summary>Null where it is missing, or is JSON's null.</summary>
    public static JsonElement? Optional(this JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out JsonElement member) && member.ValueKind != JsonValueKind.Null
            ? member
            : null;

    public static JsonElement Object(this JsonElement parent, string name) => parent.Required(name, JsonValueKind.Object);

    public static JsonElement[] Array(this JsonElement parent, string name) => [.. parent.Required(name, JsonValueKind.Array).EnumerateArray()];

    public static string Text(this JsonElement parent, string name) => parent.Required(name, JsonValueKind.String).AsText();

    public static string AsText(this JsonElement text)
    {
        try
        {
            return text.GetString() ?? "";
        }
        catch (InvalidOperationException) when (text.ValueKind == JsonValueKind.String)
        {
            // It has half a surrogate pair, as a text may while one types. JSON's escapes are among those of a pattern.
            return Regex.Unescape(text.GetRawText()[1..^1]);
        }
    }

    public static int Number(this JsonElement parent, string name) =>
        (int)Math.Clamp(parent.Required(name, JsonValueKind.Number).GetDouble(), 0, int.MaxValue - 1);

    public static Position Position(this JsonElement parent, string name) =>
        new(parent.Object(name).Number("line") + 1, parent.Object(name).Number("character") + 1);

    public static string DocumentUri(this JsonElement parent) => parent.Object("textDocument").Text("uri");

    private static JsonElement Required(this JsonElement parent, string name, JsonValueKind kind) =>
        parent.Optional(name) is { } member && member.ValueKind == kind
            ? member
            : throw new RpcException(RpcException.InvalidParams, $"The member '{name}' is missing, or is no {kind.ToString().ToLowerInvariant()}.");
}
