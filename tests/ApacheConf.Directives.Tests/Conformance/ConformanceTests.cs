using System.Text.Json.Nodes;

namespace ApacheConf.Directives.Tests;

/// <summary>Reads and checks files as the real httpd did. docs/development.md says how the cases are recorded.</summary>
public class ConformanceTests
{
    // Parts of httpd's messages: about its disk, about DNS, and about what docs/checking.md says is not read.
    private static readonly string[] Unjudged =
    [
        "source path", "file for map", "Mutex directory", "Error parsing IP", "Error creating rule",
        "Error parsing actions", "No such provider for this filter",
    ];

    private static IEnumerable<TestCaseData> Files() => RecordedCases.Of(CaseKind.Reading);

    private static IEnumerable<TestCaseData> Sweeps() => RecordedCases.Of(CaseKind.Sweep);

    [TestCaseSource(nameof(Files))]
    public void A_file_reads_and_checks_as_in_httpd(RecordedCases cases)
    {
        Tally tally = new(cases);
        foreach (string json in cases.Read())
        {
            using TempFolder folder = new();
            JsonNode recorded = RecordedCases.Lay(json, folder);
            ApacheConfig config = ApacheConfig.Load(folder["httpd.conf"], OptionsOf(recorded));
            if (RecordedCases.AreExternal && DiffersOnPurpose(recorded, config))
            {
                tally.Pass("set aside");
                continue;
            }

            tally.Add(RecordedCases.NameOf(recorded), ReadingDifference(recorded, config, folder));
        }

        tally.Close();
    }

    [TestCaseSource(nameof(Sweeps))]
    public void A_wrong_context_arity_or_value_is_refused_as_in_httpd(RecordedCases cases)
    {
        Tally tally = new(cases);
        foreach (string json in cases.Read())
        {
            using TempFolder folder = new();
            JsonNode recorded = RecordedCases.Lay(json, folder);
            string file = folder[recorded["files"].AsObject().Single().Key];
            string[] modules = [.. recorded["modules"]?.AsArray().GetValues<string>() ?? []];
            LoadOptions options = new() { ThrowOnError = false, Modules = modules };
            Diagnostic error = FirstError(ApacheConfig.Load(file, options).Check());
            string verdict = (string)recorded["verdict"];
            if (verdict == "refused for a value" && error is null && MayBeMissed((string)recorded["message"] ?? ""))
            {
                tally.Pass("only httpd refuses", $"{RecordedCases.NameOf(recorded)}: {recorded["message"]}");
                continue;
            }

            tally.Add(RecordedCases.NameOf(recorded), VerdictDifference(verdict == "accepted", error));
        }

        tally.Close();
    }

    /// <summary>A fresh draw may show any value that is not judged. The fixtures have only these.</summary>
    private static bool MayBeMissed(string refusal) =>
        RecordedCases.AreExternal || Array.Exists(Unjudged, mark => refusal.Contains(mark, StringComparison.Ordinal));

    private static LoadOptions OptionsOf(JsonNode recorded) => new()
    {
        Modules = ["mpm_event"],
        Defines = [.. recorded["defines"]?.AsArray().GetValues<string>() ?? []],
        Environment = recorded["env"]?.AsObject().ToDictionary(pair => pair.Key, pair => (string)pair.Value) ?? [],
        ServerVersion = Version.Parse((string)recorded["version"] ?? "2.4.72"),
        ResolvePaths = false,
        ThrowOnError = false,
    };

    /// <summary>Of docs/differences.md: a last line with no end after a Use, and a header without its '>'.</summary>
    private static bool DiffersOnPurpose(JsonNode recorded, ApacheConfig config)
    {
        bool httpdReadsIt = recorded["httpd"]["tree"] is not null;
        bool hasOpenHeader = config.Diagnostics.Any(found => found.Message.Contains("does not end in '>'"));
        return config.Diagnostics.Any(found => found.Code == "AC3109") || (hasOpenHeader && httpdReadsIt);
    }

    private static Diagnostic FirstError(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.FirstOrDefault(found => found.Severity == DiagnosticSeverity.Error);

    private static string VerdictDifference(bool httpdAccepts, Diagnostic error)
    {
        if (httpdAccepts)
        {
            return error is null ? null : $"we refuse what httpd accepts: {error}";
        }

        return error is null ? "we accept what httpd refuses" : null;
    }

    private static string ReadingDifference(JsonNode recorded, ApacheConfig config, TempFolder folder)
    {
        Diagnostic error = FirstError((string)recorded["stage"] == "check" ? config.Check() : config.Diagnostics);
        JsonNode refusal = recorded["httpd"]["error"];
        if (refusal is null)
        {
            JsonArray tree = recorded["httpd"]["tree"]?.AsArray();
            string verdict = VerdictDifference(httpdAccepts: true, error);
            return verdict ?? (tree is null ? null : TreeDifference(tree, config.Effective));
        }

        if (error is null)
        {
            return $"we accept what httpd refuses: {refusal["message"]}";
        }

        // A committed refusal names our error for it. A fresh draw cannot.
        string expected = (string)recorded["expected"];
        if (expected is null && RecordedCases.AreExternal)
        {
            return null;
        }

        string file = Path.GetRelativePath(folder.Path, error.Location.File).Replace('\\', '/');
        string found = $"{error.Code} {file}:{error.Location.Line}";
        return found == expected ? null : $"the error is {found}, not '{expected}'; httpd says: {refusal["message"]}";
    }

    private static string TreeDifference(JsonArray expected, Directive section)
    {
        string[] ours = [.. section.Children.Select(node => node.Name)];
        string[] theirs = [.. expected.Select(node => (string)node["name"])];
        if (!ours.SequenceEqual(theirs, StringComparer.OrdinalIgnoreCase))
        {
            return $"we read [{string.Join(", ", ours)}], httpd [{string.Join(", ", theirs)}]";
        }

        return expected.Zip(section.Children, NodeDifference).FirstOrDefault(difference => difference is not null);
    }

    private static string NodeDifference(JsonNode expected, Directive found)
    {
        // httpd has no real place for a line that a macro made.
        bool hasPlace = expected["file"] is not null && found.Origin?.Name != "Use";
        bool isMisplaced = hasPlace
            && (found.Location.File != (string)expected["file"] || found.Location.EndLine != (int)expected["endLine"]);
        bool hasSameArguments = found.Arguments.SequenceEqual(expected["args"].AsArray().GetValues<string>());
        if (isMisplaced || !hasSameArguments || found.IsSection != (expected["children"] is not null))
        {
            return $"{found.Location}: we read {string.Join('|', found.Arguments)}, httpd {expected.ToJsonString()}";
        }

        return TreeDifference(expected["children"]?.AsArray() ?? [], found);
    }
}
