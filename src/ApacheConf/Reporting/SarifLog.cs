using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using ApacheConf.Files;

namespace ApacheConf.Reporting;

/// <summary>Writes a log in SARIF 2.1.0.</summary>
internal static class SarifLog
{
    private const string Schema =
        "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    public static string Write(Diagnostic[] diagnostics, IEnumerable<string> notes, ReportPaths paths)
    {
        JsonObject invocation = new()
        {
            ["executionSuccessful"] = true,
            ["toolExecutionNotifications"] = ArrayOf(notes.Select(Notification)),
        };
        JsonObject run = new()
        {
            ["tool"] = new JsonObject { ["driver"] = Driver(diagnostics) },
            ["invocations"] = new JsonArray(invocation),
            ["columnKind"] = "utf16CodeUnits",
            ["results"] = ArrayOf(diagnostics.Select(diagnostic => Result(diagnostic, paths))),
        };
        JsonObject log = new() { ["$schema"] = Schema, ["version"] = "2.1.0", ["runs"] = new JsonArray(run) };
        return log.ToJsonString(Layout) + "\n";
    }

    private static JsonObject Driver(Diagnostic[] diagnostics) => new()
    {
        ["name"] = "apacheconf",
        ["version"] = typeof(SarifLog).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
            ?.InformationalVersion ?? "0",
        ["rules"] = ArrayOf(diagnostics.DistinctBy(diagnostic => diagnostic.Code).Select(Rule)),
    };

    // GitHub requires all three texts.
    private static JsonObject Rule(Diagnostic diagnostic)
    {
        string meaning = CodeMeanings.Of(diagnostic.Code) ?? Problem.Brief(diagnostic.Message, 1000);
        string help = $"{meaning} Each result's message says what to change.";
        JsonObject rule = new() { ["id"] = diagnostic.Code };
        if (diagnostic.Rule is { } name)
        {
            rule["name"] = name;
            help += $" To accept one, put this comment above its line: # apacheconf: ignore {name}";
        }

        int firstSentence = meaning.IndexOf(". ", StringComparison.Ordinal) + 1;
        rule["shortDescription"] = Message(firstSentence > 0 ? meaning[..firstSentence] : meaning);
        rule["fullDescription"] = Message(meaning);
        rule["help"] = Message(help);
        return rule;
    }

    private static JsonObject Result(Diagnostic diagnostic, ReportPaths paths)
    {
        SourceLocation at = diagnostic.Location;
        JsonObject region = new() { ["startLine"] = at.Line, ["startColumn"] = at.Column };
        region["endColumn"] = diagnostic.EndColumn;
        JsonObject result = new()
        {
            ["ruleId"] = diagnostic.Code,
            ["level"] = diagnostic.IsError ? "error" : "warning",
            ["message"] = Message(diagnostic.Message),
            ["locations"] = new JsonArray(Location(paths.Of(at.File), region)),
        };
        if (diagnostic.Chain.Count > 0)
        {
            result["relatedLocations"] = ArrayOf(diagnostic.Chain.Select((step, id) => Step(step, id, paths)));
        }

        return result;
    }

    // The schema wants related locations to differ, and a macro may be used twice from one line.
    private static JsonObject Step(SourceLocation step, int id, ReportPaths paths)
    {
        JsonObject location = Location(paths.Of(step.File), new JsonObject { ["startLine"] = step.Line });
        location["id"] = id;
        location["message"] = Message("Reached from here.");
        return location;
    }

    private static JsonObject Location(string path, JsonObject region) => new()
    {
        ["physicalLocation"] = new JsonObject
        {
            ["artifactLocation"] = new JsonObject { ["uri"] = UriOf(path) },
            ["region"] = region,
        },
    };

    private static string UriOf(string path)
    {
        int root = ConfigPath.IsAbsolute(path) ? ConfigPath.RootLength(path) : 0;
        string rest = string.Join('/', path[root..].Split('/').Select(Uri.EscapeDataString));
        return root == 0 ? rest : $"file:///{path[..root].TrimStart('/')}{rest}";
    }

    private static JsonObject Notification(string note) => new() { ["level"] = "note", ["message"] = Message(note) };

    // Even in plain text, SARIF takes {0} for a placeholder and [text](target) for a link.
    private static JsonObject Message(string text)
    {
        text = text.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal);
        if (text.Contains("](", StringComparison.Ordinal))
        {
            text = string.Concat(text.Select(letter => letter is '[' or ']' or '\\' ? $"\\{letter}" : $"{letter}"));
        }

        return new JsonObject { ["text"] = text };
    }

    private static JsonArray ArrayOf(IEnumerable<JsonNode> items) => new([.. items]);
}
