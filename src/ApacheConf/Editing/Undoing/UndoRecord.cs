using System.Text.Json;
using System.Text.Json.Serialization;
using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>One file or link in an undo file. A null state stands for a name that is free.</summary>
internal sealed record UndoEntry(string Path, EntryState? Before = null, EntryState? After = null);

/// <summary>The content of an undo file. Users store it, so a change to its members needs a new version.</summary>
/// <param name="Format">Always <see cref="FormatName"/>.</param>
/// <param name="Version">The version of the format.</param>
/// <param name="Save">What the names of the save's temporary files have in common.</param>
/// <param name="InPlace">Whether the save writes over its files.</param>
/// <param name="Finished">False until the save has written everything, and so after a crash.</param>
/// <param name="Files">What the save changes, in its order.</param>
internal sealed partial record UndoRecord(string Format, int Version, Guid Save, bool InPlace, bool Finished, UndoEntry[] Files)
{
    public const string FormatName = "apacheconf-undo";
    public const int CurrentVersion = 1;

    /// <exception cref="InvalidDataException">It is no undo file, a damaged one, or one of a later version.</exception>
    public static UndoRecord Parse(byte[] json)
    {
        try
        {
            // A later version may have other members, so these two are read first.
            Heading? heading = JsonSerializer.Deserialize(json, Json.Default.Heading);
            if (heading?.Format != FormatName)
            {
                throw new InvalidDataException("it is not an undo file");
            }

            if (heading.Version != CurrentVersion)
            {
                throw new InvalidDataException($"it has version {heading.Version}, and this release reads version {CurrentVersion}");
            }

            UndoRecord record = JsonSerializer.Deserialize(json, Json.Default.UndoRecord)!;
            return record.Files.All(IsWhole) ? record : throw new InvalidDataException("one of its entries is damaged");
        }
        catch (JsonException fault)
        {
            throw new InvalidDataException($"it is damaged or no undo file (line {fault.LineNumber + 1})", fault);
        }
    }

    public byte[] ToJson() => JsonSerializer.SerializeToUtf8Bytes(this, Json.Default.UndoRecord);

    private static bool IsWhole(UndoEntry? entry) => entry is not null
        && ConfigPath.IsAbsolute(entry.Path)
        && (entry.Before ?? entry.After) is not null
        && new[] { entry.Before, entry.After }.All(state => state is null || (state.Content is null) != (state.Link is null));

    private sealed record Heading(string? Format = null, int Version = 0);

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true)]
    [JsonSerializable(typeof(UndoRecord))]
    [JsonSerializable(typeof(Heading))]
    private sealed partial class Json : JsonSerializerContext;
}
