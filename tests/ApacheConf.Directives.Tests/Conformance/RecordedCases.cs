using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ApacheConf.Directives.Tests;

/// <summary>What a recorded case asks of the product.</summary>
public enum CaseKind
{
    Reading,
    Sweep,
    Merging,
    Site,
}

/// <summary>
/// The cases of one test, with httpd's answers: one case of fixtures/conformance, or else one whole file of the
/// folder that APACHECONF_CASES names.
/// </summary>
public sealed class RecordedCases
{
    private static readonly string ExternalFolder = Environment.GetEnvironmentVariable("APACHECONF_CASES");

    private readonly string _json;

    private RecordedCases(string path, string json)
    {
        FilePath = path;
        _json = json;
    }

    public static bool AreExternal => !string.IsNullOrEmpty(ExternalFolder);

    public string FilePath { get; }

    /// <summary>The tests of one kind.</summary>
    public static IEnumerable<TestCaseData> Of(CaseKind kind)
    {
        string folder = AreExternal ? Path.GetFullPath(ExternalFolder, Repository) : Fixture("conformance");
        foreach (string path in Directory.GetFiles(folder, "*.json").Order().Where(path => KindOf(path) == kind))
        {
            string name = Path.GetFileNameWithoutExtension(path);
            if (AreExternal)
            {
                yield return new TestCaseData(new RecordedCases(path, null)).SetArgDisplayNames(name);
                continue;
            }

            foreach (JsonNode recorded in JsonNode.Parse(File.ReadAllBytes(path)).AsArray())
            {
                RecordedCases one = new(path, recorded.ToJsonString());
                yield return new TestCaseData(one).SetArgDisplayNames($"{name}: {NameOf(recorded)}");
            }
        }
    }

    public static string NameOf(JsonNode recorded) => (string)recorded["name"];

    /// <summary>Writes a case's files and links, and returns the case with the folder in place of @ROOT@.</summary>
    public static JsonNode Lay(string json, TempFolder folder)
    {
        JsonNode recorded = JsonNode.Parse(json.Replace("@ROOT@", folder.Path));
        JsonObject links = recorded["links"]?.AsObject() ?? [];
        Assume.That(!OperatingSystem.IsWindows() || links.Count == 0, "Links need a privilege on Windows.");

        Encoding encoding = recorded["encoding"] is null ? Encoding.UTF8 : Encoding.Latin1;
        foreach ((string name, JsonNode text) in recorded["files"].AsObject())
        {
            if (name.EndsWith('/'))
            {
                Directory.CreateDirectory(folder[name]);
            }
            else
            {
                folder.Write(name, encoding.GetBytes((string)text));
            }
        }

        foreach ((string name, JsonNode target) in links)
        {
            folder.Link(name, (string)target);
        }

        return recorded;
    }

    /// <summary>The JSON of each case.</summary>
    public IEnumerable<string> Read()
    {
        if (_json is not null)
        {
            return [_json];
        }

        using JsonDocument document = JsonDocument.Parse(File.ReadAllBytes(FilePath));
        return [.. document.RootElement.EnumerateArray().Select(recorded => recorded.GetRawText())];
    }

    /// <summary>All cases of a file are of one kind, so only the first is parsed.</summary>
    private static CaseKind KindOf(string path)
    {
        Utf8JsonReader reader = new(File.ReadAllBytes(path));
        reader.Read();
        reader.Read();
        JsonObject first = JsonNode.Parse(ref reader).AsObject();
        return first switch
        {
            _ when first.ContainsKey("stage") => CaseKind.Reading,
            _ when first.ContainsKey("verdict") => CaseKind.Sweep,
            _ when first.ContainsKey("hosts") => CaseKind.Merging,
            _ when first.ContainsKey("requests") => CaseKind.Site,
            _ => throw new InvalidDataException($"{path} holds no recorded cases."),
        };
    }
}
