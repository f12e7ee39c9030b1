using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace ApacheConf.Directives.Tests;

/// <summary>Runs the answers that were recorded from the real httpd. docs/development.md says how each file is made.</summary>
public class ConformanceTests
{
    private static IEnumerable<TestCaseData> Cases(params string[] files) =>
        from file in files
        from recorded in JsonNode.Parse(File.ReadAllText(Fixture($"conformance/{file}.json"))).AsArray()
        select new TestCaseData(recorded.ToJsonString()).SetArgDisplayNames($"{file}: {(string)(recorded["name"] ?? recorded["line"])}");

    private static IEnumerable<TestCaseData> Files() => Cases("recorded", "drawn");

    private static IEnumerable<TestCaseData> Values() => Cases("values");

    private static IEnumerable<TestCaseData> Requests() => Cases("requests", "perl");

    [TestCaseSource(nameof(Files))]
    public void A_file_reads_and_checks_as_in_httpd(string json)
    {
        using TempFolder folder = new();
        JsonNode recorded = Lay(json, folder);
        ApacheConfig config = ApacheConfig.Load(folder["httpd.conf"], new LoadOptions
        {
            Modules = ["mpm_event"],
            Defines = [.. recorded["defines"]?.AsArray().GetValues<string>() ?? []],
            Environment = recorded["env"]?.AsObject().ToDictionary(pair => pair.Key, pair => (string)pair.Value) ?? [],
            ResolvePaths = false,
            ThrowOnError = false,
        });
        List<Diagnostic> errors = [.. ((string)recorded["stage"] == "check" ? config.Check() : config.Diagnostics).Where(found => found.Severity == DiagnosticSeverity.Error)];

        if (recorded["httpd"]["error"] is { } error)
        {
            errors.Should().Contain(found => error["line"] == null
                || (found.Location.File == (string)error["file"] && found.Location.Line <= (int)error["line"] && (int)error["line"] <= found.Location.EndLine));
            return;
        }

        errors.Should().BeEmpty();
        if (recorded["httpd"]["tree"] is { } tree)
        {
            Compare(tree.AsArray(), config.Effective);
        }
    }

    [TestCaseSource(nameof(Values))]
    public void A_value_is_refused_exactly_where_httpd_refuses_it(string json)
    {
        JsonNode recorded = JsonNode.Parse(json);
        ApacheConfig config = Parse(((string)recorded["line"]).Replace(" ;; ", "\n"), "authz_core authz_host authz_user access_compat alias headers rewrite proxy proxy_http setenvif ssl expires authn_core auth_basic authn_file".Split(' '));

        config.Check().All(found => found.Severity == DiagnosticSeverity.Warning).Should().Be((bool)recorded["accepted"]);
    }

    [TestCaseSource(nameof(Requests))]
    [Platform(Exclude = "Win", Reason = "The server that answered ran on Linux, where file names have case.")]
    public void A_request_resolves_as_on_the_running_server(string json)
    {
        using TempFolder folder = new();
        JsonNode recorded = Lay(json.Replace("@PORT0@", "8000").Replace("@PORT1@", "8001"), folder);
        ApacheConfig config = ApacheConfig.Load(folder["httpd.conf"]);
        foreach (JsonNode seen in recorded["requests"].AsArray())
        {
            string url = (string)seen["url"];
            RequestScope scope = config.Resolve(new Uri(url), new RequestOptions { Method = (string)seen["method"], LocalAddress = IPAddress.Loopback });
            if (scope.Outcome == RequestOutcome.Error || (int)seen["status"] is 400 or 500)
            {
                scope.Status.Should().Be((int)seen["status"], url);
                continue;
            }

            string.Join(", ", scope.All("Header").Where(line => line.Arguments[2] == "X-Order").Select(line => line.Arguments[3])).Should().Be((string)seen["order"], url);
            (scope.Outcome == RequestOutcome.Redirect ? scope.Target : scope.FileName ?? $"proxy:{scope.Target}")
                .Should().Be((string)seen[scope.Outcome == RequestOutcome.Redirect ? "location" : "file"], url);
            if (seen["perl"] is { } perl)
            {
                ModPerlSettings settings = ModPerlSettings.Read(scope);
                string.Join(' ', "kj".Select(key => $"{key}={string.Join(',', settings.Variables.GetValueOrDefault($"{key}") ?? [])}")).Should().Be((string)perl, url);
                if (seen["fixups"] is { } fixups)
                {
                    string.Join(", ", settings.Handlers(PerlPhase.Fixup).Select(handler => handler.Value.Split("::")[1])).Should().Be((string)fixups, url);
                }

                // httpd's bits are ours, apart from 16, which says that no list without signs was given.
                ((int)scope.Options).Should().Be(Convert.ToInt32((string)seen["options"], CultureInfo.InvariantCulture) & ~16, url);
            }
        }
    }

    private static JsonNode Lay(string json, TempFolder folder)
    {
        JsonNode recorded = JsonNode.Parse(json.Replace("@ROOT@", folder.Path));
        Assume.That(!OperatingSystem.IsWindows() || recorded["links"] is null, "Links need a privilege on Windows.");
        foreach ((string name, JsonNode text) in recorded["files"].AsObject())
        {
            folder.Write(name, (recorded["encoding"] is null ? Encoding.UTF8 : Encoding.Latin1).GetBytes((string)text));
        }

        foreach ((string name, JsonNode target) in recorded["links"]?.AsObject() ?? [])
        {
            folder.Link(name, (string)target);
        }

        return recorded;
    }

    private static void Compare(JsonArray expected, Directive section)
    {
        section.Children.Select(node => node.Name.ToUpperInvariant()).Should().Equal(expected.Select(node => ((string)node["name"]).ToUpperInvariant()));
        foreach ((JsonNode wanted, Directive found) in expected.Zip(section.Children))
        {
            found.Arguments.Should().Equal(wanted["args"].AsArray().GetValues<string>());
            found.IsSection.Should().Be(wanted["children"] is not null);
            if (wanted["file"] is not null && found.Origin?.Name != "Use")
            {
                (found.Location.File, found.Location.EndLine).Should().Be(((string)wanted["file"], (int)wanted["endLine"]));
            }

            Compare(wanted["children"]?.AsArray() ?? [], found);
        }
    }
}
