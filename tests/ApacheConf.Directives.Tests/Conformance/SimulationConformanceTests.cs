using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ApacheConf.Directives.Tests;

/// <summary>Answers requests as a running httpd did. docs/development.md says how the sites are recorded.</summary>
[Platform(Exclude = "Win", Reason = "The server that answered ran on Linux, where file names have case.")]
public class SimulationConformanceTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);
    private static readonly string MainFile = File.ReadAllText(Fixture("conformance/site.conf"));
    private static readonly string Types = File.ReadAllText(Fixture("conformance/mime.types"));

    private static IEnumerable<TestCaseData> Sites() => RecordedCases.Of(CaseKind.Site);

    [TestCaseSource(nameof(Sites))]
    public async Task A_request_is_answered_as_by_the_running_server(RecordedCases cases)
    {
        Tally tally = new(cases);
        foreach (string json in cases.Read())
        {
            using TempFolder folder = new();
            JsonNode site = Lay(json, folder);
            Lazy<Simulator> simulator = new(() => Load(folder, (string)site["version"]).CreateSimulator());
            foreach (JsonObject asked in site["requests"].AsArray().Cast<JsonObject>())
            {
                ObservedAnswer httpd = asked["httpd"] is { } answer ? new(answer.AsObject()) : null;
                Mismatch mismatch = await Judge(simulator, RequestOf(asked), httpd);
                if (mismatch is null)
                {
                    tally.Pass("right");
                    continue;
                }

                string difference = $"{RecordedCases.NameOf(site)} {Describe(asked)}\n"
                    + $"    {mismatch.Reason}\n"
                    + $"    httpd: {httpd}\n"
                    + $"    ours:  {mismatch.Ours?.ToString() ?? "none"}";
                tally.Fail(mismatch.Outcome, difference.Replace(folder.Path, "@ROOT@"));
            }
        }

        tally.Close();
    }

    internal static JsonNode Lay(string json, TempFolder folder)
    {
        folder.Write("httpd.conf", MainFile.Replace("@ROOT@", folder.Path));
        folder.Write("mime.types", Types);
        Directory.CreateDirectory(folder["logs"]);
        Directory.CreateDirectory(folder["www"]);
        return RecordedCases.Lay(json, folder);
    }

    internal static ApacheConfig Load(TempFolder folder, string version = null)
    {
        LoadOptions options = new() { ServerRoot = folder.Path, Environment = EnvironmentOf(folder), ThrowOnError = false };
        return ApacheConfig.Load(folder["httpd.conf"], version is null ? options : options with { ServerVersion = Version.Parse(version) });
    }

    internal static SimulatedRequest RequestOf(JsonObject asked)
    {
        JsonObject headers = asked["headers"]?.AsObject() ?? [];
        return new SimulatedRequest((string)asked["url"])
        {
            Method = (string)asked["method"] ?? "GET",
            Headers = [.. headers.Select(header => KeyValuePair.Create(header.Key, (string)header.Value))],
            Client = IPAddress.Parse((string)asked["client"] ?? "127.0.0.1"),
            LocalAddress = IPAddress.Loopback,
            User = (string)asked["user"],
            Reply = asked["reply"] is not { } reply ? null : new SimulatedReply
            {
                Status = (int?)reply["status"],
                Headers = [.. (reply["headers"]?.AsArray() ?? []).Select(pair => KeyValuePair.Create((string)pair[0], (string)pair[1]))],
            },
        };
    }

    /// <summary>The lines <c>export NAME=value</c> of a site's envvars are httpd's whole environment.</summary>
    private static Dictionary<string, string> EnvironmentOf(TempFolder folder)
    {
        string text = File.Exists(folder["envvars"]) ? folder.Read("envvars") : "";
        return Regex.Matches(text, @"^export (\w+)=(.*)", RegexOptions.Multiline)
            .ToDictionary(line => line.Groups[1].Value, line => line.Groups[2].Value);
    }

    /// <summary>What is amiss with our answer, or null where it is httpd's.</summary>
    private static async Task<Mismatch> Judge(Lazy<Simulator> simulator, SimulatedRequest request, ObservedAnswer httpd)
    {
        SimulatedResponse response;
        try
        {
            response = await Task.Run(() => simulator.Value.Simulate(request)).WaitAsync(Patience);
        }
        catch (Exception failure)
        {
            // One failure must not hide the differences of all later requests.
            IEnumerable<string> start = failure.ToString().Split('\n').Take(4);
            return new Mismatch("unanswered", string.Join("\n    ", start));
        }

        if (httpd is null)
        {
            return response.IsDecided ? new Mismatch("wrong", "httpd does not start", ObservedAnswer.Of(response)) : null;
        }

        string[] doubts = [.. response.Undecided.Select(doubt => $"{doubt.Source.Location} {doubt.Code} {doubt.Reason}")];
        if (doubts.Length > 0)
        {
            return new Mismatch("undecided", string.Join("; ", doubts));
        }

        ObservedAnswer ours = ObservedAnswer.Of(response);
        string difference = ours.DifferenceFrom(httpd);
        return difference is null ? null : new Mismatch("wrong", difference, ours);
    }

    /// <summary>The request, in the words of <c>apacheconf request</c>.</summary>
    private static string Describe(JsonObject asked)
    {
        JsonObject headers = asked["headers"]?.AsObject() ?? [];
        IEnumerable<string> flags = asked
            .Where(member => member.Key is "method" or "client" or "user" or "reply")
            .Select(member => $"--{member.Key} {member.Value.ToJsonString()}")
            .Concat(headers.Select(header => $"-H '{header.Key}: {header.Value}'"));
        return string.Join(' ', flags.Prepend($"'{asked["url"]}'"));
    }

    private sealed record Mismatch(string Outcome, string Reason, ObservedAnswer Ours = null);
}
